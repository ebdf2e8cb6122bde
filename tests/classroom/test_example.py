import runpy
from pathlib import Path

from probgen.classroom.grading import grade


def test_the_example_answers_fit_the_example_sheets():
    script = runpy.run_path(str(Path(__file__).with_name("example_answers.py")))
    answers = script["EXAMPLES"] / "answers.csv"
    fresh = script["answers_table"]("hw")
    assert answers.read_text(encoding="utf-8") == fresh, "run tests/classroom/example_answers.py"
    grading = grade("hw", answers)
    assert [result.id for result in grading.students if result.score == 20] == ["0041207", "0041865"]
    assert [item.reason for item in grading.review] == ["changed-by-spreadsheet", "invalid", "missing"]
