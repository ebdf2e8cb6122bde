"""A notch filter's poles and zeros beside its magnitude."""

import cmath

from sympy import Expr

from probgen.figures.arranging import side_by_side
from probgen.figures.curves import spectrum
from probgen.figures.figure import Figure
from probgen.figures.pole_zero import z_plane


def notch_plot(frequency: Expr, radius: float = 0.0) -> Figure:
    """With zeros at e^(±j·frequency), and poles at `radius` times those."""
    zeros = [cmath.exp(side * 1j * float(frequency)) for side in (1, -1)]

    def gain(w: float) -> float:
        z = cmath.exp(1j * w)
        return abs((z - zeros[0]) * (z - zeros[1]) / ((z - radius * zeros[0]) * (z - radius * zeros[1])))

    plot = spectrum(gain, name=r"|H(e^{j\omega})|", breaks=[-frequency, frequency], width=200)
    return side_by_side(z_plane([radius * zero for zero in zeros], zeros, size=130), plot)
