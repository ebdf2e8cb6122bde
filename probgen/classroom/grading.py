"""The whole job of grading: submissions and a key in, marks and a review list out. No template is run."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from os import PathLike
from pathlib import Path
from typing import cast, get_args

from probgen.classroom.key_file import KEY_NAME, KeyFile, KeySheet, home_of, read_key_file
from probgen.classroom.marks.attempts import HandIn, Keep, about, choose, collect
from probgen.classroom.marks.matching import Matcher
from probgen.classroom.marks.overrides import OVERRIDES_NAME, apply_overrides, read_overrides
from probgen.classroom.marks.results import Grading, PartResult, StudentResult
from probgen.classroom.marks.review import Reason, ReviewItem
from probgen.classroom.marks.scoring import mark_sheet, score_submission
from probgen.classroom.people.enrolment import enrol
from probgen.classroom.people.roster import read_roster
from probgen.classroom.people.students import Student
from probgen.classroom.submissions.sources import read_submissions
from probgen.classroom.workers import Progress, Workers
from probgen.errors import ProbgenError

GRADES_NAME = "grades"
SUBMISSIONS_A_CHUNK = 8

AnyPath = str | PathLike[str]


def grade(
    folder: AnyPath,
    submissions: AnyPath | Sequence[AnyPath],
    *,
    out: AnyPath | None = None,
    keep: str = "last",
    overrides: AnyPath | None = None,
    roster: AnyPath | None = None,
    column: str | None = None,
    templates: Sequence[AnyPath] | None = None,
    jobs: int | None = 1,
    cluster: str | None = None,
    progress: Progress | None = None,
) -> Grading:
    """Files are written only if `out` names a folder for them. `jobs=None` uses every core."""
    if keep not in get_args(Keep):
        raise ProbgenError(f'The submission to keep is last, first or best, not "{keep}".')
    paths = [Path(submissions)] if isinstance(submissions, str | PathLike) else [Path(path) for path in submissions]
    key = read_key_file(Path(folder))
    home = home_of(Path(folder))
    key, students, warnings = _with_class(key, Path(roster) if roster else None)
    usual = dict.fromkeys((place / OVERRIDES_NAME).resolve() for place in (home, Path(out or home / GRADES_NAME)))
    override_files = [Path(overrides)] if overrides else [path for path in usual if path.is_file()]
    by_hand = [override for path in override_files for override in read_overrides(path)]

    ours = [home / name for name in (KEY_NAME, GRADES_NAME, "handout", "solutions", "print.pdf", "print-added.pdf")]
    ours += [Path(out)] if out else []
    handed_in = list(read_submissions(paths, dict.fromkeys(key.labels), [*ours, *override_files]))
    if not any(submission.readable or submission.identifiers for submission in handed_in):
        causes = [item.message for submission in handed_in for item in submission.review]
        raise ProbgenError(causes[0] if causes else f"There are no answers in {', '.join(map(str, paths))}.")

    review: list[ReviewItem] = []
    hand_ins = collect(handed_in, Matcher(key, students), review)
    sheets = {sheet.student.id: sheet for sheet in key.sheets if sheet.student}
    with Workers(jobs, cluster, progress) as workers:
        marked = _mark(hand_ins, sheets, cast(Keep, keep), workers, review)
        results = _whole_class(key, students, hand_ins, marked, sheets)
        review += apply_overrides(by_hand, results, partial(_blank_parts, key, sheets))
        grading = Grading(*_settled(results, review, sheets), warnings=warnings)
        if out is None:
            return grading
        from probgen.classroom.reports.folder import (
            write_reports,  # loads the typesetter, which a script can do without
        )

        layouts = [Path(path) for path in templates] if templates else None
        return write_reports(grading, key, sheets, Path(out), home, column, layouts, workers)


def _with_class(key: KeyFile, path: Path | None) -> tuple[KeyFile, list[Student], list[str]]:
    """A roster given now names the class of an exam, or brings the key's own roster up to date."""
    issued_to = [sheet.student for sheet in key.sheets if sheet.student]
    if path is None:
        return key, issued_to, []
    roster = read_roster(path)
    if not issued_to:
        return replace(key, dialect=roster.dialect), roster.students, roster.warnings
    sheets = enrol(roster.students, key.sheets)
    without = [str(sheet.owner) for sheet in sheets if not sheet.problems]
    warnings = [f"On the roster, but never issued a sheet: {', '.join(without)}."] if without else []
    key = replace(key, sheets=[sheet for sheet in sheets if sheet.problems], dialect=roster.dialect)
    return key, [sheet.student for sheet in key.sheets if sheet.student], roster.warnings + warnings


def _mark(
    hand_ins: dict[str, HandIn], sheets: dict[str, KeySheet], keep: Keep, workers: Workers, review: list[ReviewItem]
) -> dict[str, StudentResult]:
    """Also notes in `sheets` which sheet each student answered."""
    attempts = [attempt for hand_in in hand_ins.values() for attempt in hand_in.attempts]
    work = partial(score_submission, first_counts=keep == "first")
    all_scores = workers.map(work, attempts, len(attempts), chunk=SUBMISSIONS_A_CHUNK, stage="Marking")
    results = {}
    for hand_in in filter(lambda each: each.attempts, hand_ins.values()):
        student, scores = hand_in.student, [next(all_scores) for _ in hand_in.attempts]
        counted, notes = choose(hand_in.attempts, scores, keep)
        sheet, submission = hand_in.attempts[counted]
        review += about(submission, student, [*notes, *scores[counted].review])
        sheets[student.id] = sheet
        total = sum(sheet.points.values())
        results[student.id] = StudentResult(
            student, "graded", total, scores[counted].parts, sheet.version, submission.place
        )
    return results


def _whole_class(
    key: KeyFile,
    students: list[Student],
    hand_ins: dict[str, HandIn],
    marked: dict[str, StudentResult],
    sheets: dict[str, KeySheet],
) -> dict[str, StudentResult]:
    return {
        student.id: marked.get(student.id)
        or StudentResult(
            student,
            "unmarked" if student.id in hand_ins else "missing",
            sum(sheets.get(student.id, key.sheets[0]).points.values()),
        )
        for student in students or [hand_in.student for hand_in in hand_ins.values()]
    }


def _blank_parts(key: KeyFile, sheets: dict[str, KeySheet], result: StudentResult) -> tuple[PartResult, ...]:
    if result.id not in sheets and len(key.sheets) == 1:
        sheets[result.id] = key.sheets[0]
    return tuple(mark_sheet(sheets[result.id], {})) if result.id in sheets else ()


def _settled(
    results: dict[str, StudentResult], review: list[ReviewItem], sheets: dict[str, KeySheet]
) -> tuple[list[StudentResult], list[ReviewItem]]:
    """Drops from the review list what an override has decided, and from the class those who left with nothing in."""
    decided = {(result.id, part.label) for result in results.values() for part in result.parts if part.overridden}
    review = [item for item in review if item.reason == "override" or (item.student, item.label) not in decided]
    students = []
    for result in results.values():
        listed = result.id not in sheets or sheets[result.id].listed
        if result.status == "missing" and not listed:
            continue
        students.append(result)
        if result.status == "missing":
            review.append(ReviewItem("missing", "Handed in nothing, and has no score.", result.id))
        elif not listed:
            message = "Handed in, but is no longer on the roster, and so is left out of an upload file."
            review.append(ReviewItem("doubtful-student", message, result.id, source=result.source))
    order = get_args(Reason)
    return students, sorted(review, key=lambda item: order.index(item.reason))
