"""The two-sided z-transform of a sequence, with its region of convergence."""

from dataclasses import dataclass
from math import inf

from sympy import Expr

from probgen.signals import numbers
from probgen.signals.numbers import INFINITY, ZERO, magnitude, same
from probgen.signals.polynomial import Polynomial
from probgen.signals.rational import RationalFunction, Z
from probgen.signals.region import Region
from probgen.signals.sequence import Sequence
from probgen.signals.sequence_terms import Term
from probgen.signals.worked import Worked, aligned, chain
from probgen.signals.writing import summed, tex

_PAIRS = {
    "impulse": r"\delta[n - k] &\longleftrightarrow z^{-k}",
    "right": r"a^n u[n] &\longleftrightarrow \frac{z}{z - a}, \quad |z| > |a|",
    "left": r"-a^n u[-n - 1] &\longleftrightarrow \frac{z}{z - a}, \quad |z| < |a|",
    "cos": r"r^n \cos(\beta n)\,u[n] &\longleftrightarrow \frac{z(z - r\cos\beta)}{z^2 - 2r\cos(\beta)\,z + r^2}, \quad |z| > r",
    "sin": r"r^n \sin(\beta n)\,u[n] &\longleftrightarrow \frac{r\sin(\beta)\,z}{z^2 - 2r\cos(\beta)\,z + r^2}, \quad |z| > r",
    "ramp": r"n\,v[n] &\longleftrightarrow -z\,\frac{dV}{dz}",
    "shift": r"v[n - k] &\longleftrightarrow z^{-k}\,V(z)",
}


@dataclass(frozen=True)
class ZTransform:
    """Where the region is empty there is no transform, and `function` is only the formal sum of the parts."""

    function: RationalFunction
    roc: Region


def z_transform(x: Sequence, *, names: tuple[str, str] = ("x", "X")) -> Worked[ZTransform]:
    """`names` are the LaTeX letters of the sequence and of the transform."""
    big, roc = f"{names[1]}(z)", region_of(x)
    if x.is_finite_length:
        X = transform_of(x).in_delays()
        where = "at $z = 0$, because of the negative powers" if roc.low is ZERO else ""
        steps = [
            f"The sequence is finite, so write the sum out: {chain(big, rf'{_SUM} {names[0]}[n]{_KERNEL}', tex(X))}",
            f"A finite sum converges for every finite $z${f', except {where}' if where else ''}.",
        ]
        return Worked(ZTransform(X, roc), tuple(steps))

    groups = _groups(x.simplified())
    parts = [transform_of(group) for group in groups]
    X = sum(parts[1:], parts[0]).shown_as(summed(parts)) if len(parts) > 1 else parts[0]
    rows = [
        rf"{tex(group)} &\longleftrightarrow {tex(part)}, \quad {tex(region_of(group))}"
        for group, part in zip(groups, parts, strict=True)
    ]
    used = [_PAIRS[name] for name in _PAIRS if any(name in _pairs_for(term) for g in groups for term in g.terms)]
    steps = [
        f"From the table of pairs and properties, {aligned(used)}",
        f"With this problem's numbers, {aligned(rows)}",
    ]
    if roc.is_empty:
        steps.append("No $z$ lies in all of these regions at once, so the sum converges nowhere.")
    elif len(parts) > 1:
        steps.append(f"Add the terms, on the region that they share: {chain(big, tex(X), tex(X * 1))}")
    return Worked(ZTransform(X * 1, roc), tuple(steps))


_SUM, _KERNEL = r"\sum_{n=-\infty}^{\infty}", r"\,z^{-n}"


def transform_of(x: Sequence) -> RationalFunction:
    """The transform alone, with no steps and no look at where it converges."""
    impulses = x.standard - x.right_tail - x.left_tail
    samples = {int(term.start): term.coefficient for term in impulses.terms}
    first, last = min([0, *samples]), max([0, *samples])
    top = Polynomial(samples.get(n, ZERO) for n in range(last, first - 1, -1))
    X = RationalFunction.of(top, Polynomial([1]).times_power(last))
    for term in (x.right_tail - x.left_tail).terms:
        mode = Z / (Z - term.pole)
        for _ in range(term.power):
            mode = -Z * mode.derivative()
        X += mode * term.coefficient
    return X


def region_of(x: Sequence) -> Region:
    roc = Region(ZERO if x.support[1] > 0 else -INFINITY)
    for term in x.right_tail.terms:
        roc &= Region(low=magnitude(term.pole))
    for term in x.left_tail.terms:
        roc &= Region(high=magnitude(term.pole))
    return roc


def _groups(x: Sequence) -> list[Sequence]:
    """The finite part, then one group for each pole or conjugate pair on each side."""
    finite: list[Term] = []
    groups: list[tuple[Expr, bool, list[Term]]] = []
    for term in x.terms:
        both = (term.start, term.end) == (-inf, inf)
        whole = Sequence((term,))
        for piece in (whole.between(start=0) + whole.between(end=-1)).terms if both else [term]:
            right, poles = piece.end == inf, (piece.pole, numbers.conjugate(piece.pole))
            group = next((g for p, side, g in groups if side == right and any(same(p, q) for q in poles)), None)
            if piece.start > -inf and not right:
                finite.append(piece)
            elif group is None:
                groups.append((piece.pole, right, [piece]))
            else:
                group.append(piece)
    return [group for terms in (finite, *(g for _, _, g in groups)) if (group := Sequence(tuple(terms)))]


def _pairs_for(term: Term) -> set[str]:
    if term.start > -inf and term.end < inf:
        return {"impulse"}
    names = {"left"} if term.end < inf else {"right"}
    if term.end == inf and numbers.compare(numbers.imaginary_part(term.pole), 0) < 0:
        parts = {"cos": numbers.real_part(term.coefficient), "sin": numbers.imaginary_part(term.coefficient)}
        names = {name for name, part in parts.items() if part is not ZERO}
    if term.power:
        names.add("ramp")
    if (term.start, term.end) not in ((0, inf), (-inf, -1)):
        names.add("shift")
    return names
