"""What goes on one student's feedback page."""

from collections.abc import Sequence
from dataclasses import dataclass

from probgen.answers.verdict import Verdict
from probgen.render.sheet import Paper


@dataclass(frozen=True)
class FeedbackRow:
    """One marked part. `prompt` is Markdown; `typed` and `note` are plain text."""

    label: str
    prompt: str
    typed: str
    verdict: Verdict
    score: float
    points: float
    note: str = ""


@dataclass(frozen=True)
class Feedback:
    title: str
    student_name: str | None
    student_id: str | None
    score: float
    max_score: float
    rows: Sequence[FeedbackRow]
    paper: Paper = "a4"
