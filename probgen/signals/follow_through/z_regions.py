"""From a region of convergence in the z-plane, or from a point of it."""

from probgen.notation.tree import Node
from probgen.signals.algebra.numbers import compare, magnitude
from probgen.signals.algebra.rational import RationalFunction
from probgen.signals.follow_through import Carried
from probgen.signals.formula import to_number
from probgen.signals.region import Region
from probgen.signals.z_transform.inverse import invert_z
from probgen.signals.z_transform.regions import whole_region


def inverse_on(earlier: Node, function: str) -> Carried:
    """The sequence that has this transform on the earlier region."""
    H = RationalFunction.read(function)
    return Carried(invert_z(H, whole_region(H, Region.from_tree(earlier))).value, H.order)


def inside_unit_circle(earlier: Node) -> Carried:
    point = to_number(earlier)
    return Carried(compare(magnitude(point), 1) < 0, int(point != 0))
