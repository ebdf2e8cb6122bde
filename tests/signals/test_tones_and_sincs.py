import pytest

from probgen.notation.style import Style, using_style
from probgen.problems.bank import Bank
from probgen.problems.marking import mark
from probgen.signals.algebra.numbers import PI, ratio
from probgen.signals.sampling.bandwidth import BandLimited, highest_frequency
from probgen.signals.sampling.tones import Tones, nearest_multiple
from probgen.signals.sampling.units import prefixed
from probgen.signals.writing import text


def test_the_course_decides_which_sinc_is_meant():
    assert BandLimited.read("sinc(100t)").band == 100
    with using_style(Style(sinc="normalized")):
        assert BandLimited.read("sinc(100t)").band == 100 * PI


def test_the_steps_say_when_terms_cancel():
    worked = highest_frequency(BandLimited.read("2cos(2t)cos(3t) - cos(5t)"))
    assert worked.value == 1
    assert "cancel" in worked.steps[-1]


def test_a_squared_sinc_has_a_triangle_as_its_spectrum():
    x = BandLimited.read("sinc(t)^2 + cos(3t)")
    assert [x.density(w) / float(PI) for w in (-1, 0, 0.5, 2.5)] == pytest.approx([0.5, 1, 0.75, 0])
    assert dict(x.lines()) == {3: PI, -3: PI}


@pytest.mark.parametrize(("value", "multiple"), [(4, 0), (5, 0), (6, 1), (15, 1), (-15, -1), (-16, -2)])
def test_a_tie_goes_to_the_smaller_multiple(value, multiple):
    assert nearest_multiple(ratio(value), ratio(10)) == multiple


def test_a_fold_reverses_the_phase():
    assert Tones.cosine(14 * PI, 2, PI / 3).folded(ratio(10)) == Tones.cosine(6 * PI, 2, -PI / 3)


def test_prefixes():
    assert text(prefixed(ratio(44100), "Hz")) == "44.1 kHz"
    assert text(prefixed(ratio(1, 8000), "s")) == "125 us"


@pytest.mark.parametrize(
    ("template", "givens", "answers"),
    [
        ("sampling.nyquist", {"x": "sinc(100pi t)^2"}, {"band": "100pi", "rate": "100", "period": "10 ms"}),
        ("sampling.hold", {"f": "2", "fs": "8"}, {"droop": "2/pi", "db": "-3.92"}),
        ("sampling.convert", {"fs_in": "8", "fs_out": "12"}, {"L": "6", "cutoff": "pi/6", "gain": "6"}),
    ],
)
def test_later_parts_follow_from_a_wrong_one(template, givens, answers):
    marks = mark(Bank.open().solve(template, givens).parts, answers).parts
    earlier, *later = answers
    assert marks[earlier].score == 0
    assert all(marks[name].followed for name in later)
