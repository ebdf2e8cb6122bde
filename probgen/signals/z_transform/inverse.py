"""The inverse z-transform of a rational function, on any region of convergence."""

from dataclasses import replace
from math import factorial, inf

from sympy import Expr

from probgen.signals.algebra import numbers
from probgen.signals.algebra.long_numbers import is_long
from probgen.signals.algebra.numbers import tidy
from probgen.signals.algebra.partial_fractions import PartialFraction
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.algebra.rational import RationalFunction, Z
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.discrete.sequence_terms import Term, shifted_index
from probgen.signals.region import Region
from probgen.signals.worked import Worked, aligned, chain, in_words
from probgen.signals.writing import decimal, multiplied, raised, tex
from probgen.signals.z_transform.fractions import ZExpansion, expand_z

# By the order of the pole; the last entry serves for all higher ones.
_PAIRS_IN_POWERS = (
    (r"\frac{z}{z - p}", "p^n"),
    (r"\frac{z}{(z - p)^2}", r"n\,p^{n-1}"),
    (r"\frac{z}{(z - p)^3}", r"\frac{n(n-1)}{2}\,p^{n-2}"),
    (r"\frac{z}{(z - p)^{m+1}}", r"\binom{n}{m} p^{n-m}"),
)
_PAIRS_IN_DELAYS = (
    (r"\frac{1}{1 - p z^{-1}}", "p^n"),
    (r"\frac{1}{(1 - p z^{-1})^2}", r"(n + 1)\,p^n"),
    (r"\frac{1}{(1 - p z^{-1})^3}", r"\frac{(n+1)(n+2)}{2}\,p^n"),
    (r"\frac{1}{(1 - p z^{-1})^{m+1}}", r"\binom{n+m}{m} p^n"),
)


def invert_z(
    X: RationalFunction, roc: Region | None = None, *, names: tuple[str, str] = ("X", "x")
) -> Worked[Sequence]:
    """The sequence that has this transform on the region; with no region, the right-sided one.

    The steps keep to the powers that X is written in. `names` are the LaTeX letters of the transform and the sequence.
    """
    if X.is_finite_length:
        x = Sequence.from_samples(X.numerator.coefficients[::-1], -X.excess)
        step = rf"${names[0]}(z)$ is a finite sum of powers of $z$, and $z^{{-k}}$ is the transform of $\delta[n - k]$:"
        return Worked(x, (f"{step} {chain(f'{names[0]}(z)', tex(X.in_delays()))}",))
    if delay := _delay_to_set_aside(X):
        return _invert_delayed(X, roc, delay, names)
    expansion = expand_z(X, names[0])
    inverse = invert_expansion(expansion.value, roc, names[1])
    return Worked(inverse.value, expansion.steps + inverse.steps)


def invert_expansion(expansion: ZExpansion, roc: Region | None = None, name: str = "x") -> Worked[Sequence]:
    """The second half of `invert_z`, for one expansion that is inverted on several regions."""
    right_sided = {f.pole: roc is None or roc.is_right_sided(f.pole) for f in expansion.fractions}
    steps = [" ".join(filter(None, [_sides(right_sided, roc), _table(expansion, right_sided)]))]
    if pairs := _upper_halves_of_pairs(expansion):
        steps.append(_pairs(pairs, expansion.in_delays))

    x, rows = Sequence(), []
    for group in _groups(expansion, pairs):
        modes = (_mode(f, right_sided[f.pole], group.in_delays) for f in group.fractions)
        part = sum(modes, Sequence.of(Term(c, start=k, end=k) for k, c in group.impulses))
        rows.append(rf"{tex(group)} &\longleftrightarrow {tex(part)}")
        x = x + part if x.terms else part
    # Shifting every term to be rid of one impulse would only puzzle the reader.
    simplest = shortest if len((shortest := x.simplified()).terms) < len(x.terms) - 1 else x
    lead = f"Term by term, {aligned(rows)} Their sum is" if len(rows) > 1 else "So"
    forms = [x] if simplest is x else [x, simplest]
    steps.append(f"{lead} {chain(f'{name}[n]', *map(tex, forms))}")
    return Worked(simplest, tuple(steps))


def _groups(expansion: ZExpansion, pairs: list[PartialFraction]) -> list[ZExpansion]:
    """The finite part, each conjugate pair, and each other fraction."""
    groups = [replace(expansion, fractions=())] if expansion.impulses else []
    taken: list[PartialFraction] = []
    for f in expansion.fractions:
        if all(f is not g for g in taken):
            together = (
                f,
                *(g for g in expansion.fractions if pairs and (f in pairs or g in pairs) and _are_conjugates(f, g)),
            )
            groups.append(replace(expansion, impulses=(), fractions=together))
            taken += together
    return groups


def _delay_to_set_aside(X: RationalFunction) -> int:
    """A factor z⁻ᵏ that is easier to put back afterwards than to expand: it would only make impulses that cancel."""
    poles_off_origin = X.denominator.degree - X.denominator.lowest_power
    if poles_off_origin == 1 and X.numerator.lowest_power == X.numerator.degree:
        return -X.excess
    delay = min(X.denominator.lowest_power + 1, -X.excess)
    return delay if delay > 1 else 0


def _invert_delayed(X: RationalFunction, roc: Region | None, delay: int, names: tuple[str, str]) -> Worked[Sequence]:
    big, small = ("V", "v") if names[0] == "W" else ("W", "w")
    early = X * Z**delay
    early = early.in_delays(factored=True) if X.is_in_delays else early.factored()
    expansion = expand_z(early, big, in_delays=X.is_in_delays)
    inner = invert_expansion(expansion.value, roc, small)
    x = inner.value.delayed(delay).simplified()
    shift = f"{'a delay' if delay > 0 else 'an advance'} of {abs(delay)} sample{'s' if abs(delay) > 1 else ''}"
    factor = tex(multiplied(raised(Z, -delay)))
    is_entry = len(expansion.value.fractions) == 1 and not expansion.value.impulses
    steps = (
        rf"Set aside {shift}: $${names[0]}(z) = {factor}\,{big}(z), \qquad {big}(z) = {tex(early)}$$",
        *(() if is_entry else expansion.steps),
        *inner.steps,
        f"Now put the shift back: {chain(f'{names[1]}[n]', f'{small}[{tex(shifted_index(delay))}]', tex(x))}",
    )
    return Worked(x, steps)


def _mode(fraction: PartialFraction, right_sided: bool, in_delays: bool) -> Sequence:
    m = fraction.order - 1
    if m == 0:
        binomial = Polynomial([fraction.residue])
    elif in_delays:
        binomial = Polynomial.from_roots(range(-m, 0)) * tidy(fraction.residue / factorial(m))
    else:
        binomial = Polynomial.from_roots(range(m)) * tidy(fraction.residue / (factorial(m) * fraction.pole**m))
    terms = [Term(c, power, fraction.pole, 0, inf) for power, c in enumerate(binomial.coefficients)]
    return Sequence.of(terms) if right_sided else -Sequence.of(replace(t, start=-inf, end=-1) for t in terms)


def _sides(right_sided: dict[Expr, bool], roc: Region | None) -> str:
    if not right_sided:
        return ""
    if roc is None:
        return "The sequence is right-sided, so the ROC lies outside every pole."
    sentences = []
    for right, where, kind in ((True, "outside", "right"), (False, "inside", "left")):
        if poles := [f"${tex(pole)}$" for pole, side in right_sided.items() if side == right]:
            if len(poles) == len(right_sided) > 1:
                return f"The ROC ${tex(roc)}$ lies {where} all these poles, so every term is {kind}-sided."
            subject = "the pole at {}, so that term is" if len(poles) == 1 else "the poles at {}, so those terms are"
            sentences.append(f"lies {where} {subject.format(in_words(poles))} {kind}-sided.")
    return f"The ROC ${tex(roc)}$ " + " It ".join(sentences)


def _table(expansion: ZExpansion, right_sided: dict[Expr, bool]) -> str:
    pairs = _PAIRS_IN_DELAYS if expansion.in_delays else _PAIRS_IN_POWERS
    rows = [r"z^{-k} &\longleftrightarrow \delta[n - k]"] if expansion.impulses else []
    for left, order in sorted({(not right_sided[f.pole], min(f.order, len(pairs))) for f in expansion.fractions}):
        transform, mode = pairs[order - 1]
        sequence = rf"-{mode}\,u[-n - 1], \quad |z| < |p|" if left else rf"{mode}\,u[n], \quad |z| > |p|"
        rows.append(rf"{transform} &\longleftrightarrow {sequence}")
    return f"Use the {'pair' if len(rows) == 1 else 'pairs'} {aligned(rows)}"


def _upper_halves_of_pairs(expansion: ZExpansion) -> list[PartialFraction]:
    upper = [f for f in expansion.fractions if numbers.compare(numbers.imaginary_part(f.pole), 0) > 0]
    return [f for f in upper if any(_are_conjugates(f, g) for g in expansion.fractions)]


def _are_conjugates(f: PartialFraction, g: PartialFraction) -> bool:
    mirrored = ((f.pole, g.pole), (f.residue, g.residue))
    return f != g and f.order == g.order and all(numbers.same(a, numbers.conjugate(b)) for a, b in mirrored)


def _pairs(fractions: list[PartialFraction], in_delays: bool) -> str:
    def polar(symbol: str, value: Expr, size: str, phase: str) -> str:
        angle = numbers.angle(value)
        plain = (angle / numbers.PI).is_Rational or angle.is_Rational or is_long(angle)
        rounded = "" if plain else rf" \approx {tex(decimal(angle))}"
        parts = rf"{size} = {tex(numbers.magnitude(value))}, \quad {phase} = {tex(angle)}{rounded}"
        return rf"{symbol} &= {tex(value)}: \quad {parts}"

    rule = r"With $p = re^{j\beta}$ and $c = |c|e^{j\theta}$, conjugate terms add up to a real one: "
    rule += r"$$c\,p^n + c^*(p^*)^n = 2|c|\,r^n \cos(\beta n + \theta)$$"
    rows = []
    for f in fractions:
        pole = polar("p", f.pole, "r", r"\beta")
        c = f.residue if in_delays or f.order == 1 else tidy(f.residue / f.pole ** (f.order - 1))
        rows += [*([] if pole in rows else [pole]), polar("c", c, "|c|", r"\theta")]
    return f"{rule} Here {aligned(rows)}"
