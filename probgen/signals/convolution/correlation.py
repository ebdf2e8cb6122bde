"""Auto- and cross-correlation of sequences, r[n] = Σ x*[k] y[k + n], and the lag of the peak."""

from math import inf, isfinite

from probgen.errors import Unsolvable
from probgen.notation import transform
from probgen.notation.tree import Call
from probgen.signals.algebra.numbers import approximate
from probgen.signals.algebra.rational import RationalFunction
from probgen.signals.convolution.closed_form import convolve, correlate
from probgen.signals.convolution.overlap import Stretch
from probgen.signals.convolution.tabular import correlate_finite, listing_steps
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.discrete.sequence_terms import N
from probgen.signals.worked import Worked, aligned, chain
from probgen.signals.writing import tex
from probgen.signals.z_transform.forward import region_of, transform_of

_LONGEST_WRITTEN_OUT = 16
_FARTHEST_PEAK = 3000


def cross_correlation(x: Sequence, y: Sequence) -> Worked[Sequence | None]:
    """None where the sum diverges."""
    if not (_is_short(x) and _is_short(y)):
        return correlate(x, y, ("x", "y"))
    worked = correlate_finite(x, y)
    return Worked(worked.value, (*listing_steps(x=x, y=y), *worked.steps))


def autocorrelation(x: Sequence) -> Worked[Sequence | None]:
    """None where the energy is infinite."""
    mirror = "r_{xx}[-n] = r_{xx}[n]" if x.is_real else "r_{xx}[-n] = r_{xx}^*[n]"
    if _is_short(x):
        table = correlate_finite(x, x, ("x", "x"))
        return Worked(table.value, (*listing_steps(x=x), *table.steps, f"As a check, ${mirror}$."))
    half = correlate(x, x, ("x", "x"), first=0)
    steps = (rf"An autocorrelation has ${mirror}$, so it is enough to work out $n \ge 0$.", *half.steps)
    if half.value is None:
        return Worked(None, steps)
    right = half.value.between(0)
    r = right + right.between(1).reversed().conjugate()
    if r.is_real and right.terms and all((term.start, term.end) == (0, inf) for term in right.terms):
        formula = Stretch.of(right.terms, 0, inf).written()
        even = transform(formula, lambda part: Call("abs", (N,)) if part == N else None)
        return Worked(r.shown_as(even), (*steps, "By the symmetry, $|n|$ in place of $n$ covers every lag."))
    return Worked(r, (*steps, "The symmetry gives the negative lags."))


def autocorrelation_transform(x: Sequence, r: Sequence) -> Worked[RationalFunction]:
    """R(z) of the autocorrelation r of x: term by term if it is finite, and otherwise as X(z) X*(1/z*)."""
    R = transform_of(r)
    if r.is_finite_length:
        R = R.in_delays()
        return Worked(R, (f"The value at the lag $n$ multiplies $z^{{-n}}$: {chain('R(z)', tex(R))}",))
    X, mirrored = transform_of(x), transform_of(x.reversed().conjugate())
    reverse, name = ("x[-n]", "X(1/z)") if x.is_real else ("x^*[-n]", "X^*(1/z^*)")
    factors = aligned([f"X(z) &= {tex(X)}", f"{name} &= {tex(mirrored)}"])
    steps = (
        rf"The autocorrelation is $x[n] * {reverse}$, so $R(z) = X(z)\,{name}$. From the table of pairs, {factors}",
        f"Their product converges for ${tex(region_of(r))}$: {chain('R(z)', tex(R))}",
    )
    return Worked(R, steps)


def convolved_instead(x: Sequence, y: Sequence) -> list[Sequence]:
    """What flipping by mistake gives. Nothing where that diverges or is too long to work out."""
    try:
        flipped = convolve(x, y).value
    except Unsolvable:
        return []
    return [] if flipped is None else [flipped]


def peaks_by_magnitude(r: Sequence) -> bool:
    """Whether the peak is that of |r|, as it must be where r is complex or never above 0."""
    return not r.is_real or all(value.real <= 0 for value in _surveyed(r).values())


def peak_lag(r: Sequence) -> int | None:
    """None if no single lag has the peak."""
    lags = peak_lags(r)
    return lags[0] if len(lags) == 1 else None


def peak_lags(r: Sequence) -> list[int]:
    """Where r is largest, or |r| if `peaks_by_magnitude`, in rising order. Empty if r is 0 or does not die away."""
    values, by_magnitude = _surveyed(r), peaks_by_magnitude(r)
    heights = {n: abs(value) if by_magnitude else value.real for n, value in values.items()}
    highest = max(heights.values(), default=0)
    lags = [n for n, height in heights.items() if height >= highest * (1 - 1e-9)]
    return lags if highest > 0 else []


def _is_short(x: Sequence) -> bool:
    first, last = x.support
    return last - first < _LONGEST_WRITTEN_OUT or all(term.start == term.end for term in x.terms)


def _surveyed(r: Sequence) -> dict[int, complex]:
    """The samples out to where the tails have died away. None at all if they do not, or only very slowly."""
    rates = [abs(approximate(term.pole)) for term in r.right_tail.terms]
    rates += [1 / abs(approximate(term.pole)) for term in r.left_tail.terms]
    slowest, power = float(max(rates, default=0)), max((term.power for term in r.terms), default=0)
    if slowest > 1 - (power + 10) / _FARTHEST_PEAK:
        return {}
    reach = int((power + 10) / (1 - slowest)) if rates else 0
    edges = [int(edge) for term in r.terms for edge in (term.start, term.end) if isfinite(edge)] or [0]
    terms = [(term, approximate(term.coefficient), approximate(term.pole)) for term in r.terms]
    return {
        n: complex(sum(c * n**term.power * pole**n for term, c, pole in terms if term.start <= n <= term.end))
        for n in range(min(edges) - reach, max(edges) + reach + 1)
    }
