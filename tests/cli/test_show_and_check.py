import json

import pytest

GIVEN = ["system.impulse-response", "--given", "equation=y[n] = y[n-1]/2 - x[n]"]
H, STEP = "-(1/2)^n u[n]", "((1/2)^n - 2)u[n]"


def test_a_shown_answer_checks_as_correct_under_its_code(probgen):
    shown = json.loads(probgen("show", "z.inverse", "--seed", 4, "--level", 2, "--solution", "--json").stdout)
    assert {"code", "template", "level", "statement", "givens", "parts", "solution"} <= set(shown)
    run = probgen("check", shown["code"], *(f"{part['name']}={part['answer']}" for part in shown["parts"]), "--json")
    assert run.returncode == 0
    assert json.loads(run.stdout)["score"] == sum(part["points"] for part in shown["parts"])


def test_without_solution_no_answer_is_shown(probgen):
    shown = json.loads(probgen("show", *GIVEN, "--json").stdout)
    assert shown["code"] is None
    assert "solution" not in shown
    assert all("answer" not in part for part in shown["parts"])


def test_the_terminal_gets_no_raw_latex(probgen):
    text = probgen("show", *GIVEN, "--solution").stdout
    assert "ⁿ" in text
    assert "\\" not in text


def test_answers_go_in_order_or_by_name_and_may_start_with_a_minus(probgen):
    assert probgen("check", *GIVEN, H, STEP).returncode == 0
    assert probgen("check", *GIVEN, f"b={STEP}", H).returncode == 0
    assert probgen("check", *GIVEN, STEP, H).returncode == 1


def test_missing_answers_are_asked_for(probgen):
    run = probgen("check", *GIVEN, H, stdin=f"{STEP}\n")
    assert run.returncode == 0
    assert "step>" in run.stderr


def test_a_batch_answers_every_line(probgen):
    good = {"template": GIVEN[0], "givens": {"equation": "y[n] = y[n-1]/2 - x[n]"}, "answers": {"h": H}}
    lines = [
        json.dumps(good),
        "{",
        json.dumps(good | {"givens": {}}),
        json.dumps(good | {"answers": []}),
        '{"code": 5}',
        json.dumps(good | {"answers": {"h": H, "stepp": "1"}}),
        json.dumps(good | {"answers": {"stepp": "1"}}),
    ]
    run = probgen("check", "--batch", "-", stdin="\n".join(lines))
    replies = [json.loads(line) for line in run.stdout.splitlines()]
    assert run.returncode == 0
    assert ["error" in reply for reply in replies] == [False, True, True, False, True, False, True]
    assert replies[5]["not_asked"] == ["stepp"]
    assert replies[0]["parts"]["h"]["verdict"] == "correct"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["show", "z.invrse"], "Did you mean z.inverse"),
        (["list", "sytem"], "Did you mean system"),
        (["show", "ABCD-1234-EFGH"], "No problem has the code"),
        (["show", "z.forward", "--given", "x=(1/2^n"], "The given x must be"),
        (["show", "z.forward", "--given", "y=u[n]"], "no given 'y'"),
        (["show", "z.forward", "--given", "u[n]"], "NAME=TEXT"),
        (["show", "z.inverse", "--given", "X=z/(z-2)", "--given", "roc=|z|>1"], "pole"),
        (["check", "z.forward", "1"], "code"),
        (["check", *GIVEN, "1", "2", "3"], "more answers than parts"),
    ],
)
def test_bad_input_gets_one_line_and_status_2(probgen, arguments, message):
    run = probgen(*arguments)
    assert (run.returncode, run.stdout) == (2, "")
    assert message in run.stderr
    assert len(run.stderr.splitlines()) == 1
