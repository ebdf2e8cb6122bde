"""Writes the folder of grades, whole or not at all."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

from probgen.classroom.files.file_names import safe_name
from probgen.classroom.files.staging import Stage, staging
from probgen.classroom.files.tables import read_tables
from probgen.classroom.key_file import KeyFile, KeySheet
from probgen.classroom.making.typesetting import Press
from probgen.classroom.marks.overrides import HEADER, OVERRIDES_NAME
from probgen.classroom.marks.results import Grading
from probgen.classroom.people.students import loose_key
from probgen.classroom.reports.class_report import class_report
from probgen.classroom.reports.feedback import feedback_for, typeset_feedback
from probgen.classroom.reports.gradebook import gradebook_rows, review_rows
from probgen.classroom.reports.spreadsheets import write_csv, write_workbook
from probgen.classroom.reports.upload import Upload
from probgen.classroom.workers import Workers
from probgen.errors import ProbgenError
from probgen.problems.bank import Bank

UPLOADS = (
    "upload-canvas.csv",
    "upload-moodle.csv",
    "upload-blackboard.csv",
    "upload-blackboard.xls",
    "upload-brightspace.csv",
)
EVERYTHING = ("feedback", "report.html", "review.csv", *UPLOADS, "gradebook.xlsx", "gradebook.csv")
PAGES_A_CHUNK = 4


def write_reports(
    grading: Grading,
    key: KeyFile,
    sheets: Mapping[str, KeySheet],
    out: Path,
    home: Path,
    column: str | None,
    templates: list[Path] | None,
    workers: Workers,
) -> Grading:
    """`sheets` has the sheet that each student answered; `home` is the worksheet folder."""
    if (out / "feedback").exists() and not (out / "gradebook.csv").exists() and not (out / "review.csv").exists():
        raise ProbgenError(
            f"{out / 'feedback'} is not from an earlier grading and would be replaced: choose another --out."
        )
    warnings = [*grading.warnings, *_marks_no_longer_there(grading, out / "gradebook.csv")]
    with staging(out) as stage:
        if key.dialect.lms != "plain":
            listed = [result for result in grading.students if result.id not in sheets or sheets[result.id].listed]
            upload = Upload(key.dialect, column or key.heading.title, listed, sum(key.sheets[0].points.values()))
            upload.write(stage.path(upload.file_name))
            grading = replace(grading, review=[*upload.review(), *grading.review])
        marks, review = gradebook_rows(grading.students, key.labels), review_rows(grading.review)
        write_csv(stage.path("gradebook.csv"), marks)
        write_csv(stage.path("review.csv"), review)
        write_workbook(stage.path("gradebook.xlsx"), {"Gradebook": marks, "Review": review})
        stage.path("report.html").write_text(class_report(grading, key), encoding="utf-8", errors="replace")
        warnings += _write_feedback(grading, key, sheets, stage, _press(templates, warnings), workers)
        stage.publish(EVERYTHING)
    with suppress(OSError), (home / OVERRIDES_NAME).open("x", encoding="utf-8") as file:
        file.write(HEADER + "\n")
    return replace(grading, folder=out, warnings=list(dict.fromkeys(warnings)))


def _press(templates: list[Path] | None, warnings: list[str]) -> Press:
    """The course's layouts and notation, if they are still there: grading must not depend on them."""
    try:
        bank = Bank.open(templates)
    except ProbgenError as error:
        if templates:
            raise
        warnings.append(f"Feedback uses the built-in layout. {error}")
        bank = Bank()
    return Press(bank.layout_folders, bank.style)


def _write_feedback(
    grading: Grading, key: KeyFile, sheets: Mapping[str, KeySheet], stage: Stage, press: Press, workers: Workers
) -> list[str]:
    graded = [result for result in grading.students if result.status == "graded"]
    pages = (feedback_for(result, sheets.get(result.id), key.heading) for result in graded)
    made = workers.map(
        partial(typeset_feedback, press), pages, len(graded), chunk=PAGES_A_CHUNK, stage="Writing feedback"
    )
    all_warnings = []
    for result, (pdf, warnings) in zip(graded, made, strict=True):
        if pdf:
            stage.path(Path("feedback", f"{safe_name(result.id)}.pdf")).write_bytes(pdf)
        all_warnings += warnings
    return all_warnings


def _marks_no_longer_there(grading: Grading, earlier: Path) -> list[str]:
    """Grading one late sheet alone would otherwise empty the gradebook without a word."""
    try:
        (table,) = read_tables(str(earlier), earlier.read_bytes(), lambda cells: int({"id", "score"} <= set(cells)))
    except (OSError, ProbgenError, ValueError):
        return []
    now = {loose_key(result.id) for result in grading.students if result.score is not None}
    who, score = table.header.index("id"), table.header.index("score")
    lost = [row[who] for row in table.rows if row[score] and loose_key(row[who]) not in now]
    if not lost:
        return []
    return [
        f"{len(lost)} student(s) had a score in the earlier gradebook and have none now ({', '.join(lost[:5])}"
        f"{', ...' if len(lost) > 5 else ''}). Each run marks only what it is given: name all the submissions together."
    ]
