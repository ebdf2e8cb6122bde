import pytest

from probgen.notation.tree import Name
from probgen.signals.discrete.wiring import InParallel, InSeries, Loop, Wiring

H1, H2, H3 = (Name(f"H{i}") for i in (1, 2, 3))


@pytest.mark.parametrize(
    ("formula", "connection"),
    [
        ("H1*(H2-H3)", InSeries((H1, InParallel((H2, H3), (1, -1))))),
        ("H1/(1-H1*H2)", Loop(H1, H2, 1)),
        ("H1/(H1+1)", Loop(H1, InSeries(()), -1)),
        ("H1*H2/(1+H2*H3)", InSeries((H1, Loop(H2, H3, -1)))),
        ("H1/(1+H1*H2-H1*H3)", Loop(H1, InParallel((H2, H3), (1, -1)), -1)),
        ("H1/H2", None),
    ],
)
def test_a_formula_is_read_as_a_diagram(formula, connection):
    assert Wiring.read(formula).connection == connection
