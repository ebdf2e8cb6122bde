"""How trees print, in the standard style and in a course's own."""

import subprocess
from fractions import Fraction

import pytest

from probgen.notation import read, to_latex, to_text
from probgen.notation.style import Style, using_style
from probgen.notation.tree import Name, Number, Power, Product, Sum, Word

LATEX = [
    ("expression", "1 - z^-1 - 3*z^(-3)", "1 - z^{-1} - 3z^{-3}"),
    ("expression", "(-1/2)^n*u[n]", r"\left(-\tfrac{1}{2}\right)^{n} u[n]"),
    ("expression", "z/(z-1/2)", r"\frac{z}{z - \tfrac{1}{2}}"),
    ("expression", "e^(-t/2)", "e^{-t/2}"),
    ("expression", "exp(j*pi*n/3)", r"e^{j\pi n/3}"),
    ("expression", "exp(t)^2", "(e^{t})^{2}"),
    ("expression", "3*2^n", r"3 \cdot 2^{n}"),
    ("expression", "2*(1/2)", r"2 \cdot \tfrac{1}{2}"),
    ("expression", "(z-1)*(z+2)", "(z - 1)(z + 2)"),
    ("expression", "z-(z+1)", "z - (z + 1)"),
    ("expression", "2*-z", "2(-z)"),
    ("expression", "delta(n-1)", r"\delta[n-1]"),
    ("expression", "delta[t-1]", r"\delta(t-1)"),
    ("expression", "cos(w)^2", r"\cos^{2}(\omega)"),
    ("expression", "2.83∠-135°", r"2.83 \angle {-135^{\circ}}"),
    ("expression", "1.5e-3", r"1.5 \times 10^{-3}"),
    ("expression", "H1/(1-H1)", r"\frac{H_1}{1 - H_1}"),
    ("expression", "conj(x[-n])", "x^{*}[-n]"),
    ("expression", "1 for n>=0", r"1, \quad n \ge 0"),
    ("expression", "1 for n=0; 0 else", r"\begin{cases} 1, & n = 0 \\ 0, & \text{otherwise} \end{cases}"),
    ("sequence", "{1, [2], 3}", r"\{1,\, \underline{2},\, 3\}"),
    ("quantity", "125 us", r"125\,\mu\mathrm{s}"),
    ("quantity", "2pi rad/s", r"2\pi\,\mathrm{rad/s}"),
    ("region", "1/2<|z|<=2", r"\tfrac{1}{2} < |z| \le 2"),
    ("region", "all z", r"\text{all } z"),
    ("roots", "0.5 (x2), 3±4j", r"0.5 \;(\times 2),\; 3 \pm 4j"),
    ("matrix", "[0 1; -2 -3]", r"\begin{bmatrix} 0 & 1 \\ -2 & -3 \end{bmatrix}"),
    ("equation", "x''''(t) = x'", "x^{(4)}(t) = x'"),
]
LONG_SUM = " + ".join(f"(1/{k})^n cos(pi n/{k}) u[n-{k}]" for k in range(2, 8))


def tree(typed, shape="expression", **options):
    return read(typed, shape, variables="n t z w H1", signals="x", **options)


@pytest.mark.parametrize(("shape", "typed", "latex"), LATEX)
def test_latex(shape, typed, latex):
    assert to_latex(tree(typed, shape)) == latex


def test_text_is_pleasant_to_type():
    assert to_text(tree("2*(1/3)^n*u[n]-delta[n-1]")) == "2(1/3)^n u[n] - delta[n-1]"


def test_a_number_that_holds_a_fraction_or_a_sign_gets_its_brackets():
    half = Number(Fraction(1, 2))
    built = Sum((Power(half, Name("n")), Product((half, Name("n"))), Number(Fraction(-3))))
    assert to_text(built) == "(1/2)^n + (1/2) n - 3"
    assert to_latex(built) == r"\left(\tfrac{1}{2}\right)^{n} + \tfrac{1}{2} n - 3"


def test_words_stay_text():
    assert to_latex(Word(r"50% \input{x}")) == r"\text{50\% }\backslash\text{input\{x\}}"


def test_only_a_long_sum_is_broken_and_no_term_is_lost():
    assert to_latex(tree("1 + z"), long=True) == "1 + z"
    broken = to_latex(tree(LONG_SUM), long=True)
    assert broken.startswith(r"\begin{aligned}")
    assert all(f"u[n-{k}]" in broken for k in range(2, 8))
    assert "aligned" not in to_latex(tree(LONG_SUM))


@pytest.mark.parametrize(
    ("typed", "text"),
    [("(1/2)^n", "(0.5)^n"), ("z/(z-3/8)", "z/(z - 0.375)"), ("1/3", "1/3"), ("1/128", "1/128"), ("pi/4", "pi/4")],
)
def test_decimals_only_where_they_end_soon(typed, text):
    with using_style(Style(numbers="decimals")):
        assert to_text(tree(typed)) == text


@pytest.mark.parametrize(
    ("unnormalized", "normalized"),
    [("pi n/4", "n/4"), ("3t", "3t/pi"), ("5pi t", "5t"), ("n/4", "n/(4pi)"), ("pi(n - 2)", "n - 2")],
)
def test_sinc_is_converted_both_ways(unnormalized, normalized):
    assert to_text(tree(f"sinc({normalized})", sinc="normalized")) == f"sinc({unnormalized})"
    with using_style(Style(sinc="normalized")):
        assert to_text(tree(f"sinc({unnormalized})")) == f"sinc({normalized})"


def test_the_latex_compiles_with_amsmath_alone(program, tmp_path):
    lines = [latex for _, _, latex in LATEX] + [to_latex(tree(LONG_SUM), long=True), to_latex(Word("#$%&~_^\\{}"))]
    body = "\n".join(rf"\[{line}\]" for line in lines)
    source = r"\documentclass{article}\usepackage{amsmath,amssymb}\begin{document}" + body + r"\end{document}"
    (tmp_path / "all.tex").write_text(source)
    command = [program("pdflatex"), "-halt-on-error", "-interaction=nonstopmode", "all.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout
