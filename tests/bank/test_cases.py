"""Solved problems with right and wrong answers, all model-labelled, put through the templates as typed givens."""

import json
from pathlib import Path

import pytest

from probgen.errors import Unsolvable
from probgen.problems.bank import Bank
from probgen.problems.marking import mark

FOLDER = Path(__file__).parent.parent / "cases"
CASES = [
    json.loads(line)
    for path in (FOLDER / "lectures.jsonl", *sorted(FOLDER.glob("givens/*.jsonl")))
    for line in path.read_text(encoding="utf-8").splitlines()
    if line.strip()
]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["id"])
def test_case(case):
    if case.get("refused"):
        with pytest.raises(Unsolvable):
            Bank().solve(case["template"], case["givens"])
        return
    parts = Bank().solve(case["template"], case["givens"]).parts
    for answers, wanted in ((case["answers"], "correct"), (case.get("wrong", {}), "incorrect")):
        marks = mark(parts, answers).parts
        assert {name: marks[name].verdict.verdict for name in answers} == dict.fromkeys(answers, wanted)
