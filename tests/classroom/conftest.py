import csv
import io
import zipfile
from pathlib import Path

import pytest

from probgen.answers.key import Key
from probgen.classroom.key_file import KeyFile, KeySheet, stored_problem
from probgen.classroom.making.assignment import Heading
from probgen.classroom.people.roster import Dialect, read_roster
from probgen.problems.problem import Part, Problem

HERE = Path(__file__).parent


@pytest.fixture
def samples():
    return HERE / "samples"


@pytest.fixture
def toy():
    """A folder of templates that cost nothing to solve."""
    return [HERE / "toy"]


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def write(tmp_path):
    """Writes text, bytes, or a zip from a dict of them."""

    def write(name, content):
        if isinstance(content, dict):
            packed = io.BytesIO()
            with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
                for member, data in content.items():
                    archive.writestr(member, data)
            content = packed.getvalue()
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return Path(name)

    return write


@pytest.fixture
def rows():
    def read(path, encoding="utf-8-sig", delimiter=","):
        with Path(path).open(encoding=encoding, newline="") as file:
            return list(csv.reader(file, delimiter=delimiter))

    return read


@pytest.fixture
def issued(samples):
    """Writes hw/key.json, with no template behind it. Sheet k, from 1, has 1a: k/2, 1b: yes, 2: z/(z-k)."""

    def problems(k):
        half = Part("half", "Find $x$.", Key("number", f"{k}/2"), 2)
        stable = Part("stable", "Is it stable?", Key("choice", "yes", options=("yes", "no")))
        transform = Part("X", "Find $X(z)$.", Key("transform", f"z/(z-{k})"), 7)
        return [
            stored_problem(Problem("gone.first", "", "", {}, (half, stable)), ["1a", "1b"]),
            stored_problem(Problem("gone.second", "", "", {}, (transform,)), ["2"]),
        ]

    def make(roster="roster-plain.csv", versions=""):
        sheets, dialect = [KeySheet(problems(1))], Dialect()
        if versions:
            sheets = [KeySheet(problems(k), version=letter) for k, letter in enumerate(versions, 1)]
        elif roster:
            listed = read_roster(samples / roster if isinstance(roster, str) else roster)
            students, dialect = sorted(listed.students, key=lambda student: student.id), listed.dialect
            sheets = [KeySheet(problems(k), student) for k, student in enumerate(students, 1)]
        Path("hw").mkdir(exist_ok=True)
        KeyFile(Heading("Worksheet 1"), sheets, dialect, secret="the secret").write(Path("hw/key.json"))
        return Path("hw")

    return make
