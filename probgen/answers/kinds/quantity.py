"""A value with a unit. A bare number is in the key's unit."""

from probgen.answers.arithmetic.elementary import pi
from probgen.answers.arithmetic.rounding import Rounding
from probgen.answers.arithmetic.scalar import TWO, Scalar, ratio
from probgen.answers.arithmetic.work import Unusable
from probgen.answers.changes import fraction, other_number, scaled
from probgen.answers.functions.formula import Constant
from probgen.answers.functions.translation import Translator, infinite_sign
from probgen.answers.kinds.number import Number, Value
from probgen.answers.mistakes import Diagnosis
from probgen.notation import tree as nodes
from probgen.notation import walk
from probgen.notation.tree import Degrees, Node

# What each unit measures, its size, and whether it counts whole cycles, which are 2π radians each.
UNITS: dict[str, tuple[str, Scalar, bool]] = {
    "mHz": ("frequency", ratio(1, 1000), True),
    "Hz": ("frequency", Scalar(1), True),
    "kHz": ("frequency", Scalar(10**3), True),
    "MHz": ("frequency", Scalar(10**6), True),
    "GHz": ("frequency", Scalar(10**9), True),
    "rad/s": ("frequency", Scalar(1), False),
    "krad/s": ("frequency", Scalar(10**3), False),
    "Mrad/s": ("frequency", Scalar(10**6), False),
    "min": ("time", Scalar(60), False),
    "s": ("time", Scalar(1), False),
    "ms": ("time", ratio(1, 10**3), False),
    "us": ("time", ratio(1, 10**6), False),
    "ns": ("time", ratio(1, 10**9), False),
    "ps": ("time", ratio(1, 10**12), False),
    "dB": ("level in dB", Scalar(1), False),
    "rad": ("angle or digital frequency", Scalar(1), False),
    "rad/sample": ("angle or digital frequency", Scalar(1), False),
    "cycles/sample": ("angle or digital frequency", Scalar(1), True),
    "samples": ("number of samples", Scalar(1), False),
}


class Quantity(Number):
    how_to_type = "A number with its unit, like 8 kHz, 16000pi rad/s, 125 us or -3.01 dB"
    shape = "quantity"
    forms = ()

    def meaning(self, tree: Node, rounding: Rounding) -> Value:
        """In the key's unit."""
        wanted = _unit(tree if self.expected == nodes.DOES_NOT_EXIST else self.expected)
        unit = _unit(tree) or wanted
        if unit and (not wanted or UNITS[unit][0] != UNITS[wanted][0]):
            needed = f"{UNITS[wanted][0]}, in a unit such as {wanted}" if wanted else "number with no unit"
            raise Unusable(f"The answer is {'an' if needed[0] == 'a' else 'a'} {needed}; {unit} does not fit.")
        if sign := infinite_sign(_bare(tree)):
            return sign
        formula = Translator(rounding).measure(_bare(tree))
        if not isinstance(formula, Constant):
            raise Unusable("One number is needed here.")
        if not (unit and wanted):
            return formula.value
        value = formula.value * UNITS[unit][1] / UNITS[wanted][1]
        cycles = UNITS[unit][2] - UNITS[wanted][2]
        if not cycles and _in_degrees(self.expected) and not _unit(tree):
            return value * pi() / Scalar(180)
        return value * (TWO * pi()) ** cycles if cycles else value

    def diagnose(self, answer: Value, expected: Value, rounding: Rounding) -> Diagnosis:
        found = super().diagnose(answer, expected, rounding)
        if found.mistake == "scale" and _unit(self.expected) != "dB":
            return Diagnosis("scale", "This is off by a constant factor. Check the formula, and the unit's prefix.")
        return found

    def in_other_angle_unit(self, tree: Node) -> list[Node]:
        return super().in_other_angle_unit(_bare(tree)) if _unit(self.expected) in ("rad", "rad/sample") else []

    def wrong_answers(self, expected: Value) -> list[Node]:
        if isinstance(expected, int):
            return [fraction(0)]
        value, unit = _bare(self.expected), self.expected.unit if isinstance(self.expected, nodes.Quantity) else None
        wrong = [other_number(value, not expected, self.key), *[scaled(value, -1)] * bool(expected)]
        return [nodes.Quantity(node, unit) if unit else node for node in wrong]


def _bare(tree: Node) -> Node:
    return tree.value if isinstance(tree, nodes.Quantity) else tree


def _in_degrees(tree: Node) -> bool:
    return any(isinstance(node, Degrees) for node in list(walk(tree))[:2])


def _unit(tree: Node) -> str | None:
    if not isinstance(tree, nodes.Quantity):
        return "rad" if _in_degrees(tree) else None
    if tree.unit not in UNITS:
        raise Unusable(f"The unit {tree.unit} cannot be converted.")
    return tree.unit


KIND = Quantity
