"""Convolution and correlation of signals, worked one range of t at a time."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from math import comb

from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation.tree import Negative, Node, Sum
from probgen.signals.algebra.numbers import INFINITY, ONE, ZERO, compare, is_real, real_part, tidy
from probgen.signals.continuous.signal import Signal
from probgen.signals.continuous.signal_writer import TAU, T, during, in_terms_of, shifted_time, write_formula
from probgen.signals.continuous.terms import BEGINNING, Piece, Term, collected, position
from probgen.signals.worked import Worked, chain
from probgen.signals.writing import UNIT, negated, summed, tex, tree

_MOST_PAIRS = 400


@dataclass(frozen=True)
class _Limit:
    """τ = edge, or τ = t - edge for an edge of the signal that slides."""

    edge: Expr
    slides: bool = False

    def tree(self) -> Node:
        return shifted_time(self.edge) if self.slides else tree(self.edge)

    def mirrored(self) -> Node:
        return summed([self.edge, negated(T)]) if self.slides else tree(-self.edge)


@dataclass(frozen=True)
class _Overlap:
    fixed: Piece
    sliding: Piece
    lower: _Limit
    upper: _Limit


def diverges(x: Signal, h: Signal) -> bool:
    """Whether x(τ)h(t - τ) fails to die out at an end of the τ axis."""
    tails = ((x.left_tail, h.right_tail), (h.left_tail, x.right_tail))
    return any(compare(real_part(a.pole), real_part(b.pole)) <= 0 for left, right in tails for a in left for b in right)


def convolve(x: Signal, h: Signal, names: tuple[str, str, str] = ("x", "h", "y")) -> Worked[Signal | None]:
    """x * h, or None where the integral diverges. `names` are the LaTeX letters of x, h and the result."""
    if _effort(x) < _effort(h):
        x, h, names = h, x, (names[1], names[0], names[2])
    fixed, sliding, result = names
    integral = rf"\int_{{-\infty}}^{{\infty}} {fixed}(\tau)\,{sliding}(t - \tau)\,d\tau"
    opening = f"Convolution commutes, so either signal may be the one to flip and slide. Take ${sliding}$: " + chain(
        f"{result}(t)", integral
    )
    return _worked(x, h, opening, (rf"{fixed}(\tau)", rf"{sliding}(t - \tau)", f"{result}(t)"), mirrored=False)


def correlate(x: Signal, y: Signal) -> Worked[Signal | None]:
    """r(t) = ∫ x*(τ) y(τ + t) dτ, or None where the integral diverges."""
    opening = r"Keep $x(\tau)$ still and slide $y$ without flipping it: $y(\tau + t)$ is $y(\tau)$ moved left by $t$."
    if x.impulses or y.impulses:
        star = "" if x.is_real else "^*"
        found = convolve(x.conjugate().reversed(), y, ("g", "y", "r_{xy}"))
        return Worked(
            found.value, (f"The correlation is the convolution of $y$ with $g(t) = x{star}(-t)$.", *found.steps)
        )
    return _worked(
        x.conjugate().reversed(),
        y,
        opening,
        (r"x(\tau)" if x.is_real else r"x^*(\tau)", r"y(\tau + t)", "r_{xy}(t)"),
        mirrored=True,
    )


def _effort(x: Signal) -> tuple[int, int]:
    return sum(term.power + (term.pole is not ZERO) for term in x.terms), len(x.pieces)


def _worked(x: Signal, h: Signal, opening: str, names: tuple[str, str, str], mirrored: bool) -> Worked[Signal | None]:
    """A correlation is the convolution of x(-t) with h, shown with the τ axis `mirrored`."""
    if diverges(x, h):
        return Worked(
            None, (opening, r"The integrand does not die out at an end of the $\tau$ axis, so the integral diverges.")
        )
    if sum(len(p.terms) for p in x.pieces) * sum(len(p.terms) for p in h.pieces) > _MOST_PAIRS:
        raise Unsolvable("The two signals have too many pieces and terms to convolve.")
    steps, terms = [], list[Term]()
    if x.pieces and h.pieces:
        steps += [opening, _supports(x, h, names, mirrored)]
        label = "the integral" if x.impulses or h.impulses else f"${names[2]}$"
        for start, end, overlaps in _ranges(x, h):
            found = collected(term.on(start, end) for overlap in overlaps for term in _integrate(overlap))
            terms += found
            when = "For every $t$" if start is BEGINNING and end is INFINITY else f"For ${tex(during(start, end))}$"
            if not overlaps:
                steps.append(f"{when} the two do not overlap, so {label} is $0$.")
                continue
            overlaps = overlaps[::-1] if mirrored else overlaps
            integrals = " + ".join(_integral(overlap, mirrored) for overlap in overlaps)
            working = _antiderivatives(overlaps, mirrored)
            sides = [] if x.impulses or h.impulses else [names[2]]
            anchors = [ZERO, *(edge for edge in (start, end) if not edge.is_infinite)]
            steps.append(f"{when}: {chain(*sides, integrals, *working, tex(write_formula(found, anchors)))}")
    y = Signal.of(terms)
    if x.impulses or h.impulses:
        copies = _copies(Signal((), h.impulses), x) + _copies(Signal((), x.impulses), Signal(h.terms))
        steps.append(_impulse_rule(x, h, bool(steps), copies))
        y += copies
    return Worked(y, tuple(steps) or ("One signal is 0 at all times, and so is the result.",))


def _copies(impulses: Signal, other: Signal) -> Signal:
    total = Signal()
    for impulse in impulses.impulses:
        copy = other.delayed(impulse.time) * Signal.of([Term(impulse.scale, offset=impulse.offset)])
        for _ in range(impulse.order):
            copy = copy.derivative()
        total += copy
    return total


def _impulse_rule(x: Signal, h: Signal, after_integral: bool, copies: Signal) -> str:
    rule = r"Each impulse makes a copy of the other signal: $$f(t) * c\,\delta(t - t_0) = c\,f(t - t_0)$$"
    if any(impulse.order for impulse in x.impulses + h.impulses):
        rule += " A derivative of an impulse also differentiates it."
    parts = [
        _copies(Signal((), (impulse,)), other).in_windows()
        for one, other in ((h, x), (x, Signal(h.terms)))
        for impulse in one.impulses
    ]
    shown = chain(tex(summed(parts))) if copies else "$0$."
    return f"That leaves out the impulses. {rule} So add {shown}" if after_integral else f"{rule} That gives {shown}"


def _supports(x: Signal, h: Signal, names: tuple[str, str, str], mirrored: bool) -> str:
    fixed = _Limit(x.pieces[0].start), _Limit(x.pieces[-1].end)
    sliding = [
        _Limit(-edge) if edge.is_infinite else _Limit(edge, True) for edge in (h.pieces[-1].end, h.pieces[0].start)
    ]
    spans = []
    for limits in (fixed, sliding):
        ends = [None if limit.edge.is_infinite else tex(limit.mirrored() if mirrored else limit) for limit in limits]
        low, high = ends[::-1] if mirrored else ends
        span = rf"${low} < \tau < {high}$" if low and high else rf"$\tau > {low}$" if low else rf"$\tau < {high}$"
        spans.append(span if low or high else r"all $\tau$")
    return (
        f"Here ${names[0]}$ occupies {spans[0]}, and ${names[1]}$ occupies {spans[1]}. "
        "The limits of integration change whenever an edge of one passes an edge of the other."
    )


def _ranges(x: Signal, h: Signal) -> Iterator[tuple[Expr, Expr, list[_Overlap]]]:
    """Each range of t over which the limits of integration keep their form."""
    edges = [{edge for piece in signal.pieces for edge in piece[:2] if not edge.is_infinite} for signal in (x, h)]
    sums = sorted({tidy(a + b) for a in edges[0] for b in edges[1]}, key=position)
    for start, end in pairwise([BEGINNING, *sums, INFINITY]):
        if start is BEGINNING:
            t = 0 if end is INFINITY else position(end) - 1
        else:
            t = position(start) + 1 if end is INFINITY else Fraction(position(start) + position(end)) / 2
        overlaps = []
        for fixed in x.pieces:
            for sliding in h.pieces[::-1]:
                low, high = t - position(sliding.end), t - position(sliding.start)
                if max(low, position(fixed.start)) < min(high, position(fixed.end)):
                    lower = _Limit(sliding.end, True) if low > position(fixed.start) else _Limit(fixed.start)
                    upper = _Limit(sliding.start, True) if high < position(fixed.end) else _Limit(fixed.end)
                    overlaps.append(_Overlap(fixed, sliding, lower, upper))
        yield start, end, overlaps


def _separated(overlap: _Overlap) -> Iterator[tuple[Term, list[Term]]]:
    """Expands (t - τ)ᵐ, so that the integral is a sum of terms in t, each times an antiderivative in τ."""
    for b in overlap.sliding.terms:
        for i in range(b.power + 1):
            scale = b.scale * comb(b.power, i) * (-1) ** i
            inner = (
                Term(scale * a.scale, a.power + i, tidy(a.pole - b.pole), offset=a.offset) for a in overlap.fixed.terms
            )
            yield (
                Term(ONE, b.power - i, b.pole, offset=b.offset),
                [part for term in inner for part in term.antiderivative()],
            )


def _integrate(overlap: _Overlap) -> Iterator[Term]:
    for outer, antiderivative in _separated(overlap):
        for limit, factor in ((overlap.upper, outer), (overlap.lower, outer._replace(scale=-ONE))):
            for term in [] if limit.edge.is_infinite else antiderivative:
                values = term.delayed(limit.edge) if limit.slides else [term.frozen_at(limit.edge)]
                yield from (factor.times(value) for value in values)


def _antiderivatives(overlaps: list[_Overlap], mirrored: bool) -> list[str]:
    """The line between the integrals and their value, where it is short enough to help."""
    parts = [(overlap, *part) for overlap in overlaps for part in _separated(overlap)]
    if len(parts) > 2 or not all(is_real(outer.pole) for _, outer, _ in parts):
        return []
    written = []
    for overlap, outer, antiderivative in parts:
        inner = -Signal.of(antiderivative).reversed() if mirrored else Signal.of(antiderivative)
        front, (low, high) = write_formula(collected([outer])), _limits(overlap, mirrored)
        bracket = rf"\left[{tex(in_terms_of(inner.formula(), TAU))}\right]_{{{low}}}^{{{high}}}"
        written.append(bracket if front == UNIT else tex(front) + bracket)
    return [" + ".join(written)]


def _limits(overlap: _Overlap, mirrored: bool) -> tuple[str, str]:
    if mirrored:
        return tex(overlap.upper.mirrored()), tex(overlap.lower.mirrored())
    return tex(overlap.lower), tex(overlap.upper)


def _integral(overlap: _Overlap, mirrored: bool) -> str:
    fixed = Signal(overlap.fixed.terms).reversed().terms if mirrored else overlap.fixed.terms
    first = in_terms_of(write_formula(fixed), TAU)
    second = in_terms_of(write_formula(overlap.sliding.terms), Sum((TAU, T) if mirrored else (T, negated(TAU))))
    factors = [
        tex(factor) if _is_plain(factor) else rf"\left({tex(factor)}\right)"
        for factor in (first, second)
        if factor != UNIT
    ]
    integrand = r" \cdot ".join(factors) or "1"
    low, high = _limits(overlap, mirrored)
    return rf"\int_{{{low}}}^{{{high}}} {integrand}\,d\tau"


def _is_plain(factor: Node) -> bool:
    return not isinstance(factor, Sum | Negative)
