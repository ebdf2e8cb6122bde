"""A set of real numbers, in any one letter."""

from probgen.answers.arithmetic.evidence import Evidence
from probgen.answers.arithmetic.rounding import Rounding
from probgen.answers.functions.translation import Translator
from probgen.answers.kind import Kind
from probgen.answers.mistakes import Diagnosis, named
from probgen.answers.real_sets import RealSet
from probgen.notation import names
from probgen.notation.tree import Name, Node

CONSTANTS = {"pi", "e", "j", "inf"}


class Interval(Kind[RealSet]):
    how_to_type = "A range, like -1<K<3, K>=0, (0, 6] or K<-1 or K>1"
    shape = "region"
    variables = "*"

    def meaning(self, tree: Node, rounding: Rounding) -> RealSet:
        translator = Translator(rounding, "K")
        translator.variable = min(names(tree) - CONSTANTS, default="K")
        return RealSet.of(translator.condition(tree), "K")

    def same(self, answer: RealSet, expected: RealSet, rounding: Rounding) -> bool:
        return answer.equals(expected, Evidence(rounding))

    def diagnose(self, answer: RealSet, expected: RealSet, rounding: Rounding) -> Diagnosis:
        if expected.edges and answer.has_edges_of(expected, Evidence(rounding)):
            if answer.has_stretch == expected.has_stretch:
                return Diagnosis(None, "The bounds are right. Check whether each of them belongs to the range.")
            return Diagnosis(None, "The bounds are right, but this is the wrong side of them.")
        mirrored = RealSet(tuple(-edge for edge in answer.edges[::-1]), answer.has_edge[::-1], answer.has_stretch[::-1])
        return named("sign") if self.same(mirrored, expected, rounding) else Diagnosis()

    def wrong_answers(self, expected: RealSet) -> list[Node]:
        return expected.wrong_conditions(Name(min(names(self.expected) - CONSTANTS, default="K")))


KIND = Interval
