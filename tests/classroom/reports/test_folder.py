from pathlib import Path

import openpyxl
import pytest
from pypdf import PdfReader

from probgen.classroom.grading import grade

TABLE = "student,1a,1b,2\n0012345,-1/2,yes,z/(z-1)\n0012346,-1,no,\n"


def test_the_gradebooks_feedback_and_report_agree(issued, write, rows):
    grade(issued(), write("t.csv", TABLE), out="out")
    book = rows("out/gradebook.csv")
    assert book[0] == ["id", "name", "email", "status", "score", "max_score", "percent", "1a", "1b", "2"]
    assert [row[3:] for row in book[1:4]] == [
        ["graded", "8", "10", "80", "0", "1", "7"],
        ["graded", "0", "10", "0", "0", "0", "0"],
        ["missing", "", "10", "", "", "", ""],
    ]
    sheet = openpyxl.load_workbook("out/gradebook.xlsx")["Gradebook"]
    assert [["" if cell is None else str(cell) for cell in row] for row in sheet.values] == book
    assert sorted(path.name for path in Path("out/feedback").iterdir()) == ["0012345.pdf", "0012346.pdf"]
    feedback = PdfReader("out/feedback/0012345.pdf").pages[0].extract_text()
    assert all(text in feedback for text in ("José Álvarez", "8 / 10", "Read as", "sign"))
    report = Path("out/report.html").read_text(encoding="utf-8")
    assert "from the lowest: 1, 0, 0, 0, 0, 0, 0, 0, 1, 0" in report
    assert '<td>Wrong sign</td><td class="figure">2</td>' in report
    assert "http" not in report


def test_names_and_answers_stay_text(issued, write, rows):
    roster = write("r.csv", "id,name\n../up,=1+1 <b>#panic() $x$ \\x\n")
    grade(issued(roster), write("t.csv", "id,1a,1b,2\n../up,=SUM(A1),<script>x</script>,@a\x07\n"), out="out")
    assert rows("out/gradebook.csv")[1][1].startswith("'=1+1")
    assert {row[3][0] for row in rows("out/review.csv")[1:]} == {"'", "<"}
    book = openpyxl.load_workbook("out/gradebook.xlsx")
    assert book["Gradebook"]["B2"].value.startswith("=1+1")
    assert {cell.data_type for sheet in book for row in sheet for cell in row} <= {"s", "inlineStr", "n"}
    assert "<script" not in Path("out/report.html").read_text(encoding="utf-8")
    (feedback,) = Path("out/feedback").iterdir()
    assert "#panic() $x$" in PdfReader(feedback).pages[0].extract_text()


def test_a_page_that_cannot_be_set_does_not_hold_up_the_marks(issued, write, rows):
    write("own/layouts/feedback.typ.j2", "#panic()")
    grading = grade(issued(), write("0012345.txt", "1b: yes"), out="out", templates=["own"])
    assert "no feedback for 0012345" in grading.warnings[0]
    assert rows("out/gradebook.csv")[1][4] == "1"


def test_an_interrupted_or_partial_regrading_does_not_lose_marks_in_silence(issued, write):
    def interrupt(stage, done, total):
        if stage == "Writing feedback":
            raise KeyboardInterrupt

    grade(issued(), write("t.csv", TABLE), out="out")
    before = {path: path.is_file() and path.read_bytes() for path in Path("out").rglob("*")}
    with pytest.raises(KeyboardInterrupt):
        grade("hw", write("1000003.txt", "1b: yes"), out="out", progress=interrupt)
    assert {path: path.is_file() and path.read_bytes() for path in Path("out").rglob("*")} == before
    assert "0012345, 0012346" in grade("hw", "1000003.txt", out="out").warnings[0]
