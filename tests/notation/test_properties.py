"""What holds for all text and all trees."""

import cmath
from fractions import Fraction

from hypothesis import assume, given, settings
from hypothesis import strategies as st

from probgen.notation import ReadError, other_readings, read, to_latex, to_text
from probgen.notation.shapes import SHAPES
from probgen.notation.style import Style, using_style
from probgen.notation.tree import Call, Degrees, Name, Negative, Number, Polar, Power, Product, Quotient, Sum

seeded = settings(max_examples=400, derandomize=True, deadline=None, database=None)

POINT = {"n": 1.3, "t": 0.7, "z": 0.4 + 0.9j, "w": 1.9, "pi": cmath.pi, "e": cmath.e, "j": 1j}
VARIABLES = "n t z w"
FUNCTIONS = {
    "sin": cmath.sin,
    "cos": cmath.cos,
    "exp": cmath.exp,
    "abs": abs,
    "conj": lambda x: x.conjugate(),
    "Re": lambda x: x.real,
    "sqrt": lambda x: off_the_cut(x) ** 0.5,
    "log": lambda x: cmath.log(off_the_cut(x)),
    "sinc": lambda x: cmath.sin(x) / x,
    "sincpi": lambda x: cmath.sin(cmath.pi * x) / (cmath.pi * x),
    # Stand-ins that keep the argument visible in the value.
    "u": lambda x: x + 2,
    "delta": lambda x: x + 3,
}


def off_the_cut(x):
    """Rounding must not decide on which side of the negative axis a number lies."""
    return complex(x.real, 0) if abs(x.imag) < 1e-9 * abs(x) else x


def value(node):
    match node:
        case Number(number):
            return complex(number)
        case Name(name):
            return complex(POINT[name])
        case Negative(operand):
            return -value(operand)
        case Sum(terms):
            return sum(map(value, terms))
        case Product(factors):
            return value(factors[0]) * (value(Product(factors[1:])) if factors[1:] else 1)
        case Quotient(top, bottom):
            return value(top) / value(bottom)
        case Power(base, exponent):
            return off_the_cut(value(base)) ** value(exponent)
        case Call(name, (argument,)):
            return complex(FUNCTIONS[name](value(argument)))
        case Degrees(operand):
            return value(operand) * cmath.pi / 180
        case Polar(magnitude, angle):
            return value(magnitude) * cmath.exp(1j * value(angle))


leaves = st.one_of(
    st.sampled_from(list(POINT)).map(Name),
    st.sampled_from(["1", "2", "3", "10", "1/2", "7/3"]).map(lambda text: Number(Fraction(text))),
    st.sampled_from(["0.5", "3.20", "2e-3"]).map(lambda text: Number(Fraction(text), text)),
)


def grown(inner):
    several = st.lists(inner, min_size=2, max_size=4).map(tuple)
    return st.one_of(
        several.map(Product),
        several.map(Sum),
        st.builds(Negative, inner),
        st.builds(Quotient, inner, inner),
        st.builds(Power, inner, inner),
        st.builds(Call, st.sampled_from(list(FUNCTIONS)), st.tuples(inner)),
        st.builds(Degrees, inner),
        st.builds(Polar, inner, inner),
    )


trees = st.recursive(leaves, grown, max_leaves=8)
styles = st.builds(
    Style, numbers=st.sampled_from(["fractions", "decimals"]), sinc=st.sampled_from(["unnormalized", "normalized"])
)


def moderate_value(tree):
    try:
        expected = value(tree)
    except (ArithmeticError, ValueError):
        expected = 0
    assume(1e-6 < abs(expected) < 1e6)
    return expected


def read_within_limits(text, style):
    try:
        return read(text, variables=VARIABLES, sinc=style.sinc)
    except ReadError as error:
        assume("limit" not in error.message and "astronomically" not in error.message)
        raise


@seeded
@given(trees, styles)
def test_text_reads_back_with_one_value(tree, style):
    expected = moderate_value(tree)
    with using_style(style):
        text = to_text(tree)
    assert text.isascii()
    assert cmath.isclose(value(read_within_limits(text, style)), expected, rel_tol=1e-6), text
    assert other_readings(text, variables=VARIABLES, sinc=style.sinc) == [], text


@seeded
@given(trees, styles)
def test_latex_reads_back_with_the_same_value(tree, style):
    expected = moderate_value(tree)
    with using_style(style):
        latex = to_latex(tree)
    assert cmath.isclose(value(read_within_limits(latex, style)), expected, rel_tol=1e-6), latex


FRAGMENTS = [
    *"0123456789nztsjeuxyK+-*/^()[]{}|,;:=<>_'. \n$&½²⁻∠°±↑π√",
    *(" for ", " otherwise", " and ", " in ", "sin", "delta", "atan2", "ROC", "all ", "kHz", "dy/dt", "...", "(x2)"),
    *(r"\frac", r"\left|", r"\right.", r"\text{", r"\begin{cases}", r"\end{cases}", r"\\", r"\dot", r"\underline"),
]
texts = st.one_of(st.text(max_size=30), st.lists(st.sampled_from(FRAGMENTS), max_size=14).map("".join))


@seeded
@given(texts)
def test_any_text_gives_a_tree_or_a_read_error(text):
    for shape in SHAPES:
        try:
            tree = read(text, shape, variables="n t z s")
        except ReadError as error:
            assert 0 <= error.position <= len(text)
            assert error.message.endswith(".")
            assert error.message in str(error)
            assert other_readings(text, shape, variables="n t z s") == []
        else:
            assert to_text(tree)
            assert to_latex(tree)
            assert tree not in other_readings(text, shape, variables="n t z s")
