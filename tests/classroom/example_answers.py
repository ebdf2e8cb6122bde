"""Writes examples/answers.csv: the invented class's answers to examples/homework.toml, with a few usual mishaps.

Run it after changing the example: python tests/classroom/example_answers.py
"""

import csv
import io
import tempfile
from pathlib import Path

from probgen.classroom.key_file import read_key_file
from probgen.classroom.worksheet import build_worksheet

EXAMPLES = Path(__file__).parents[2] / "examples"

# What each student types instead of the right answer, which is {}.
MISHAPS = {
    "0041388": {"2": "-({})"},
    "0041452": {"4a": "3*0.5^n", "4b": "6 - 3(0.5)^n"},
    "0041519": {"1a": "#NAME?", "2": "-({})"},
    "0041630": {"4a": "3*0.5^n", "4b": "(6 - 3*0.5^n u[n]"},
    "0041774": {"1b": "", "2": "", "4a": "3 (0.5)^(n-1) u[n-1]", "4b": ""},
    "0041865": {"4a": "3/2^n u(n)"},
}
ABSENT = "0041921"


def answers_table(folder):
    build_worksheet(EXAMPLES / "homework.toml", folder, roster=EXAMPLES / "roster.csv")
    key = read_key_file(Path(folder))
    text = io.StringIO()
    table = csv.writer(text, lineterminator="\n")
    table.writerow(["Timestamp", "Student ID", *key.labels])
    for hour, sheet in enumerate(key.sheets, 9):
        if sheet.owner != ABSENT:
            right = {part["label"]: part["answer"] for problem in sheet.problems for part in problem["parts"]}
            typed = [MISHAPS.get(sheet.owner, {}).get(label, "{}").format(answer) for label, answer in right.items()]
            table.writerow([f"2026-10-16 {hour:02}:30:00", sheet.owner.lstrip("0"), *typed])
    return text.getvalue()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        (EXAMPLES / "answers.csv").write_text(answers_table(scratch), encoding="utf-8", newline="\n")
