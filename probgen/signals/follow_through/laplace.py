"""From a continuous-time signal, a Laplace transform or a differential equation."""

from probgen.errors import Unsolvable
from probgen.notation.tree import Node
from probgen.signals.algebra.roots import Roots
from probgen.signals.continuous.convolution import convolve
from probgen.signals.continuous.differential_equation import DifferentialEquation
from probgen.signals.continuous.laplace_inverse import invert_laplace
from probgen.signals.continuous.laplace_solving import natural_part
from probgen.signals.continuous.signal import STEP, Signal
from probgen.signals.continuous.transform import Transform
from probgen.signals.follow_through import Carried, limited
from probgen.signals.formula import read_number
from probgen.signals.quantities import value_in


def inverse(earlier: Node, times: str = "1") -> Carried:
    """The right-sided signal whose transform is the earlier answer, multiplied first by `times`."""
    X = Transform.from_tree(earlier)
    order = limited(max((part.function.order for part in X.parts), default=0))
    effort = order + limited(sum(delay != 0 for delay in X.delays))
    return Carried(invert_laplace(X * Transform.read(times)).value, effort)


def transfer_function(earlier: Node) -> Carried:
    equation = DifferentialEquation.from_tree(earlier)
    return Carried(equation.H, limited(equation.order) if equation.b else 0)


def first_order(earlier: Node, gain: str) -> Carried:
    """The impulse response that has the earlier answer as its time constant."""
    tau = value_in(earlier, "s")
    if not tau.is_positive:
        raise Unsolvable("A time constant is positive.")
    return Carried(Signal.exponential(-1 / tau, read_number(gain) / tau), 1)


def running_integral(earlier: Node) -> Carried:
    h = Signal.from_tree(earlier)
    return Carried(h.integral(), _modes(h))


def convolved(earlier: Node, x: str) -> Carried:
    h = Signal.from_tree(earlier)
    if (y := convolve(Signal.read(x), h).value) is None:
        raise Unsolvable("The convolution diverges.")
    return Carried(y, _modes(h))


def natural(earlier: Node, roots: str) -> Carried:
    y = Signal.from_tree(earlier) * STEP
    part = natural_part(y, Roots.read(roots))
    return Carried(part, _modes(y) if part else 0)


def forced(earlier: Node, roots: str) -> Carried:
    y = Signal.from_tree(earlier) * STEP
    part = y - natural_part(y, Roots.read(roots))
    return Carried(part, _modes(y) if part else 0)


def _modes(x: Signal) -> int:
    return limited(len({(term.pole, term.power) for term in x.terms}))
