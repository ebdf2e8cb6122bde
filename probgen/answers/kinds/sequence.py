"""A function of an integer: a formula, pieces or a list of samples."""

from probgen.answers.arithmetic.rounding import Rounding
from probgen.answers.arithmetic.scalar import Scalar
from probgen.answers.changes import other_number
from probgen.answers.function_kind import FunctionKind, window_function
from probgen.answers.functions.formula import Table
from probgen.answers.functions.function import Function
from probgen.answers.mistakes import Diagnosis, named
from probgen.notation.tree import Node, Samples


class Sequence(FunctionKind):
    how_to_type = "A formula in n, like 2(1/2)^n u[n] - delta[n-1], or a list with n = 0 in brackets, like {1, [3], 2}"
    shape = "sequence"
    variables = "n k"
    forms = ("real",)
    settings = ("domain",)
    stray_term = "(1/17)^{x}/100"

    def diagnose(self, answer: Function, expected: Function, rounding: Rounding) -> Diagnosis:
        found = super().diagnose(answer, expected, rounding)
        return named("origin") if found.mistake == "shift" and isinstance(answer.formula, Table) else found

    def wrong_answers(self, expected: Function) -> list[Node]:
        if not isinstance(self.expected, Samples):
            return super().wrong_answers(expected)
        items, origin = self.expected.items, self.expected.origin
        window = window_function(self.window, self.variable)
        wrong: list[Node] = []
        for i in dict.fromkeys((0, len(items) - 1)):
            n = Scalar(i - (origin or 0))
            if window is None or window.at(n):
                changed = other_number(items[i], not expected.at(n), self.key)
                wrong.append(Samples((*items[:i], changed, *items[i + 1 :]), origin))
        return wrong


KIND = Sequence
