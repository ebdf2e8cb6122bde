"""Slips of notation: what the writer of a wrong answer may have meant to type."""

from collections.abc import Iterator

from probgen.notation import names, transform
from probgen.notation.tree import Call, Degrees, Name, Negative, Node, Number, Polar, Power, Product, Sum

LARGEST_LIKELY_RADIANS = 7


def with_bracketed_bases(tree: Node) -> Node:
    """(-0.5)^n for -0.5^n."""

    def bracket(node: Node) -> Node | None:
        if not isinstance(node, Negative):
            return None
        first, *rest = node.operand.factors if isinstance(node.operand, Product) else (node.operand,)
        if not isinstance(first, Power) or not names(first.exponent) or names(first.base):
            return None
        power = Power(Negative(first.base), first.exponent)
        return Product((power, *rest)) if rest else power

    return transform(tree, bracket)


def with_other_angle_units(tree: Node) -> Iterator[Node]:
    """With the marks for degrees taken off, and with them put on each large phase."""
    yield transform(tree, lambda node: node.operand if isinstance(node, Degrees) else None)
    yield transform(tree, _mark_degrees)


def _mark_degrees(node: Node) -> Node | None:
    if isinstance(node, Polar):
        return Polar(node.magnitude, _in_degrees(node.angle))
    if isinstance(node, Call) and (node.name in ("sin", "cos") or (node.name == "exp" and "j" in names(node))):
        return Call(node.name, (_in_degrees(node.args[0]),))
    if isinstance(node, Power) and node.base == Name("e") and "j" in names(node.exponent):
        return Power(node.base, _in_degrees(node.exponent))
    return None


def _in_degrees(angle: Node) -> Node:
    if isinstance(angle, Number) and angle.value > LARGEST_LIKELY_RADIANS:
        return Degrees(angle)
    if isinstance(angle, Negative):
        return Negative(_in_degrees(angle.operand))
    if isinstance(angle, Sum):
        return Sum(tuple(map(_in_degrees, angle.terms)))
    if isinstance(angle, Product) and sum(names(factor) != {"j"} for factor in angle.factors) == 1:
        return Product(tuple(map(_in_degrees, angle.factors)))
    return angle
