"""Reads an assignment file (TOML). Every complaint names its line."""

import datetime
import math
import re
import tomllib
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NoReturn

from probgen.classroom import limits
from probgen.classroom.files.tables import text_of
from probgen.classroom.making.assignment import Assignment, Heading, Item
from probgen.errors import ProbgenError, did_you_mean

FORMAT = 1
TOP_KEYS = ("format", "title", "course", "due", "instructions", "paper", "seed", "secret", "tolerance", "problems")
PROBLEM_KEYS = ("template", "topic", "level", "count", "points", "tolerance", "givens")
OTHER_SPELLINGS = {
    "problem": "problems",
    "given": "givens",
    "templates": "template",
    "topics": "topic",
    "due_date": "due",
    "due-date": "due",
}
PAPERS = ("a4", "letter")


def assignment_path(names: Sequence[str]) -> Path | None:
    """The assignment file, if that is what was named instead of topics and templates."""
    files = [name for name in names if name.lower().endswith((".toml", ".toml.txt"))]
    if files and len(names) > 1:
        raise ProbgenError(f"An assignment file goes alone: name the other problems in {files[0]}.")
    return Path(files[0]) if files else None


def read_assignment(path: Path) -> Assignment:
    text = text_of(str(path), limits.read_bytes(path, limits.ASSIGNMENT_BYTES))
    top = _Section(path, text, (), _parse(path, text), TOP_KEYS)
    if (top.whole_number("format", 1) or FORMAT) > FORMAT:
        top.refuse("format", "is newer than this probgen reads: upgrade probgen")
    paper = top.text("paper").strip().lower() or "a4"
    if paper not in PAPERS:
        top.refuse("paper", 'must be "a4" or "letter"')
    tolerance = top.tolerance()
    items = tuple(_item(section, tolerance) for section in top.sections("problems", PROBLEM_KEYS))
    if not items:
        raise ProbgenError(f'{path} has no problems: add a line [[problems]] and under it, say, topic = "z".')
    heading = Heading(top.text("title"), top.text("course"), top.text("due"), top.text("instructions"), paper)
    return Assignment(heading, items, top.whole_number("seed", 0), top.text("secret") or None)


def _parse(path: Path, text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except RecursionError:
        raise ProbgenError(f"{path} nests its brackets too deeply to be an assignment.") from None
    except ValueError as error:
        found = re.search(r" \(at line (\d+), column \d+\)", str(error))
        number = int(found[1]) if found else text.count("\n") + 1
        line = text.split("\n")[number - 1]
        advice = ""
        if re.search("=\\s*[“”‘’„]", line):
            advice = ' Use straight quotes (") around text.'
        elif "\\" in line:
            advice = " Text with a backslash goes in single quotes ('...' or '''...''')."
        elif re.search(r"=\s*[^\s\"'\[{]", line) and "overwrite" not in str(error):
            advice = " Text goes in quotes, and a number takes a decimal point."
        cause = re.sub(r" \(at .*\)$", "", str(error))
        raise ProbgenError(f"{path}, line {number}, is not valid TOML: {cause}.{advice}") from None


def _item(section: "_Section", usual_tolerance: float | None) -> Item:
    what = (*section.names("template"), *section.names("topic"))
    if not what:
        raise ProbgenError(f"{section.place()}: this problem needs a template or a topic.")
    givens = section.get("givens", {})
    if not isinstance(givens, dict) or any(isinstance(value, dict) for value in givens.values()):
        section.refuse("givens", 'must be a table of texts, like { X = "z/(z-1/2)" }')
    tolerance = section.tolerance()
    return Item(
        what,
        count=section.whole_number("count", 1, limits.PROBLEMS) or len(what),
        level=section.whole_number("level", 1, 3),
        givens={name: _given_text(value) for name, value in givens.items()},
        points=section.points(),
        tolerance=usual_tolerance if tolerance is None else tolerance,
        place=section.place("template" if section.names("template") else "topic"),
    )


def _given_text(value: Any) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_given_text, value))}]"
    return ("yes" if value else "no") if isinstance(value, bool) else str(value)


def _is_number(value: Any) -> bool:
    return (
        isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e300 and math.isfinite(value)
    )


class _Section:
    """One table of the file. Its keys may be in any letter case."""

    def __init__(
        self, file: Path, text: str, path: tuple[str | int, ...], data: dict[str, Any], known: Sequence[str]
    ) -> None:
        self._file, self._text, self._path, self._data = file, text, path, data
        self._written: dict[str, str] = {}
        for written in data:
            name = OTHER_SPELLINGS.get(written.lower(), written.lower())
            if name in self._written:
                raise ProbgenError(f"{self.place(written)}: {name} is given twice.")
            if name not in known:
                raise ProbgenError(f'{self.place(written)}: "{written}" is not a key here.{_advice(name, known)}')
            self._written[name] = written

    def get(self, name: str, default: Any = None) -> Any:
        return self._data[self._written[name]] if name in self._written else default

    def place(self, name: str | None = None) -> str:
        path = self._path if name is None else (*self._path, self._written.get(name, name))
        return f"{self._file}, line {_line_of(self._text, path)}"

    def refuse(self, name: str, complaint: str) -> NoReturn:
        raise ProbgenError(f"{self.place(name)}: {name} {complaint}.")

    def text(self, name: str) -> str:
        value = self.get(name, "")
        if isinstance(value, datetime.datetime):
            return value.isoformat(" ", "minutes")
        if isinstance(value, list | dict | bool):
            self.refuse(name, "must be text in quotes")
        return str(value).strip()

    def names(self, name: str) -> list[str]:
        value = self.get(name, [])
        names = [value] if isinstance(value, str) else value
        if not isinstance(names, list) or not all(isinstance(each, str) and each.strip() for each in names):
            self.refuse(name, "must be a name in quotes, or a list of names")
        return [each.strip() for each in names]

    def whole_number(self, name: str, least: int, most: int | None = None) -> int | None:
        value = self.get(name)
        if value is None:
            return None
        if isinstance(value, str) and re.fullmatch(r"\s*[0-9]{1,30}\s*", value):
            value = int(value)
        if not _is_number(value) or value != int(value) or value < least or (most is not None and value > most):
            self.refuse(name, f"must be a whole number from {least} " + (f"to {most}" if most else "up"))
        return int(value)

    def points(self) -> float | dict[str, float] | None:
        value = self.get("points")
        if isinstance(value, str) and re.fullmatch(r"\s*[0-9]+(\.[0-9]+)?\s*", value):
            value = float(value)
        numbers = value.values() if isinstance(value, dict) else [value]
        if value is not None and not all(_is_number(number) and 0 <= number <= 10_000 for number in numbers):
            self.refuse("points", "must be a number from 0 to 10000, or a table of them by part, like { H = 2, h = 3 }")
        return value  # type: ignore[no-any-return]

    def tolerance(self) -> float | None:
        value = self.get("tolerance")
        if value is None:
            return None
        if isinstance(value, str):
            if value.strip().lower() == "exact":
                return 0.0
            if found := re.fullmatch(r"\s*([0-9]*\.?[0-9]+)\s*(%?)\s*", value):
                value = float(found[1]) / (100 if found[2] else 1)
        if not _is_number(value) or not 0 <= value < 1:
            self.refuse("tolerance", 'must be a share below 1 such as 0.01, a percentage such as "1%", or "exact"')
        return float(value)

    def sections(self, name: str, known: Sequence[str]) -> list["_Section"]:
        value = self.get(name, [])
        if not isinstance(value, list) or not all(isinstance(each, dict) for each in value):
            self.refuse(name, f"must each start with a line [[{name}]], in double brackets")
        if len(value) > limits.PROBLEMS:
            self.refuse(name, f"are more than the limit of {limits.PROBLEMS}")
        path = (*self._path, self._written.get(name, name))
        return [_Section(self._file, self._text, (*path, i), data, known) for i, data in enumerate(value)]


def _advice(name: str, known: Sequence[str]) -> str:
    if name in TOP_KEYS:
        return " It belongs above the first [[problems]]."
    if name in PROBLEM_KEYS:
        return " It belongs under a line [[problems]]."
    return did_you_mean(name, known) or f" The keys are {', '.join(known)}."


def _line_of(text: str, path: tuple[str | int, ...]) -> int:
    """tomllib keeps no positions, so look for the shortest beginning of the file that has the key."""
    lines = text.split("\n")

    def has_key(count: int) -> bool:
        for end in range(count, len(lines) + 1):  # a value may run on over several lines
            try:
                node: Any = tomllib.loads("\n".join(lines[:end]))
            except tomllib.TOMLDecodeError:
                continue
            try:
                for step in path:
                    node = node[step]
            except LookupError:
                return False
            return True
        return True

    low, high = 1, len(lines)
    while low < high:
        middle = (low + high) // 2
        low, high = (low, middle) if has_key(middle) else (middle + 1, high)
    # Inside a list of inline tables, that is the line where the list starts.
    if len(path) > 1 and isinstance(path[-1], str):
        written = re.compile(rf"(?<![\w-]){re.escape(path[-1])}(?![\w-])")
        return next((number for number, line in enumerate(lines[low - 1 :], low) if written.search(line)), low)
    return low
