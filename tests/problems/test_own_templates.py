"""An instructor's own folder, from `probgen new` to `probgen verify`."""

import json

import pytest

from probgen.errors import BrokenTemplate, CheckFailed, ProbgenError
from probgen.problems.bank import Bank
from probgen.problems.starter import write_starter
from probgen.problems.verification import verify


@pytest.fixture
def edited(tmp_path):
    def edit(old, new):
        _, path, _ = write_starter("mine.echo", tmp_path, Bank())
        source = path.read_text(encoding="utf-8")
        assert old in source
        path.write_text(source.replace(old, new), encoding="utf-8")
        return Bank((tmp_path,))

    return edit


def test_a_new_template_works_and_is_never_overwritten(probgen, tmp_path):
    assert probgen("new", "mine.echo").returncode == 0
    (tmp_path / "probgen.toml").write_text('templates = "my-templates"')
    assert json.loads(probgen("list", "mine", "--json").stdout) == [
        {"id": "mine.echo", "topic": "mine", "title": "Impulse response of an echo", "levels": [1, 2, 3]}
    ]
    assert probgen("verify", "mine", "--seeds", 5).returncode == 0
    assert probgen("new", "mine.echo").returncode == 2


def test_a_planted_wrong_solver_is_caught(edited):
    bank = edited("Sequence.from_samples(taps)", "Sequence.from_samples(taps, first=1)")
    with pytest.raises(CheckFailed, match="not issued"):
        bank.draw("mine.echo", 1, 0)
    assert {fault.kind for fault in verify(bank, "mine.echo", 2).faults} == {"check"}


def test_a_known_mistake_that_is_right_is_reported(edited):
    bank = edited("Mistake(h.reversed(),", "Mistake(h.as_list().tree(),")
    assert {fault.kind for fault in verify(bank, "mine.echo", 2).faults} == {"mistake"}


def test_a_broken_template_names_its_file_line_and_seed(edited):
    bank = edited("rng.require(abs(gain) < 1)", "rng.require(1 / 0)")
    with pytest.raises(BrokenTemplate, match=r"seed 7 \(.*echo\.py, line 2\d\): ZeroDivisionError"):
        bank.draw("mine.echo", 1, 7)


def test_a_template_that_cannot_load_leaves_the_rest_working(edited):
    bank = edited("gain: Number", "gain Number")
    assert "line 13" in verify(bank, "mine.echo", 1).faults[0].message
    assert bank.open_code(bank.draw("system.impulse-response", 1, 0).code).parts


def test_a_draw_that_is_always_rejected_ends(edited):
    with pytest.raises(ProbgenError, match="rejected"):
        edited("abs(gain) < 1", "False").draw("mine.echo", 1, 0)
