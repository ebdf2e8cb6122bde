"""A signal that is one sinusoid, read as its frequency, amplitude and phase."""

from __future__ import annotations

import cmath
from dataclasses import dataclass
from functools import cached_property

import sympy
from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation.tree import Call, Negative, Node, Sum
from probgen.signals.algebra.numbers import (
    ZERO,
    J,
    angle,
    compare,
    conjugate,
    imaginary_part,
    magnitude,
    real_part,
    same,
    tidy,
    total,
)
from probgen.signals.continuous.signal import Signal
from probgen.signals.worked import chain
from probgen.signals.writing import argument, scaled, summed, tex, tree


@dataclass(frozen=True)
class Sinusoid:
    """mean + Re(phasor·e^(j·frequency·t)), for all t."""

    frequency: Expr
    phasor: Expr
    mean: Expr = ZERO

    @classmethod
    def of(cls, x: Signal, name: str) -> Sinusoid:
        """`name` goes in the sentence that refuses any other signal."""
        terms = [term for piece in x.pieces for term in piece.terms]
        rising = [term for term in terms if compare(imaginary_part(term.pole), 0) > 0]
        lasts = all(t.start.is_infinite and t.end.is_infinite and not t.power and real_part(t.pole) == 0 for t in terms)
        if x.impulses or not (rising and lasts and x.is_real and all(same(t.pole, rising[0].pole) for t in rising)):
            raise Unsolvable(f"{name} must be one real sinusoid that lasts for all t, such as 2cos(3t - pi/4).")
        mean = total(term.coefficient for term in terms if term.pole is ZERO)
        return cls(imaginary_part(rising[0].pole), total(2 * term.coefficient for term in rising), mean)

    @property
    def amplitude(self) -> Expr:
        return magnitude(self.phasor)

    @property
    def phase(self) -> Expr:
        return angle(self.phasor)

    def lead_over(self, other: Sinusoid) -> Expr:
        """The difference of the phases, in (-π, π]."""
        return angle(tidy(self.phasor * conjugate(other.phasor)))

    def coefficient_with(self, other: Sinusoid) -> Expr:
        """The cosine of that difference."""
        product = tidy(self.phasor * conjugate(other.phasor))
        return tidy(real_part(product) / magnitude(product))

    def lead_steps(self, other: Sinusoid) -> tuple[str, ...]:
        lead, difference = self.lead_over(other), tidy(self.phase - other.phase)
        subtracted = tex(Sum((tree(self.phase), Negative(tree(other.phase)))))
        steps = ("Subtract the phase of $x$ from that of $y$: " + chain(r"\varphi", subtracted, tex(difference)),)
        return steps if same(lead, difference) else (*steps, f"A whole turn changes nothing, so this is ${tex(lead)}$.")

    def at(self, time: float) -> float:
        """In floating point, for plots."""
        mean, phasor, frequency = self._floats
        return (mean + phasor * cmath.exp(1j * frequency * time)).real

    @cached_property
    def _floats(self) -> tuple[complex, complex, complex]:
        return complex(self.mean), complex(self.phasor), complex(self.frequency)

    def tree(self) -> Node:
        return self._written("cos", self.amplitude, self.phase)

    def as_sine(self, sign: int = 1) -> Node:
        """With an amplitude of this sign."""
        return self._written("sin", sign * self.amplitude, angle(tidy(self.phasor * J * sign)))

    def _written(self, name: str, amplitude: Expr, phase: Expr) -> Node:
        swept = argument(self.frequency * sympy.Symbol("t", real=True))
        return summed([self.mean, scaled(amplitude, Call(name, (summed([swept, argument(phase)]),)))])
