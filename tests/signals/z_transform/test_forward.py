from math import inf

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from probgen.errors import Unsolvable
from probgen.signals.algebra.numbers import J, ratio
from probgen.signals.algebra.rational import RationalFunction
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.region import Region
from probgen.signals.writing import text
from probgen.signals.z_transform.forward import region_of, transform_of, z_transform
from probgen.signals.z_transform.harmonic import harmonic_transform, read_any_sequence
from probgen.signals.z_transform.inverse import invert_z


@pytest.mark.parametrize(
    ("x", "X", "roc"),
    [
        ("n^2 u[n]", "z(z+1)/(z-1)^3", "|z|>1"),
        ("2^n u[1-n]", "-4/(z(z-2))", "0<|z|<2"),
        ("2^n u[-n]", "2/(2-z)", "|z|<2"),
        ("u[n] - u[n-2]", "1+1/z", "z != 0"),
        ("sin(pi n/2) u[n-1]", "z/(z^2+1)", "|z|>1"),
    ],
)
def test_pairs(x, X, roc):
    found = z_transform(Sequence.read(x)).value
    assert found.function == RationalFunction.read(X)
    assert found.roc == Region.read(roc)


def test_steps_recast_a_delayed_term_as_a_table_entry():
    steps = z_transform(Sequence.read("3^n u[n-2]")).steps
    assert r"9 \cdot 3^{n-2}" in steps[0]
    assert "z^{-k}" in steps[1]


def test_steps_never_show_regions_that_a_cancellation_widens():
    worked = z_transform(Sequence.read("2^n u[n] - 2^n u[n-2] + u[-n-1]"))
    assert worked.value.roc == Region.read("0<|z|<1")
    assert "> 2" not in " ".join(worked.steps)


def test_a_term_over_n_gives_a_logarithm():
    X, roc = harmonic_transform(read_any_sequence("2^n u[n-2]/n")).value
    assert (text(X), roc) == ("-log(1 - 2z^-1) - 2z^-1", Region(ratio(2)))


def test_a_term_over_n_must_vanish_at_0():
    with pytest.raises(Unsolvable, match="0 at n = k"):
        read_any_sequence("u[n]/n")


def terms(poles, **ends):
    return st.lists(
        st.builds(Sequence.exponential, st.sampled_from(poles), st.integers(-3, 3), power=st.integers(0, 2), **ends),
        max_size=2,
    )


@settings(max_examples=40, deadline=None)
@given(
    terms([ratio(1, 2), ratio(-1, 3), J / 2, 1], start=st.integers(-2, 3)),
    terms([2, -3, 1 + J], start=st.just(-inf), end=st.integers(-3, 2)),
    st.booleans(),
)
def test_the_inverse_undoes_the_transform(right, left, in_delays):
    x = sum(right + left, Sequence())
    X = transform_of(x)
    assert invert_z(X.in_delays() if in_delays else X.expanded(), region_of(x)).value == x
