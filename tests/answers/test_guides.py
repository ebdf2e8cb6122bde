"""The examples in the guides to typing and grading are run as they are printed."""

import re
from pathlib import Path

import pytest

from probgen.answers import Key, judge, kinds
from probgen.answers.mistakes import ADVICE

DOCS = Path(__file__).parent.parent.parent / "docs"


def table(page, heading):
    """The rows of the last table under a heading. Each cell is a list of its code spans, or else its text."""
    section = (DOCS / page).read_text(encoding="utf-8").split(f"## {heading}\n")[1].split("\n## ")[0]
    lines = [block for block in section.strip().split("\n\n") if block.startswith("|")][-1].splitlines()[2:]
    rows = [[cell.strip().replace("\\|", "|") for cell in re.split(r"(?<!\\)\|", line)[1:-1]] for line in lines]
    assert rows
    return [[re.findall(r"`([^`]+)`", cell) or cell for cell in row] for row in rows]


WAYS = table("typing-answers.md", "Each kind of answer")


@pytest.mark.parametrize(("kind", "ways", "_"), WAYS)
def test_the_ways_to_type_an_answer_are_equal(kind, ways, _):
    assert len(ways) > 1
    assert [judge(Key(kind, ways[0]), way).verdict for way in ways] == ["correct"] * len(ways)


def test_the_guide_has_every_kind():
    assert {row[0] for row in WAYS} == set(kinds())


@pytest.mark.parametrize(("typed", "means", "meant"), table("typing-answers.md", "Use brackets"))
def test_the_traps(typed, means, meant):
    kind = "sequence" if "n" in typed[0] else "signal" if "t" in typed[0] else "transform"
    assert judge(Key(kind, means[0]), typed[0]).verdict == "correct"
    assert judge(Key(kind, meant[0]), typed[0]).verdict != "correct"


@pytest.mark.parametrize(("kind", "key", "answer", "verdict", "_"), table("grading.md", "Rounding"))
def test_the_rounding_examples(kind, key, answer, verdict, _):
    assert judge(Key(kind, key[0]), answer[0]).verdict == verdict


MISTAKES = table("grading.md", "Named mistakes")


@pytest.mark.parametrize(("name", "kind", "key", "answer"), MISTAKES)
def test_the_named_mistakes(name, kind, key, answer):
    form = "partial-fractions" if name == ["form"] else None
    assert [judge(Key(kind, key[0], form=form), answer[0]).mistake] == name


def test_the_guide_has_every_mistake():
    assert {row[0][0] for row in MISTAKES} == set(ADVICE)
