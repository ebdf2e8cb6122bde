"""A matrix of numbers, or of functions of n, t, s or z."""

from itertools import product

from probgen.answers.arithmetic.evidence import Evidence
from probgen.answers.arithmetic.rounding import Rounding
from probgen.answers.arithmetic.scalar import MINUS_ONE, Scalar, ratio
from probgen.answers.changes import other_number, plus
from probgen.answers.function_kind import read_window, variable_of, window_function
from probgen.answers.functions import formula as f
from probgen.answers.functions.comparison import Comparison
from probgen.answers.functions.diagnosis import diagnose
from probgen.answers.functions.formula import Constant
from probgen.answers.functions.function import Function
from probgen.answers.key import Key
from probgen.answers.kind import Kind
from probgen.answers.mistakes import Diagnosis, factor_mistake, named
from probgen.notation import names, read
from probgen.notation import tree as nodes
from probgen.notation.tree import Node

Rows = list[list[Function]]

LARGEST_INVERTED = 4
MISTAKES_IN_TIME = ("shift", "missing-step", "wrong-side", "few-samples", "missing-impulse")


class Matrix(Kind[Rows]):
    how_to_type = "A matrix row by row, like [0 1; -2 -3] or [[1/s, 0], [0, 1/(s+2)]]"
    shape = "matrix"
    variables = "n t s z"
    forms = ("real",)
    settings = ("domain",)

    def __init__(self, key: Key) -> None:
        super().__init__(key)
        self.window = read_window(key, self.variables)
        own = variable_of(self.expected, self.variables) or variable_of(self.window, self.variables)
        self.variable, self.variables = own or "", own or self.variables

    def meaning(self, tree: Node, rounding: Rounding) -> Rows:
        assert isinstance(tree, nodes.Matrix)
        variable = self.variable or min(names(tree) & set("ntsz"), default="s")
        return [[Function.of(entry, variable, rounding) for entry in row] for row in tree.rows]

    def same(self, answer: Rows, expected: Rows, rounding: Rounding) -> bool:
        if _size(answer) != _size(expected):
            return False
        evidence = Evidence(rounding)
        pairs = zip(_entries(answer), _entries(expected), strict=True)
        return all(self._agrees(got, want, evidence) for got, want in pairs) and evidence.holds()

    def _agrees(self, got: Function, want: Function, evidence: Evidence) -> bool:
        if isinstance(got.formula, Constant) and isinstance(want.formula, Constant) and not (got.spikes or want.spikes):
            return evidence.numbers_equal([(got.formula.value, want.formula.value)])
        if got.variable != want.variable:
            want = Function(want.formula, got.variable)
        return Comparison(got, want, evidence, window_function(self.window, want.variable)).agrees()

    def diagnose(self, answer: Rows, expected: Rows, rounding: Rounding) -> Diagnosis:
        if self.same(answer, [list(column) for column in zip(*expected, strict=True)], rounding):
            return Diagnosis(None, "The rows and columns are swapped.")
        if _size(answer) != _size(expected):
            return Diagnosis(None, "The matrix has the wrong number of rows or columns.")
        x = Scalar(2) if expected[0][0].discrete else ratio(43, 101)
        values = zip(*([entry.at(x) for entry in _entries(rows)] for rows in (answer, expected)), strict=True)
        for factor in (MINUS_ONE, *[got / want for got, want in values if got and want][:1]):
            if self.same(answer, [[entry.times(factor) for entry in row] for row in expected], rounding):
                return named(factor_mistake(factor))
        if not expected[0][0].on_plane or all(isinstance(entry.formula, Constant) for entry in _entries(expected)):
            conjugates = [[entry.conjugate() for entry in row] for row in expected]
            if self.same(answer, conjugates, rounding):
                return named("conjugate")
        if self._is_inverse(answer, expected, rounding):
            return Diagnosis("reciprocal", "An inverse has been left out, or taken once too often.")
        wrong = [
            (i, k)
            for i, row in enumerate(expected)
            for k, entry in enumerate(row)
            if not self.same([[answer[i][k]]], [[entry]], rounding)
        ]
        if not wrong:
            return Diagnosis()
        if mistake := self._shared_mistake([(answer[i][k], expected[i][k]) for i, k in wrong], rounding):
            return named(mistake)
        return Diagnosis(None, f"The first wrong entry is in row {wrong[0][0] + 1}, column {wrong[0][1] + 1}.")

    def _is_inverse(self, answer: Rows, expected: Rows, rounding: Rounding) -> bool:
        size, variable = len(expected), expected[0][0].variable
        if size != len(expected[0]) or size > LARGEST_INVERTED:
            return False
        for i, k in product(range(size), repeat=2):
            entry = f.add(f.multiply((answer[i][m].formula, expected[m][k].formula)) for m in range(size))
            unit = f.UNITY if i == k else f.NOTHING
            if not self.same([[Function(entry, variable)]], [[Function(unit, variable)]], rounding):
                return False
        return True

    def _shared_mistake(self, wrong: list[tuple[Function, Function]], rounding: Rounding) -> str | None:
        """A mistake in time that every wrong entry has."""
        if self.variable not in ("n", "t"):
            return None
        window = window_function(self.window, self.variable)
        first, *rest = (diagnose(Comparison(got, want, Evidence(rounding), window)).mistake for got, want in wrong)
        return first if first in MISTAKES_IN_TIME and all(other == first for other in rest) else None

    def wrong_answers(self, expected: Rows) -> list[Node]:
        assert isinstance(self.expected, nodes.Matrix)
        wrong: list[Node] = []
        for i in dict.fromkeys((0, len(expected) - 1)):
            rows = [list(row) for row in self.expected.rows]
            if isinstance(formula := expected[i][-1].formula, Constant) and not expected[i][-1].spikes:
                rows[i][-1] = other_number(rows[i][-1], not formula.value, self.key)
            else:
                rows[i][-1] = plus(rows[i][-1], read(f"17^(-{self.variable})", variables=self.variable))
            wrong.append(nodes.Matrix(tuple(map(tuple, rows))))
        return wrong


def _size(rows: Rows) -> tuple[int, int]:
    return len(rows), len(rows[0])


def _entries(rows: Rows) -> list[Function]:
    return [entry for row in rows for entry in row]


KIND = Matrix
