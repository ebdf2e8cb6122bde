"""The Fourier transform of a continuous-time signal, from the table of pairs."""

from collections.abc import Iterator
from math import factorial
from typing import NamedTuple

import sympy
from sympy import Expr

from probgen.notation.tree import DOES_NOT_EXIST, Call, Name, Node, Power
from probgen.signals.continuous.signal import Signal
from probgen.signals.continuous.signal_writer import shifted_time
from probgen.signals.continuous.terms import BEGINNING, Impulse, Term
from probgen.signals.formula import w
from probgen.signals.fourier import shapes
from probgen.signals.fourier.ct_signal import ContinuousSignal, Gaussian
from probgen.signals.fourier.ct_table import quoted
from probgen.signals.fourier.pulses import pulse_transforms
from probgen.signals.fourier.unit_circle import W, delay, in_front, moved
from probgen.signals.numbers import (
    INFINITY,
    ONE,
    PI,
    ZERO,
    J,
    compare,
    conjugate,
    imaginary_part,
    is_real,
    real_part,
    tidy,
)
from probgen.signals.worked import Worked, aligned, chain
from probgen.signals.writing import UNIT, argument, multiplied, negated, over, raised, scaled, summed, tex, tree

_X = r"X(j\omega)"


class _Entry(NamedTuple):
    signal: Node
    transform: Node
    pairs: set[str]
    remark: str = ""


def fourier_transform(x: ContinuousSignal) -> Worked[Node]:
    """X(jω) = ∫ x(t) e^(-jωt) dt as it is written down, or DOES_NOT_EXIST."""
    for side, tail in ((1, x.plain.right_tail), (-1, x.plain.left_tail)):
        if any(side * compare(real_part(term.pole), 0) > 0 for term in tail):
            why = rf"As $t \to {'' if side > 0 else '-'}\infty$ the signal grows exponentially"
            return Worked(DOES_NOT_EXIST, (rf"{why}, so the Fourier integral diverges at every $\omega$.",))
    entries = [*_plain_entries(x.plain), *_gaussian_entries(x)]
    if x.band:
        entries.append(_smooth_entry(x, alone=not entries))
    if not entries:
        return Worked(tree(0), ("The signal is 0 at all times, and so is its transform.",))
    X, steps = summed(entry.transform for entry in entries), []
    if (split := tex(summed(entry.signal for entry in entries))) != tex(x):
        steps.append(f"Write the signal in terms that the table lists: {chain('x(t)', split)}")
    steps.append(f"From the table, {quoted({name for entry in entries for name in entry.pairs})}")
    steps += dict.fromkeys(entry.remark for entry in entries if entry.remark)
    if len(entries) == 1:
        return Worked(X, (*steps, f"So {chain(_X, tex(X))}"))
    rows = [rf"{tex(entry.signal)} &\longleftrightarrow {tex(entry.transform)}" for entry in entries]
    return Worked(X, (*steps, f"Term by term, {aligned(rows)}", f"Their sum is {chain(_X, tex(X))}"))


def _plain_entries(x: Signal) -> Iterator[_Entry]:
    waves = Signal.of(t for t in x.terms if (t.start, t.end) == (BEGINNING, INFINITY) and real_part(t.pole) is ZERO)
    if waves:
        pairs = {"wave", *(["times t"] if any(term.power for term in waves.terms) else [])}
        yield _Entry(waves.tree(), shapes.write_impulses(_lines(waves.terms, 2)), pairs)
    for impulse in x.impulses:
        transform = scaled(impulse.coefficient, raised(J * w, impulse.order), delay(impulse.time))
        yield _Entry(Signal((), (impulse,)).tree(), transform, {"impulse", *(["derivative"] if impulse.order else [])})

    # Tails that die out stay as they were typed. All else is cut into pulses and tails.
    tails = [term for term in x.terms if _decays(term)]
    pulses = []
    for piece in (Signal(x.terms) - waves - Signal.of(tails)).pieces:
        for term in piece.terms:
            if piece.start is BEGINNING and piece.end is INFINITY:
                tails += [term.on(BEGINNING, ZERO), term.on(ZERO, INFINITY)]
            elif piece.start is BEGINNING or piece.end is INFINITY:
                tails.append(term)
            elif real_part(term.pole) is ZERO:
                pulses.append(term)
            else:
                yield from _cut_exponential(term)
    yield from _pulse_entries(Signal.of(pulses))
    yield from _tail_entries(Signal.of(tails))


def _decays(term: Term) -> bool:
    side = compare(real_part(term.pole), 0)
    if term.end is INFINITY:
        return side < 0 and term.start is not BEGINNING
    return side > 0 and term.start is BEGINNING


def _lines(terms: tuple[Term, ...], share: int) -> Signal:
    """The impulses of terms that persist. A term on for all time has 2 shares, and one that is switched has 1."""
    lasting = (term for term in terms if real_part(term.pole) is ZERO)
    return Signal.of(
        (), [Impulse(share * PI * J**t.power * t.scale, imaginary_part(t.pole), t.power, t.offset) for t in lasting]
    )


def _pulse_entries(pulse: Signal) -> Iterator[_Entry]:
    if not pulse:
        return
    if all(term.pole is ZERO and not term.power for term in pulse.terms) and len(pulse.pieces) <= 4:
        for start, end, terms in pulse.pieces:
            height, middle, width = Signal(terms)(start), tidy((start + end) / 2), tidy(end - start)
            transform = multiplied(
                delay(middle), over(scaled(tidy(2 * height), Call("sin", (argument(width * w / 2),))), W)
            )
            yield _Entry(
                scaled(height, _unit("rect", middle, width)), transform, {"rect", *(["shift"] if middle else [])}
            )
        return
    middle, half = tidy((pulse.start + pulse.end) / 2), tidy((pulse.end - pulse.start) / 2)
    if all(term.pole is ZERO for term in pulse.terms) and (height := pulse(middle)) is not ZERO:
        if pulse == Signal.from_tree(written := scaled(height, _unit("tri", middle, half))):
            above, below = tidy(4 * height / half).as_numer_denom()
            square = Power(Call("sin", (argument(half * w / 2),)), tree(2))
            transform = multiplied(delay(middle), over(scaled(above, square), multiplied(below, raised(W, 2))))
            yield _Entry(written, transform, {"tri", *(["shift"] if middle else [])})
            return
    parts = pulse_transforms(pulse)
    pairs = {"jumps" if any(part.order > 1 or not part.is_sines for part in parts) else "rect"}
    pairs |= {"shift"} if any(part.middle is not ZERO for part in parts) else set()
    pairs |= {"modulation"} if any(part.centre is not ZERO for part in parts) else set()
    if "modulation" in pairs:
        remark = (
            "By Euler's formula the sinusoid is a sum of exponentials, and each moves a copy of the pulse's transform."
        )
    else:
        remark = _jumps(pulse, max(part.order for part in parts))
        pairs = {"impulse", "derivative"}
    yield _Entry(
        pulse.in_windows().tree(), summed(part.tree() for part in parts), pairs - {"jumps"} or {"rect"}, remark
    )


def _jumps(pulse: Signal, order: int) -> str:
    slope = pulse
    for _ in range(order):
        slope = slope.derivative()
    name = "p" + "'" * order if order < 3 else f"p^{{({order})}}"
    return (
        f"Differentiate the pulse $p(t)$ until only impulses are left, with one at each jump: {chain(f'{name}(t)', tex(slope))} "
        f"Transform these, and divide by ${tex(raised(J * w, order))}$."
    )


def _unit(name: str, middle: Expr, width: Expr) -> Node:
    above, below = width.as_numer_denom()
    return Call(name, (over(multiplied(below, shifted_time(middle)), above),))


def _cut_exponential(term: Term) -> Iterator[_Entry]:
    """An exponential of finite length, as the difference of two that go on."""
    halves = (term.on(term.start, INFINITY), term._replace(scale=-term.scale).on(term.end, INFINITY))
    transform = summed(_fraction(early, half.start, 1) for half in halves for early in half.delayed(-half.start))
    remark = r"A piece of finite length is integrated directly: $\int e^{(p - j\omega)t}\,dt = e^{(p - j\omega)t}/(p - j\omega)$."
    yield _Entry(Signal((term,)).in_windows().tree(), transform, {"definition"}, remark)


def _tail_entries(x: Signal) -> Iterator[_Entry]:
    left = list(x.terms)
    while left:
        own = left[0]
        side, edge = (1, own.start) if own.end is INFINITY else (-1, own.end)
        group = [t for t in left if t[3:5] == own[3:5] and t.pole in (own.pole, conjugate(own.pole))]
        early = Signal.of(group).delayed(-edge)
        mirror = early.reversed().delayed(edge)
        is_even = len(early.terms) == 1 and is_real(own.pole) and own.pole is not ZERO and not early.terms[0].power
        is_even = is_even and all(term in left for term in mirror.terms)
        left = [term for term in left if term not in group and not (is_even and term in mirror.terms)]
        shift = {"shift"} if edge is not ZERO else set()
        if is_even:
            a, size = -side * own.pole, early.terms[0].coefficient
            bell = scaled(size, Power(Name("e"), scaled(-a, Call("abs", (shifted_time(edge),)))))
            yield _Entry(
                bell, in_front(delay(edge), over(tree(2 * a * size), summed([a**2, raised(W, 2)]))), {"both", *shift}
            )
            continue
        persists, is_pair = real_part(own.pole) is ZERO, len({term.pole for term in group}) > 1
        if (
            is_pair
            and not persists
            and side > 0
            and early.is_real
            and all(not t.power and not real_part(t.offset) for t in early.terms)
        ):
            transform, pairs = _damped_sinusoid(early, edge), {"cos", "sin"}
        else:
            transform = summed(_fraction(term, edge, side) for term in early.terms)
            pairs = {"step" if persists else "right" if side > 0 else "left"}
            pairs |= (
                {"ramp" if side > 0 and not persists else "times t"} if any(t.power for t in early.terms) else set()
            )
            pairs |= set() if is_real(own.pole) else {"modulation"}
            pairs |= {"scaling"} if side < 0 and persists else set()
        transform = summed([transform, shapes.write_impulses(_lines(tuple(group), 1))])
        yield _Entry(Signal.of(group).in_windows().tree(), transform, pairs | shift)


def _fraction(term: Term, edge: Expr, side: int) -> Node:
    """Of a term that is on after (1) or before (-1) t = 0, and is then moved to the edge. Without its impulse."""
    swing = multiplied(side * J, moved(imaginary_part(term.pole)))
    size = term.scale * side**term.power * factorial(term.power)
    above, below = size.as_numer_denom() if size.is_Rational else (size, ONE)
    bottom = multiplied(below, raised(summed([-side * real_part(term.pole), swing]), term.power + 1))
    if real_part(term.pole) is ZERO and side < 0 and not term.power:
        above, bottom = -above, negated(bottom)
    growth = UNIT if term.offset is ZERO else tree(sympy.exp(term.offset))
    return over(scaled(above, growth, delay(edge)), bottom)


def _damped_sinusoid(x: Signal, edge: Expr) -> Node:
    upper = [term for term in x.terms if compare(imaginary_part(term.pole), 0) > 0]
    c, pole = tidy(sum(term.coefficient for term in upper)), upper[0].pole
    base, turn = summed([-real_part(pole), J * w]), imaginary_part(pole)
    top = summed([scaled(tidy(2 * real_part(c)), base), tidy(-2 * imaginary_part(c) * turn)])
    return in_front(delay(edge), over(top, summed([raised(base, 2), tidy(turn**2)])))


def _smooth_entry(x: ContinuousSignal, *, alone: bool) -> _Entry:
    terms = [term for piece in x.band.pieces for term in piece.terms]
    if not shapes.is_bounded(x.band):
        pairs = {"bell" if any(real_part(term.pole) is not ZERO for term in terms) else "reciprocal"}
        remark = "These pairs follow by duality. Split the ratio into partial fractions where it is not one of them."
    elif any(term.power for term in terms):
        pairs = {"sinc", "product"}
        remark = r"A product of sincs has the convolution of their rectangles, divided by $2\pi$."
    else:
        pairs = {"sinc"}
        edges = ", ".join(tex(edge) for edge in x.band.edges)
        remark = rf"Bring each sinc to the form $\sin(Wt)/(\pi t)$. The bands have their edges at $\omega = {edges}$."
    pairs |= {"shift"} if any(imaginary_part(term.pole) is not ZERO for term in terms) else set()
    is_centred = shapes.is_bounded(x.band) and x.band.start == -x.band.end and x.band(0) != 0
    pairs |= {"modulation"} if shapes.is_bounded(x.band) and not is_centred else set()
    pairs |= {"wave"} if x.band.impulses else set()
    return _Entry(x.smooth, (shapes.write_shape if alone else shapes.write_with_steps)(x.band), pairs, remark)


def _gaussian_entries(x: ContinuousSignal) -> Iterator[_Entry]:
    for node in dict.fromkeys(node for node, _ in x.gaussians):
        bells = [bell for written, bell in x.gaussians if written == node]
        pairs = {"gaussian", *(["shift"] if any(real_part(bell.rate) for bell in bells) else [])}
        pairs |= {"modulation"} if any(imaginary_part(bell.rate) for bell in bells) else set()
        yield _Entry(node, summed(map(_gaussian_transform, bells)), pairs)


def _gaussian_transform(bell: Gaussian) -> Node:
    middle, mu = tidy(real_part(bell.rate) / (2 * bell.width)), moved(imaginary_part(bell.rate))
    size = bell.size * sympy.exp(bell.width * middle**2) * sympy.sqrt(PI / bell.width)
    above, below = (1 / (4 * bell.width)).as_numer_denom()
    return scaled(size, delay(middle, mu), Power(Name("e"), negated(over(multiplied(above, raised(mu, 2)), below))))
