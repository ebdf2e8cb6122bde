import pytest
import sympy

from probgen.signals.algebra.numbers import PI, J, polar, ratio
from probgen.signals.formula import Formula, n, t, w, z
from probgen.signals.writing import decimal, raised, scaled, summed, tex, text


def squeezed(value):
    return text(value).replace(" ", "")


def test_no_ones_zeros_or_double_signs():
    terms = [scaled(c, raised(z, -k)) for k, c in enumerate([1, -1, 0, -3])]
    assert tex(summed(terms)) == "1 - z^{-1} - 3z^{-3}"
    assert text(raised(1, n)) == "1"


@pytest.mark.parametrize(
    ("value", "written"),
    [
        (3 - 4 * J, "3-j4"),
        (polar(ratio(3, 4), ratio(1, 2)), "(3/4)e^(j/2)"),
        (1 - t, "1-t"),
        (2 + J * w, "2+jw"),
        (sympy.cos(PI * n / 3), "cos(pin/3)"),
        (ratio(5, 4) - sympy.cos(w), "5/4-cos(w)"),
    ],
)
def test_textbook_order(value, written):
    assert squeezed(value) == written


@pytest.mark.parametrize(
    "value", [sympy.exp(-2 * J * w) / (2 + J * w) ** 2, -sympy.sqrt(3) * J * w / (2 * PI), sympy.Abs(w - 1) / 3 - w**2]
)
def test_text_reads_back_to_the_same_value(value):
    again = Formula.read(text(value), "w").expression
    assert complex(again.subs(w, 0.7)) == pytest.approx(complex(value.subs(w, 0.7)))


def test_decimals_keep_their_digits():
    assert [squeezed(decimal(v)) for v in (ratio(1, 2), -PI, 1 + J / 3)] == ["0.500", "-3.14", "1.00+j0.333"]
