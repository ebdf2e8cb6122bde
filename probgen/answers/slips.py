"""Slips of notation: what the writer of a wrong answer may have meant to type."""

from probgen.notation import names, transform, walk
from probgen.notation.tree import Call, Degrees, Name, Negative, Node, Number, PlusMinus, Polar, Power, Product, Sum

LARGEST_LIKELY_RADIANS = 7


class Survey:
    """One look over a tree, which spares the search for slips that it cannot hold."""

    def __init__(self, tree: Node) -> None:
        self.tree = tree
        nodes = list(walk(tree))
        numbers = [node for node in nodes if isinstance(node, Number)]
        self.has_decimals = any(number.decimal for number in numbers)
        sizes = [number.value.numerator // number.value.denominator for number in numbers]
        self.long_numbers = sum(size >= 100 for size in sizes)
        self._largest = max(sizes, default=0)
        others = [node for node in nodes if not isinstance(node, Number)]
        self._has_degrees = Degrees in map(type, others)
        self._has_angles = any(map(_takes_an_angle, others))
        self._has_negated_power = any(_bracket_base(node) for node in others if isinstance(node, Negative))

    def with_bracketed_bases(self) -> list[Node]:
        """(-0.5)^n for -0.5^n."""
        return [transform(self.tree, _bracket_base)] if self._has_negated_power else []

    def with_other_angle_units(self) -> list[Node]:
        """With the marks for degrees taken off, and with them put on each large phase."""
        guesses = []
        if self._has_degrees:
            guesses.append(transform(self.tree, lambda node: node.operand if isinstance(node, Degrees) else None))
        if self._has_angles and self._largest >= LARGEST_LIKELY_RADIANS:
            guesses.append(transform(self.tree, _mark_degrees))
        return [guess for guess in guesses if guess != self.tree]


def _bracket_base(node: Node) -> Node | None:
    if not isinstance(node, Negative):
        return None
    first, *rest = node.operand.factors if isinstance(node.operand, Product) else (node.operand,)
    if not (isinstance(first, Power) and isinstance(first.base, Number) and names(first.exponent)):
        return None
    power = Power(Negative(first.base), first.exponent)
    return Product((power, *rest)) if rest else power


def _takes_an_angle(node: Node) -> bool:
    if isinstance(node, Call):
        return node.name in ("sin", "cos")
    return isinstance(node, Polar) or (isinstance(node, Name) and node.name == "j")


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
    if isinstance(angle, Negative | PlusMinus):
        return type(angle)(_in_degrees(angle.operand))
    if isinstance(angle, Sum):
        return Sum(tuple(map(_in_degrees, angle.terms)))
    if isinstance(angle, Product) and "pi" not in names(angle):
        return Product(tuple(map(_in_degrees, angle.factors)))
    return angle
