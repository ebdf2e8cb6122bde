"""The Fourier integral of a pulse, from the jumps of its derivatives. By duality it also inverts an ideal band."""

from __future__ import annotations

from dataclasses import dataclass
from functools import reduce

import sympy
from sympy import Expr

from probgen.notation.tree import Name, Negative, Node, Power, Sum
from probgen.signals.algebra.numbers import ONE, ZERO, J, imaginary_part, is_real, real_part, tidy
from probgen.signals.continuous.signal import Signal
from probgen.signals.continuous.signal_writer import in_terms_of, write_formula
from probgen.signals.continuous.terms import Term
from probgen.signals.fourier.unit_circle import delay
from probgen.signals.writing import UNIT, argument, multiplied, negated, over, raised, summed


@dataclass(frozen=True)
class PulseTransform:
    """e^(-jμ·middle)·top(μ)/μ^order, where μ is the variable less `centre`. The limit is taken at μ = 0."""

    top: Signal
    order: int
    centre: Expr
    middle: Expr

    @property
    def is_sines(self) -> bool:
        """Whether it is a plain sum of sincs."""
        return self.order == 1 and self.top == -self.top.reversed()

    def tree(self, variable: str = "w") -> Node:
        mu = summed([Name(variable), argument(-self.centre)])
        top = self.top
        factor: Node = UNIT
        if len(phases := {term.offset for term in top.terms}) == 1 and (phase := phases.pop()) is not ZERO:
            top, factor = Signal.of(t._replace(offset=ZERO) for t in top.terms), Power(Name("e"), argument(phase))
        if not top.is_real and (turned := top * -J).is_real:
            top, factor = turned, multiplied(J, factor)
        sizes = [tidy(term.scale * (1 if term.pole is ZERO else 2)) for term in top.terms]
        parts = [
            part for size in sizes for c in (real_part(size), imaginary_part(size)) for part in c.as_ordered_terms()
        ]
        below = reduce(sympy.lcm, {part.as_numer_denom()[1] for part in parts}, ONE)
        formula = in_terms_of(write_formula((top * below).terms), mu)
        if isinstance(formula, Sum) and all(isinstance(term, Negative) for term in formula.terms):
            formula = negated(summed(map(negated, formula.terms)))
        turn = delay(self.middle, mu) if is_real(self.centre) or self.middle is ZERO else _turn(self.middle, mu)
        return multiplied(factor, turn, over(formula, multiplied(below, raised(mu, self.order))))


def pulse_transforms(pulse: Signal) -> list[PulseTransform]:
    """Their sum is ∫ pulse(t) e^(-jνt) dt, for a pulse of finite length with no impulse. One for each exponential."""
    found = []
    for pole in dict.fromkeys(term.pole for piece in pulse.pieces for term in piece.terms):
        envelope = Signal.of(t._replace(pole=ZERO) for p in pulse.pieces for t in p.terms if t.pole == pole)
        middle, order = tidy((envelope.start + envelope.end) / 2), 1 + max(term.power for term in envelope.terms)
        terms = []
        for k in range(1, order + 1):
            slope = envelope.derivative()
            terms += [
                Term(tidy(jump.scale * (-J) ** k), order - k, tidy(-J * (jump.time - middle)), offset=jump.offset)
                for jump in slope.impulses
            ]
            envelope = Signal(slope.terms)
        found.append(PulseTransform(Signal.of(terms), order, tidy(-J * pole), middle))
    return sorted(found, key=lambda part: (abs(complex(part.centre)), -complex(part.centre).real))


def _turn(middle: Expr, mu: Node) -> Node:
    return Power(Name("e"), multiplied(-J * middle, mu))
