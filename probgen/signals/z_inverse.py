"""The inverse z-transform of a rational function, on any region of convergence."""

from dataclasses import replace
from math import factorial, inf

from probgen.notation.tree import Name, Node
from probgen.signals import numbers
from probgen.signals.numbers import ONE, ZERO, tidy
from probgen.signals.partial_fractions import Expansion, PartialFraction, partial_fractions, pole_factor
from probgen.signals.polynomial import Polynomial
from probgen.signals.rational import RationalFunction, Z
from probgen.signals.region import Region
from probgen.signals.sequence import Sequence
from probgen.signals.sequence_terms import Term, shifted_index
from probgen.signals.worked import Worked, aligned, chain, in_words
from probgen.signals.writing import decimal, multiplied, over, raised, scaled, summed, tex

_PAIRS = {
    1: (r"\frac{z}{z - p}", "p^n"),
    2: (r"\frac{z}{(z - p)^2}", r"n\,p^{n-1}"),
    3: (r"\frac{z}{(z - p)^3}", r"\frac{n(n-1)}{2}\,p^{n-2}"),
    4: (r"\frac{z}{(z - p)^{m+1}}", r"\binom{n}{m} p^{n-m}"),
}


def invert_z(
    X: RationalFunction, roc: Region | None = None, *, names: tuple[str, str] = ("X", "x")
) -> Worked[Sequence]:
    """The sequence that has this transform on the region; with no region, the right-sided one.

    `names` are the LaTeX letters of the transform and of the sequence.
    """
    big, small = f"{names[0]}(z)", f"{names[1]}[n]"
    if X.is_finite_length:
        x = Sequence.from_samples(X.numerator.coefficients[::-1], -X.excess)
        step = rf"${big}$ is a finite sum of powers of $z$, and each $z^{{-k}}$ is the transform of $\delta[n - k]$:"
        return Worked(x, (f"{step} {chain(big, tex(X.in_delays()))}",))
    if (delay := min(X.denominator.lowest_power + 1, -X.excess)) > 1:
        return _invert_delayed(X, roc, delay, names)

    expansion = expand_over_z(X, names[0])
    poles = [pole for pole, _ in X.poles().counted() if pole is not ZERO]
    right_sided = {pole: roc is None or roc.is_right_sided(pole) for pole in poles}
    fractions = [f for f in expansion.value.fractions if f.pole is not ZERO]
    side = {f: next(right for pole, right in right_sided.items() if numbers.same(pole, f.pole)) for f in fractions}

    x = _impulses(expansion.value)
    for fraction in fractions:
        x += _mode(fraction, side[fraction])
    steps = [*expansion.steps, _sides(right_sided, roc), _table(side, len(fractions) < len(expansion.value.fractions))]
    if X.is_real:
        steps += [
            _pair(f) for f in fractions if f.order == 1 and numbers.compare(numbers.imaginary_part(f.pole), 0) > 0
        ]
    steps.append(f"Term by term, {chain(small, tex(x), tex(simplest := x.simplified()))}")
    return Worked(simplest, tuple(steps))


def expand_over_z(X: RationalFunction, name: str = "X") -> Worked[Expansion]:
    """The partial fractions of X(z)/z, with steps that end on X(z) as a sum of table entries."""
    divided, label = X / Z, rf"\frac{{{name}(z)}}{{z}}"
    expansion = partial_fractions(divided, label)
    result = chain(f"{name}(z)", tex(times_z(expansion.value)))
    if not expansion.steps:
        return Worked(expansion.value, (f"In powers of $z$ this is a table entry: {result}",))
    opening = f"The table's entries have a factor $z$ on top, so expand ${name}(z)/z$."
    steps = (f"{opening} {expansion.steps[0]}", *expansion.steps[1:], f"Multiply back by $z$: {result}")
    return Worked(expansion.value, steps)


def times_z(expansion: Expansion) -> Node:
    """An expansion of X(z)/z, written out for X(z)."""
    z = Name("z")
    terms = [expansion.polynomial.falling("z", 1)]
    for f in expansion.fractions:
        if f.pole is ZERO:
            terms.append(scaled(f.residue, raised(z, 1 - f.order)))
        elif f.residue.is_Integer:
            terms.append(over(multiplied(f.residue, z), pole_factor(f.pole, f.order, "z")))
        else:
            terms.append(scaled(f.residue, over(z, pole_factor(f.pole, f.order, "z"))))
    return summed(terms)


def _invert_delayed(X: RationalFunction, roc: Region | None, delay: int, names: tuple[str, str]) -> Worked[Sequence]:
    early = X * Z**delay
    inner = invert_z(early, roc, names=("W", "w"))
    x = inner.value.delayed(delay).simplified()
    steps = (
        f"Set aside a delay of {delay} samples: "
        rf"$${names[0]}(z) = z^{{-{delay}}}\,W(z), \qquad W(z) = {tex(early)}$$",
        *inner.steps,
        f"Now put the delay back: {chain(f'{names[1]}[n]', f'w[{tex(shifted_index(delay))}]', tex(x))}",
    )
    return Worked(x, steps)


def _impulses(expansion: Expansion) -> Sequence:
    x = Sequence.from_samples(expansion.polynomial.coefficients[::-1], -expansion.polynomial.degree - 1)
    for fraction in expansion.fractions:
        if fraction.pole is ZERO:
            x += Sequence.impulse(fraction.order - 1, fraction.residue)
    return x


def _mode(fraction: PartialFraction, right_sided: bool) -> Sequence:
    m = fraction.order - 1
    binomial = Polynomial.from_roots(range(m)) * tidy(fraction.residue / (factorial(m) * fraction.pole**m))
    terms = [Term(c, power, fraction.pole, 0, inf) for power, c in enumerate(binomial.coefficients)]
    return Sequence.of(terms) if right_sided else -Sequence.of(replace(t, start=-inf, end=-1) for t in terms)


def _sides(right_sided: dict[object, bool], roc: Region | None) -> str:
    if roc is None:
        return "The sequence is right-sided, so the ROC lies outside every pole."
    sentences = []
    for right, where, kind in ((True, "outside", "right"), (False, "inside", "left")):
        if poles := [f"${tex(pole)}$" for pole, side in right_sided.items() if side == right]:
            subject = "the pole at {}, so its term is" if len(poles) == 1 else "the poles at {}, so their terms are"
            sentences.append(f"lies {where} {subject.format(in_words(poles))} {kind}-sided.")
    return f"The ROC ${tex(roc)}$ " + " It ".join(sentences)


def _table(sides: dict[PartialFraction, bool], has_impulses: bool) -> str:
    rows = [r"z^{-k} &\longleftrightarrow \delta[n - k]"] if has_impulses else []
    for order, right in sorted(
        {(min(f.order, 4), right) for f, right in sides.items()}, key=lambda p: (not p[1], p[0])
    ):
        transform, mode = _PAIRS[order]
        sequence = rf"{mode}\,u[n], \quad |z| > |p|" if right else rf"-{mode}\,u[-n - 1], \quad |z| < |p|"
        rows.append(rf"{transform} &\longleftrightarrow {sequence}")
    return f"Use the {'pair' if len(rows) == 1 else 'pairs'} {aligned(rows)}"


def _pair(fraction: PartialFraction) -> str:
    def polar(symbol: str, value: object, size: str, phase: str) -> str:
        angle = numbers.angle(value)
        rounded = "" if (angle / numbers.PI).is_Rational else rf" \approx {tex(decimal(angle))}"
        parts = rf"{size} = {tex(numbers.magnitude(value))}, \quad {phase} = {tex(angle)}{rounded}"
        return rf"{symbol} &= {tex(value)}: \quad {parts}"

    rows = [polar("p", fraction.pole * ONE, "r", r"\beta"), polar("c", fraction.residue, "|c|", r"\theta")]
    return (
        r"A pole $p = re^{j\beta}$ with coefficient $c = |c|e^{j\theta}$ adds to its conjugate to give "
        rf"$2|c|\,r^n \cos(\beta n + \theta)$. Here {aligned(rows)}"
    )
