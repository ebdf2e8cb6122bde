import numpy as np
import pytest

from probgen.errors import CheckFailed
from probgen.notation import read
from probgen.numeric.confirm import confirm
from probgen.numeric.z_sums import settled_value, z_sum, z_sum_after


def function(typed):
    return read(typed, variables="z")


def summed(typed):
    return z_sum(read(typed, "sequence", variables="n"))


def test_the_sum_confirms_the_right_transform_and_no_other():
    found = summed("(1/2)^n u[n] + 2^n u[-n-1]")
    confirm("transform", function("z/(z-1/2) - z/(z-2)"), found.values)
    with pytest.raises(CheckFailed):
        confirm("transform", function("z/(z-1/2) - 1.001z/(z-2)"), found.values)


@pytest.mark.parametrize(
    ("x", "right", "wrong"),
    [
        ("n^2 3^n cos(n) u[n]", "|z|>3", "|z|>2.8"),
        ("2^n u[2-n]", "0<|z|<2", "|z|<2"),
        ("3^n u[n] - 9*3^(n-2) u[n-2]", "z != 0", "|z|>3"),
        ("u[n] + u[-n-1]", "empty", "|z|>1"),
    ],
)
def test_the_growth_of_the_samples_gives_the_region(x, right, wrong):
    confirm("roc", read(right, "region", variables="z"), summed(x).roc)
    with pytest.raises(CheckFailed):
        confirm("roc", read(wrong, "region", variables="z"), summed(x).roc)


def test_an_operation_is_done_to_the_samples():
    operation = read("n x[n-1]", variables="n", signals="x")
    found = z_sum_after(operation, function("z/(z-1/2)"), 1.0).values
    assert np.allclose(found.values, found.points / (found.points - 0.5) ** 2, atol=1e-9)


def test_only_a_sequence_that_settles_has_a_final_value():
    assert settled_value(function("z^2/((z-1)(z-1/2))")) == pytest.approx(2)
    assert settled_value(function("z^2/((z-1)(z+1))")) is None
