"""Marks one set of answers against one sheet of the key."""

from collections.abc import Mapping
from dataclasses import dataclass

from probgen.answers.verdict import Verdict
from probgen.classroom.key_file import KeySheet
from probgen.classroom.marks.labels import label_in
from probgen.classroom.marks.results import PartResult, in_one_line
from probgen.classroom.marks.review import ReviewItem
from probgen.classroom.submissions.spreadsheet_damage import before_number_format, damage_to
from probgen.classroom.submissions.submission import Submission
from probgen.errors import ProbgenError
from probgen.problems.marking import mark
from probgen.problems.problem import Part

LONGEST_KEPT = 2_500  # characters; a little over the longest answer that is read


@dataclass(frozen=True)
class Scored:
    parts: tuple[PartResult, ...]
    review: list[ReviewItem]

    @property
    def score(self) -> float:
        return sum(part.score for part in self.parts)


def score_submission(task: tuple[KeySheet, Submission], *, first_counts: bool = False) -> Scored:
    sheet, submission = task
    review: list[ReviewItem] = []
    answers = _by_label(submission, sheet.points, review, first_counts)
    parts = []
    for part in mark_sheet(sheet, answers):
        if submission.in_table and (damage := _damage(part, sheet)):
            message = f"A spreadsheet seems to have turned this answer into {damage}, so it could not be marked."
            part = PartResult(part.label, part.answer, Verdict("invalid", feedback=message), 0, part.points)
            review.append(ReviewItem("changed-by-spreadsheet", message, label=part.label, answer=part.answer))
        elif part.verdict.verdict == "invalid":
            review.append(
                ReviewItem("invalid", in_one_line(part.verdict.feedback), label=part.label, answer=part.answer)
            )
        elif "\n" in part.answer and part.verdict.verdict == "incorrect":
            message = "The answer runs over several lines, which were read as one and marked incorrect."
            review.append(ReviewItem("unreadable-line", message, label=part.label, answer=part.answer))
        parts.append(part)
    if not any(answers.values()):
        review.append(ReviewItem("blank-sheet", "Handed in with no answers, and scored 0."))
    return Scored(tuple(parts), review)


def mark_sheet(sheet: KeySheet, answers: Mapping[str, str]) -> list[PartResult]:
    """`answers` go by label."""
    results = []
    for number, problem in enumerate(sheet.problems, 1):
        parts = {stored["label"]: Part.from_stored(stored) for stored in problem["parts"]}
        try:
            marks = mark(list(parts.values()), {part.name: answers.get(label, "") for label, part in parts.items()})
        except ProbgenError as error:
            whose = f" of {sheet.owner}" if sheet.owner else ""
            raise ProbgenError(f"The key to problem {number}{whose} cannot be used: {error}") from error
        for label, part in parts.items():
            given, typed = marks.parts[part.name], answers.get(label, "")
            typed = typed if len(typed) <= LONGEST_KEPT else typed[:LONGEST_KEPT] + "…"
            results.append(PartResult(label, typed, given.verdict, given.score, part.points, given.followed))
    return results


def _damage(part: PartResult, sheet: KeySheet) -> str | None:
    if part.verdict.verdict == "correct" or part.followed:
        return None
    if original := before_number_format(part.answer):
        again = next(each for each in mark_sheet(sheet, {part.label: original}) if each.label == part.label)
        if again.verdict.verdict == "correct":
            return "another number format"
    return damage_to(part.answer)


def _by_label(
    submission: Submission, labels: Mapping[str, float], review: list[ReviewItem], first_counts: bool
) -> dict[str, str]:
    answers: dict[str, str] = {}
    for typed_label, text in submission.answers:
        label = label_in(typed_label, labels)
        if not text:
            continue
        if label is None:
            message = f'"{typed_label}" is no label of this sheet, so its answer was not marked.'
            review.append(ReviewItem("unknown-label", message, label=typed_label, answer=text))
        elif answers.setdefault(label, text) != text:
            answers[label], dropped = (answers[label], text) if first_counts else (text, answers[label])
            message = f"Answered more than once. The {'first' if first_counts else 'last'} answer counts, not this one."
            review.append(ReviewItem("second-answer", message, label=label, answer=dropped))
    return answers
