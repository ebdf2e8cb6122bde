"""Text that is refused, with the cause and the place."""

import pickle

import pytest

from probgen.notation import ReadError, read

REFUSED = [
    ("expression", "t", "sinwt", 3, "has no meaning"),
    ("expression", "t", "1 for t>0; 2", 12, "This piece has no condition"),
    ("expression", "t", "2 3", 2, "side by side"),
    ("expression", "t", "1.2.3", 3, "This number has two decimal points"),
    ("expression", "t", "t0", 0, "has no meaning"),
    ("expression", "t", "ten", 2, "has no meaning"),
    ("expression", "t", "cso(t)", 0, "is not known"),
    ("expression", "t", "u t", 0, "has no meaning"),
    ("expression", "t", "ramp(t)", 0, "is not known"),
    ("expression", "t", "E(-t)", 0, "has no meaning"),
    ("expression", "t", "3 x 4", 2, "has no meaning"),
    ("expression", "t", "t!", 1, "has no meaning"),
    ("expression", "t", "y(t+1) = t", 0, "not just the answer's name"),
    ("sequence", "n", "1 for n=0,2,4,...", 8, "These dots do not stand for steps of 1"),
    ("sequence", "n", "h[n+1] = 2^n", 0, "not just the answer's name"),
    ("sequence", "n", "n x[n] = 2", 2, "not just the answer's name"),
    ("sequence", "n", "{[1], [2]}", 6, "Two entries are marked as n = 0"),
    ("sequence", "n", "{1, 2, ...}", 7, "does not belong"),
    ("sequence", "n", "u[n-1001]", 0, "past the limit"),
    ("sequence", "n", "u[n-10^9]", 0, "past the limit"),
    ("sequence", "n", "2^(1001)", 1, "past the limit"),
    ("sequence", "n", "N u[n]", 0, "has no meaning"),
    ("expression", "z", "z/(z-1), z/(z-2)", 7, "does not belong"),
    ("expression", "z", "z/(z-1) + 2|z|>1", 14, "does not belong"),
    ("expression", "z", "z/(z-1), |z|>1 + z/(z-2)", 0, "A transform cannot be given in pieces"),
    ("expression", "z", "X(z)/z = 1/(z-1)", 0, "not just the answer's name"),
    ("expression", "z", "zX(z) = 1", 1, "not just the answer's name"),
    ("expression", "z", "z = 0.5", 2, "does not belong"),
    ("expression", "z", "z/(z-1) = 1/(1-z^-1)", 8, "does not belong"),
    ("expression", "", "1e999999", 0, "past the limit"),
    ("expression", "", "1/2 100", 4, "side by side"),
    ("expression", "", "1±2", 1, "two values"),
    ("expression", "", "1 1/2", 2, "side by side"),
    ("expression", "", "5%", 1, "has no meaning"),
    ("expression", "", "2Q", 1, "has no meaning"),
    ("quantity", "", "fs >= 8 kHz", 0, "has no meaning"),
    ("quantity", "", "8k", 1, "is not known"),
    ("quantity", "", "5 V", 2, "is not known"),
    ("quantity", "", "8 kHz or 4 kHz", 2, "is not known"),
    ("region", "z s", "z", 1, "is missing"),
    ("region", "z s", "all n", 0, "has no meaning"),
    ("region", "*", "]0, 1[", 0, "This bracket closes nothing"),
    ("region", "*", "stable for 0<K<1", 0, "is not known"),
    ("roots", "", "poles: 1, zeros: 0", 10, "Both poles and zeros are listed"),
    ("roots", "", "0 (x1001)", 0, "past the limit"),
    ("vector", "", "[1 j]'", 5, "On complex entries ' may or may not conjugate"),
    ("vector", "", "[1 2; 3 4]", 3, "side by side"),
    ("vector", "", "[1,,2]", 3, "is missing"),
    ("vector", "", "X[1]=1, X[0]=2", 0, "The entries are not labelled in order"),
    ("vector", "", "[]", 1, "These brackets are empty"),
    ("equation", "n t K", "y[n] = x[n], n>=0", 11, "does not belong"),
    ("equation", "n t K", "y[n] + x[n]", 11, "An equation needs an = sign"),
    ("equation", "n t K", "d^2y/dt = x", 0, "The orders above and below this derivative differ"),
    ("conditions", "", "y[-1]=1 y[-2]=2", 0, "This is not an initial condition"),
    ("conditions", "", "y(0+)=1", 1, "Values just after 0 are not taken"),
    ("conditions", "", "5", 0, "This is not an initial condition"),
    ("model", "", "A=1, A=2", 5, "A is given twice"),
    ("model", "", "[1]", 0, "Each matrix needs its name"),
    ("sequence", "n", "{1,2} for 0<=n<=5", 6, "These values of n do not match the list"),
    ("sequence", "n", "{1,[2]} for n=0,1", 8, "These values of n do not match the list"),
    ("expression", "", "not x = 3", 0, "not just the answer's name"),
    ("expression", "", "inf = 3", 4, "does not belong"),
    ("expression", "", "1/2 = 0.5", 4, "does not belong"),
    ("expression", "", "9^9^9", 1, "past the limit"),
    ("expression", "", "(10^1000)^1000", 9, "astronomically"),
    ("region", "z s", "z is not 0", 5, "is not known"),
    ("equation", "n t", "y[n] = 0.5y[n-1] = x[n]", 17, "does not belong"),
    ("equation", "n t", "y[n-2000] = x[n]", 1, "past the limit"),
    ("equation", "n t", "d/dt y(2t) = x", 5, "Only a signal can follow d/dt"),
]


def refusal(text, shape="expression", variables="n"):
    with pytest.raises(ReadError) as caught:
        read(text, shape, variables=variables)
    return caught.value


@pytest.mark.parametrize(("shape", "variables", "typed", "position", "cause"), REFUSED)
def test_is_refused(shape, variables, typed, position, cause):
    error = refusal(typed, shape, variables)
    assert cause in error.message
    assert error.position == position


def test_the_message_has_a_cause_a_fix_and_a_caret():
    assert str(refusal("2(n+1")).splitlines() == [
        "This bracket is never closed. Add the missing ).",
        "    2(n+1",
        "     ^",
    ]


@pytest.mark.parametrize("typed", ["½ⁿ⁻¹ + q", "$\\frac{1}{2}\\cdot q$", "２ｎ\u200b + q", "2½ q", "n +\n q"])
def test_the_place_is_in_the_text_as_typed(typed):
    assert refusal(typed).position == typed.index("q")


def test_the_caret_stays_under_the_fault_in_long_or_wide_text():
    shown, caret = refusal("n+" * 200 + "q" + "+n" * 200).pointer().splitlines()
    assert len(shown) < 80
    assert shown[caret.index("^")] == "q"
    assert refusal("２ｎ+q").pointer().endswith("\n     ^")


def test_control_characters_are_not_echoed():
    assert "\x1b" not in str(refusal("n\x1b[2J"))


def test_it_can_cross_between_processes():
    error = refusal("n +")
    assert str(pickle.loads(pickle.dumps(error))) == str(error)
