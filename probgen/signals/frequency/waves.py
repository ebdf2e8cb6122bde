"""Inputs that are sums of sinusoids and exponentials, with each frequency kept as it was typed."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Literal

import sympy
from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation import names, read, transform, walk
from probgen.notation.tree import Call, Name, Negative, Node, Power, Sum
from probgen.signals.algebra.numbers import (
    ONE,
    PI,
    ZERO,
    J,
    angle,
    approximate,
    compare,
    conjugate,
    exact,
    imaginary_part,
    magnitude,
    real_part,
    tidy,
)
from probgen.signals.continuous.signal import Signal
from probgen.signals.continuous.terms import Term
from probgen.signals.formula import to_number
from probgen.signals.frequency.polar_form import principal
from probgen.signals.writing import UNIT, argument, multiplied, raised, scaled, summed, tree

Shape = Literal["cos", "sin", "exp"]
_MOST_WAVES = 16


@dataclass(frozen=True)
class Wave:
    """amplitude·e^(growth·t) times cos, sin or e^(j·) of frequency·t + phase. The amplitude is real."""

    shape: Shape
    amplitude: Expr
    frequency: Expr = ZERO
    phase: Expr = ZERO
    growth: Expr = ZERO

    def through(self, gain: Expr, shift: Expr) -> Wave:
        return replace(self, amplitude=self.amplitude * gain, phase=principal(self.phase + shift))

    def exponentials(self) -> list[Wave]:
        """By Euler's formula."""
        if self.shape == "exp":
            return [self]
        phase = self.phase - (PI / 2 if self.shape == "sin" else 0)
        return [Wave("exp", self.amplitude / 2, side * self.frequency, side * phase, self.growth) for side in (1, -1)]

    def aliased(self) -> Wave:
        """The same sequence, with its frequency in -π < ω ≤ π, and not negative if it is a sinusoid."""
        turns = approximate(tidy(self.frequency / PI)).real
        frequency = principal(self.frequency)
        if not (self.frequency / PI).is_Rational:
            frequency = self.frequency - 2 * PI * round(float(turns) / 2)
        if self.shape == "exp":
            return replace(self, frequency=frequency)
        if frequency in (ZERO, PI):
            start = sympy.cos(self.phase) if self.shape == "cos" else sympy.sin(self.phase)
            return Wave("exp", tidy(self.amplitude * start), frequency, ZERO, self.growth)
        if compare(frequency, 0) > 0:
            return replace(self, frequency=frequency)
        return Wave(
            self.shape, self.amplitude * (1 if self.shape == "cos" else -1), -frequency, -self.phase, self.growth
        )

    def written(self, variable: str) -> Node:
        time, amplitude, phase = sympy.Symbol(variable), self.amplitude, self.phase
        if phase == PI:
            amplitude, phase = -amplitude, ZERO
        envelope: Node = UNIT if self.growth == 0 else Power(Name("e"), argument(self.growth * time))
        if variable == "n" and self.growth.has(sympy.log):
            envelope = raised(tidy(sympy.exp(self.growth)), Name("n"))
        swept = multiplied(self.frequency, time) if self.frequency.is_Add else argument(self.frequency * time)
        inner = summed([swept, argument(phase)])
        if self.shape != "exp":
            return scaled(amplitude, envelope, Call(self.shape, (inner,)))
        if self.frequency == 0 or (variable == "n" and self.frequency == PI):
            sign = UNIT if self.frequency == 0 else Power(tree(-1), Name("n"))
            return scaled(amplitude, UNIT if phase == 0 else Power(Name("e"), _times_j(phase)), envelope, sign)
        exponent = multiplied(Name("j"), inner) if isinstance(inner, Sum) else _times_j(self.frequency * time)
        return scaled(amplitude, envelope, Power(Name("e"), exponent))


def _times_j(value: Expr) -> Node:
    return multiplied(Name("j"), argument(value)) if value.is_Add else argument(J * value)


def wave(shape: Shape, amplitude: Expr | int, frequency: Expr | int = 0, phase: Expr | int = 0) -> Wave:
    """A wave of constant size. `wave("exp", 3)` is the constant 3."""
    return Wave(shape, exact(amplitude), exact(frequency), exact(phase))


@dataclass(frozen=True)
class Waves:
    """A sum of waves in n or t. If it was typed with a step it `is_switched`, and holds only the terms that last."""

    waves: tuple[Wave, ...]
    variable: str = "n"
    is_switched: bool = False
    written: Node | None = None

    @classmethod
    def of(cls, waves: Iterable[Wave], variable: str = "n") -> Waves:
        return cls(tuple(wave for wave in waves if wave.amplitude != 0), variable)

    @classmethod
    def read(cls, text: str, variable: str = "n") -> Waves:
        node = read(text, variables=variable)
        in_time = transform(node, _in_time) if variable == "n" else node
        try:
            whole = Signal.from_tree(in_time)
        except Unsolvable:
            raise Unsolvable("It has a term of another kind.") from None
        if whole.edges:
            lasting = (term for term in whole.right_tail if compare(real_part(term.pole), 0) >= 0)
            waves = list(_waves(lasting, in_time))
        else:
            typed = in_time.terms if isinstance(in_time, Sum) else (in_time,)
            waves = [wave for part in typed for wave in _waves(Signal.from_tree(part).terms, part)]
            if len([half for wave in waves for half in wave.exponentials()]) > len(whole.terms) + 2:
                waves = list(_waves(whole.terms, in_time))
        if not whole or not 0 < len(waves) <= _MOST_WAVES:
            raise Unsolvable(f"It needs 1 to {_MOST_WAVES} terms that do not die out.")
        return cls(tuple(waves), variable, bool(whole.edges), node)

    def tree(self) -> Node:
        return self.written or summed(wave.written(self.variable) for wave in self.waves)


def _in_time(node: Node) -> Node | None:
    """n as t, and aⁿ as e^(t log a), so that the reader of signals can take a sequence apart."""
    if isinstance(node, Power) and node.base != Name("e") and "t" in names(node.exponent) - names(node.base):
        base = to_number(node.base)
        if base is ZERO:
            raise Unsolvable("It has a power of 0.")
        rate = sympy.expand_log(sympy.log(magnitude(base)), force=True) + J * angle(base)
        return Power(Name("e"), multiplied(argument(rate), node.exponent))
    return Name("t") if node == Name("n") else None


def _waves(terms: Iterable[Term], typed: Node) -> Iterator[Wave]:
    """Conjugate terms are joined, into the sine or the cosine and with the sign that was typed."""
    calls = {part.name for part in walk(typed) if isinstance(part, Call)}
    left = list(terms)
    while left:
        term = left.pop(0)
        if term.power:
            raise Unsolvable("It has a term that grows like a power of time.")
        twin = term._replace(scale=conjugate(term.scale), pole=conjugate(term.pole), offset=conjugate(term.offset))
        shape: Shape = "exp"
        if twin in left:
            left.remove(twin)
            term = twin if compare(imaginary_part(term.pole), 0) < 0 else term
            shape = "sin" if "sin" in calls and "cos" not in calls and imaginary_part(term.pole) != 0 else "cos"
        sign = -ONE if isinstance(typed, Negative) else ONE
        scale = tidy(term.scale * sign * {"exp": 1, "cos": 2, "sin": 2 * J}[shape])
        amplitude = sign * magnitude(scale) * sympy.exp(real_part(term.offset))
        phase = principal(angle(scale) + imaginary_part(term.offset))
        yield Wave(shape, amplitude, imaginary_part(term.pole), phase, real_part(term.pole))
