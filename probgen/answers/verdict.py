"""What the grader says about one answer."""

from dataclasses import dataclass
from typing import Any, Literal

Outcome = Literal["correct", "incorrect", "invalid", "blank"]


@dataclass(frozen=True)
class Verdict:
    """`feedback` is plain text that never gives the answer away; `credit` is the share of the points earned."""

    verdict: Outcome
    read_as: str | None = None
    latex: str | None = None
    mistake: str | None = None
    feedback: str = ""
    credit: float = 0.0

    def to_json(self) -> dict[str, Any]:
        return {
            "verdict": self.verdict,
            "read_as": self.read_as,
            "latex": self.latex,
            "mistake": self.mistake,
            "feedback": self.feedback,
        }
