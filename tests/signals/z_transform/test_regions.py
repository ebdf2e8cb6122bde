import pytest

from probgen.errors import Unsolvable
from probgen.signals.algebra.rational import RationalFunction
from probgen.signals.region import Region
from probgen.signals.writing import text
from probgen.signals.z_transform.regions import possible_regions, whole_region


def test_poles_of_one_size_share_an_edge():
    X = RationalFunction.read("1/(z(z^2-1/4)(z-3))")
    assert [text(region) for region in possible_regions(X)] == ["0 < |z| < 1/2", "1/2 < |z| < 3", "|z| > 3"]


@pytest.mark.parametrize(
    ("typed", "whole"), [("|z|>5", "|z|>2/3"), ("|z|>0.666", "|z|>2/3"), ("|z|<0.667", "0<|z|<2/3")]
)
def test_a_region_grows_to_the_poles_and_may_be_rounded(typed, whole):
    assert whole_region(RationalFunction.read("1/(z(z-2/3))"), Region.read(typed)) == Region.read(whole)


def test_a_region_that_holds_a_pole_is_refused():
    with pytest.raises(Unsolvable, match=r"\|z\| = 2/3"):
        whole_region(RationalFunction.read("1/(z-2/3)"), Region.read("|z|>0.6"))
