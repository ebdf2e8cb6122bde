"""Reads a class list: a plain table, or the gradebook that Canvas, Moodle, Blackboard or Brightspace exports."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from probgen.classroom import limits
from probgen.classroom.files.tables import Row, Table, is_unicode, read_tables, title_key
from probgen.classroom.people.columns import IDENTIFYING, person_columns
from probgen.classroom.people.students import Student, exact_key
from probgen.errors import ProbgenError

# The columns that each LMS wants back in an upload, where the roster has them.
KEPT_COLUMNS = {
    "canvas": ("Student", "ID", "SIS User ID", "SIS Login ID", "Section"),
    "moodle": ("First name", "Last name", "ID number", "Username", "Email address"),
    "moodle-worksheet": ("Identifier", "Full name", "Email address", "Maximum Grade", "Last modified (grade)"),
    "blackboard": ("Last Name", "First Name", "Username", "Student ID"),
    "brightspace": ("OrgDefinedId", "Username"),
    "plain": (),
}


@dataclass(frozen=True)
class Dialect:
    """How the roster was written. `columns` are its other titles, each with its maximum points where it gives them."""

    lms: str = "plain"
    delimiter: str = ","
    columns: dict[str, float | None] = field(default_factory=dict)


@dataclass(frozen=True)
class Roster:
    students: list[Student]
    dialect: Dialect
    warnings: list[str]


def read_roster(path: Path) -> Roster:
    data = limits.read_bytes(path)
    tables = read_tables(str(path), data, _header_score)
    if not tables:
        raise ProbgenError(f"{path} has no header row with a column id, login or email, so it is not a roster.")
    table = tables[0]
    if len(table.rows) > limits.STUDENTS:
        raise ProbgenError(f"{path} has more than the limit of {limits.STUDENTS:,} students.")
    warnings = [f"Only the first list in the workbook was read, not {other.name}." for other in tables[1:]]
    lms = _lms_of(table.header)
    columns = person_columns(table.header)
    kept = _kept_columns(table.header, lms)

    students: dict[str, tuple[Student, Row]] = {}
    for row in table.rows:
        if lms == "canvas" and _is_canvas_filler(row, kept):
            continue
        if _is_remark(row, columns):
            warnings.append(f'{table.place(row)} was not taken for a student: "{" ".join(row.cells)[:60]}".')
            continue
        student = _student(table, row, columns, kept, lms)
        earlier, earlier_row = students.setdefault(exact_key(student.id), (student, row))
        if earlier_row is row:
            continue
        if (earlier.name, earlier.login, earlier.email) != (student.name, student.login, student.email):
            raise ProbgenError(
                f"{table.place(row)}: the id {student.id} is also another student's, on line {earlier_row.line}."
            )
        warnings.append(f"{table.place(row)} repeats the student {student.id}, who gets one sheet.")
    if not students:
        raise ProbgenError(f"{path} has a header but no students.")
    accented = [student.name for student, _ in students.values() if not student.name.isascii()]
    if accented and table.delimiter and not is_unicode(data):
        warnings.append(f'{path} is not in Unicode: if "{accented[0]}" is misspelt here, save the roster as CSV UTF-8.')
    dialect = Dialect(lms, table.delimiter or ",", _grade_columns(table, lms, {*columns.values(), *kept.values()}))
    return Roster([student for student, _ in students.values()], dialect, warnings)


def _header_score(cells: Sequence[str]) -> int:
    columns = person_columns(cells)
    return len(columns) if any(role in columns for role in IDENTIFYING) else 0


def _lms_of(header: Sequence[str]) -> str:
    titles = set(map(title_key, header))
    if titles & {"orgdefinedid", "endoflineindicator"}:
        return "brightspace"
    if {"id", "section"} <= titles and ("student" in titles or {"lastname", "firstname", "sisloginid"} <= titles):
        return "canvas"
    if {"identifier", "lastmodifiedgrade"} <= titles:
        return "moodle-worksheet"
    if "username" in titles and (titles & {"lastaccess", "availability"} or any("totalpts" in t for t in titles)):
        return "blackboard"
    if "lastdownloadedfromthiscourse" in titles or {"firstname", "emailaddress"} <= titles:
        return "moodle"
    return "moodle" if titles & {"idnummer", "numerodidentification", "numerodeid"} else "plain"


def _kept_columns(header: Sequence[str], lms: str) -> dict[str, int]:
    by_title = {title_key(title): column for column, title in enumerate(header)}
    if lms == "moodle":  # its titles follow the user's language
        people = person_columns(header)
        roles = zip(KEPT_COLUMNS[lms], ("first", "last", "id", "login", "email"), strict=True)
        return {title: people[role] for title, role in roles if role in people}
    return {title: by_title[title_key(title)] for title in KEPT_COLUMNS[lms] if title_key(title) in by_title}


def _is_canvas_filler(row: Row, kept: dict[str, int]) -> bool:
    """The posting row, the points row, or the test student."""
    if _is_points_row(row) or not any(row[column] for column in kept.values()):
        return True
    if row[kept.get("SIS User ID")]:
        return False
    named_so = title_key(row[kept.get("Student")]) in ("studenttest", "teststudent")
    return named_so or bool(re.fullmatch(r"[0-9a-fA-F]{40}", row[kept.get("SIS Login ID")]))


def _is_points_row(row: Row) -> bool:
    return "pointspossible" in map(title_key, row.cells)


def _is_remark(row: Row, columns: dict[str, int]) -> bool:
    """A footer such as "Total" or "Exported on 1 May"."""
    filled = [cell for cell in row.cells if cell]
    if title_key(filled[0]) in ("total", "totals", "sum", "count", "average") and "@" not in "".join(filled):
        return all(not any(char.isalpha() for char in cell) for cell in filled[1:])
    is_name = 0 in (columns.get(role) for role in ("name", "first", "last")) and not re.search(r"[\d:]", row[0])
    return len(row.cells) == 1 and len(columns) > 1 and " " in row[0] and not is_name


def _student(table: Table, row: Row, columns: dict[str, int], kept: dict[str, int], lms: str) -> Student:
    if table.overflows(row):
        raise ProbgenError(
            f'{table.place(row)} has more cells than the header: put quotes around a name with "{table.delimiter}".'
        )
    cell = {role: " ".join(row[column].split()) for role, column in columns.items()}
    number, login, email = (cell.get(role, "") for role in ("id", "login", "email"))
    name = cell.get("name", "")
    if lms == "brightspace":
        number, login = number.removeprefix("#"), login.removeprefix("#")
    if "id" not in columns and "student" in columns and (name or not any(c in cell["student"] for c in " ,")):
        number = cell["student"]
    else:
        name = name or cell.get("student", "")
    if lms == "canvas":
        last, comma, first = name.partition(", ")
        name = _full_name(first, last) if comma else name
        # Canvas's own number is the last resort: students do not know it.
        number = row[kept.get("SIS User ID")] or login or row[kept["ID"]]
    if "first" in columns or not name:
        name = _full_name(cell.get("first", ""), cell.get("last", name)) or name
    identifier = number or login or email or cell.get("student", "")
    if not identifier:
        raise ProbgenError(f"{table.place(row)} has no id, login or email for {name or 'its student'}.")
    if re.fullmatch(r"\d[.,]\d+E\+\d+", identifier, re.IGNORECASE):
        raise ProbgenError(f"{table.place(row)}: a spreadsheet cut the id to {identifier}; download the roster again.")
    identifier = re.sub(r"^(\d+)[.,]00?$", r"\1", identifier)
    return Student(identifier, name, login, email, {title: row[column] for title, column in kept.items()})


def _full_name(first: str, last: str) -> str:
    if re.fullmatch(r"[\u3040-\u9fff\uac00-\ud7af]+", last + first):
        return last + first  # Chinese, Japanese and Korean names put the family name first
    return f"{first} {last}".strip()


def _grade_columns(table: Table, lms: str, about_people: set[int]) -> dict[str, float | None]:
    if lms == "plain":
        return {}
    points_row = next(filter(_is_points_row, table.rows[:3]), Row(0, ()))
    columns: dict[str, float | None] = {}
    for column, title in enumerate(table.header):
        if title and column not in about_people:
            found = re.search(
                r"(?:^|Total Pts: ?|MaxPoints:)(\d+(?:[.,]\d+)?)(?:$|[ >\]])", points_row[column] or title
            )
            columns[title] = float(found[1].replace(",", ".")) if found else None
    return columns
