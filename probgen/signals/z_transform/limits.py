"""What the transform of a causal sequence tells without being inverted: its first samples and its final value."""

from sympy import Expr

from probgen.errors import NoClosedForm, Unsolvable
from probgen.notation.tree import Node
from probgen.signals.algebra.numbers import ZERO, compare, is_real, magnitude, tidy
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.algebra.rational import RationalFunction, Z
from probgen.signals.algebra.roots import Roots
from probgen.signals.stability import is_stable
from probgen.signals.worked import Worked, aligned, chain
from probgen.signals.writing import over, raised, scaled, summed, tex, text

_MOST_ROWS = 8


def require_causal(X: RationalFunction) -> None:
    """Raises Unsolvable unless some causal sequence has this transform."""
    if X and X.excess > 0:
        raise Unsolvable("X(z) has more zeros than poles, so it is not the transform of a causal sequence.")


def first_samples(X: RationalFunction, count: int) -> list[Expr]:
    """x[0], x[1], ... of the causal sequence."""
    top, bottom = _in_delays(X)
    return top.series_over(bottom, count)


def long_division(X: RationalFunction, count: int) -> Worked[list[Expr]]:
    """`first_samples`, with the remainder after each."""
    (top, bottom), samples = _in_delays(X), first_samples(X, count)
    series = tex(summed(_term(x, n) for n, x in enumerate(samples)))
    if bottom.degree == 0:
        return Worked(samples, (f"The division comes out even: {chain('X(z)', tex(top.in_delays()))}",))

    rest, rows = top, []
    for n, sample in enumerate(samples[:_MOST_ROWS]):
        rest -= bottom.times_power(n) * sample
        remainder = rf", \quad \text{{remainder }} {tex(rest.in_delays())}" if n < count - 1 else ""
        rows.append(rf"x[{n}] &= {tex(sample)}{remainder}")
    steps = (
        "A causal sequence is a series in $z^{-1}$, so write both polynomials in rising powers of $z^{-1}$: "
        + chain("X(z)", tex(over(top.in_delays(), bottom.in_delays()))),
        "The denominator starts with 1, so $x[n]$ is the coefficient of $z^{-n}$ in what is left of the numerator. "
        f"Subtract $x[n]\\,z^{{-n}}$ times the denominator, and repeat: {aligned(rows)}",
        rf"{'Going on in the same way, the' if count > _MOST_ROWS else 'The'} quotient is $$X(z) = {series} + \cdots$$",
    )
    return Worked(samples, steps if any(samples) else steps[:2])


def initial_value(X: RationalFunction) -> Worked[Expr]:
    """x[0], by the initial value theorem."""
    top, bottom = _in_delays(X)
    limit = r"\lim_{z \to \infty}"
    fraction = tex(X.in_delays(factored=True))
    sides = f"{limit} X(z)", rf"{limit} \left({fraction}\right)" if bottom.degree == 0 else f"{limit} {fraction}"
    step = r"As $z \to \infty$, every term of $x[0] + x[1]\,z^{-1} + \cdots$ vanishes but the first:"
    return Worked(top[0], (f"{step} {chain('x[0]', *sides, tex(top[0]))}",))


def final_value(X: RationalFunction) -> Worked[Expr | None]:
    """The limit of x[n], by the final value theorem, or None where x[n] does not settle."""
    reduced = X * (Z - 1)
    steps = [
        "The final value theorem holds only if every pole of $(z - 1)X(z)$ lies strictly inside the unit circle. Here "
        + chain("(z - 1)X(z)", tex(reduced.factored()))
    ]
    settles = is_stable(reduced).value
    try:
        poles = reduced.poles()
        listed = _listed(poles)
        unsettled = [pole for pole in poles if compare(magnitude(pole), 1) >= 0]
    except NoClosedForm:
        listed, unsettled = f"Found numerically, its poles are {'' if settles else 'not '}all inside", []
    if settles:
        limits = r"\lim_{n \to \infty} x[n]", r"\lim_{z \to 1}\,(z - 1)X(z)"
        steps.append(f"{listed}, so the theorem applies: {chain(*limits, *_at_one(reduced), tex(reduced(1)))}")
        return Worked(reduced(1), tuple(steps))
    steps.append(f"{listed}{_why_unsettled(unsettled)}, so $x[n]$ has no final value.")
    return Worked(None, tuple(steps))


def _listed(poles: Roots) -> str:
    if not poles:
        return "It has no poles"
    listed = f"Its {'pole is' if len(poles.counted()) == 1 else 'poles are'} {poles.in_words()}"
    radii = Roots(radius for radius, _ in Roots(map(magnitude, poles)).counted())
    return listed if all(map(is_real, poles)) else f"{listed}, with $|p| = {tex(radii)}$"


def _at_one(function: RationalFunction) -> list[str]:
    """The fraction with z = 1 put in, where that is a step of its own."""
    above, below = function.numerator(1), function.denominator(1)
    if above is ZERO or not (above.is_Rational and below.is_Rational) or below == function(1).q:
        return []
    return [] if below == 1 else [rf"\frac{{{text(above)}}}{{{text(below)}}}"]


def _why_unsettled(poles: list[Expr]) -> str:
    if outside := [pole for pole in poles if compare(magnitude(pole), 1) > 0]:
        return f". The pole at ${tex(outside[0])}$ is outside the circle and its term grows"
    if any(tidy(pole - 1) is ZERO for pole in poles):
        return ". The pole of $X(z)$ at $1$ is repeated and its term grows with $n$"
    return f". The pole at ${tex(poles[0])}$ is on the circle and its term oscillates for ever" if poles else ""


def _in_delays(X: RationalFunction) -> tuple[Polynomial, Polynomial]:
    require_causal(X)
    return X.numerator.reversed().times_power(-X.excess), X.denominator.reversed()


def _term(sample: Expr, n: int) -> Node:
    return scaled(sample, raised(Z, -n))
