"""What a numeric check hands over for an exact answer to be held against.

By kind, a reference is:

- number, angle, quantity (in the answer's unit), vector, roots, constant matrix: the value or array, or `Roughly` it
- transform, spectrum, phase, sequence, signal, varying matrix: `Values`, or a function of an array of points
- equation, state-space: the transfer function, as a function of an array of z or s
- roc, interval: `Holds`, or a test of one point
- choice: the option, or True and False for yes and no
- an answer that does not exist: None
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from numpy.typing import ArrayLike


@dataclass(frozen=True)
class Roughly:
    """A value found only to this relative accuracy, as by quadrature."""

    value: ArrayLike
    tolerance: float


@dataclass(frozen=True)
class Values:
    """A function at some points. `noise` bounds the absolute error; `impulses` go by (place, derivatives)."""

    points: ArrayLike
    values: ArrayLike
    noise: ArrayLike = 0.0
    impulses: Mapping[tuple[float, int], complex] = field(default_factory=dict)


@dataclass(frozen=True)
class Holds:
    """Whether a point is in a region, which can be trusted only farther than `margin` (relative) from its edge."""

    test: Callable[[float], bool]
    margin: float = 1e-5
