"""From a state model, the powers of its A, or a discretized equation."""

from probgen.errors import Unsolvable
from probgen.notation import children, read
from probgen.notation.tree import Matrix, Node
from probgen.signals.algebra.rational import Z
from probgen.signals.continuous.differential_equation import DifferentialEquation
from probgen.signals.discrete.difference_equation import DifferenceEquation
from probgen.signals.follow_through import Carried, limited
from probgen.signals.follow_through.sequences import sequence_of
from probgen.signals.formula import to_number
from probgen.signals.stability import is_stable
from probgen.signals.state.model import StateModel
from probgen.signals.state.resolvent import Resolvent
from probgen.signals.state.response import free_output
from probgen.signals.z_transform.inverse import invert_z


def equation(earlier: Node) -> Carried:
    """The differential equation of a model, with no factor cancelled."""
    model = StateModel.from_tree(earlier)
    inverse = Resolvent.of(model.A)
    top = inverse.numerators(model.C, model.B)[0][0] + inverse.determinant * model.D
    return Carried(DifferentialEquation(top, inverse.determinant), model.order if top else 0)


def zero_input(earlier: Node, C: str, start: str) -> Carried:
    """C·Aⁿ·v[0], from Aⁿ."""
    weights, state = ([to_number(item) for item in children(read(text, "vector"))] for text in (C, start))
    if not isinstance(earlier, Matrix) or (len(earlier.rows), len(earlier.rows[0])) != (len(state), len(state)):
        raise Unsolvable("The earlier answer has the wrong size.")
    y = free_output([[sequence_of(entry).between(0) for entry in row] for row in earlier.rows], weights, state).value
    return Carried(y, len(y.terms))


def recursion_is_stable(earlier: Node) -> Carried:
    H = DifferenceEquation.from_tree(earlier).H
    effort = limited(H.order)
    return Carried(is_stable(H).value, 0 if H.is_finite_length else effort)


def step_response(earlier: Node) -> Carried:
    """Of a difference equation."""
    H = DifferenceEquation.from_tree(earlier).H
    effort = limited(H.order)
    return Carried(invert_z(H * Z / (Z - 1)).value, 0 if H.is_finite_length else effort)
