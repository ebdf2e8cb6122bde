"""Where an axis is marked: at round numbers, at multiples of π, or at exact values."""

import math
from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from probgen.figures.drawing.values import Value, decimal, latex_of, position


class Tick(NamedTuple):
    at: float
    latex: str
    needed: bool = True  # a tick that is not needed gives way when room is short


def exact_ticks(values: Iterable[Value], low: float, high: float) -> list[Tick]:
    """Ticks at the distinct values in range. A pair (value, LaTeX) brings its own label."""
    slack = 1e-9 * (high - low)
    ticks: list[Tick] = []
    for value in values:
        place, name = value if isinstance(value, tuple) else (value, value)
        at = position(place)
        if low - slack <= at <= high + slack and all(abs(at - tick.at) > slack for tick in ticks):
            in_pi = pi_multiple(at) if isinstance(name, float) else None
            ticks.append(Tick(at, in_pi or latex_of(name)))
    return sorted(ticks)


def round_step(span: float, most: float) -> float:
    """The smallest of 1, 2 and 5 times a power of ten that cuts the span into at most that many steps."""
    power = 10.0 ** math.floor(math.log10(span / most))
    return next(factor * power for factor in (1, 2, 5, 10, 20) if span / (factor * power) <= most * (1 + 1e-9))


def round_ticks(low: float, high: float, most: float) -> list[Tick]:
    step = round_step(high - low, most)
    digits = 2 + max(0, math.ceil(math.log10(max(abs(low), abs(high)) / step)))
    return [Tick(k * step, decimal(k * step, max(digits, 4)), False) for k in _multiples(low, high, step)]


def pi_ticks(low: float, high: float, most: float) -> list[Tick]:
    least = (high - low) / math.pi / most * (1 - 1e-9)
    step = Fraction(1, 2 ** math.floor(-math.log2(least))) if least <= 1 else Fraction(round(round_step(least, 1)))
    return [Tick(k * step * math.pi, _times_pi(k * step), False) for k in _multiples(low, high, step * math.pi)]


def pi_multiple(value: float, tolerance: float = 1e-8) -> str | None:
    """LaTeX for a float that is a simple multiple of π."""
    if not 1e-3 < abs(value) < 1e6:
        return None
    multiple = Fraction(value / math.pi).limit_denominator(24 if abs(value) < 20 else 1)
    return _times_pi(multiple) if multiple and abs(multiple * math.pi - value) < tolerance else None


def _multiples(low: float, high: float, step: float) -> range:
    return range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)


def _times_pi(multiple: Fraction) -> str:
    if multiple == 0:
        return "0"
    sign, top = "-" * (multiple < 0), rf"{abs(multiple.numerator) if abs(multiple.numerator) > 1 else ''}\pi"
    return sign + (top if multiple.denominator == 1 else rf"\tfrac{{{top}}}{{{multiple.denominator}}}")
