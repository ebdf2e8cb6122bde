import pytest

from probgen.problems.bank import Bank
from probgen.problems.marking import mark


@pytest.mark.parametrize(
    ("template", "givens", "answers"),
    [
        (
            "dtft.convolution",
            {"x": "(1/2)^n u[n]", "h": "(1/3)^n u[n]"},
            {"Y": "1/((1+e^(-jw)/2)(1+e^(-jw)/3))", "y": "(3(-1/2)^n - 2(-1/3)^n)u[n]"},
        ),
        ("dtft.forward", {"x": "{1, 2}"}, {"X": "1+2e^(jw)", "imaginary": "2sin(w)"}),
        ("dtft.periodic", {"period": "[1, 3]"}, {"coefficients": "[4, -2]", "X": "8pi delta(w) - 4pi delta(w-pi)"}),
        ("dtft.spectral-density", {"x": "{1, 1}", "band": "pi/2"}, {"density": "2+cos(w)", "energy": "1+1/pi"}),
        ("sampling.upsample", {"x": "{1, 2}", "L": "2"}, {"y": "{1, 0, 0, 2}", "Y": "1+2e^(-3jw)"}),
    ],
)
def test_a_later_part_that_follows_from_a_slip_earns_its_points(template, givens, answers):
    earlier, later = (mark(Bank.open().solve(template, givens).parts, answers).parts[name] for name in answers)
    assert earlier.verdict.verdict == "incorrect"
    assert later.followed
