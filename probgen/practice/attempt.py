"""A student's work on one problem, and the score that it earns."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from probgen.practice.progress import STRONG, Result
from probgen.problems.marking import Mark, mark
from probgen.problems.problem import Part, Problem

COST_OF_A_TRY = 0.25
LEAST_FOR_A_SOLVED_PART = 0.5
AFTER_A_HINT = 0.75
MOST_IF_UNFINISHED = STRONG - 0.1


def mark_part(parts: Sequence[Part], name: str, answers: Mapping[str, str]) -> Mark:
    """Of the other answers, only the one that the part builds on is looked at."""
    builds_on = next((part.follows.part for part in parts if part.name == name and part.follows), None)
    needed = [part for part in parts if part.name in (name, builds_on)]
    return mark(needed, {part.name: answers.get(part.name, "") for part in needed}).parts[name]


@dataclass
class Attempt:
    """By part name: the number of wrong tries, and which parts were solved or had their solution shown first."""

    wrong: dict[str, int] = field(default_factory=dict)
    solved: set[str] = field(default_factory=set)
    shown: set[str] = field(default_factory=set)
    hints: int = 0

    def is_settled(self, name: str) -> bool:
        return name in self.solved or name in self.shown

    def is_finished(self, problem: Problem) -> bool:
        return all(self.is_settled(part.name) for part in problem.parts)

    def note_answer(self, name: str, marked: Mark) -> None:
        """An unreadable answer costs no try, and nor does one that follows from an earlier slip."""
        if self.is_settled(name):
            return
        if marked.verdict.verdict == "correct":
            self.solved.add(name)
        elif marked.verdict.verdict == "incorrect" and not marked.followed:
            self.wrong[name] = self.wrong.get(name, 0) + 1

    def note_solution(self, name: str) -> None:
        if name not in self.solved:
            self.shown.add(name)

    def note_hint(self, problem: Problem) -> None:
        if not self.is_finished(problem):
            self.hints += 1

    def result(self, problem: Problem, now: float) -> Result | None:
        """The score so far, over the parts that were tried. None before any is, and for a student's own numbers."""
        tried = [part.name for part in problem.parts if self.is_settled(part.name) or part.name in self.wrong]
        if not tried or problem.code is None or problem.level is None:
            return None
        score = sum(map(self._credit, tried)) / len(tried) * (AFTER_A_HINT if self.hints else 1)
        if not self.is_finished(problem):
            score = min(score, MOST_IF_UNFINISHED)
        return Result(problem.code, problem.template, problem.level, round(score, 2), int(now))

    def _credit(self, name: str) -> float:
        if name not in self.solved:
            return 0
        return min(1, max(LEAST_FOR_A_SOLVED_PART, 1 - COST_OF_A_TRY * self.wrong.get(name, 0)))
