"""Convolution as a product of DTFTs, and a product as a periodic convolution of DTFTs."""

from probgen.errors import NoClosedForm, Unsolvable
from probgen.notation.tree import DOES_NOT_EXIST, Node
from probgen.signals.algebra.numbers import angle, tidy
from probgen.signals.discrete.sequence_terms import write_exponentials
from probgen.signals.fourier.discrete import DiscreteSignal, everlasting
from probgen.signals.fourier.dtft_forward import dtft, spectrum_of
from probgen.signals.fourier.dtft_properties import modulated, moved_copies
from probgen.signals.fourier.dtft_table import quoted
from probgen.signals.fourier.shapes import TURN, write_with_steps
from probgen.signals.fourier.spectrum import Spectrum
from probgen.signals.fourier.unit_circle import usual_form
from probgen.signals.worked import Worked, aligned, chain, in_words
from probgen.signals.writing import multiplied, summed, tex

_Y = r"Y(e^{j\omega})"


def convolution_spectrum(x: DiscreteSignal, h: DiscreteSignal) -> Worked[tuple[Node, Spectrum | None]]:
    """The DTFT of x * h as it is written, and as a spectrum unless it is a band times a ratio of polynomials."""
    X, H = spectrum_of(x), spectrum_of(h)
    if x.trend == h.trend == "persists" and any(DiscreteSignal(v.plain.left_tail).trend != "decays" for v in (x, h)):
        raise Unsolvable("The convolution sum does not converge: one sequence must die out, or both be right-sided.")
    factors = dtft(x).value, dtft(h, ("h", "H")).value
    rows = [rf"{name}(e^{{j\omega}}) &= {tex(factor)}" for name, factor in zip("XH", factors, strict=True)]
    steps = [f"From the table of pairs, {aligned(rows)}"]
    rule = r"Convolving in time multiplies the transforms, $Y = X H$."
    try:
        Y = X * H
    except NoClosedForm:
        if X.shape.impulses or H.shape.impulses:
            raise
        written = multiplied(*(summed([usual_form(V.rational), write_with_steps(V.shape, TURN)]) for V in (X, H)))
        return Worked((written, None), (*steps, f"{rule} {chain(_Y, tex(written))}"))
    if X.shape.impulses or H.shape.impulses:
        rule += " An impulse keeps its place, and its weight is multiplied by the other transform's value there."
    elif X.shape and H.shape:
        rule += " Multiply them band by band."
    return Worked((Y.tree(), Y), (*steps, f"{rule} {chain(_Y, tex(Y))}"))


def product_spectrum(x: DiscreteSignal, window: DiscreteSignal) -> Worked[Node]:
    """The DTFT of x[n] w[n]."""
    rule = f"A product in time is a periodic convolution in frequency: {quoted(['product'])}"
    for waves, other, names in ((x, window, ("w", "W")), (window, x, ("x", "X"))):
        if waves.is_sinusoids and other.trend == "decays" and other:
            return _with_sinusoids(waves, other, names, rule)
    y = x * window
    if x.band and window.band and not x.plain and not window.plain:
        rows = [rf"{name}(e^{{j\omega}}) &= {tex(spectrum_of(v))}" for name, v in (("X", x), ("W", window))]
        Y = spectrum_of(y)
        slide = (
            r"Slide one spectrum past the other and take $1/2\pi$ of the area of their product. The formula changes "
            r"where two edges meet, at the sums and differences of the band edges. What passes $\pm\pi$ comes back in "
            "at the other side and adds."
        )
        if len(x.band.pieces) == len(window.band.pieces) == 1 and all(v.band.start == -v.band.end for v in (x, window)):
            full, none = tex(tidy(abs(x.band.end - window.band.end))), tex(tidy(x.band.end + window.band.end))
            slide += (
                f" Here the narrow band lies within the wide one up to a shift of ${full}$, they part at ${none}$, "
                f"and with no shift the integral is ${tex(tidy((x.band * window.band).area() / TURN))}$."
            )
        return Worked(Y.tree(), (rule, f"The two spectra are {aligned(rows)}", f"{slide} {chain(_Y, tex(Y))}"))
    plain = y.plain.simplified()
    found = dtft(y := DiscreteSignal(plain, y.band), ("y", "Y"))
    if found.value == DOES_NOT_EXIST:
        return Worked(found.value, (f"The product is {chain('y[n]', tex(y))}", *found.steps))
    shortcut = f"Neither transform is a set of impulses, so it is quicker to multiply first: {chain('y[n]', tex(y))}"
    return Worked(found.value, (rule, shortcut, *found.steps))


def _with_sinusoids(waves: DiscreteSignal, other: DiscreteSignal, names: tuple[str, str], rule: str) -> Worked[Node]:
    carrier, found = everlasting(waves.plain), dtft(other, names)
    Y = modulated(spectrum_of(other), carrier).tree() if other.band else moved_copies(found.value, carrier)
    places = in_words([f"${tex(angle(term.pole))}$" for term in carrier.terms])
    own = "X" if names[1] == "W" else "W"
    impulses = (
        f"As exponentials, ${own.lower()}[n] = {tex(write_exponentials(carrier.terms))}$, so "
        f"{chain(own + _Y[1:], tex(spectrum_of(waves)))} Convolving with an impulse moves a copy of "
        rf"${names[1]}$ to its place, here {places}, and scales it by $1/2\pi$ times its weight."
    )
    wrapped = (
        r" What passes $\pm\pi$ comes back in at the other side, and copies that overlap add." if other.band else ""
    )
    return Worked(Y, (rule, *found.steps, f"{impulses}{wrapped} So {chain(_Y, tex(Y))}"))
