"""Sets of real numbers, which is what intervals and regions of convergence both are."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

from probgen.answers.arithmetic.evidence import Evidence
from probgen.answers.arithmetic.scalar import Scalar
from probgen.answers.arithmetic.work import Unusable
from probgen.answers.changes import fraction
from probgen.answers.functions.breakpoints import Breakpoints, point_between
from probgen.answers.functions.formula import Formula
from probgen.answers.functions.function import Function
from probgen.notation.tree import Node, Relation


@dataclass(frozen=True)
class RealSet:
    """Its edges in order, whether each edge is in it, and whether each stretch around and between them is."""

    edges: tuple[Scalar, ...]
    has_edge: tuple[bool, ...]
    has_stretch: tuple[bool, ...]

    @staticmethod
    def of(condition: Formula, variable: str) -> RealSet:
        breakpoints, indicator = Breakpoints(condition, discrete=False), Function(condition, variable)
        if breakpoints.opaque:
            raise Unusable("Solve the condition, and give its bounds as real numbers.")
        points = breakpoints.points
        inside = [bool(indicator.at(point_between(low, high, False))) for low, high in pairwise([None, *points, None])]
        at = [bool(indicator.at(point.centre)) for point in points]
        kept = [i for i in range(len(points)) if not inside[i] == at[i] == inside[i + 1]]
        return RealSet(
            tuple(points[i] for i in kept), tuple(at[i] for i in kept), (inside[0], *(inside[i + 1] for i in kept))
        )

    def has_edges_of(self, other: RealSet, evidence: Evidence) -> bool:
        pairs = zip(self.edges, other.edges, strict=False)
        return len(self.edges) == len(other.edges) and evidence.numbers_equal(pairs) and evidence.holds()

    def equals(self, other: RealSet, evidence: Evidence) -> bool:
        same_parts = (self.has_edge, self.has_stretch) == (other.has_edge, other.has_stretch)
        return same_parts and self.has_edges_of(other, evidence)

    def wrong_conditions(self, subject: Node) -> list[Node]:
        """Half-lines that start far beyond every edge, and so are other sets."""
        far = 4 * int(max((abs(edge.approx) for edge in self.edges), default=0)) + 3
        return [Relation((subject, fraction(far)), (operator,)) for operator in "<>"]
