"""From a sequence."""

from probgen.errors import Unsolvable
from probgen.notation import read
from probgen.notation.tree import Node, Pieces, Samples
from probgen.signals.algebra.rational import RationalFunction
from probgen.signals.discrete.response_splits import lasting_terms, transient
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.discrete.sequence_reader import sequence_from_tree
from probgen.signals.follow_through import Carried, limited
from probgen.signals.writing import summed
from probgen.signals.z_transform.forward import transform_of
from probgen.signals.z_transform.inverse import invert_z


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


def plus(earlier: Node, other: str) -> Carried:
    """The earlier sequence and another added as they are written, since only the grader need work the sum out."""
    x = sequence_of(earlier).between(0)
    written = x.without_step() if isinstance(earlier, Samples | Pieces) else earlier
    return Carried(summed([written, read(other, "sequence", variables="n")]), len(x.terms))


def transient_part(earlier: Node) -> Carried:
    y = sequence_of(earlier).between(0)
    return Carried(dying := transient(y).value, len(y.terms) if dying else 0)


def steady_part(earlier: Node) -> Carried:
    y = sequence_of(earlier).between(0)
    return Carried(lasting := lasting_terms(y), len(y.terms) if lasting else 0)
