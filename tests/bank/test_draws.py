"""A printed code keeps its meaning in later releases, so a built-in template's draws never change.

Run this file as a script to add a new template to the snapshot. It leaves the recorded ones alone.
"""

import json
from pathlib import Path

import pytest

from probgen.problems.bank import Bank

SNAPSHOT = Path(__file__).with_name("draws.jsonl")
RECORDED = [json.loads(line) for line in SNAPSHOT.read_text(encoding="utf-8").splitlines()]
SEEDS = (0, 1, 2, 31415)


def record(problem):
    parts = [part.name for part in problem.parts]
    return {"template": problem.template, "code": problem.code, "givens": problem.givens, "parts": parts}


@pytest.mark.parametrize("template", sorted({row["template"] for row in RECORDED}))
def test_recorded_codes_open_the_same_problems(template):
    rows = [row for row in RECORDED if row["template"] == template]
    assert [record(Bank().open_code(row["code"])) for row in rows] == rows


def test_every_template_is_recorded():
    assert {entry.id for entry in Bank().entries()} == {row["template"] for row in RECORDED}


if __name__ == "__main__":
    new = [entry for entry in Bank().entries() if all(row["template"] != entry.id for row in RECORDED)]
    rows = [record(Bank().draw(entry.id, level, seed)) for entry in new for level in entry.levels for seed in SEEDS]
    with SNAPSHOT.open("a", encoding="utf-8", newline="\n") as file:
        file.writelines(json.dumps(row) + "\n" for row in rows)
