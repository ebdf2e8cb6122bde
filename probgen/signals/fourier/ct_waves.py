"""Periodic signals that a sinusoid switches: square waves and rectified sinusoids."""

from dataclasses import dataclass
from math import ceil

import sympy
from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation import names, read, to_text, transform, walk
from probgen.notation.style import current_style
from probgen.notation.tree import Call, Name, Node, Power
from probgen.signals.algebra.numbers import ZERO, angle, compare, magnitude, tidy
from probgen.signals.continuous.signal import Signal
from probgen.signals.continuous.signal_reader import build_signal
from probgen.signals.fourier.ct_series import fundamental_of, tones_of
from probgen.signals.fourier.shapes import TURN, between, folded
from probgen.signals.writing import UNIT, multiplied

_MOST_CYCLES = 12


@dataclass(frozen=True)
class SwitchedWave:
    """It repeats `pulse`, which lasts from t = 0 to its shortest `period`. It prints as typed."""

    pulse: Signal
    period: Expr
    written: Node

    def tree(self) -> Node:
        return self.written


def read_periodic(text: str) -> Signal | SwitchedWave:
    """A signal, which may hold abs, sgn or u of a sinusoid."""
    node = read(text, variables="t", sinc=current_style().sinc)
    if not any(map(_is_switch, walk(node))):
        return Signal.read(text)
    if "t" in names(transform(node, lambda part: UNIT if _is_wave(part) else None)):
        raise Unsolvable("Where a sinusoid is rectified or made square, t may stand only inside sinusoids.")
    tones = [tone for part in walk(node) if _is_wave(part) for tone in tones_of(build_signal(part)).value]
    rate = fundamental_of(tones).value
    if rate is None or any(compare(abs(tone.frequency), _MOST_CYCLES * rate) > 0 for tone in tones):
        raise Unsolvable(f"The sinusoids must share a period that holds {_MOST_CYCLES} cycles of each at most.")
    period = tidy(TURN / rate)
    pulse = between(build_signal(transform(node, lambda part: _unrolled(part, period))), ZERO, period)
    if _repeats(pulse, period, 2 * _MOST_CYCLES + 5):
        raise Unsolvable("The signal is constant, so it has no fundamental.")
    for prime in (2, 3, 5, 7, 11):
        while _repeats(pulse, period, prime):
            period = tidy(period / prime)
            pulse = between(pulse, ZERO, period)
    return SwitchedWave(pulse, period, node)


def _is_wave(node: Node) -> bool:
    match node:
        case Call("cos" | "sin" | "exp", (inner,)) | Power(Name("e"), inner):
            return "t" in names(inner)
    return False


def _is_switch(node: Node) -> bool:
    return (
        isinstance(node, Call)
        and node.name in ("abs", "sgn", "u")
        and any(isinstance(part, Call) and part.name in ("cos", "sin") and _is_wave(part) for part in walk(node))
    )


def _unrolled(node: Node, period: Expr) -> Node | None:
    """A switch as pulses, which are right from t = 0 to `period`."""
    match node:
        case Call(name, (inner,)) if _is_switch(node):
            gate = _where_positive(inner, period)
            return gate.tree() if name == "u" else multiplied((gate * 2 - 1).tree(), inner if name == "abs" else UNIT)
    return None


def _where_positive(node: Node, period: Expr) -> Signal:
    wave = build_signal(node)
    sizes = dict(tones_of(wave).value)
    level, rate = sizes.pop(ZERO, ZERO), max(sizes, key=float)
    peak = 2 * magnitude(sizes[rate])
    if len(sizes) != 2 or not wave.is_real or compare(magnitude(level), peak) >= 0:
        raise Unsolvable(f"Inside abs, sgn or u, {to_text(node)} must be one real sinusoid that changes sign.")
    half = sympy.acos(-level / peak)
    crests = (k * TURN - angle(sizes[rate]) for k in range(-1, ceil(float(period * rate / TURN)) + 2))
    return sum((Signal.pulse(tidy((at - half) / rate), tidy((at + half) / rate)) for at in crests), Signal())


def _repeats(pulse: Signal, period: Expr, times: int) -> bool:
    """Whether one period is made of that many equal parts."""
    return not pulse or folded(pulse, period) == folded(pulse.delayed(tidy(period / times)), period)
