"""The real and imaginary parts of a DTFT."""

from probgen.errors import NoClosedForm, Unsolvable
from probgen.notation.tree import Node
from probgen.signals.algebra.numbers import ONE, J, conjugate, tidy
from probgen.signals.fourier.discrete import DiscreteSignal
from probgen.signals.fourier.dtft_forward import spectrum_of
from probgen.signals.fourier.spectrum import Spectrum
from probgen.signals.fourier.unit_circle import (
    real_and_imaginary,
    series_of,
    times_conjugate,
    write_cosines,
    write_exponentials,
)
from probgen.signals.worked import Worked, chain
from probgen.signals.writing import over, tex

_HIGHEST_ORDER = 8
_EULER = r"$e^{-j\theta} = \cos\theta - j\sin\theta$"


def parts_of(x: DiscreteSignal) -> tuple[Worked[Node], Worked[Node]]:
    """For a sequence that dies out. The steps that both need come with the real part."""
    if x.is_finite_length:
        samples = {int(term.start): term.coefficient for term in x.plain.standard.terms}
        places = {*samples, *(-n for n in samples)}
        real, imaginary = (
            write_cosines({n: tidy(c * samples.get(n, 0) + conjugate(tidy(c * samples.get(-n, 0)))) for n in places})
            for c in (ONE / 2, -J / 2)
        )
        return _worked(real, imaginary, f"Put {_EULER} into each term.")
    try:
        X = spectrum_of(x)
    except Unsolvable as error:
        raise NoClosedForm(str(error)) from None
    if x.band:
        shape = X.as_shape()
        mirror = shape.conjugate()
        real, imaginary = (Spectrum(shape=part).tree() for part in ((shape + mirror) / 2, (shape - mirror) / (2 * J)))
        return _worked(real, imaginary, f"Take the bands one at a time, with {_EULER}.")
    H = X.rational
    if H.order > _HIGHEST_ORDER:
        raise NoClosedForm("The parts are too long to write down.")
    mirror_series = {-k: conjugate(c) for k, c in series_of(H.denominator, H.denominator.degree).items()}
    top, bottom = times_conjugate(H.numerator, H.denominator), times_conjugate(H.denominator, H.denominator)
    fraction = over(write_exponentials(top), write_cosines(bottom))
    how = (
        f"Multiply top and bottom by the conjugate of the denominator, ${tex(write_exponentials(mirror_series))}$. "
        rf"That makes the bottom real: $$X(e^{{j\omega}}) = {tex(fraction)}$$ "
        f"Now put {_EULER} into the top."
    )
    parts = real_and_imaginary(H)
    return _worked(parts[0].tree(), parts[1].tree(), how)


def _worked(real: Node, imaginary: Node, how: str) -> tuple[Worked[Node], Worked[Node]]:
    first, second = (
        chain(rf"\operatorname{{{name}}} X(e^{{j\omega}})", tex(part))
        for name, part in (("Re", real), ("Im", imaginary))
    )
    return Worked(real, (f"{how} The terms without $j$ give {first}",)), Worked(
        imaginary, (f"The terms with $j$ give {second}",)
    )
