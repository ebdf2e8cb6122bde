"""A function of one variable, ready to be compared: its ordinary part, its impulses and its breakpoints."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from probgen.answers.arithmetic.rounding import Rounding
from probgen.answers.arithmetic.scalar import ZERO, Scalar
from probgen.answers.arithmetic.work import Undefined
from probgen.answers.functions import formula as f
from probgen.answers.functions.breakpoints import Breakpoints
from probgen.answers.functions.formula import Formula
from probgen.answers.functions.impulses import Spike, split_impulses
from probgen.answers.functions.normal_form import NoForm, Normalizer
from probgen.answers.functions.ratios import Form
from probgen.answers.functions.translation import INDICES, Translator
from probgen.answers.functions.values import value
from probgen.notation.tree import Node

PLANES = ("z", "s")


class Function:
    """The variable's name says what it ranges over: the integers, the reals or the complex plane."""

    def __init__(self, formula: Formula, variable: str, spikes: Sequence[Spike] = ()) -> None:
        self.formula = formula
        self.variable = variable
        self.spikes = spikes
        self.discrete = variable in INDICES
        self.on_plane = variable in PLANES
        breakpoints = None if self.on_plane else Breakpoints(formula, self.discrete)
        self.breakpoints = breakpoints.points if breakpoints else []
        self._opaque = breakpoints.opaque if breakpoints else set()
        self._forms: dict[tuple[int, int, int, complex], Form | None] = {}

    @staticmethod
    def of(node: Node, variable: str, rounding: Rounding) -> Function:
        translator = Translator(rounding, variable)
        formula = translator.formula(node)
        formula, spikes = split_impulses(formula) if translator.has_impulses else (formula, [])
        if translator.has_towers:
            for x in (30, -30):
                with suppress(Undefined):
                    value(formula, Scalar(x))  # raises TooLarge for 9^9^n
        return Function(formula, variable, spikes)

    def form(self, inside: Scalar, origin: Scalar = ZERO) -> Form | None:
        """The normal form on the stretch around `inside`, in the distance from `origin`, if there is one."""
        place = inside.re, inside.im, inside.den, origin.approx
        if place not in self._forms:
            try:
                normalizer = Normalizer(self.discrete, None if self.on_plane else inside, origin, self._opaque)
                self._forms[place] = normalizer.form(self.formula)
            except NoForm:
                self._forms[place] = None
        return self._forms[place]

    def at(self, x: Scalar) -> Scalar | None:
        """The value, or None where there is none."""
        try:
            return value(self.formula, x)
        except Undefined:
            return None

    def times(self, factor: Scalar) -> Function:
        spikes = [Spike(spike.place, spike.order, spike.weight * factor) for spike in self.spikes]
        return Function(f.times(factor, self.formula), self.variable, spikes)

    def delayed(self, by: Scalar) -> Function:
        spikes = [Spike(spike.place + by, spike.order, spike.weight) for spike in self.spikes]
        return Function(f.delayed(self.formula, by), self.variable, spikes)

    def conjugate(self) -> Function:
        spikes = [Spike(spike.place, spike.order, spike.weight.conjugate()) for spike in self.spikes]
        return Function(f.apply("conj", self.formula), self.variable, spikes)

    def reciprocal(self) -> Function:
        return Function(f.raised(self.formula, -1), self.variable)
