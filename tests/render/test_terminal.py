import subprocess
import sys

import pytest

from probgen.render.terminal import maths_text, problem_text, to_terminal


@pytest.mark.parametrize(
    ("latex", "text"),
    [
        (r"1 - z^{-1} - 3z^{-3}", "1 − z⁻¹ − 3z⁻³"),
        (r"\left(-\tfrac{1}{2}\right)^n u[n]", "(−1/2)ⁿ u[n]"),
        (r"\frac{z}{z - \frac12}", "z/(z − 1/2)"),
        (r"\frac{z + 1}{(z - 1)^2}", "(z + 1)/(z − 1)²"),
        (r"\frac{1}{(z - 1)(z - 2)}", "1/((z − 1)(z − 2))"),
        (r"\frac{Y(z)}{X(z)}", "Y(z)/X(z)"),
        (r"\frac{1}{z(z - 1)}", "1/(z(z − 1))"),
        (r"\frac{1}{2\pi}", "1/(2π)"),
        (r"\frac12 z^{-1}", "(1/2)z⁻¹"),
        (r"\frac{\frac12}{3}", "(1/2)/3"),
        (r"\frac{-4/5}{3} - \frac{-\frac45}{3}", "(−4/5)/3 − (−4/5)/3"),
        (r"\text{remainder } \frac92 z^{-1}", "remainder (9/2)z⁻¹"),
        (r"\frac{d^2y}{dt^2}", "d² y/dt²"),
        (r"\frac{3}{\frac12}", "3/(1/2)"),
        (r"1/\frac{2}{3}", "1/(2/3)"),
        (r"\frac{1}{2}^n", "(1/2)ⁿ"),
        (r"\frac{\sqrt{3}}{2}", "√3/2"),
        (r"\sqrt{2}z + \sqrt{2z}", "√2 z + √(2z)"),
        (r"H(e^{j\omega})", "H(e^(jω))"),
        (r"2\cos\left(\frac{\pi}{4}n\right)", "2 cos((π/4)n)"),
        (r"\sum_{k=0}^{\infty} a^k", "∑[k=0…∞] aᵏ"),
        (r"\left. X(z) \right|_{z=1}", "X(z)|[z=1]"),
        (r"|-1| + |z| > \tfrac12", "|−1| + |z| > 1/2"),
        (r"y'' + y'(0^-) = 2\angle 30^\circ", "y″ + y′(0⁻) = 2∠30°"),
        (r"\{1, \underline{2}, 3\}", "{1, 2\u0332, 3}"),
        (r"1{,}000\,\mathrm{Hz}", "1,000 Hz"),
        (r"\text{if $x > 0$}", "if x > 0"),
        (r"\begin{aligned} y &= a \\[2pt] &= -b \\ \end{aligned}", "y = a\n  = −b"),
        (r"x = \begin{cases} 1 & n \ge 0 \\ 0 & n < 0 \end{cases}", "x = ⎧ 1   n ≥ 0\n    ⎩ 0   n < 0"),
        (r"\begin{bmatrix} 0 & 1 \\ -2 & -3 \end{bmatrix}", "⎡  0   1 ⎤\n⎣ −2  −3 ⎦"),
    ],
)
def test_maths_reads_as_it_was_meant(latex, text):
    assert maths_text(latex) == text


def test_bars_in_a_formula_do_not_split_a_table_cell():
    assert to_terminal("| n | $|z|$ |\n|--:|:--|\n| 10 | $\\frac12$ |").split("\n") == [
        "     n │ |z|",
        "    ───┼────",
        "    10 │ 1/2",
    ]


def test_lists_dollars_and_displays():
    text = to_terminal("It costs \\$5, so $$x * y$$.\n\n3. *one*\n4. $a*b*c$")
    assert text == "It costs $5, so\n\n    x ∗ y.\n\n3. one\n4. a ∗ b ∗ c"


def test_a_problem_shows_its_solution_only_when_asked(problem):
    question = problem_text(problem)
    for expected in "K7QX-29MD", "[Figure: A drawing of Given]", "[h] Find h[n]. (2 points)", "FIR, IIR", "left out":
        assert expected in question
    assert "7919" not in question
    solution = problem_text(problem, solution=True)
    assert "Answer: h[n] = 7919u[n]" in solution
    assert "closing remark" in solution
    assert "\\" not in solution


def test_the_terminal_loads_no_engine():
    code = "import sys, probgen.render.terminal; print({'typst', 'jinja2', 'pylatex', 'sympy'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
