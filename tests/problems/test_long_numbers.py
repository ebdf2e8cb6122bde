"""A key that holds 20-digit decimals takes exact and rounded answers alike, and nothing else."""

import json

import pytest

from probgen.answers import Key, judge
from probgen.problems.bank import Bank
from probgen.problems.problem import Part

A, B = "1.9021130325903071442", "0.30901699437494742410"  # 2cos(pi/10) and cos(2pi/5)


@pytest.mark.parametrize(
    ("kind", "shape"),
    [
        ("number", "{a} + j({b})"),
        ("angle", "{a}"),
        ("quantity", "({a}) kHz"),
        ("vector", "[1, {a}, {b}]"),
        ("roots", "{a}, {b}, {b}"),
        ("roc", "{b} < |z| < {a}"),
        ("interval", "{b} < K < {a}"),
        ("transform", "({a}) z/((z - {b})(z - 1/2))"),
        ("sequence", "({a})({b})^n cos(({a}) n + {b}) u[n] + ({b}) delta[n]"),
        ("signal", "({a}) e^(-({b}) t) sin(({a}) t) u(t)"),
        ("spectrum", "({a})/(1 - ({b}) e^(-jw))"),
        ("equation", "y[n] = ({b}) y[n-1] + ({a}) x[n]"),
        ("matrix", "[[{a}, 0], [1, {b}]]"),
    ],
)
def test_every_kind(kind, shape):
    key = Key(kind, shape.format(a=A, b=B), long_numbers=True)
    for a, b in (A, B), ("2cos(pi/10)", "cos(2pi/5)"), ("1.90", "cos(2pi/5)"), ("1.90", "0.309"):
        assert judge(key, shape.format(a=a, b=b)).verdict == "correct", (a, b)
    for a in "1902113/1000000", "1.94":
        assert judge(key, shape.format(a=a, b="cos(2pi/5)")).verdict == "incorrect", a


def test_other_keys_decimals_stay_exact():
    assert judge(Key("number", A), "2cos(pi/10)").verdict == "incorrect"


def test_the_setting_is_stored_with_the_key():
    (part, *_) = Bank().solve("dft.forward", {"x": "[0, 1, 0, 0, 0]"}).parts
    stored = Part.from_stored(json.loads(json.dumps(part.to_stored())))
    assert judge(stored.key, "[1, e^(-j2pi/5), e^(-j4pi/5), e^(j4pi/5), e^(j2pi/5)]").verdict == "correct"
