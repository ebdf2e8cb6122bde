"""The model-labelled cases: every verdict, every named mistake, and the wrong answers made from every key."""

import json
from pathlib import Path

import pytest

from probgen.answers import Key, judge, kinds, perturb

SETTINGS = ("domain", "periodic", "form", "sinc", "tolerance", "long_numbers")
FOLDER = Path(__file__).parent.parent / "cases"
CASES = [
    json.loads(line) | {"file": name}
    for name in ("answers", "more-answers")
    for line in (FOLDER / f"{name}.jsonl").read_text(encoding="utf-8").splitlines()
]


def key_of(case):
    settings = {name: case[name] for name in SETTINGS if name in case}
    return Key(case["kind"], case["expected"], options=tuple(case.get("options", ())), **settings)


KEYS = list(dict.fromkeys(map(key_of, CASES)))


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['file']}-{case['id']}")
def test_verdict_and_mistake(case):
    verdict = judge(key_of(case), case["answer"])
    assert verdict.verdict == case["verdict"]
    assert verdict.mistake == case.get("mistake", verdict.mistake)
    assert bool(verdict.feedback) == (verdict.verdict != "correct")
    if verdict.verdict in ("correct", "incorrect"):
        assert verdict.latex
        assert len(case["expected"]) < 6 or case["expected"] not in verdict.feedback
        assert judge(key_of(case), verdict.read_as).verdict == verdict.verdict


@pytest.mark.parametrize("kind", kinds())
def test_perturbed_keys_are_incorrect(kind):
    keys = [key for key in KEYS if key.kind == kind]
    assert keys
    for key in keys:
        wrong = perturb(key)
        assert wrong
        assert {text: judge(key, text).verdict for text in wrong} == dict.fromkeys(wrong, "incorrect"), key
