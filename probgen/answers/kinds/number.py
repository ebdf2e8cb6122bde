"""A complex number, or an infinite one."""

from typing import ClassVar

from probgen.answers.arithmetic.rounding import Rounding
from probgen.answers.arithmetic.scalar import Scalar
from probgen.answers.changes import fraction, other_number, scaled
from probgen.answers.functions.translation import constant, infinite_sign
from probgen.answers.kind import Kind
from probgen.answers.mistakes import Diagnosis, named
from probgen.answers.number_lists import common_mistake, same_numbers
from probgen.notation import names, walk
from probgen.notation.tree import Degrees, Node

Value = Scalar | int  # 1 and -1 stand for inf and -inf


class Number(Kind[Value]):
    how_to_type = "A number, exact or to three significant digits, like -2/3, 1+2j, sqrt(2) e^(j pi/4) or 0.667"
    forms: ClassVar[tuple[str, ...]] = ("real",)
    may_not_exist = True

    def meaning(self, tree: Node, rounding: Rounding) -> Value:
        return infinite_sign(tree) or constant(tree, rounding)

    def same(self, answer: Value, expected: Value, rounding: Rounding) -> bool:
        if isinstance(answer, int) or isinstance(expected, int):
            return answer == expected
        return same_numbers([answer], [expected], rounding)

    def diagnose(self, answer: Value, expected: Value, rounding: Rounding) -> Diagnosis:
        if isinstance(answer, int) or isinstance(expected, int):
            return named("sign") if isinstance(answer, int) and isinstance(expected, int) else Diagnosis()
        found = common_mistake([answer], [expected], lambda other: same_numbers([answer], other, rounding))
        if not found and (answer.im or expected.im):
            for part, mine, theirs in (("real", answer.real, expected.real), ("imaginary", answer.imag, expected.imag)):
                if theirs and same_numbers([mine], [theirs], rounding):
                    return Diagnosis(None, f"Only the {part} part is right.")
        return found or Diagnosis()

    def in_other_angle_unit(self, tree: Node) -> list[Node]:
        return [] if names(tree) or any(isinstance(node, Degrees) for node in walk(tree)) else [Degrees(tree)]

    def wrong_answers(self, expected: Value) -> list[Node]:
        if isinstance(expected, int):
            return [fraction(0), fraction(1)]
        return [other_number(self.expected, not expected, self.key), *[scaled(self.expected, -1)] * bool(expected)]


KIND = Number
