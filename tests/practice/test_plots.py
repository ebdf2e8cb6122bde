import pytest

from probgen.answers import Key
from probgen.practice.plots import plot_answer


@pytest.mark.parametrize(
    ("kind", "typed", "one", "other"),
    [
        ("sequence", "(1/2)^n u[n]", "u[n-20]", "2^n u[-n]"),
        ("signal", "e^(-t)u(t)", "u(t-50)", "delta(t+3)"),
        ("spectrum", "1/(1+jw)", "pi delta(w-9)", "1/(500+jw)"),
    ],
)
def test_the_plot_depends_on_the_key_only_when_that_is_asked_for(kind, typed, one, other):
    keys = Key(kind, one), Key(kind, other)
    assert len({plot_answer(key, typed).svg for key in keys}) == 1
    assert len({plot_answer(key, typed, with_right=True).svg for key in keys}) == 2


def test_the_range_follows_the_signals_own_time_scale():
    alt = plot_answer(Key("signal", "u(t)"), "e^(-1000t)u(t)").alt
    assert 0.003 < float(alt.split(" to ")[1].split(". ")[0]) < 0.02


def test_impulses_are_drawn():
    assert "Impulses" in plot_answer(Key("spectrum", "1", periodic=True), "2 delta(w-1)").alt


@pytest.mark.parametrize(("kind", "typed"), [("number", "2"), ("sequence", "does not exist"), ("signal", "(")])
def test_some_answers_have_no_plot(kind, typed):
    assert plot_answer(Key(kind, "1"), typed) is None


@pytest.mark.parametrize("typed", ["0", "1/0", "1/x", "9^(9x)", "u(x-10^9)", "tan(x)", "10^-200", "e^(x^2)", "j"])
@pytest.mark.parametrize(("kind", "variable"), [("sequence", "n"), ("signal", "t"), ("phase", "w")])
def test_wild_answers_give_a_sound_plot_or_none(kind, variable, typed):
    figure = plot_answer(Key(kind, variable), typed.replace("x", variable), with_right=True)
    assert figure is None or ("nan" not in figure.svg and figure.height < 1000)
