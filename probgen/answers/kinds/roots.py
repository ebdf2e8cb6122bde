"""Poles or zeros, in any order, each as often as it occurs."""

from collections.abc import Sequence

from probgen.answers.arithmetic.evidence import Evidence
from probgen.answers.arithmetic.rounding import Rounding
from probgen.answers.arithmetic.scalar import Scalar
from probgen.answers.arithmetic.work import Unusable, current_work
from probgen.answers.changes import fraction, other_number
from probgen.answers.functions.translation import LIMIT, constant
from probgen.answers.kind import Kind
from probgen.answers.mistakes import Diagnosis, named
from probgen.answers.number_lists import common_mistake
from probgen.notation import expand_roots
from probgen.notation.tree import Listing, Node, Word

Values = Sequence[Scalar]


class Roots(Kind[Values]):
    how_to_type = "A list in any order, repeats included, like 0, 0, 1/2, 3±4j or 0 (x2), 1/2; or none"
    shape = "roots"

    def meaning(self, tree: Node, rounding: Rounding) -> Values:
        nodes = expand_roots(tree)
        if len(nodes) > LIMIT:
            raise Unusable(f"The list is longer than the limit of {LIMIT:,}.")
        values = {id(node): constant(node, rounding) for node in {id(node): node for node in nodes}.values()}
        return [values[id(node)] for node in nodes]

    def same(self, answer: Values, expected: Values, rounding: Rounding) -> bool:
        """Each root is rounded on its own, even where one decimal is typed for several."""
        return len(answer) == len(expected) == len(_pairs(answer, expected, rounding))

    def diagnose(self, answer: Values, expected: Values, rounding: Rounding) -> Diagnosis:
        mine, theirs = _distinct(answer), _distinct(expected)
        known = [any(_fits(root, other, rounding) for other in theirs) for root in mine]
        if mine and all(known) and all(any(_fits(root, other, rounding) for root in mine) for other in theirs):
            return named("multiplicity")
        if all(known):
            return named("missing-root") if mine else Diagnosis("missing-root", "There is at least one.")
        mine, theirs = (sorted(values, key=lambda root: abs(root.approx)) for values in (answer, expected))
        if found := common_mistake(mine, theirs, lambda other: self.same(answer, other, rounding)):
            return found
        right = len(_pairs(answer, expected, rounding))
        if right == len(expected):
            return Diagnosis(None, "The list has a value too many. Check for a pole and a zero that cancel.")
        return Diagnosis(None, f"{right} of the {len(answer)} values given are right.") if right > 1 else Diagnosis()

    def wrong_answers(self, expected: Values) -> list[Node]:
        roots = expand_roots(self.expected)
        wrong: list[Node] = [Listing((*roots, fraction(0)))]
        if roots:
            largest = max(range(len(roots)), key=lambda i: abs(expected[i].approx))
            others = roots[:largest] + roots[largest + 1 :]
            wrong.append(Listing(tuple(others)) if others else Word("none"))
            wrong.append(Listing((*others, other_number(roots[largest], not expected[largest], self.key))))
        return wrong


def _distinct(values: Values) -> Values:
    return list({value.tag(): value for value in values}.values())


def _fits(got: Scalar, want: Scalar, rounding: Rounding) -> bool:
    current_work().spend(1)
    if abs(got.approx - want.approx) > abs(want.approx) + 0.1:
        return False
    evidence = Evidence(rounding)
    return (
        evidence.numbers_equal([(got, want)])
        and evidence.holds()
        and all(evidence.same_side(got, want, circle) for circle in (True, False))
    )


def _pairs(answer: Values, expected: Values, rounding: Rounding) -> dict[int, int]:
    """As many roots of the key as possible, each with its own root of the answer: a bipartite matching."""
    places: dict[object, list[int]] = {}
    for k, root in enumerate(expected):
        places.setdefault(root.tag(), []).append(k)
    fitting: dict[int, list[int]] = {}
    for root in answer:
        if id(root) not in fitting:
            loose = root.noise or rounding.tolerance or any(other.noise for other in expected)
            groups = [ks for ks in places.values() if _fits(root, expected[ks[0]], rounding)] if loose else []
            fitting[id(root)] = [k for ks in groups or [places.get(root.tag(), [])] for k in ks]
    partners: dict[int, int] = {}

    def place(i: int, tried: set[int]) -> bool:
        options = fitting[id(answer[i])]
        current_work().spend(1 + len(options) // 50)
        free = next((k for k in options if k not in partners), None)
        untried = [k for k in options if k not in tried] if free is None else []
        tried.update(untried)
        chosen = next((k for k in untried if place(partners[k], tried)), free)
        if chosen is not None:
            partners[chosen] = i
        return chosen is not None

    for i in range(len(answer)):
        place(i, set())
    return partners


KIND = Roots
