"""An angle, modulo 2π. It is in radians unless it is marked."""

from fractions import Fraction

from probgen.answers.arithmetic.elementary import principal_angle
from probgen.answers.arithmetic.evidence import Evidence
from probgen.answers.arithmetic.rounding import Rounding
from probgen.answers.arithmetic.scalar import Scalar
from probgen.answers.arithmetic.work import Unusable
from probgen.answers.changes import fraction, plus
from probgen.answers.functions.translation import constant
from probgen.answers.kind import Kind
from probgen.answers.mistakes import Diagnosis, named
from probgen.notation.tree import Degrees, Name, Node, Quantity


class Angle(Kind[Scalar]):
    how_to_type = "An angle in radians, like -pi/4 or 0.785, or in degrees with a mark, like 45° or 45 deg"
    shape = "quantity"

    def meaning(self, tree: Node, rounding: Rounding) -> Scalar:
        if isinstance(tree, Quantity) and tree.unit not in ("rad", "rad/sample"):
            raise Unusable(f"An angle is in radians or degrees, not in {tree.unit}.")
        angle = constant(_bare(tree), rounding)
        if angle.im:
            raise Unusable("An angle is a real number.")
        return angle

    def same(self, answer: Scalar, expected: Scalar, rounding: Rounding) -> bool:
        evidence, want = Evidence(rounding), principal_angle(expected)
        got = want + principal_angle(answer - want)
        # What is typed is what was rounded: 6.28 stands for a whole turn.
        scale = min(abs(answer.approx), 5)
        return evidence.equal(got, want) and evidence.near(got, want, 0 if rounding.tolerance else scale)

    def diagnose(self, answer: Scalar, expected: Scalar, rounding: Rounding) -> Diagnosis:
        if self.same(-answer, expected, rounding):
            return named("sign")
        if self.same(answer + self.meaning(Name("pi"), rounding), expected, rounding):
            return Diagnosis(None, "This points the opposite way. Check the quadrant: an arctangent cannot tell.")
        return Diagnosis()

    def in_other_angle_unit(self, tree: Node) -> list[Node]:
        return [Degrees(_bare(tree))]

    def wrong_answers(self, expected: Scalar) -> list[Node]:
        turns = [Name("pi")] if self.key.tolerance else [Name("pi"), fraction(Fraction(1, 4))]
        return [plus(_bare(self.expected), turn) for turn in turns]


def _bare(tree: Node) -> Node:
    return tree.value if isinstance(tree, Quantity) else tree


KIND = Angle
