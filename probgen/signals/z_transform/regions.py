"""The regions of convergence that a rational function of z can have: the rings between its poles."""

from functools import cmp_to_key
from itertools import pairwise

from probgen.errors import Unsolvable
from probgen.signals.algebra.numbers import INFINITY, ZERO, compare, magnitude, ratio
from probgen.signals.algebra.rational import RationalFunction
from probgen.signals.algebra.roots import Roots, any_roots
from probgen.signals.region import Region
from probgen.signals.worked import Worked, in_words
from probgen.signals.writing import decimal, tex, text

_ROUNDING = ratio(1, 200)
_EMPTY = Region(ZERO, ZERO)


def possible_regions(X: RationalFunction) -> list[Region]:
    """From the innermost ring outwards."""
    radii = Roots(map(magnitude, any_roots(X.denominator, X.known_factors))).counted()
    edges = sorted((radius for radius, _ in radii), key=cmp_to_key(compare))
    if not edges or edges[0] is not ZERO:
        edges.insert(0, -INFINITY)
    return [Region(low, high) for low, high in pairwise([*edges, INFINITY])]


def whole_region(X: RationalFunction, roc: Region) -> Region:
    """The ring between poles that holds `roc`, whose edges may be rounded and which may take in a pole at z = 0."""
    if roc.is_empty:
        raise Unsolvable("An empty region of convergence belongs to no sequence.")
    regions = possible_regions(X)
    for slack in (0, _ROUNDING):
        core = Region(roc.low * (1 + slack), roc.high * (1 - slack)) & Region(ZERO)
        if found := [region for region in regions if (region & core).is_same(core) and not core.is_empty]:
            return found[0]
    radius = next(region.low for region in regions if compare(region.low, 0) > 0 and region.low in roc)
    size = text(radius if radius.is_Rational else decimal(radius, 4))
    raise Unsolvable(f"A region of convergence holds no pole, but {text(roc)} holds one at |z| = {size}.")


def stable_region(H: RationalFunction) -> Worked[Region]:
    """The region that holds the unit circle. It is empty when a pole lies there."""
    regions = possible_regions(H)
    choices = in_words([f"${tex(region)}$" for region in regions])
    poles = (
        f"$H(z)$ is infinite at {H.poles().in_words()}, and no ROC holds a pole"
        if H.denominator.degree
        else "There is no pole"
    )
    step = f"{poles}, so the {'choices are' if len(regions) > 1 else 'only choice is'} {choices}."
    step += " A system is stable when its ROC holds the unit circle"
    if found := [region for region in regions if 1 in region]:
        return Worked(found[0], (f"{step}.",))
    return Worked(_EMPTY, (f"{step}, and here a pole lies on that circle.",))


def causal_region(H: RationalFunction) -> Worked[Region]:
    """The region outside every pole. It is empty when H has more zeros than poles."""
    step = r"A system is causal when its ROC lies outside the outermost pole and $H(z)$ stays finite as $z \to \infty$"
    if H.excess > 0:
        return Worked(_EMPTY, (f"{step}. With more zeros than poles, this one does not.",))
    return Worked(possible_regions(H)[-1], (f"{step}.",))
