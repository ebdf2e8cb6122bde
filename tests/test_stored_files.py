"""Folders that earlier versions wrote open whole in this one. Never edit a fixture: a new format gets a new folder."""

import json
import shutil
from pathlib import Path

import pytest

import probgen
from probgen.answers import read_key
from probgen.problems.problem import Part
from probgen.signals.follow_through import apply

FIXTURES = Path(__file__).parent / "fixtures" / "format-1"


def marks_of(grading):
    return {
        s["id"]: (s["score"], [(p["label"], p["verdict"], p["score"]) for p in s["parts"]]) for s in grading["students"]
    }


@pytest.fixture
def stored(tmp_path):
    return shutil.copytree(FIXTURES, tmp_path / "stored")


def test_a_class_grades_as_it_did_with_its_overrides(stored):
    before = json.loads((stored / "grading.json").read_text(encoding="utf-8"))
    assert marks_of(probgen.grade(stored / "class", stored / "answers.csv")) == marks_of(before)


def test_a_student_joins_and_no_issued_sheet_changes(stored):
    def sheets():
        return json.loads((stored / "class" / "key.json").read_text(encoding="utf-8"))["sheets"]

    issued = sheets()
    with (stored / "roster.csv").open("a", encoding="utf-8") as roster:
        roster.write("0049999,Late Comer,late@example.edu\n")
    probgen.build_worksheet(stored / "homework.toml", stored / "class", roster=stored / "roster.csv")
    assert sheets()[:-1] == issued
    assert sheets()[-1]["student"]["id"] == "0049999"


def test_a_key_with_every_template_gives_full_marks_for_its_own_answers(stored):
    (sheet,) = json.loads((stored / "every-template" / "key.json").read_text(encoding="utf-8"))["sheets"]
    lines = [f"{part['label']}: {part['answer']}\n" for problem in sheet["problems"] for part in problem["parts"]]
    (stored / "sheet.txt").write_text("".join(lines), encoding="utf-8")
    (student,) = probgen.grade(stored / "every-template", stored / "sheet.txt")["students"]
    assert [part["verdict"] for part in student["parts"]] == ["correct"] * len(lines)

    for problem in sheet["problems"]:
        parts = {part["name"]: Part.from_stored(part) for part in problem["parts"]}
        for follows in filter(None, (part.follows for part in parts.values())):
            assert apply(follows.operation, read_key(parts[follows.part].key), follows.inputs).effort >= 0
