"""What must hold for any answer, tried on generated ones."""

import cmath
from fractions import Fraction

from hypothesis import assume, given, settings
from hypothesis import strategies as st

from probgen.answers import Key, judge

quick = settings(max_examples=120, derandomize=True, deadline=None, database=None)

KEYS = [
    Key("number", "1/3"),
    Key("angle", "pi/4"),
    Key("quantity", "8 kHz"),
    Key("transform", "z/(z-1/2)", form="partial-fractions"),
    Key("spectrum", "1/(1-e^(-jw)/2)", periodic=True),
    Key("phase", "-2w"),
    Key("sequence", "(1/2)^n u[n]"),
    Key("signal", "delta(t) - e^(-t)u(t)", domain="t>=0"),
    Key("roc", "1/2<|z|<2"),
    Key("interval", "-1<K<3"),
    Key("roots", "0, 1/2"),
    Key("vector", "[1, 2]"),
    Key("matrix", "[1 n; 0 1]"),
    Key("equation", "y[n] = y[n-1]/2 + x[n]"),
    Key("state-space", "A=[-1], B=[1], C=[1], D=0"),
    Key("choice", "yes"),
]
PIECES = [*"0129ntzswjeK()[]{}|+-*/^=<>,;.' °±∠", "0.333", "1e-300", "pi", "inf", "u(", "delta(", "sin(", "sqrt("]
PIECES += ["y[n]", "x[n-1]", " for ", " otherwise", "Re(s)", " Hz", "A=", "DNE"]


def expressions(leaves, calls):
    def grow(parts):
        joined = st.builds("({} {} {})".format, parts, st.sampled_from("+-*"), parts)
        return joined | st.builds(str.format, st.sampled_from(calls), parts)

    return st.recursive(st.sampled_from(leaves), grow, max_leaves=5)


def assert_has_a_verdict(key, text):
    verdict = judge(key, text)
    assert verdict.verdict in ("correct", "incorrect", "invalid", "blank")
    assert verdict == judge(key, text)


@settings(quick, max_examples=600)
@given(st.sampled_from(KEYS), st.text(max_size=20) | st.lists(st.sampled_from(PIECES), max_size=8).map("".join))
def test_any_text_gets_a_verdict(key, text):
    assert_has_a_verdict(key, text)


WILD_CALLS = [f"{name}({{}})" for name in ("u", "delta", "exp", "tan", "abs", "sqrt", "log", "tri", "arg", "1/", "0^")]


@settings(quick, max_examples=300)
@given(st.sampled_from(KEYS[:8]), expressions(["X", "0", "2", "j", "0.333", "1e300", "1e-300", "pi"], WILD_CALLS))
def test_any_expression_gets_a_verdict(key, text):
    variable = {"transform": "z", "spectrum": "w", "phase": "w", "sequence": "n", "signal": "t"}.get(key.kind, "3")
    assert_has_a_verdict(key, text.replace("X", variable))


BLOCKS = {
    "sequence": ["n", "2", "u[n]", "u[3-n]", "delta[n-2]", "(1/3)^n", "(-2)^n", "cos(pi*n/3+1)", "|n-1|", "sinc(n)"],
    "signal": ["t", "3", "u(t)", "u(1-2t)", "e^(-t/3)", "sin(2t)", "tri(t-1)", "rect(t/3)", "sqrt(1+t^2)"],
    "transform": ["s", "2", "1/s", "1/(s+1/3)", "1/(s^2+sqrt(2)*s+1)", "e^(-2s)", "j"],
    "spectrum": ["w", "j", "e^(-j*w)", "1/(2-e^(j*w))", "cos(w)", "u(pi/2-|w|)", "1/(1+j*w)"],
}


@st.composite
def functions(draw):
    kind = draw(st.sampled_from(sorted(BLOCKS)))
    return kind, *(draw(expressions(BLOCKS[kind], ["(-{})"])) for _ in range(3))


@quick
@given(functions())
def test_an_equal_rewrite_is_correct_and_a_tiny_term_is_seen(drawn):
    kind, a, b, c = drawn
    key, rewritten = Key(kind, f"({a}) * (({b}) + ({c}))"), f"({c}) * ({a}) - (-({a})) * ({b})"
    assert judge(key, rewritten).verdict == "correct"
    assert judge(key, f"{rewritten} + 1/10^30").verdict == "incorrect"


SAMPLES = {
    "n": lambda n: n,
    "3": lambda n: 3,
    "u[n-1]": lambda n: int(n >= 1),
    "u[2-2n]": lambda n: int(n <= 1),
    "delta[n+2]": lambda n: int(n == -2),
    "(2/3)^n": lambda n: Fraction(2, 3) ** n,
    "cos(pi*n/2)": lambda n: (1, 0, -1, 0)[n % 4],
    "abs(n-2)": lambda n: abs(n - 2),
    "tri(n/3)": lambda n: max(0, 1 - Fraction(abs(n), 3)),
    "(1/(2n+1))": lambda n: Fraction(1, 2 * n + 1),
}


@quick
@given(st.lists(st.lists(st.sampled_from(sorted(SAMPLES)), min_size=1, max_size=3), min_size=1, max_size=3), st.data())
def test_a_formula_equals_its_samples_worked_out_apart(terms, data):
    key = Key("sequence", " + ".join("*".join(term) for term in terms), domain="-6<=n<=6")
    values = [Fraction(0)] * 13
    for i in range(13):
        for term in terms:
            product = Fraction(1)
            for factor in term:
                product *= SAMPLES[factor](i - 6)
            values[i] += product

    def listed():
        return "{" + ", ".join(f"[{value}]" if i == 6 else str(value) for i, value in enumerate(values)) + "}"

    assert judge(key, listed()).verdict == "correct"
    values[data.draw(st.integers(0, 12))] += Fraction(1, 10**12)
    assert judge(key, listed()).verdict == "incorrect"


def spellings(a, b, p, q, w):
    """A key, another way to write it, and the numbers that go into that."""
    z, g = cmath.rect(p, w), cmath.rect(a / 2, q)
    yield "sequence", f"({a}*({p})^n + {b}*({q})^n)u[n]", "{}delta[n] + ({}*{}^(n-1) + {}*{}^(n-1))u[n-1]", (
        a + b, a * p, p, b * q, q)  # fmt: skip
    yield "sequence", f"{a}*({p})^n cos({w}*n + {q})", "({}+{}j)({}+{}j)^n + ({}-{}j)({}-{}j)^n", 2 * (
        g.real, g.imag, z.real, z.imag)  # fmt: skip
    yield "transform", f"{a}*z/(z-{p}) + {b}*z/(z-({q}))", "({} + {}z^-1)/(1 + {}z^-1 + {}z^-2)", (
        a + b, -a * q - b * p, -p - q, p * q)  # fmt: skip
    yield "transform", f"{a}/((s+{p})^2 (s+({q})))", "{}/(s+{})^2 + {}/(s+{}) + {}/(s+{})", (
        a / (q - p), p, -a / (p - q) ** 2, p, a / (p - q) ** 2, q)  # fmt: skip
    yield "signal", f"{a}*rect((t-{w})/({p})) + {b}*delta(t-{p})", "{}(u(t-{}) - u(t-{})) + {}delta(t-{})", (
        a, w - p / 2, w + p / 2, b, p)  # fmt: skip
    yield "spectrum", f"{a}/abs({p} + j*w)", "{}/sqrt({} + w^2)", (a, p * p)
    yield "equation", f"y[n] = {p}*y[n-1] + {a}*x[n]", "{}y[n] - {}y[n-1] = x[n]", (1 / a, p / a)


def fractions(low, high):
    return st.integers(low, high).map(lambda top: Fraction(top, 97))


@settings(quick, max_examples=60)
@given(fractions(9, 900), fractions(9, 900), fractions(9, 90), fractions(-90, -9), fractions(60, 290), st.data())
def test_rounded_numbers_are_correct_and_a_changed_one_is_not(a, b, p, q, w, data):
    assume(a * q + b * p and p + q)
    for kind, expected, pattern, numbers in spellings(a, b, p, q, w):
        key, digits = Key(kind, expected), data.draw(st.integers(2, 4))
        typed = [f"({float(number):.{digits}e})" for number in numbers]
        assert judge(key, pattern.format(*typed)).verdict == "correct"
        i = data.draw(st.integers(0, len(numbers) - 1))
        typed[i] = f"({numbers[i] * data.draw(st.sampled_from([0.979, 1.021])):.4e})"
        assert judge(key, pattern.format(*typed)).verdict == "incorrect"
