import pytest

from probgen.classroom.people.roster import read_roster
from probgen.classroom.people.students import Directory, Student
from probgen.errors import ProbgenError

CLASS = {
    "0012345": "José Álvarez",
    "0012346": "Siobhán O'Connor",
    "1000003": "Zoë Müller-Łęcka",
    "1000004": "王小明",
    "1000005": "Sam Tan & Lee_Jr",
    "1000006": "Priya Nair",
}


@pytest.mark.parametrize(
    "name", ["plain.csv", "canvas.csv", "canvas-semicolon.csv", "moodle.csv", "blackboard.xls", "brightspace.csv"]
)
def test_every_lms_gives_the_same_class(samples, name):
    roster = read_roster(samples / f"roster-{name}")
    assert {student.id: student.name for student in roster.students} == CLASS
    assert name.startswith(roster.dialect.lms)
    assert roster.warnings == []
    directory = Directory(roster.students)
    for identifier in ("0012345", "12345", "12345.0", "JAlvarez", " jalvarez@EXAMPLE.edu"):
        assert directory.find(identifier).id == "0012345"
    assert directory.find("48201") is None  # Canvas's own number


@pytest.mark.parametrize(
    ("text", "student"),
    [
        ("Email\na@b.edu", ("a@b.edu", "")),
        ("Student,Name\n7,Al", ("7", "Al")),
        ("Student,Login\nAl Bo,al", ("al", "Al Bo")),
        ("Vorname;Nachname;ID-Nummer\nAl;Bo;7", ("7", "Al Bo")),
        ('Student,ID,SIS Login ID,Section\n"Bo, Al",48201,al,1', ("al", "Al Bo")),
    ],
)
def test_other_ways_to_list_a_class(write, text, student):
    assert [(each.id, each.name) for each in read_roster(write("r.csv", text)).students] == [student]


def test_repeats_and_footers_are_skipped_with_a_warning(write):
    roster = read_roster(write("r.csv", "id,name\n1,Al\n1,Al\nTotal,1\nExported on 1 May\n"))
    assert [student.id for student in roster.students] == ["1"]
    assert len(roster.warnings) == 3


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("name\nAl", "column id, login or email"),
        ("id,name\n", "no students"),
        ("id,name\na,Al\nA,Bo", "line 3.*another student's, on line 2"),
        ("id,name\n,Al Bo", "line 2 has no id"),
        ("name,id\nBo, Al,7", "line 2 has more cells"),
        ("id,name\n1.23457E+11,Al", "a spreadsheet cut the id"),
    ],
)
def test_a_bad_roster_is_refused_with_its_line(write, text, cause):
    with pytest.raises(ProbgenError, match=cause):
        read_roster(write("r.csv", text))


def test_only_an_unambiguous_identifier_matches():
    directory = Directory(
        [Student("007"), Student("07"), Student("1", email="al@a.edu"), Student("2", email="al@b.edu")]
    )
    assert directory.find("07").id == "07"
    assert directory.find("al@b.edu").id == "2"
    assert [directory.find(text) for text in ("7", "al", "al@c.edu", "")] == [None] * 4
