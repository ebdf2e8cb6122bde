"""From a transfer function or transform in z or s, and from its poles."""

from probgen.notation import names
from probgen.notation.tree import Node
from probgen.signals.algebra.rational import RationalFunction
from probgen.signals.algebra.roots import Roots
from probgen.signals.discrete.difference_equation import DifferenceEquation
from probgen.signals.follow_through import Carried, limited
from probgen.signals.region import Region
from probgen.signals.stability import is_causal_and_stable, is_stable, poles_are_stable
from probgen.signals.z_transform.inverse import invert_z


def function_of(earlier: Node) -> RationalFunction:
    function = RationalFunction.from_tree(earlier, "s" if "s" in names(earlier) else "z")
    limited(function.order)
    return function


def pole_count(function: RationalFunction) -> int:
    """Poles at z = 0 take no work, so a function that has no others counts as 1."""
    bottom = function.denominator
    return min(bottom.degree, 1) if function.is_finite_length else bottom.degree - bottom.lowest_power


def _root_count(function: RationalFunction) -> int:
    """The poles or the zeros away from 0, whichever are more."""
    return max(pole_count(function), function.numerator.degree - function.numerator.lowest_power)


def poles(earlier: Node) -> Carried:
    H = function_of(earlier)
    return Carried(H.poles(), pole_count(H))


def zeros(earlier: Node) -> Carried:
    H = function_of(earlier)
    return Carried(H.zeros(), _root_count(H))


def response_type(earlier: Node) -> Carried:
    H = function_of(earlier)
    return Carried("FIR" if H.is_finite_length else "IIR", _root_count(H))


def causal_and_stable(earlier: Node) -> Carried:
    H = function_of(earlier)
    return Carried(is_causal_and_stable(H).value, _root_count(H))


def fewest_delays(earlier: Node) -> Carried:
    H = function_of(earlier)
    return Carried(H.order, H.order)


def of_equation(earlier: Node) -> Carried:
    """The transfer function of a difference equation."""
    H = DifferenceEquation.from_tree(earlier).H
    return Carried(H, limited(H.order))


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
    return Carried(x, _root_count(H) if H.is_finite_length else pole_count(H))
