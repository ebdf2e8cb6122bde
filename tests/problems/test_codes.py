import pytest

from probgen.errors import ProbgenError
from probgen.problems.bank import Bank
from probgen.problems.codes import Code
from probgen.problems.rng import Rng

BANK = Bank()


@pytest.mark.parametrize("seed", [0, 32767, 32768, 10**30])
def test_a_code_opens_its_problem_however_it_is_typed(seed):
    problem = BANK.draw("system.impulse-response", 2, seed)
    sloppy = problem.code.lower().replace("-", " ").replace("0", "o").replace("1", "l")
    assert BANK.open_code(sloppy) == problem


def test_no_single_slip_opens_another_problem():
    code = BANK.draw("system.transfer-function", 1, 77).code.replace("-", "")
    slips = {code[:i] + other + code[i + 1 :] for i in range(len(code)) for other in ("", "2", "7", "K", "Z")}
    slips |= {code[:i] + code[i + 1] + code[i] + code[i + 2 :] for i in range(len(code) - 1)}
    for slip in slips - {code}:
        with pytest.raises(ProbgenError, match="No problem has the code"):
            BANK.open_code(slip)


def test_a_changed_draw_changes_the_check():
    assert Code.of("a.b", 1, 5, {"x": "u[n]"}).check != Code.of("a.b", 1, 5, {"x": "2u[n]"}).check


def test_the_case_seed_fixes_the_cases_and_not_the_numbers():
    streams = [Rng("a.b", 1, seed, case_seed=9) for seed in range(20)]
    assert len({rng.case(*"abcdefgh") for rng in streams}) == 1
    assert len({rng.integer(0, 10**9) for rng in streams}) == 20
