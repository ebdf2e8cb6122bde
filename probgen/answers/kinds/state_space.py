"""A state model. Any choice of states is right that gives the same transfer function with as many states."""

from dataclasses import dataclass, replace
from functools import cached_property

from probgen.answers.arithmetic.evidence import Evidence
from probgen.answers.arithmetic.rounding import Rounding
from probgen.answers.arithmetic.scalar import ONE, ZERO, Scalar, ratio
from probgen.answers.arithmetic.work import Unusable, current_work
from probgen.answers.changes import other_number
from probgen.answers.functions import formula as f
from probgen.answers.functions.comparison import Comparison
from probgen.answers.functions.diagnosis import diagnose
from probgen.answers.functions.function import Function
from probgen.answers.functions.translation import constant
from probgen.answers.kind import Kind
from probgen.answers.mistakes import Diagnosis
from probgen.notation import children
from probgen.notation.tree import Listing, Matrix, Name, Node, Relation

Rows = list[list[Scalar]]


@dataclass
class Model:
    A: Rows
    B: Rows
    C: Rows
    D: Rows

    @cached_property
    def transfer_functions(self) -> list[f.Formula]:
        """C (sI - A)^-1 B + D entry by entry, by the Faddeev-LeVerrier recursion."""
        states = range(len(self.A))
        adjugate = [[ONE if i == k else ZERO for k in states] for i in states]
        bottom, tops = [ONE], []
        for step in states:
            tops.append([entry for row in _product(_product(self.C, adjugate), self.B) for entry in row])
            adjugate = _product(self.A, adjugate)
            bottom.append(sum((adjugate[i][i] for i in states), ZERO) * ratio(-1, step + 1))
            for i in states:
                adjugate[i][i] += bottom[-1]
        direct = [entry for row in self.D for entry in row]
        return [
            f.add((f.divide(_polynomial(list(top)), _polynomial(bottom)), f.Constant(d)))
            for top, d in zip(zip(*tops, strict=True), direct, strict=True)
        ]


class StateSpace(Kind[Model]):
    how_to_type = "The four matrices by name, like A=[0 1; -2 -3], B=[0; 1], C=[4 5], D=0"
    shape = "model"

    def meaning(self, tree: Node, rounding: Rounding) -> Model:
        given = _matrices(tree)
        if unknown := sorted(given.keys() - set("ABCD")):
            raise Unusable(f"A state model has the matrices A, B, C and D, but no {unknown[0]}.")
        if missing := [name for name in "ABCD" if name not in given]:
            raise Unusable(f"The model needs {' and '.join(missing)} as well. Write D=0 if there is no direct path.")
        A, B, C, D = ([[constant(entry, rounding) for entry in row] for row in given[name].rows] for name in "ABCD")
        if len(A[0]) != len(A):
            raise Unusable("A must be square.")
        if len(B) != len(A) or len(C[0]) != len(A):
            raise Unusable(f"With {len(A)} states, B needs {len(A)} rows, as in [0; 1], and C {len(A)} columns.")
        if len(D) == len(D[0]) == 1 and not D[0][0]:
            D = [[ZERO] * len(B[0]) for _ in C]
        if (len(D), len(D[0])) != (len(C), len(B[0])):
            raise Unusable("D needs as many rows as C, and as many columns as B.")
        return Model(A, B, C, D)

    def same(self, answer: Model, expected: Model, rounding: Rounding) -> bool:
        if _sizes(answer) != _sizes(expected):
            return False
        # The model may be in either kind of time, so a pole keeps its side of both the circle and the axis.
        for variable in "sz":
            evidence = Evidence(rounding)
            if not (all(c.agrees() for c in _comparisons(answer, expected, variable, evidence)) and evidence.holds()):
                return False
            if not evidence.rounded:
                break
        return True

    def diagnose(self, answer: Model, expected: Model, rounding: Rounding) -> Diagnosis:
        if _sizes(answer) != _sizes(expected):
            return Diagnosis(None, "The model has the wrong number of states, inputs or outputs.")
        if self.same(Model(answer.A, answer.B, answer.C, expected.D), expected, rounding):
            return Diagnosis(None, "A, B and C are right. Check D, the direct path from the input to the output.")
        comparisons = _comparisons(answer, expected, "z", Evidence(rounding))
        if len(comparisons) == 1 and (found := diagnose(comparisons[0])).mistake:
            return found
        # With a direct path, the wrong signs in A change the numerator as well.
        mine, theirs = (replace(model, D=[[ZERO]]) for model in (answer, expected))
        if len(comparisons) == 1 and expected.D[0][0]:
            found = diagnose(_comparisons(mine, theirs, "z", Evidence(rounding))[0])
            if found.mistake == "feedback-sign":
                return found
        return Diagnosis(None, "The model has another transfer function than the one asked for.")

    def wrong_answers(self, expected: Model) -> list[Node]:
        given = _matrices(self.expected)
        first, *rows = given["D"].rows
        given["D"] = Matrix(((other_number(first[0], not expected.D[0][0], self.key), *first[1:]), *rows))
        return [Listing(tuple(Relation((Name(name), matrix), ("=",)) for name, matrix in given.items()))]


def _matrices(tree: Node) -> dict[str, Matrix]:
    pairs = map(children, children(tree))
    return {name.name: matrix for name, matrix in pairs if isinstance(name, Name) and isinstance(matrix, Matrix)}


def _sizes(model: Model) -> tuple[int, int, int]:
    return len(model.A), len(model.D), len(model.D[0])


def _comparisons(answer: Model, expected: Model, variable: str, evidence: Evidence) -> list[Comparison]:
    pairs = zip(answer.transfer_functions, expected.transfer_functions, strict=True)
    return [Comparison(Function(got, variable), Function(want, variable), evidence) for got, want in pairs]


def _product(left: Rows, right: Rows) -> Rows:
    current_work().spend(len(left) * len(right) * len(right[0]) // 4)
    columns = list(zip(*right, strict=True))
    return [[sum((a * b for a, b in zip(row, column, strict=True)), ZERO) for column in columns] for row in left]


def _polynomial(highest_first: list[Scalar]) -> f.Formula:
    return f.add(f.times(c, f.raised(f.X, k)) for k, c in enumerate(reversed(highest_first)))


KIND = StateSpace
