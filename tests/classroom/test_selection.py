from collections import Counter

import pytest

from probgen.classroom.making.assignment import Item
from probgen.classroom.selection import choose_problems, draw_sheet, plan_slots
from probgen.errors import ProbgenError
from probgen.problems.bank import Bank


@pytest.mark.parametrize("count", [1, 8, 25])
def test_templates_repeat_only_when_they_must_and_levels_rise(count):
    bank = Bank.open()
    slots = plan_slots(bank, [Item(("z", "system", "z.inverse"), count)], seed=3)
    uses = Counter(slot.template for slot in slots)
    spread = [uses[entry.id] for entry in bank.select(["z", "system"])]
    assert sum(spread) == count
    assert max(spread) - min(spread) <= 1
    assert [slot.level for slot in slots] == sorted(slot.level for slot in slots)
    assert count == 1 or ({slot.level for slot in slots} == {1, 2, 3} and "z.inverse" in uses)


def test_a_seed_fixes_the_sheet_and_each_code_opens_its_problem(toy):
    bank = Bank.open(toy)
    problems = choose_problems(bank, ["toy"], 4, None, 1)
    assert problems == choose_problems(bank, ["toy"], 4, None, 1) != choose_problems(bank, ["toy"], 4, None, 2)
    assert [bank.open_code(problem.code) for problem in problems] == problems


def test_givens_never_repeat(toy):
    bank = Bank.open(toy)
    assert {p.givens["a"] for p in choose_problems(bank, ["toy.double"], 4, 1, 0)} == {"11", "12", "13", "14"}
    with pytest.raises(ProbgenError, match="too few different problems"):
        choose_problems(bank, ["toy.double"], 5, 1, 0)


@pytest.mark.parametrize(("points", "shares"), [(None, [2, 1]), (10, [6.67, 3.33]), ({"positive": 0.5}, [2, 0.5])])
def test_points_and_tolerance_reach_the_parts(toy, points, shares):
    bank, items = Bank.open(toy), [Item(("toy.sum",), 1, points=points, tolerance=0.05)]
    (problem,) = draw_sheet(bank, items, plan_slots(bank, items, 0))
    assert [part.points for part in problem.parts] == shares
    assert problem.parts[0].key.tolerance == 0.05
