"""From a transfer function or transform in z or s, and from its poles."""

from probgen.notation import names
from probgen.notation.tree import Node
from probgen.signals.follow_through import Carried, limited
from probgen.signals.rational import RationalFunction
from probgen.signals.region import Region
from probgen.signals.roots import Roots
from probgen.signals.stability import is_stable, poles_are_stable
from probgen.signals.z_inverse import invert_z


def function_of(earlier: Node) -> RationalFunction:
    function = RationalFunction.from_tree(earlier, "s" if "s" in names(earlier) else "z")
    limited(function.order)
    return function


def pole_count(function: RationalFunction) -> int:
    """Poles at z = 0 take no work, so a function that has no others counts as 1."""
    bottom = function.denominator
    return min(bottom.degree, 1) if function.is_finite_length else bottom.degree - bottom.lowest_power


def poles(earlier: Node) -> Carried:
    H = function_of(earlier)
    return Carried(H.poles(), pole_count(H))


def zeros(earlier: Node) -> Carried:
    H = function_of(earlier)
    return Carried(H.zeros(), H.numerator.degree)


def stable(earlier: Node) -> Carried:
    H = function_of(earlier)
    return Carried(is_stable(H).value, pole_count(H))


def stable_from_poles(earlier: Node, variable: str = "z") -> Carried:
    found = Roots.from_tree(earlier)
    return Carried(poles_are_stable(found, variable).value, limited(sum(pole != 0 for pole in found)))


def inverse_z(earlier: Node, roc: str | None = None, times: str = "1") -> Carried:
    """The sequence whose transform is the earlier answer, multiplied first by `times`."""
    H = RationalFunction.from_tree(earlier)
    limited(H.order)
    x = invert_z(H * RationalFunction.read(times), Region.read(roc) if roc else None).value
    return Carried(x, pole_count(H))
