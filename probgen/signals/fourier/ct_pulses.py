"""Table entries for the parts of a continuous-time signal that last a finite time."""

from collections.abc import Iterator

from sympy import Expr

from probgen.notation.tree import Call, Node
from probgen.signals.algebra.numbers import (
    ZERO,
    J,
    tidy,
)
from probgen.signals.continuous.signal import Signal
from probgen.signals.continuous.signal_writer import shifted_time
from probgen.signals.formula import w
from probgen.signals.fourier.ct_table import Entry
from probgen.signals.fourier.pulses import pulse_transforms
from probgen.signals.fourier.unit_circle import W, delay
from probgen.signals.worked import chain, in_words
from probgen.signals.writing import argument, multiplied, over, raised, scaled, summed, tex

_MOST_RECTANGLES = 4


def pulse_entries(pulse: Signal) -> Iterator[Entry]:
    """Of a pulse that is made of polynomials and sinusoids."""
    if all(term.pole is ZERO and not term.power for term in pulse.terms) and len(pulse.pieces) <= _MOST_RECTANGLES:
        yield from (_rectangle(Signal(terms)(start), start, end) for start, end, terms in pulse.pieces)
    elif triangle := _triangle(pulse):
        yield triangle
    else:
        yield _any_pulse(pulse)


def _rectangle(height: Expr, start: Expr, end: Expr) -> Entry:
    middle, width = tidy((start + end) / 2), tidy(end - start)
    transform = multiplied(delay(middle), over(scaled(tidy(2 * height), Call("sin", (argument(width * w / 2),))), W))
    return Entry(scaled(height, _unit("rect", middle, width)), transform, {"rect"}, {r"\tau": width}).shifted(middle)


def _triangle(pulse: Signal) -> Entry | None:
    middle, half = tidy((pulse.start + pulse.end) / 2), tidy((pulse.end - pulse.start) / 2)
    if any(term.pole is not ZERO for term in pulse.terms):
        return None
    written = scaled(pulse(middle), _unit("tri", middle, half))
    if pulse != Signal.from_tree(written):
        return None
    above, below = tidy(4 * pulse(middle) / half).as_numer_denom()
    square = raised(Call("sin", (argument(half * w / 2),)), 2)
    transform = multiplied(delay(middle), over(scaled(above, square), multiplied(below, raised(W, 2))))
    return Entry(written, transform, {"tri"}, {r"\tau": half}).shifted(middle)


def _any_pulse(pulse: Signal) -> Entry:
    parts, written = pulse_transforms(pulse), pulse.in_windows().tree()
    transform = summed(part.tree() for part in parts)
    if all(part.centre is ZERO for part in parts):
        return Entry(written, transform, {"impulse", "derivative"}, {}, _jumps(pulse, parts[0].order))
    centres = in_words([f"${tex(part.centre)}$" for part in parts])
    remark = (
        "By Euler's formula a sinusoid is a sum of exponentials. Each moves a copy of the envelope's transform, "
        f"here to {centres}."
    )
    if len(pulse.pieces) > 1 or not all(part.is_sines for part in parts):
        return Entry(written, transform, {"definition", "modulation"}, {}, remark)
    middle, width = parts[0].middle, tidy(pulse.end - pulse.start)
    written = multiplied(pulse.formula(), _unit("rect", middle, width))
    return Entry(written, transform, {"rect", "modulation"}, {r"\tau": width}, remark).shifted(middle)


def _jumps(pulse: Signal, order: int) -> str:
    slope = pulse
    for _ in range(order):
        slope = slope.derivative()
    name = "p" + "'" * order if order < 3 else f"p^{{({order})}}"
    return (
        f"Differentiate the pulse $p(t)$ until only impulses are left, with one at each jump: "
        f"{chain(f'{name}(t)', tex(slope))} Transform these, and divide by ${tex(raised(J * w, order))}$."
    )


def _unit(name: str, middle: Expr, width: Expr) -> Node:
    above, below = width.as_numer_denom()
    return Call(name, (over(multiplied(below, shifted_time(middle)), above),))
