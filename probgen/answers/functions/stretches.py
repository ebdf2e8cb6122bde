"""Cuts the axis into stretches on which neither the answer nor the key changes its expression."""

from bisect import bisect_left
from dataclasses import dataclass
from itertools import pairwise
from math import inf

from probgen.answers.arithmetic.evidence import Evidence
from probgen.answers.arithmetic.scalar import ZERO, Scalar
from probgen.answers.functions.breakpoints import in_order, point_between


@dataclass(frozen=True, slots=True, eq=False)
class Stretch:
    """None is no bound. For a sequence, `low` is in the stretch and `high` is not."""

    low: Scalar | None
    high: Scalar | None
    inside: Scalar

    @property
    def nearest_to_zero(self) -> Scalar:
        if self.low is not None and self.low.re > 0:
            return self.low
        return self.high if self.high is not None and self.high.re < 0 else ZERO

    def integers(self) -> range | None:
        return None if self.low is None or self.high is None else range(self.low.re, self.high.re)


def stretches(answer: list[Scalar], key: list[Scalar], discrete: bool, evidence: Evidence) -> list[Stretch]:
    """The sliver between a rounded breakpoint and the exact one belongs to no stretch."""
    if discrete:
        cuts = [Scalar(cut) for cut in sorted({point.re for point in answer + key})]
        return [Stretch(low, high, point_between(low, high, True)) for low, high in pairwise([None, *cuts, None])]
    slivers = [
        (point.centre, exact) if point.compared(exact) < 0 else (exact, point.centre)
        for point, exact in zip(answer, exact_places(answer, key, evidence), strict=True)
        if not point.same(exact)
    ]
    found = []
    for low, high in pairwise([None, *in_order(point.centre for point in answer + key), None]):
        inside = point_between(low, high, False)
        if not any(start.compared(inside) < 0 < end.compared(inside) for start, end in slivers):
            found.append(Stretch(low, high, inside))
    return found


def exact_places(typed: list[Scalar], exact: list[Scalar], evidence: Evidence) -> list[Scalar]:
    """For each typed place, the one of the sorted exact places that it is a rounding of, or else itself.

    Two different places become one only by true rounding, so that a narrow pulse cannot vanish into an edge.
    """
    if not exact:
        return typed
    rounding, result = evidence.rounding, typed.copy()
    marks = [place.approx.real for place in exact]
    nearest = [_nearest(place, exact, marks) for place in typed]
    distances = [abs((place.centre - exact[i]).approx) for place, i in zip(typed, nearest, strict=True)]
    taken: dict[int, Scalar] = {}
    for index in sorted(range(len(typed)), key=distances.__getitem__):
        place, i, distance = typed[index], nearest[index], distances[index]
        if not evidence.possible(place, exact[i]):
            continue
        room = min((abs(marks[k] - marks[i]) for k in (i - 1, i + 1) if 0 <= k < len(marks)), default=inf)
        alone = taken.get(i, place).same(place) and distance <= rounding.limit * room
        truly_rounded = place.same(exact[i]) or distance <= rounding.strict_radius(place) or rounding.tolerance
        if (alone or truly_rounded) and evidence.near(place, exact[i], min(room, 1 + abs(marks[i]))):
            evidence.equal(place, exact[i])
            taken.setdefault(i, place)
            result[index] = exact[i]
    return result


def _nearest(place: Scalar, exact: list[Scalar], marks: list[float]) -> int:
    mark = place.approx.real
    i = bisect_left(marks, mark)
    for k in range(i, len(marks)):
        if marks[k] != mark:
            break
        if place.same(exact[k]):
            return k
    return min((k for k in (i - 1, i) if 0 <= k < len(marks)), key=lambda k: abs(marks[k] - mark))
