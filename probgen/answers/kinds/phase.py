"""A function of real frequency whose values count modulo 2π."""

from probgen.answers.arithmetic.elementary import pi
from probgen.answers.arithmetic.rounding import Rounding
from probgen.answers.arithmetic.scalar import MINUS_ONE
from probgen.answers.function_kind import FunctionKind
from probgen.answers.functions import formula as f
from probgen.answers.functions.function import Function
from probgen.answers.mistakes import Diagnosis, named
from probgen.notation.tree import Degrees, Negative, Node, Number, Pieces, Product, Sum


class Phase(FunctionKind):
    how_to_type = "A phase in radians as a function of w, like -2w or -atan(sin(w)/(2-cos(w)))"
    variables = "w"
    settings = ("periodic", "domain")
    may_not_exist = False
    angles = True
    stray_term = "2"

    def diagnose(self, answer: Function, expected: Function, rounding: Rounding) -> Diagnosis:
        if self.same(answer, expected.times(MINUS_ONE), rounding):
            return named("sign")
        if self.same(answer, Function(f.add((expected.formula, f.Constant(pi()))), "w"), rounding):
            return Diagnosis(None, "This is off by π. A negative factor in the response adds π to its phase.")
        return super().diagnose(answer, expected, rounding)

    def in_other_angle_unit(self, tree: Node) -> list[Node]:
        if isinstance(tree, Pieces):
            return [Pieces(tuple((self.in_other_angle_unit(value)[-1], when) for value, when in tree.pieces))]
        if not isinstance(tree, Sum):
            return [Degrees(tree)]
        return [Degrees(tree), Sum(tuple(Degrees(term) if _may_be_degrees(term) else term for term in tree.terms))]


def _may_be_degrees(term: Node) -> bool:
    """A number, or a multiple of a right angle times something, as in 90 sgn(w)."""
    term = term.operand if isinstance(term, Negative) else term
    if isinstance(term, Product):
        return any(isinstance(factor, Number) and factor.value % 90 == 0 for factor in term.factors)
    return isinstance(term, Number)


KIND = Phase
