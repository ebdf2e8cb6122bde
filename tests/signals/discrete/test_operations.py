import pytest

from probgen.errors import Unsolvable
from probgen.signals.discrete.operations import Operation
from probgen.signals.writing import text


def steps(typed, **options):
    chains = Operation.read(typed).chains(**options)
    return [(chain.gain, [(step.kind, text(step.result)) for step in chain.steps]) for chain in chains]


def test_the_simpler_order_of_weight_and_shift_is_taken():
    assert steps("n x[n-1]") == [(1, [("delay", "x[n-1]"), ("ramp", "n x[n-1]")])]
    assert steps("(n-1) x[n-1]") == [(1, [("ramp", "n x[n]"), ("delay", "(n - 1) x[n-1]")])]


def test_the_shift_can_be_made_to_come_first():
    assert [(gain, kinds[0][0]) for gain, kinds in steps("(n-1) x[n-1]", shift_first=True)] == [
        (1, "delay"),
        (-1, "delay"),
    ]


def test_a_star_conjugates():
    assert [kind for kind, _ in steps("x*[2-n]")[0][1]] == ["conjugate", "reverse", "delay"]


def test_like_copies_are_added():
    assert steps("2x[n] + x[n]") == [(3, [])]


@pytest.mark.parametrize(
    "typed", ["x[n]^2", "x[2n]", "x[n] + 1", "x[n] u[n]", "x[n] - x[n]", "x[n-1/2]", "x[n-99]", "3"]
)
def test_what_no_property_covers_is_refused(typed):
    with pytest.raises(Unsolvable):
        Operation.read(typed)
