"""Runs inside Gradescope: marks one submission and writes results/results.json."""

import json
import sys
from dataclasses import replace
from pathlib import Path
from typing import Any

from probgen.classroom.export.gradescope import SETTINGS_NAME
from probgen.classroom.key_file import KeyFile, read_key_file
from probgen.classroom.marks.attempts import collect
from probgen.classroom.marks.matching import Matcher
from probgen.classroom.marks.results import PartResult, tidy
from probgen.classroom.marks.review import ReviewItem
from probgen.classroom.marks.scoring import score_submission
from probgen.classroom.people.students import Directory, Student
from probgen.classroom.submissions.sources import read_submissions
from probgen.errors import ProbgenError

# Gradescope renders HTML unless told otherwise, and these fields repeat what the student typed.
AS_TEXT = {"output_format": "text", "test_output_format": "text", "test_name_format": "text"}


def run(root: Path) -> None:
    # A fault in the autograder's own files stops the run, which Gradescope shows as an error and not as a zero.
    key = read_key_file(root / "source")
    visibility = json.loads((root / "source" / SETTINGS_NAME).read_bytes())["visibility"]
    users = json.loads((root / "submission_metadata.json").read_bytes()).get("users") or []
    try:
        results = _results(key, users, root / "submission", visibility)
    except _NotMarked as reason:
        results = {"score": 0, "output": f"This submission was NOT marked.\n{reason}", "tests": []}
    (root / "results").mkdir(exist_ok=True)
    (root / "results" / "results.json").write_text(json.dumps(results | AS_TEXT, indent=2), encoding="utf-8")


class _NotMarked(Exception):
    """Something that the student or the instructor can put right."""


def _results(key: KeyFile, users: list[dict[str, Any]], folder: Path, visibility: str) -> dict[str, Any]:
    students = _submitters(key, users)
    try:
        found = list(read_submissions([folder], dict.fromkeys(key.labels)))
    except ProbgenError as error:
        raise _NotMarked(error) from None
    review: list[ReviewItem] = []
    for submission in found:
        submission.place = submission.place.replace(str(folder), "").lstrip("/\\")
        if len(students) == 1:  # who is logged in decides, whatever the sheet says
            typed = [text for text in submission.identifiers if not Directory(students).find(text)]
            if typed and key.sheets[0].student:
                review.append(
                    ReviewItem("doubtful-student", f'Marked as the sheet of {students[0].id}, not "{typed[0]}".')
                )
            submission.identifiers = [students[0].id]
            submission.origin = replace(submission.origin, uploader=None)
    attempts = [
        attempt for each in collect(found, Matcher(key, students), review).values() for attempt in each.attempts
    ]
    if not attempts:
        raise _NotMarked(_notes(review, folder) or "No file was handed in. Upload your answers.txt.")
    sheet, submission = next(
        (each for each in reversed(attempts) if any(text for _, text in each[1].answers)), attempts[-1]
    )
    if len(attempts) > 1:
        review.append(
            ReviewItem("second-submission", f"Of {len(attempts)} sets of answers, {submission.place} was marked.")
        )
    scored = score_submission((sheet, submission))
    return {
        "score": tidy(scored.score),
        "output": _notes([*review, *(item for item in scored.review if item.reason != "invalid")], folder),
        "tests": [_test(part) | {"visibility": visibility} for part in scored.parts],
    }


def _submitters(key: KeyFile, users: list[dict[str, Any]]) -> list[Student]:
    """Those whose sheets this submission may answer: one student, or the members of a group."""
    everybody = [sheet.student for sheet in key.sheets if sheet.student]
    if not everybody:
        return [Student("submitter")]
    directory = Directory(everybody)
    found = [
        directory.find(str(user.get("email") or ""))
        or directory.find(str(user.get("sid") or ""))
        or directory.find_by_name(str(user.get("name") or ""))
        for user in users
    ]
    if not any(found):
        who = ", ".join(str(user.get("email")) for user in users) or "The submitter"
        raise _NotMarked(f"{who} is not on the roster that the sheets were made from. Please tell your instructor.")
    return [student for student in found if student]


def _test(part: PartResult) -> dict[str, Any]:
    verdict = part.verdict
    lines = [
        f"You typed: {part.answer}" if part.answer else "",
        f"Read as: {verdict.read_as}" if verdict.read_as else "",
        f"Verdict: {verdict.verdict}",
        verdict.feedback,
    ]
    return {
        "name": part.label,
        "score": tidy(part.score),
        "max_score": tidy(part.points),
        "status": "passed" if verdict.verdict == "correct" or part.score >= part.points > 0 else "failed",
        "output": "\n".join(filter(None, lines)),
    }


def _notes(review: list[ReviewItem], folder: Path) -> str:
    lines = (f"{item.label}: {item.message}" if item.label else item.message for item in review[:50])
    return "\n".join(lines).replace(f"{folder}/", "")


if __name__ == "__main__":
    run(Path(sys.argv[1]))
