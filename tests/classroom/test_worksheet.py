import json
import shutil
from functools import partial
from pathlib import Path

import pytest
from pypdf import PdfReader

from probgen.classroom.grading import grade
from probgen.classroom.worksheet import build_worksheet
from probgen.errors import ProbgenError


@pytest.fixture
def build(toy):
    return partial(build_worksheet, templates=toy)


def key():
    return json.loads(Path("hw/key.json").read_text())


def contents(folder="hw"):
    return {path.as_posix(): path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


def pages(path):
    return [page.extract_text() for page in PdfReader(path).pages]


def roster(*ids):
    Path("class.csv").write_text("id,name\n" + "".join(f"{each},Name{int(each)}\n" for each in ids))
    return "class.csv"


def test_a_practice_sheet_filled_in_from_its_key_gets_full_marks(probgen, toy):
    made = probgen("worksheet", "toy", "--count", 3, "--templates", *toy)
    assert made.returncode == 0, made.stderr
    (folder,) = Path("output").iterdir()
    assert f"seed {folder.name.removeprefix('toy-')}" in made.stdout
    assert {Path(name).relative_to(folder).as_posix() for name in contents(folder)} == {
        *("handout/worksheet.pdf", "handout/worksheet.tex", "handout/answers.txt"),
        *("solutions/solutions.pdf", "solutions/solutions.tex", "key.json"),
    }
    (sheet,) = json.loads((folder / "key.json").read_text())["sheets"]
    text = (folder / "handout/answers.txt").read_text(encoding="utf-8")
    for problem in sheet["problems"]:
        assert problem["code"] in (folder / "handout/worksheet.tex").read_text(encoding="utf-8")
        for part in problem["parts"]:
            text = text.replace(f"\n{part['label']}: ", f"\n{part['label']}: {part['answer']}")
    Path("al.txt").write_text(text, encoding="utf-8")
    graded = json.loads(probgen("grade", folder, "al.txt", "--json").stdout)
    assert graded["review"] == []
    assert [(each["id"], each["score"] / each["max_score"]) for each in graded["students"]] == [("al", 1)]
    assert not (folder / "grades").exists()


def test_other_problems_replace_a_key_only_by_force(build, write):
    build("toy.sum", "hw", count=1, seed=1)
    build("toy.sum", "hw", count=1, seed=1, title="A new title is no new problem")
    write("hw/notes.txt", "mine")
    write("hw/overrides.csv", "student,question,score\nal,1a,2")
    before = contents()
    for other in ({"seed": 2}, {"seed": 1, "versions": 2}):
        with pytest.raises(ProbgenError, match="--force"):
            build("toy.sum", "hw", count=1, **other)
    assert contents() == before
    build("toy.sum", "hw", count=1, seed=2, force=True)
    assert contents()["hw/key.json"] != before["hw/key.json"]
    assert {"hw/notes.txt", "hw/earlier-marks-1/overrides.csv"} <= contents().keys()


def test_a_class_gets_the_same_case_with_different_numbers(build):
    made = build(["toy.sum", "toy.double"], "hw", roster=roster("01", "02", "03", "04", "05"))
    sheets = key()["sheets"]
    by_template = {problem["template"]: index for index, problem in enumerate(sheets[0]["problems"])}
    sums, doubles = ([sheet["problems"][by_template[name]] for sheet in sheets] for name in ("toy.sum", "toy.double"))
    assert len({str(problem["givens"]) for problem in sums}) == 5
    assert len({problem["parts"][1]["answer"] for problem in sums}) == 1
    assert len({str(problem["givens"]) for problem in doubles}) == 4
    assert ["4 different" in warning for warning in made.warnings] == [True]
    assert {problem["code"] for problem in sums + doubles} == {None}

    printed = pages("hw/print.pdf")
    starts = [next(number for number, text in enumerate(printed) if f"Name{k}" in text) for k in range(1, 6)]
    assert [start % 2 for start in starts] == [0] * 5
    handed_out = b"".join(contents("hw/handout").values())
    assert not any(str(private).encode() in handed_out for private in (key()["secret"], made.seed, sums[0]["seed"]))


def test_the_seed_alone_does_not_give_a_class_its_numbers(build):
    build("toy.sum", "hw", count=2, seed=1, roster=roster("1"))
    first = key()
    shutil.rmtree("hw")
    build("toy.sum", "hw", count=2, seed=1, roster=roster("1"))
    assert key()["sheets"] != first["sheets"]


def test_a_changed_roster_adds_students_and_changes_no_sheet(build):
    build("toy.double", "hw", count=1, roster=roster("002", "003"), title="Said only once")
    before, issued = contents(), key()["sheets"]
    made = build("toy.double", "hw", count=1, roster=roster("1", "2", "4"))  # 002 lost its zeros, 003 left
    after, sheets = contents(), {sheet["student"]["id"]: sheet for sheet in key()["sheets"]}
    assert {name for name in before if after[name] != before[name]} == {"hw/key.json", "hw/print.pdf"}
    assert [sheets[each]["problems"] for each in ("002", "003")] == [sheet["problems"] for sheet in issued]
    assert len({str(sheet["problems"][0]["givens"]) for sheet in sheets.values()}) == len(sheets) == 4
    assert (made.kept, made.warnings) == (2, ("No longer on the roster, but their sheets are kept: 003.",))
    assert [k for k in range(1, 5) if f"Name{k}" in "".join(pages("hw/print-added.pdf"))] == [1, 4]
    assert [k for k in range(1, 5) if f"Name{k}" in "".join(pages("hw/print.pdf"))] == [1, 2, 4]


def test_new_points_keep_the_numbers_and_lost_files_come_back(build, write):
    assignment = '[[problems]]\ntemplate = "toy.sum"\npoints = {}'
    build(write("a.toml", assignment.format(3)), "hw", roster=roster("1"))
    before, (first,) = contents(), key()["sheets"][0]["problems"]
    shutil.rmtree("hw/handout")
    build("a.toml", "hw", roster="class.csv")
    assert contents() == before
    build(write("a.toml", assignment.format(6)), "hw", roster="class.csv")
    (second,) = key()["sheets"][0]["problems"]
    assert (second["givens"], [part["points"] for part in second["parts"]]) == (first["givens"], [4, 2])


def test_an_edited_or_deleted_template_changes_no_issued_sheet(toy, write):
    source = (toy[0] / "double.py").read_text()
    write("one/own/double.py", source)
    build_worksheet("own", "hw", count=1, roster=roster("1"), templates=["one"])
    before = contents()
    write("two/own/double.py", source.replace("10 * level", "500 * level"))
    with pytest.raises(ProbgenError, match="template has changed"):
        build_worksheet("own", "hw", count=1, roster="class.csv", templates=["two"], title="Retitled")
    assert contents() == before
    shutil.rmtree("one")
    answer = key()["sheets"][0]["problems"][0]["parts"][0]["answer"]
    assert grade("hw", write("1.txt", f"1: {answer}")).students[0].score == 1


def test_exam_versions(build):
    build("toy.sum", "hw", count=1, versions=2)
    first = key()["sheets"]
    build("toy.sum", "hw", count=1, versions=3)
    assert key()["sheets"][:2] == first
    assert [(sheet["student"], sheet["version"]) for sheet in key()["sheets"]] == [(None, v) for v in "ABC"]
    assert "version: C" in Path("hw/handout/C/answers.txt").read_text(encoding="utf-8")


def test_an_interrupted_run_leaves_the_folder_as_it_was(build):
    def interrupt(stage, done, total):
        if stage == "Making sheets":
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        build("toy.sum", "hw", count=1, roster=roster("1"), progress=interrupt)
    assert [path.name for path in Path().iterdir()] == ["class.csv"]
    build("toy.sum", "hw", count=1, roster=roster("1"))
    before = contents()
    with pytest.raises(KeyboardInterrupt):
        build("toy.sum", "hw", count=1, roster=roster("1", "2", "3"), progress=interrupt)
    assert contents() == before


@pytest.mark.parametrize(
    ("what", "options", "cause"),
    [
        ("toy.summ", {}, "Did you mean toy.sum"),
        ("a.toml", {}, "a.toml, line 3: .*Did you mean toy.sum"),
        ("b.toml", {}, "no file b.toml"),
        ("toy", {"out": "a.toml/hw"}, "is a file"),
        ("toy", {"count": 10**9}, "from 1 to 200"),
        ("toy", {"versions": 27}, "from 1 to 26"),
        ("toy", {"givens": {"a": "1"}}, "name one template"),
        ("toy", {"engine": "word"}, "typst or latex"),
    ],
)
def test_bad_input_names_its_cause_and_writes_nothing(build, write, what, options, cause):
    write("a.toml", '[[problems]]\ncount = 1\ntemplate = "toy.summ"')
    with pytest.raises(ProbgenError, match=cause):
        build(what, **options)
    assert [path.name for path in Path().iterdir()] == ["a.toml"]
