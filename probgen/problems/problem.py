"""A solved problem as plain data: what is rendered, stored in a key and graded against.

Text is Markdown with LaTeX maths. A figure stands in a paragraph of its own as ![description](figure:N),
where N counts from 0 in `Problem.figures`.
"""

from __future__ import annotations

from dataclasses import asdict, dataclass, field
from typing import Any

from probgen.answers.key import Key, KnownMistake
from probgen.figures.figure import Figure


@dataclass(frozen=True)
class Follows:
    """How a part builds on an earlier one: the operation that leads from it, and that operation's other inputs."""

    part: str
    operation: str
    inputs: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Part:
    """One question. `steps` lead to the answer, and `display` is the LaTeX to box, such as "h[n] = 2^n u[n]"."""

    name: str
    prompt: str
    key: Key
    points: float = 1
    follows: Follows | None = None
    steps: tuple[str, ...] = ()
    display: str = ""

    @property
    def kind(self) -> str:
        return self.key.kind

    @property
    def answer(self) -> str:
        return self.key.expected

    def to_json(self, *, answer: bool = False) -> dict[str, Any]:
        data: dict[str, Any] = {"name": self.name, "kind": self.kind, "prompt": self.prompt, "points": self.points}
        if self.key.options:
            data["options"] = list(self.key.options)
        if answer:
            data["answer"] = self.answer
        return data

    def to_stored(self) -> dict[str, Any]:
        """The part with all that grading needs. Settings at their defaults are left out."""
        usual = asdict(Key(self.kind, self.answer))
        data = self.to_json(answer=True) | {k: v for k, v in asdict(self.key).items() if v != usual[k]}
        if self.follows:
            data["follows"] = asdict(self.follows)
        return data

    @classmethod
    def from_stored(cls, data: dict[str, Any]) -> Part:
        key = Key(
            data["kind"],
            data["answer"],
            options=tuple(data.get("options", ())),
            mistakes=tuple(KnownMistake(**mistake) for mistake in data.get("mistakes", ())),
            **{
                name: data[name]
                for name in ("domain", "periodic", "form", "sinc", "tolerance", "long_numbers")
                if name in data
            },
        )
        follows = Follows(**data["follows"]) if "follows" in data else None
        return cls(data["name"], data["prompt"], key, data["points"], follows)


@dataclass(frozen=True)
class Problem:
    """`notes` say which parts were left out and why; `remarks` close the solution; `case` names the drawn structure."""

    template: str
    title: str
    statement: str
    givens: dict[str, str]
    parts: tuple[Part, ...]
    level: int | None = None
    code: str | None = None
    case: str = ""
    hints: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    figures: tuple[Figure, ...] = ()

    @property
    def points(self) -> float:
        return sum(part.points for part in self.parts)

    @property
    def solution(self) -> str:
        blocks: list[str] = []
        for part in self.parts:
            blocks += [f"**{part.name}.** {part.prompt}", *part.steps, f"$${part.display}$$"]
        return "\n\n".join([*blocks, *self.remarks])

    def to_json(self, *, solution: bool = False) -> dict[str, Any]:
        data: dict[str, Any] = {
            "code": self.code,
            "template": self.template,
            "level": self.level,
            "statement": self.statement,
            "givens": dict(self.givens),
            "parts": [part.to_json(answer=solution) for part in self.parts],
        }
        if self.notes:
            data["notes"] = list(self.notes)
        if solution:
            data["solution"] = self.solution
        return data
