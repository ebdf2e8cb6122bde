"""key.json: every sheet that was issued, with all that grading needs."""

import json
import math
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from probgen.classroom import limits
from probgen.classroom.files.tables import text_of
from probgen.classroom.making.assignment import Heading
from probgen.classroom.people.roster import Dialect
from probgen.classroom.people.students import Student
from probgen.errors import ProbgenError
from probgen.problems.problem import Part, Problem

FORMAT = 1
KEY_NAME = "key.json"

StoredProblem = dict[str, Any]


@dataclass(frozen=True)
class KeySheet:
    """`listed` is False for a student who was on an earlier roster only."""

    problems: list[StoredProblem]
    student: Student | None = None
    version: str | None = None
    listed: bool = True

    @property
    def owner(self) -> str | None:
        return self.student.id if self.student else self.version

    @property
    def points(self) -> dict[str, float]:
        """By label, in the order of the sheet."""
        return {part["label"]: part["points"] for problem in self.problems for part in problem["parts"]}

    def has_problems_of(self, other: "KeySheet") -> bool:
        """The wording, points and tolerances may differ."""

        def essence(sheet: KeySheet) -> list[object]:
            return [
                (problem.get("template"), problem.get("givens"), [part["name"] for part in problem["parts"]])
                for problem in sheet.problems
            ]

        return essence(self) == essence(other)

    def to_json(self) -> dict[str, Any]:
        data: dict[str, Any] = {"student": self.student.to_json() if self.student else None}
        if self.version:
            data["version"] = self.version
        if not self.listed:
            data["listed"] = False
        return data | {"problems": self.problems}


@dataclass(frozen=True)
class KeyFile:
    """`recipe` is how the sheets were made: needed to add to them, never to grade."""

    heading: Heading
    sheets: list[KeySheet]
    dialect: Dialect = field(default_factory=Dialect)
    secret: str | None = None
    recipe: dict[str, Any] = field(default_factory=dict)

    @property
    def labels(self) -> list[str]:
        return list(dict.fromkeys(label for sheet in self.sheets for label in sheet.points))

    def write(self, path: Path) -> None:
        top = {"format": FORMAT, **asdict(self.heading), "secret": self.secret, "recipe": self.recipe}
        top["roster"] = asdict(self.dialect)
        with path.open("w", encoding="utf-8", newline="\n") as file:
            file.write("{\n")
            file.writelines(f'  "{name}": {json.dumps(value)},\n' for name, value in top.items())
            file.write('  "sheets": [')
            for index, sheet in enumerate(self.sheets):  # a sheet a line, so that a large class is never one string
                file.write(f"{',' if index else ''}\n    {json.dumps(sheet.to_json())}")
            file.write("\n  ]\n}\n")


def stored_problem(problem: Problem, labels: list[str], seed: int | None = None) -> StoredProblem:
    parts = [{"label": label} | part.to_stored() for label, part in zip(labels, problem.parts, strict=True)]
    return problem.to_json() | {"parts": parts} | ({} if seed is None else {"seed": seed})


def home_of(folder: Path) -> Path:
    """The worksheet folder, also when its key was named."""
    return folder.parent if folder.is_file() else folder


def read_key_file(folder: Path) -> KeyFile:
    """`folder` is a worksheet folder, or the key itself."""
    path = folder if folder.suffix == ".json" and not folder.is_dir() else folder / KEY_NAME
    if not path.is_file():
        raise ProbgenError(f"There is no {KEY_NAME} in {folder}: name the folder that `probgen worksheet` made.")
    try:
        data = json.loads(text_of(str(path), limits.read_bytes(path, limits.KEY_BYTES)))
        if data["format"] > FORMAT:
            raise ProbgenError(
                f"{path} has format {data['format']}, and this probgen reads up to {FORMAT}: upgrade probgen."
            )
        heading = Heading(**{name: str(data[name]) for name in asdict(Heading()) if data.get(name)})
        sheets = [_sheet(sheet) for sheet in data["sheets"]]
        if not sheets:
            raise ValueError("it has no sheets")
        dialect = Dialect(**data.get("roster", {}))
        return KeyFile(heading, sheets, dialect, data.get("secret"), dict(data.get("recipe", {})))
    except json.JSONDecodeError as error:
        cause = f"line {error.lineno} is not valid JSON"
    except KeyError as error:
        cause = f"{error} is missing"
    except ValueError as error:
        cause = str(error)
    except (TypeError, AttributeError, RecursionError):
        cause = "it is not laid out as a key"
    raise ProbgenError(f"{path} is damaged ({cause}): restore it from a copy.")


def _sheet(data: dict[str, Any]) -> KeySheet:
    for problem in data["problems"]:
        for stored in problem["parts"]:
            part = Part.from_stored(stored)
            if not all(isinstance(text, str) for text in (stored["label"], part.name, part.kind, part.answer)):
                raise ValueError(f"the label, name, kind and answer of part {stored['label']} must be text")
            if not math.isfinite(part.points) or part.points < 0:
                raise ValueError(f"part {stored['label']} has {part.points} points")
    student = Student.from_json(data["student"]) if data.get("student") else None
    version = str(data["version"]) if data.get("version") else None
    return KeySheet(data["problems"], student, version, bool(data.get("listed", True)))
