import pytest

from probgen.render.maths import size, typst
from probgen.render.maths.forms import form_of
from probgen.render.maths.reader import read


def test_formulas_that_differ_in_their_numbers_share_a_form():
    first, second = form_of(r"\frac{12z}{z - 0.25}"), form_of(r"\frac{97z}{z - 3.10}")
    assert first.latex == second.latex
    assert (first.numbers, second.numbers) == (("12", "0.25"), ("97", "3.10"))


def test_each_number_keeps_its_place_when_scripts_change_order():
    assert typst.to_typst("x^{1}_{2} + 3") == r"x_(2)^(1)\+3"
    assert typst.to_typst("x^{7}_{7} + 5") == r"x_(7)^(7)\+5"
    assert typst.to_typst("x^{4}_{6} + 8") == r"x_(6)^(4)\+8"


@pytest.mark.parametrize(
    "latex",
    [
        r"\frac{12z^{-1}}{1 - \tfrac{3}{40} z^2} = 0.125",
        r"\frac 12 + \frac{3}45 + \tfrac67",
        r"x^ 23 + y_45 + z^2.5 + \sqrt 27",
        r"1\hspace{2em}3",
        r"\begin{aligned} 1 &= 2 \\[4pt] 3 &= 50 \end{aligned}",
        r"\text{after 2 steps } 10 + \mathbf{1} + \mathrm{23}",
        r"1.2.3 + 4. + .5 + 1{,}000 + 2,3 + 007",
        r"\sqrt[3]{8} + \overset{1}{2} + \xrightarrow[4]{5} + {}_{6}^{7}x",
        r"908170000 + 1 + 908170010",
        " + ".join(map(str, range(1100))),
    ],
    ids=lambda latex: latex[:30],
)
def test_a_form_is_written_and_measured_as_the_formula_itself_would_be(latex):
    assert typst.to_typst(latex, True) == typst._formula(latex, True)
    assert size.width(latex) == pytest.approx(size._width(read(latex, True), True))
