import pytest

from probgen.classroom.making.assignment import Assignment, Heading, Item
from probgen.classroom.making.assignment_file import read_assignment
from probgen.errors import ProbgenError

FILE = """Title = "Übung 1"
due = 2026-10-02
paper = "Letter"
instructions = '''
levle = 2 is only text here.
'''
tolerance = "1%"

[[problems]]
topic = "z"
count = 3
level = 2

[[problems]]
template = "z.inverse"
points = 2.5
tolerance = "exact"
givens = { X = "z/(z-1/2)", count = 4 }
"""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_all_that_a_file_can_say(write, encoding):
    assert read_assignment(write("a.toml", FILE.replace("\n", "\r\n").encode(encoding))) == Assignment(
        Heading("Übung 1", "", "2026-10-02", "levle = 2 is only text here.", "letter"),
        (
            Item(("z",), 3, 2, tolerance=0.01),
            Item(("z.inverse",), 1, None, {"X": "z/(z-1/2)", "count": "4"}, 2.5, 0),
        ),
    )


@pytest.mark.parametrize(
    ("right", "wrong", "complaint"),
    [
        ("Title", "titel", "line 1: .*Did you mean title"),
        ("level = 2\n", "levle = 2\n", "line 12: .*Did you mean level"),
        ("points =", "pionts =", "line 16: .*Did you mean points"),
        ("points = 2.5", "count = 0", "line 16: count must be a whole number"),
        ("points = 2.5", "points = nan", "line 16: points must be"),
        ("points = 2.5", 'course = "DSP"', "line 16: .*above the first"),
        ("level = 2\n", "level = 4\n", "line 12: level must be"),
        ('"exact"', "5", "line 17: tolerance must be"),
        ('template = "z.inverse"\n', "", "line 14: this problem needs a template"),
        ('"Letter"', "“letter”", "line 3.*straight quotes"),
        ("[[problems]]", "[[problmes]]", "line 9: .*Did you mean problems"),
        ("due = 2026-10-02", "format = 2", "line 2: .*upgrade"),
    ],
)
def test_a_complaint_names_its_line(write, right, wrong, complaint):
    with pytest.raises(ProbgenError, match=complaint):
        read_assignment(write("a.toml", FILE.replace(right, wrong)))
