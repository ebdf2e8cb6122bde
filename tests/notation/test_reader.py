"""The trees that are read, and the other readings of ambiguous text."""

import json
from fractions import Fraction
from pathlib import Path

import pytest

from probgen.errors import ProbgenError
from probgen.notation import ReadError, other_readings, read, to_text
from probgen.notation.reader import MAX_READINGS
from probgen.notation.tree import Call, Name, Negative, Number, Power, Product, Quotient, Sample, Sum

AMBIGUOUS = [
    ("expression", "t", "sin t/t", "sin(t)/t", ["sin(t/t)"]),
    ("expression", "t", "e^-2t u(t)", "e^(-2) t u(t)", ["e^(-2t) u(t)"]),
    ("expression", "t", "e^-t/2", "e^(-t)/2", ["e^(-t/2)"]),
    ("expression", "t", "2e-3t", "2e-3*t", ["2e^(-3t)"]),
    ("expression", "t", "2e-0.5t", "2 e - 0.5t", ["2e^(-0.5) t", "2e^(-0.5t)"]),
    ("expression", "t", "√2t", "sqrt(2) t", ["sqrt(2t)"]),
    ("expression", "t", "ln2 t", "log(2) t", ["log(2t)"]),
    ("expression", "t", "t^2 3", "t^2*3", ["t^(2*3)"]),
    ("expression", "t", "1/2 2^t", "(1/2)*2^t", ["1/(2*2^t)"]),
    ("sequence", "n", "0,5", "0.5", ["{0, 5}"]),
    ("expression", "z", "z^-1/2", "z^(-1)/2", ["z^(-1/2)"]),
    ("expression", "z", "1/2 z^-1", "(1/2) z^-1", ["1/(2z^-1)"]),
    (
        "expression",
        "z",
        "1/(z-1)(z-2)(z-3)",
        "(1/(z - 1))(z - 2)(z - 3)",
        ["(1/((z - 1)(z - 2)))(z - 3)", "1/((z - 1)(z - 2)(z - 3))"],
    ),
    ("expression", "z", "2 z^-1 3", "2z^-1*3", ["2z^(-1*3)"]),
    ("expression", "w", "e^-jw", "e^(-j) w", ["e^(-j w)"]),
    ("expression", "w", "1/(1-0.5e^-jw)", "1/(1 - 0.5e^(-j) w)", ["1/(1 - 0.5e^(-j w))"]),
    ("expression", "w", "e^-j2w/3", "e^(-j)*2w/3", ["e^(-j2) w/3", "e^(-j2w)/3", "e^(-j2w/3)"]),
    ("expression", "", "8,000", "8.000", ["8000"]),
    ("region", "z s", "|z|>0.5, |z|<2", "|z| > 0.5 and |z| < 2", ["|z| > 0.5 or |z| < 2"]),
    ("region", "*", "K<-1, K>3", "K < -1 and K > 3", ["K < -1 or K > 3"]),
    ("roots", "", "0.5 (2)", "0.5*2", ["0.5 (x2)"]),
    ("roots", "", "0.5 -1", "0.5, -1", ["0.5 - 1"]),
    ("roots", "", "1/2 e^(j pi/4)", "(1/2) e^(j pi/4)", ["1/(2e^(j pi/4))"]),
    ("roots", "", "0,5, 0,25", "0, 5, 0, 25", ["0.5, 0.25"]),
    ("expression", "t", "e^-2(t-1)u(t-1)", "e^(-2) (t - 1) u(t-1)", ["e^(-2(t-1)) u(t-1)"]),
    ("expression", "t", "e^-t(cos t + sin t)", "e^(-t) (cos(t) + sin(t))", ["e^(-t(cos(t)+sin(t)))"]),
    ("expression", "t", "e^-2*t", "e^(-2) t", ["e^(-2t)"]),
    ("expression", "t", "e-2t", "e - 2t", ["e^(-2) t", "e^(-2t)"]),
    (
        "expression",
        "t",
        "1/2e^-2t",
        "(1/2) e^(-2) t",
        ["(1/(2e^(-2))) t", "(1/2) e^(-2t)", "1/(2e^(-2t))", "1/(2e^(-2) t)"],
    ),
    ("expression", "t", "cos 2(t-1)", "cos(2) (t - 1)", ["cos(2(t - 1))"]),
    ("expression", "t", "cos πt/4", "cos(pi t)/4", ["cos(pi t/4)"]),
    ("expression", "z s", "log(1+z^-1/2), |z^-1|<2", "log(1 + z^(-1)/2)", ["log(1 + z^(-1/2))"]),
    ("expression", "z s", "z/2(z-1)", "(z/2)(z - 1)", ["z/(2(z - 1))"]),
    ("roots", "", "j -j", "j, -j", ["j - j"]),
    ("vector", "", "[1,200, 3]", "[1, 200, 3]", ["[1.200, 3]", "[1200, 3]"]),
    ("quantity", "", "1/2 pi", "(1/2) pi", ["1/(2pi)"]),
]
ONE, TWO, N = Number(Fraction(1)), Number(Fraction(2)), Name("n")


@pytest.mark.parametrize(("shape", "variables", "typed", "strict", "looser"), AMBIGUOUS)
def test_both_readings(shape, variables, typed, strict, looser):
    assert to_text(read(typed, shape, variables=variables)) == strict
    assert [to_text(tree) for tree in other_readings(typed, shape, variables=variables)] == looser


def test_doubts_are_tried_alone_and_together():
    found = {to_text(tree) for tree in other_readings("1/2z + 1/3z", variables="z")}
    assert found == {"1/(2z) + (1/3) z", "(1/2) z + 1/(3z)", "1/(2z) + 1/(3z)"}


def test_a_habit_is_found_in_an_answer_with_too_many_doubts_to_try():
    found = other_readings(" + ".join(f"1/{k}e^-{k}t" for k in range(2, 14)), variables="t")
    assert len(found) <= MAX_READINGS
    assert read(" + ".join(f"(1/{k})e^(-{k}t)" for k in range(2, 14)), variables="t") in found


@pytest.mark.parametrize(
    ("typed", "tree"),
    [
        ("-0.5^n", Negative(Power(Number(Fraction(1, 2), "0.5"), N))),
        ("3.20", Number(Fraction(16, 5), "3.20")),
        ("1/2n", Product((Quotient(ONE, TWO), N))),
        ("1/2^n", Quotient(ONE, Power(TWO, N))),
        ("2^2^n", Power(TWO, Power(TWO, N))),
        ("n - 2n", Sum((N, Negative(Product((TWO, N)))))),
        ("((n))", N),
        ("2i", Product((TWO, Name("j")))),
    ],
)
def test_precedence(typed, tree):
    assert read(typed, variables="n") == tree


def test_the_course_chooses_the_sinc():
    assert read("sinc(n)", variables="n") == Call("sinc", (N,))
    assert read("sinc(n)", variables="n", sinc="normalized") == Call("sincpi", (N,))


def test_k_is_its_own_variable_and_l_is_n_only_where_n_is_allowed():
    assert read("k", variables="n k") == Name("k")
    assert read("l", variables="n") == N
    for typed, variables in (("k", "n"), ("l", "t"), ("l", "k")):
        with pytest.raises(ReadError):
            read(typed, variables=variables)


def test_operations_on_a_signal():
    assert read("conj(x[n])", variables="n", signals="x") == Call("conj", (Sample("x", N, discrete=True),))
    assert read("x(n)^*", variables="n", signals="x") == read("conj(x[n])", variables="n", signals="x")
    assert read("x(2t)", variables="t", signals="x") == Sample("x", Product((TWO, Name("t"))))
    assert to_text(read("cos(pi n/3) x[n]", variables="n", signals="x")) == "cos(pi n/3) x[n]"


@pytest.mark.parametrize("typed", ["H1*(H2+H3*H4)", "H1(H2 + H3H4)", "H_1 (H_{2} + H₃ H₄)"])
def test_wiring(typed):
    assert to_text(read(typed, variables="H1 H2 H3 H4")) == "H1(H2 + H3 H4)"


@pytest.mark.parametrize(
    ("shape", "typed", "meant"),
    [
        ("matrix", "[0 1\n -2 -3]", "[0, 1; -2, -3]"),
        ("matrix", "[[ 0  1]\r\n [-2 -3]]", "[0, 1; -2, -3]"),
        ("vector", "1\n2\n3", "[1, 2, 3]"),
        ("model", "A = [1 2; 3 4]\nD = 0", "A = [1, 2; 3, 4], D = [0]"),
        ("expression", "1 for n=0\n2 for n=1", "1 for n = 0; 2 for n = 1"),
        ("expression", "x[n] =\n2^n\n - 1", "2^n - 1"),
    ],
)
def test_line_breaks_separate_values_but_not_terms(shape, typed, meant):
    assert to_text(read(typed, shape, variables="n")) == meant


def test_an_unknown_shape_is_named():
    with pytest.raises(ProbgenError, match="polygon"):
        read("1", "polygon")


KINDS = {
    **dict.fromkeys(["number", "transform", "spectrum", "phase", "signal"], "expression"),
    **{"angle": "quantity", "roc": "region", "interval": "region", "state-space": "model"},
}


def test_every_readable_answer_in_the_case_file_is_read():
    lines = (Path(__file__).parent.parent / "cases" / "answers.jsonl").read_text(encoding="utf-8").splitlines()
    for case in map(json.loads, lines):
        if case["kind"] != "choice" and case["verdict"] in ("correct", "incorrect"):
            shape = KINDS.get(case["kind"], case["kind"])
            variables = "*" if case["kind"] == "interval" else "n t z s w"
            for typed in (case["answer"], case["expected"]):
                text = to_text(read(typed, shape, variables=variables))
                assert to_text(read(text, shape, variables=variables)) == text
                assert other_readings(text, shape, variables=variables) == []
