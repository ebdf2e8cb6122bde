"""A page for each student: every answer as it was read, its mark, and what went wrong."""

from dataclasses import replace
from typing import cast

from probgen.classroom.key_file import KeySheet
from probgen.classroom.making.assignment import Heading
from probgen.classroom.making.typesetting import Press
from probgen.classroom.marks.results import PartResult, StudentResult
from probgen.errors import ProbgenError
from probgen.notation.style import using_style
from probgen.render.feedback import Feedback, FeedbackRow
from probgen.render.sheet import Paper


def feedback_for(result: StudentResult, sheet: KeySheet | None, heading: Heading) -> Feedback:
    prompts = {
        part["label"]: part["prompt"] for problem in (sheet.problems if sheet else ()) for part in problem["parts"]
    }
    rows = [
        FeedbackRow(part.label, prompts[part.label], part.answer, part.verdict, part.score, part.points, _note(part))
        for part in result.parts
        if result.source or part.overridden  # of work on paper, only what the instructor marked
    ]
    if rows and result.total is not None:
        rows[-1] = replace(rows[-1], note=f"{rows[-1].note} Your instructor set the total. {result.note}".strip())
    title = f"{heading.title}, version {result.version}" if result.version else heading.title
    name, paper = result.student.name or None, cast(Paper, heading.paper)
    return Feedback(title, name, result.id, result.score or 0, result.max_score, rows, paper)


def typeset_feedback(press: Press, feedback: Feedback) -> tuple[bytes | None, list[str]]:
    """A page that cannot be set is left out, with a warning: it must not hold up the class's marks."""
    try:
        with using_style(press.style):
            document = press.documents.feedback(feedback)
    except ProbgenError as error:
        return None, [f"There is no feedback for {feedback.student_id}. {error}"]
    return document.pdf, document.warnings


def _note(part: PartResult) -> str:
    return f"Your instructor set this mark. {part.note}".strip() if part.overridden else ""
