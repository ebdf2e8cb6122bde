"""A difference equation in the frequency domain."""

from probgen.notation.tree import Node, Sample
from probgen.signals.discrete.difference_equation import DifferenceEquation, in_delays
from probgen.signals.fourier.unit_circle import delay, with_z_on_circle
from probgen.signals.worked import chain
from probgen.signals.writing import multiplied, over, tex


def _sides(equation: DifferenceEquation) -> tuple[Node, Node]:
    return with_z_on_circle(in_delays(equation.b, equation.lead)), with_z_on_circle(in_delays(equation.a))


def transformed(equation: DifferenceEquation) -> str:
    """The DTFT of both sides, as a display."""
    top, bottom = _sides(equation)
    return chain(*(tex(multiplied(side, Sample(name, delay(-1)))) for side, name in ((bottom, "Y"), (top, "X"))))


def output_over_input(equation: DifferenceEquation) -> Node:
    """Y/X in powers of e^(-jω), with nothing cancelled."""
    return over(*_sides(equation))
