"""Turns a sheet into its files: the handout, its blank answer sheet and the solutions."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import Any, cast
from uuid import UUID, uuid4

from probgen.classroom.files.file_names import safe_name
from probgen.classroom.making.assignment import Heading
from probgen.notation.style import Style, using_style
from probgen.problems.problem import Problem
from probgen.render.documents import Documents
from probgen.render.sheet import Paper, Sheet, labels
from probgen.render.terminal import to_terminal

HANDOUT, SOLUTIONS = "handout", "solutions"


@dataclass(frozen=True)
class Press:
    """Small and picklable, so that it can be sent to a worker."""

    layout_folders: tuple[Path, ...]
    style: Style
    engine: str = "typst"
    # The sheets of one run share their compiled layouts. A later run reads them again, as they may have been edited.
    run: UUID = field(default_factory=uuid4)

    @property
    def documents(self) -> Documents:
        return _documents(self.layout_folders, self.engine, self.run)

    def files(self, sheet: Sheet) -> tuple[dict[Path, bytes], list[str]]:
        """The files by their place in the worksheet folder, and any warnings."""
        handout, solutions = folders_of(sheet.student_id or sheet.version)
        with using_style(self.style):
            files = {handout / "answers.txt": blank_answer_sheet(sheet).encode()}
            made = {
                handout / "worksheet": self.documents.worksheet(sheet),
                solutions / "solutions": self.documents.solutions(sheet),
            }
        for stem, document in made.items():
            files[stem.with_suffix(".pdf")] = document.pdf
            files[stem.with_suffix(".tex")] = document.tex.encode()
            files |= {stem.parent / name: data for name, data in document.files.items()}
        return files, [warning for document in made.values() for warning in document.warnings]


def sheet_of(heading: Heading, problems: Sequence[Problem], **rest: Any) -> Sheet:
    paper = cast(Paper, heading.paper)
    return Sheet(heading.title, problems, heading.course, heading.due, heading.instructions, paper=paper, **rest)


def folders_of(owner: str | None) -> tuple[Path, Path]:
    """Where the handout and the solutions of a student or a version go."""
    name = safe_name(owner) if owner else ""
    return Path(HANDOUT, name), Path(SOLUTIONS, name)


def blank_answer_sheet(sheet: Sheet) -> str:
    lines = [
        _comment(" - ".join(filter(None, (sheet.title, sheet.student_name)))),
        "# Type each answer after its label, on one line. Lines that start with # are not read.",
        "",
        f"student: {sheet.student_id or ''}",
        *([f"version: {sheet.version}"] if sheet.version else []),
    ]
    for problem, names in zip(sheet.problems, labels(sheet.problems), strict=True):
        lines.append("")
        for part, label in zip(problem.parts, names, strict=True):
            lines += [_comment(_plain(part.prompt)), f"{label}: "]
    return "\n".join(lines) + "\n"


def _comment(text: str) -> str:
    return "# " + " ".join(text.split())


_plain = lru_cache(maxsize=1000)(to_terminal)


@lru_cache(maxsize=4)
def _documents(layout_folders: tuple[Path, ...], engine: Any, run: UUID) -> Documents:
    return Documents(layout_folders, engine=engine)
