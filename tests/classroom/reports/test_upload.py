from pathlib import Path

import pytest

from probgen.classroom.grading import grade
from probgen.classroom.key_file import read_key_file
from probgen.classroom.reports.upload import Upload

CANVAS = [
    ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Worksheet 1 (70101)"],
    ["    Points Possible", "", "", "", "", "10"],
]
JOSE = ["Álvarez, José", "48201", "0012345", "jalvarez", "ECE 301-01"]


@pytest.fixture
def upload(issued, write):
    """Only 0012345 has a score, of 7.5."""

    def make(roster, title="worksheet 1", out_of=10):
        write("hw/overrides.csv", "student,score\njalvarez,7.5")
        students = grade(issued(roster), write("jalvarez.txt", "")).students
        return Upload(read_key_file(Path("hw")).dialect, title, students, out_of)

    return make


@pytest.mark.parametrize(
    ("roster", "name", "saved_as", "expected"),
    [
        ("canvas.csv", "canvas.csv", {}, [*CANVAS, [*JOSE, "7.5"]]),
        ("canvas-semicolon.csv", "canvas.csv", {"delimiter": ";"}, [*CANVAS, [*JOSE, "7,5"]]),
        ("moodle.csv", "moodle.csv", {}, [
            ["First name", "Last name", "ID number", "Email address", "Assignment: Worksheet 1 (Real)"],
            ["José", "Álvarez", "0012345", "jalvarez@example.edu", "7.5"],
        ]),
        ("blackboard.xls", "blackboard.xls", {"delimiter": "\t", "encoding": "utf-16"}, [
            ["Last Name", "First Name", "Username", "Student ID", "Worksheet 1 [Total Pts: 10 Score] |550101"],
            ["Álvarez", "José", "jalvarez", "0012345", "7.5"],
        ]),
        ("brightspace.csv", "brightspace.csv", {}, [
            ["OrgDefinedId", "Username", "Worksheet 1 Points Grade <Numeric MaxPoints:10>", "End-of-Line Indicator"],
            ["#0012345", "#jalvarez", "7.5", "#"],
        ]),
    ],
)  # fmt: skip
def test_the_upload_speaks_the_rosters_dialect(upload, rows, roster, name, saved_as, expected):
    made = upload(f"roster-{roster}")
    made.write(Path(made.file_name))
    assert rows(f"upload-{name}", **saved_as) == expected
    assert made.review() == []


def test_moodles_offline_worksheet_gets_its_own_columns_back(upload, write, rows):
    header = ["Identifier", "Full name", "Email address", "Maximum Grade", "Last modified (grade)", "Grade"]
    row = ["Participant 31", "José Álvarez", "jalvarez@example.edu", "10.00", "-"]
    upload(write("r.csv", f"{','.join(header)}\n{','.join(row)},")).write(Path("u.csv"))
    assert rows("u.csv") == [header, [*row, "7.5"]]


@pytest.mark.parametrize(
    ("roster", "options", "trouble"),
    [
        ("canvas.csv", {"out_of": 12}, "out of 10 in the LMS and out of 12 here"),
        ("canvas.csv", {"title": "Final score"}, "Canvas ignores"),
        ("blackboard.xls", {"title": "Quiz"}, "totals ignore"),
    ],
)
def test_what_the_lms_would_get_wrong_is_listed(upload, roster, options, trouble):
    (item,) = upload(f"roster-{roster}", **options).review()
    assert trouble in item.message
