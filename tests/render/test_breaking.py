import re

import pytest

from probgen.render.maths.breaking import break_lines
from probgen.render.maths.size import width
from probgen.render.validate import check_markup

SUM = " - ".join(rf"{i}\left(-\tfrac{{1}}{{{i}}}\right)^{{n-1}} u[n-{i}]" for i in range(2, 11))


def content(latex):
    return re.sub(r"\\(begin|end)\{\w+\}|\\\\(\[2pt\])?|\\q?quad|&|\{\}|\s", "", latex)


@pytest.mark.parametrize(
    "latex",
    [
        f"x[n] = {SUM}",
        f"{SUM} = 0",
        f"a = {SUM} = -{SUM}",
        rf"x[n] = {SUM}, \qquad |z| > 1",
        rf"\begin{{aligned}} x[n] &= {SUM} \\[2pt] &= 0 \end{{aligned}}.",
        rf"\begin{{gathered}} x[n] = {SUM} \\ y = 0 \end{{gathered}}",
        ", ".join(f"[{i}]" for i in range(60)),
        r"x[n] = \{" + ", ".join(str(-i) for i in range(1, 60)) + r"\}",
        r"x[n] = \left\{" + ", ".join(str(-i) for i in range(1, 60)) + r"\right\}",
        rf"x[n] = 2\left[{SUM}\right]u[n]",
    ],
)
def test_a_wide_formula_is_broken_and_loses_nothing(latex):
    broken = break_lines(latex, 39)
    check_markup(f"$${broken}$$")
    assert width(broken) <= 40 < width(latex)
    assert re.sub(r"\\(left|right|[bB]ig[lr])", "", content(broken)) == re.sub(r"\\(left|right)", "", content(latex))


def test_what_fits_or_cannot_be_broken_is_left_alone():
    for latex in "a + b = c", rf"\frac{{{SUM}}}{{2}}":
        assert break_lines(latex, 39) == latex
