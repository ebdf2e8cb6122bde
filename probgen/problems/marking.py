"""Marks a problem's answers against its parts, with follow-through. It runs no template."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from probgen.answers import judge, read_key
from probgen.answers.verdict import Verdict
from probgen.errors import ProbgenError, did_you_mean
from probgen.notation.style import Style, using_style
from probgen.problems.problem import Follows, Part


@dataclass(frozen=True)
class Mark:
    verdict: Verdict
    score: float
    followed: bool = False

    def to_json(self) -> dict[str, Any]:
        return self.verdict.to_json() | {"score": _plain(self.score), "follow_through": self.followed}


@dataclass(frozen=True)
class Marks:
    parts: dict[str, Mark]
    max_score: float

    @property
    def score(self) -> float:
        return _plain(sum(mark.score for mark in self.parts.values()))

    @property
    def all_correct(self) -> bool:
        return all(mark.verdict.verdict == "correct" for mark in self.parts.values())

    def to_json(self) -> dict[str, Any]:
        parts = {name: mark.to_json() for name, mark in self.parts.items()}
        return {"score": self.score, "max_score": _plain(self.max_score), "parts": parts}


def mark(parts: Sequence[Part], answers: Mapping[str, str]) -> Marks:
    """A part with no answer is blank."""
    by_name = {part.name: part for part in parts}
    for name in answers:
        if name not in by_name:
            raise ProbgenError(
                f"There is no part {name!r}; the parts are {', '.join(by_name)}.{did_you_mean(name, by_name)}"
            )
    marks: dict[str, Mark] = {}
    for part in parts:
        typed = answers.get(part.name, "")
        verdict = judge(part.key, typed)
        marks[part.name] = Mark(verdict, part.points * (1 if verdict.verdict == "correct" else verdict.credit))
        if verdict.verdict != "incorrect" or not part.follows or part.follows.part not in marks:
            continue
        earlier = by_name[part.follows.part]
        if marks[earlier.name].verdict.verdict == "incorrect":
            carried = carried_answer(part, part.follows, earlier, answers[earlier.name])
            if carried is not None and _is_right(part, carried, typed):
                feedback = f"This follows correctly from your answer for {earlier.name}, so it earns the points."
                marks[part.name] = Mark(replace(verdict, feedback=feedback, mistake=None), part.points, followed=True)
    return Marks(marks, sum(part.points for part in parts))


def carried_answer(part: Part, follows: Follows, earlier: Part, typed: str) -> str | None:
    """What the part's answer would be if the typed earlier one were right. None where that earns nothing."""
    from probgen.signals.follow_through import carry_on
    from probgen.signals.writing import text

    with using_style(Style(sinc="normalized" if part.key.sinc == "normalized" else "unnormalized")):
        right = read_key(earlier.key)
        try:
            own = read_key(replace(earlier.key, expected=typed))
        except ProbgenError:
            return None
        value = carry_on(follows.operation, own, right, follows.inputs)
        if isinstance(value, bool):
            return "yes" if value else "no"
        return value if value is None or isinstance(value, str) else text(value)


def _is_right(part: Part, expected: str, typed: str) -> bool:
    try:
        return judge(replace(part.key, expected=expected, mistakes=(), long_numbers=True), typed).verdict == "correct"
    except ProbgenError:  # the carried answer is past the notation's limits
        return False


def _plain(points: float) -> float:
    return int(points) if points == int(points) else round(points, 6)
