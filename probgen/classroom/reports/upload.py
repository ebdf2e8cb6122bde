"""The file to upload to the LMS, in the dialect of the roster.

A student with no mark gets no row, because an empty cell would wipe a grade that the LMS already has.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from probgen.classroom.files.tables import title_key
from probgen.classroom.marks.results import StudentResult, tidy
from probgen.classroom.marks.review import ReviewItem
from probgen.classroom.people.roster import KEPT_COLUMNS, Dialect
from probgen.classroom.reports.spreadsheets import Cell, write_csv

# What each LMS puts around an assignment's title in its own export.
_DECORATION = {
    "canvas": r" \(\d+\)$",
    "moodle": r"^[^:]+: | \([^()]*\)$",
    "blackboard": r" ?\[Total Pts:.*$| ?\|\d+$",
    "brightspace": r" Points Grade\b.*$",
}


@dataclass(frozen=True)
class Upload:
    dialect: Dialect
    title: str
    students: Sequence[StudentResult]
    max_score: float

    @property
    def file_name(self) -> str:
        lms = self.dialect.lms.removesuffix("-worksheet")
        return f"upload-{lms}.{'xls' if self._is_blackboard_tabs else 'csv'}"

    def write(self, path: Path) -> None:
        lms, rows = self.dialect.lms, self._rows()
        if self._is_blackboard_tabs:
            write_csv(path, rows, delimiter="\t", encoding="utf-16", quote_all=True)
        elif lms == "canvas" and self.dialect.delimiter == ";":
            write_csv(path, rows, delimiter=";")
        else:
            write_csv(
                path, rows, encoding="utf-8-sig" if lms == "blackboard" else "utf-8", quote_all=lms == "blackboard"
            )

    def review(self) -> list[ReviewItem]:
        """What would go wrong in the LMS."""
        column, messages = self._existing_column, []
        there = self.dialect.columns.get(column or "")
        if self.dialect.lms == "moodle-worksheet":
            maxima = (result.student.lms.get("Maximum Grade", "").replace(",", ".") for result in self.students)
            there = next((float(text) for text in maxima if re.fullmatch(r"\d+(\.\d+)?", text)), None)
        if there is not None and there != tidy(self.max_score):
            messages.append(
                f'"{self.title}" is out of {tidy(there)} in the LMS and out of {tidy(self.max_score)} here. '
                "The scores are not scaled: change the points there or in the assignment."
            )
        if self.dialect.lms == "blackboard" and not column:
            messages.append(
                f'The roster has no column "{self.title}", so Blackboard would add one of text, which totals ignore. '
                "Create the column, download the roster again, and grade with --roster."
            )
        dropped = r"(current|final) (score|points|grade)|override (score|grade)"
        if self.dialect.lms == "canvas" and re.search(dropped, self.title, re.IGNORECASE):
            messages.append(f'Canvas ignores a column called "{self.title}": choose another name with --column.')
        return [ReviewItem("upload", message, source=self.file_name) for message in messages]

    @property
    def _is_blackboard_tabs(self) -> bool:
        return self.dialect.lms == "blackboard" and self.dialect.delimiter == "\t"

    @property
    def _existing_column(self) -> str | None:
        """The LMS's own title for this assignment, which carries its id."""
        decoration, wanted = _DECORATION.get(self.dialect.lms, "$^"), title_key(self.title)
        fits = [
            title for title in self.dialect.columns if wanted in map(title_key, (title, re.sub(decoration, "", title)))
        ]
        return fits[0] if len(fits) == 1 else None

    def _rows(self) -> list[list[Cell]]:
        lms, title = self.dialect.lms, self._existing_column or self.title
        who = [name for name in KEPT_COLUMNS[lms] if any(name in result.student.lms for result in self.students)]
        if lms == "canvas":  # its importer goes by position, and takes the SIS id only with the login
            who = [name for name in KEPT_COLUMNS[lms] if name != "SIS User ID" or name in who]
        elif not who:
            who = list(KEPT_COLUMNS[lms])
        elif lms == "moodle-worksheet":
            title = "Grade"
        end: list[Cell] = []
        header: list[Cell] = [*who, title]
        if lms == "brightspace":
            header, end = [*who, self._existing_column or f"{title} Points Grade", "End-of-Line Indicator"], ["#"]
        rows = [header]
        if lms == "canvas":
            rows.append(["    Points Possible", *[""] * (len(who) - 1), tidy(self.max_score)])
        for result in self.students:
            if result.score is not None:
                rows.append([*(_cell(result, name) for name in who), tidy(round(result.score, 2)), *end])
        return rows


def _cell(result: StudentResult, title: str) -> str:
    """From the LMS's roster, or for a student who came from a plain list, what is known. Canvas's ID stays empty."""
    student = result.student
    if title in student.lms:
        return student.lms[title]
    if title in ("SIS User ID", "ID number", "Student ID", "OrgDefinedId"):
        return student.id
    known = {"Student": student.name, "SIS Login ID": student.login, "Username": student.login}
    return (known | {"Email address": student.email}).get(title, "")
