"""Progress is a list of results. A template's level and when it is due are worked out from them, never stored."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields
from itertools import takewhile

from probgen.problems.catalogue import LEVELS, Entry

STRONG, WEAK = 0.8, 0.4  # scores: from the first on the level goes up, and below the second it goes down
REMEMBERED = 5  # of a template's results, only this many of the latest count
HOUR = 3600
DAY = 24 * HOUR


@dataclass(frozen=True)
class Result:
    """How one problem went: a score from 0 to 1, at a time in seconds since 1970."""

    code: str
    template: str
    level: int
    score: float
    at: int

    @classmethod
    def read(cls, stored: object) -> Result | None:
        """None for anything that is not a sound result."""
        if not isinstance(stored, Mapping):
            return None
        match [stored.get(field.name) for field in fields(cls)]:
            case [str(code), str(template), int(level), int(score) | float(score), int(at)]:
                if level in LEVELS and 0 <= score <= 1 and 0 <= at < 2**40:
                    return cls(code, template, level, score, at)
        return None


@dataclass(frozen=True)
class Skill:
    """A student's standing in one template. `results` run from old to new."""

    entry: Entry
    results: tuple[Result, ...]

    @property
    def is_weak(self) -> bool:
        return bool(self.results) and self.results[-1].score < WEAK

    @property
    def levels_passed(self) -> int:
        best = max((result.level for result in self.results if result.score >= STRONG), default=0)
        return sum(level <= best for level in self.entry.levels)

    def urgency(self, now: float) -> float:
        """From 1 on, the template is due. A weak one is at once; each strong result in a row trebles the wait."""
        if not self.results:
            return 0
        elapsed = max(0, now - self.results[-1].at)
        if self.is_weak:
            return 10 + elapsed / DAY
        streak = len(list(takewhile(lambda result: result.score >= STRONG, reversed(self.results))))
        return elapsed / (DAY * 3.0 ** (streak - 1) if streak else HOUR)

    def status(self, now: float) -> str:
        if not self.results:
            return "new"
        if self.is_weak:
            return "needs work"
        if self.urgency(now) >= 1:
            return "due for review"
        return "mastered" if self.levels_passed == len(self.entry.levels) else "learning"


class Progress:
    def __init__(self, results: Iterable[Result] = ()) -> None:
        self._by_code: dict[str, Result] = {}
        for result in sorted(results, key=lambda result: result.at):
            self.record(result)

    @property
    def results(self) -> list[Result]:
        """From old to new."""
        return list(self._by_code.values())

    def record(self, result: Result) -> None:
        """A problem has one result, so it can be recorded again after every answer."""
        self._by_code.pop(result.code, None)
        self._by_code[result.code] = result

    def skill(self, entry: Entry) -> Skill:
        return Skill(entry, tuple([result for result in self.results if result.template == entry.id][-REMEMBERED:]))
