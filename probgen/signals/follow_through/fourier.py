"""From a Fourier transform, a set of coefficients, or a sequence whose DTFT is asked next."""

from probgen.errors import Unsolvable
from probgen.notation.tree import Listing, Node
from probgen.signals.follow_through import Carried, limited
from probgen.signals.formula import read_number, to_number
from probgen.signals.fourier.discrete import DiscreteSignal
from probgen.signals.fourier.dtft_forward import dtft
from probgen.signals.fourier.dtft_inverse import inverse_dtft
from probgen.signals.fourier.energy import energy_in_band
from probgen.signals.fourier.series import line_spectrum
from probgen.signals.fourier.spectrum import Spectrum
from probgen.signals.fourier.unit_circle import real_and_imaginary


def sequence(earlier: Node) -> Carried:
    X, effort = _spectrum(earlier)
    return Carried(inverse_dtft(X).value, effort)


def transform(earlier: Node) -> Carried:
    x = DiscreteSignal.from_tree(earlier)
    if x.trend == "grows":
        raise Unsolvable("The sequence has no DTFT.")
    return Carried(dtft(x).value, limited(len(x.plain.standard.terms) + len(x.band.pieces)))


def part(earlier: Node, which: str) -> Carried:
    """The real or the imaginary part."""
    X, effort = _spectrum(earlier)
    if X.shape:
        raise Unsolvable("The transform is not a ratio of polynomials.")
    return Carried(real_and_imaginary(X.rational)[which == "imaginary"], effort)


def band_energy(earlier: Node, band: str) -> Carried:
    density, effort = _spectrum(earlier)
    if density.shape.impulses or density + density.conjugate() * -1 or inverse_dtft(density).value.trend != "decays":
        raise Unsolvable("The answer is not a density.")
    return Carried(energy_in_band(density, read_number(band)).value, effort)


def impulses(earlier: Node, length: str) -> Carried:
    """The DTFT of the periodic sequence that has these coefficients."""
    if not isinstance(earlier, Listing) or len(earlier.items) != int(length):
        raise Unsolvable("The answer is not one period of coefficients.")
    a = [to_number(item) for item in earlier.items]
    return Carried(line_spectrum(a).value, sum(c != 0 for c in a))


def _spectrum(earlier: Node) -> tuple[Spectrum, int]:
    X = Spectrum.from_tree(earlier)
    return X, limited(X.rational.order + len(X.shape.pieces) + len(X.shape.impulses))
