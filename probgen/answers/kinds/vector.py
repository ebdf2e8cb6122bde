"""Numbers in order: samples, taps, coefficients or a DFT."""

from probgen.answers.arithmetic.rounding import Rounding
from probgen.answers.arithmetic.scalar import ONE, ZERO
from probgen.answers.changes import fraction, other_number
from probgen.answers.functions.translation import constant
from probgen.answers.kind import Kind
from probgen.answers.mistakes import Diagnosis, named
from probgen.answers.number_lists import Numbers, common_mistake, same_numbers
from probgen.notation import children
from probgen.notation.tree import Listing, Node

LONGEST_ROTATED = 64


class Vector(Kind[Numbers]):
    how_to_type = "Numbers in order, with commas between, like [10, -2+2j, -2, 1/3]"
    shape = "vector"
    forms = ("real",)

    def meaning(self, tree: Node, rounding: Rounding) -> Numbers:
        return [constant(item, rounding) for item in children(tree)]

    def same(self, answer: Numbers, expected: Numbers, rounding: Rounding) -> bool:
        return same_numbers(answer, expected, rounding)

    def diagnose(self, answer: Numbers, expected: Numbers, rounding: Rounding) -> Diagnosis:
        if len(answer) != len(expected):
            return Diagnosis(None, f"There are too {'few' if len(answer) < len(expected) else 'many'} entries.")

        def equals(other: Numbers) -> bool:
            return same_numbers(answer, other, rounding)

        if found := common_mistake(answer, expected, equals):
            return found
        values = list(expected)
        if len(values) > 1 and values[0].same(ONE) and equals([ONE, *(-value for value in values[1:])]):
            return named("feedback-sign")
        moved = [values[i:] + values[:i] for i in range(1, len(values))] if len(values) <= LONGEST_ROTATED else []
        if len(values) > 2 and any(map(equals, [*moved, [ZERO, *values[:-1]], [*values[1:], answer[-1]]])):
            return named("shift")
        if len(values) > 2 and equals(values[::-1]):
            return Diagnosis(None, "The entries are in reverse order.")
        wrong = [i for i in range(len(values)) if not same_numbers([answer[i]], [values[i]], rounding)]
        if not wrong:
            return Diagnosis()
        count = "The only wrong entry" if len(wrong) == 1 else "The first wrong entry"
        return Diagnosis(None, f"{count} is number {wrong[0] + 1}, counting from 1.")

    def wrong_answers(self, expected: Numbers) -> list[Node]:
        items = children(self.expected)
        wrong = [(*items, fraction(0))]
        for i in dict.fromkeys((0, len(items) - 1)):
            wrong.append((*items[:i], other_number(items[i], not expected[i], self.key), *items[i + 1 :]))
        return [Listing(entries, bracketed=True) for entries in wrong]


KIND = Vector
