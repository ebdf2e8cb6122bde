"""From a sequence."""

from probgen.errors import Unsolvable
from probgen.notation.tree import Node
from probgen.signals.follow_through import Carried, limited
from probgen.signals.rational import RationalFunction
from probgen.signals.sequence import Sequence
from probgen.signals.sequence_reader import sequence_from_tree
from probgen.signals.z_forward import transform_of
from probgen.signals.z_inverse import invert_z


def sequence_of(earlier: Node) -> Sequence:
    x = sequence_from_tree(earlier).simplified()
    limited(len(x.terms))
    return x


def filtered(earlier: Node, by: str) -> Carried:
    """The right-sided earlier sequence through the causal system `by`, a function of z."""
    x = sequence_of(earlier)
    if x.left_tail:
        raise Unsolvable("The sequence is not right-sided.")
    return Carried(invert_z(transform_of(x) * RationalFunction.read(by)).value, len(x.terms))
