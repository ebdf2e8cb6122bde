"""Conjugate poles that are pleasant by hand. Printed codes depend on this list, so it never changes."""

from probgen.signals.algebra.numbers import PI, conjugate, polar, ratio, square_root

_RADII = [ratio(1, 2), ratio(1, 3), ratio(2, 3), ratio(3, 4)]
_UPPER = [polar(radius, PI * turn) for radius in _RADII for turn in (ratio(1, 3), ratio(1, 2), ratio(2, 3))]
_UPPER += [polar(square_root(ratio(1, size)), PI * turn) for size in (2, 8) for turn in (ratio(1, 4), ratio(3, 4))]

# Inside the unit circle, at a table angle, and with a quadratic that has small fractions as coefficients.
STABLE_PAIRS = tuple((pole, conjugate(pole)) for pole in _UPPER)
