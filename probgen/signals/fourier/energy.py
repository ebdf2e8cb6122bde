"""The energy of a sequence: in all, per unit of frequency, and in a band."""

import sympy
from sympy import Expr

from probgen.errors import NoClosedForm, Unsolvable
from probgen.notation.tree import Node
from probgen.signals.algebra.long_numbers import is_long
from probgen.signals.algebra.numbers import PI, ZERO, J, angle, imaginary_part, magnitude, polar, real_part, tidy
from probgen.signals.continuous.signal import Signal
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.discrete.sequence_terms import Term
from probgen.signals.fourier.discrete import DiscreteSignal
from probgen.signals.fourier.dtft_forward import dtft, spectrum_of
from probgen.signals.fourier.dtft_inverse import inverse_dtft
from probgen.signals.fourier.shapes import TURN, between
from probgen.signals.fourier.spectrum import Spectrum
from probgen.signals.fourier.unit_circle import squared_magnitude
from probgen.signals.worked import Worked, chain
from probgen.signals.writing import tex
from probgen.signals.z_transform.forward import transform_of

_ENERGY = "E_B"
_DENSITY = r"|X(e^{j\omega})|^2"


def require_energy(x: DiscreteSignal) -> None:
    if not x:
        raise Unsolvable("The sequence is 0 at every n, which leaves nothing to find.")
    if x.trend != "decays":
        raise Unsolvable("The sequence must die out in both directions, so that its sum and its energy are finite.")


def density_of(x: DiscreteSignal) -> Worked[Spectrum]:
    """|X(e^(jω))|²"""
    require_energy(x)
    X, found = spectrum_of(x), dtft(x)
    if x.band:
        if not X.rational.is_finite_length:
            raise Unsolvable("A sinc plus an endless exponential has no energy in closed form; give one or the other.")
        density = Spectrum(shape=X.as_shape() * X.as_shape().conjugate())
        return Worked(density, (*found.steps, f"Square the magnitude in each band: {chain(_DENSITY, tex(density))}"))
    written: Node = squared_magnitude(X.rational).tree()
    rule = r"Multiply by the conjugate, and use $e^{jk\omega} + e^{-jk\omega} = 2\cos(k\omega)$"
    if x.is_finite_length and x.is_real:
        rule += r". The constant is $\sum x[n]^2$, and $\cos(k\omega)$ gets $2\sum x[n]\,x[n + k]$"
    density = Spectrum(X.rational * X.conjugate().rational, written=written)
    return Worked(density, (*found.steps, f"{rule}: {chain(_DENSITY, tex(written))}"))


def energy_in_band(density: Spectrum, band: Expr) -> Worked[Expr]:
    """(1/2π) times the integral of the density over -band < ω < band."""
    if density.shape:
        area = tidy(between(density.as_shape(), -band, band).area())
        energy = tidy(area / TURN)
        return Worked(
            energy, (f"The area under the density in the band is ${tex(area)}$, so {chain(_ENERGY, tex(energy))}",)
        )
    r = inverse_dtft(Spectrum(density.rational)).value.plain.standard
    energy = tidy(r[0] * band / PI + 2 * sum((_swept(term, band) for term in r.between(1).terms), ZERO) / PI)
    if _has_one_pole(density) and band != PI:
        a = r.right_tail.terms[0].pole
        energy = 2 * r[0] * sympy.atan(tidy((1 + a) / (1 - a) * sympy.tan(band / 2))) / PI
    if is_long(energy):
        raise NoClosedForm("The poles of the density have no short form.")
    if r.is_finite_length:
        w = sympy.Symbol("w", real=True)
        waves = (2 * real_part(t.coefficient) * sympy.sin(int(t.start) * w) / int(t.start) for t in r.between(1).terms)
        primitive = rf"\frac{{1}}{{\pi}}\left[{tex(r[0] * w + sympy.Add(*waves))}\right]_{{0}}^{{B}}"
        why = "The density is even" if r.is_real else "Odd terms give nothing over the band"
        return Worked(
            energy, (f"{why}, so integrate over half of it and double: {chain(_ENERGY, primitive, tex(energy))}",)
        )
    *steps, last = _how(density, r, band)
    return Worked(energy, (*steps, f"{last} {chain(_ENERGY, tex(energy))}"))


def total_energy(x: DiscreteSignal) -> Expr:
    """Σ|x[n]|²"""
    if not x.band:
        return sum_of(x.plain * x.plain.conjugate())
    shape: Signal = spectrum_of(x).as_shape()
    return tidy((shape * shape.conjugate()).area() / TURN)


def sum_of(x: Sequence) -> Expr:
    """Over all n, of a sequence that dies out."""
    tails = x.right_tail + x.left_tail
    return tidy(sum((t.coefficient for t in (x - tails).standard.terms), ZERO) + transform_of(tails)(1))


def _swept(term: Term, band: Expr) -> Expr:
    """The sum of Re(term)·sin(n·band)/n over the term's range, which is one sample or all n ≥ 1."""
    c, p = term.coefficient, term.pole
    if term.start == term.end:
        return real_part(c) * sympy.sin(int(term.start) * band) / int(term.start)
    if term.power:
        lower = Sequence.exponential(p, c, power=term.power - 1, start=1)
        return real_part(sum_of(lower * Sequence.sinusoid(polar(1, band), -J, start=1)))
    a, b = (tidy(1 - p * polar(1, side * band)) for side in (-1, 1))
    swing = sympy.log(tidy(magnitude(a) ** 2 / magnitude(b) ** 2)) / 2 if imaginary_part(c) != 0 else ZERO
    return (real_part(c) * (angle(a) - angle(b)) + imaginary_part(c) * swing) / 2


def _has_one_pole(density: Spectrum) -> bool:
    """Whether it is a constant over 1 - 2a cos ω + a²."""
    ratio, top = density.rational, density.rational.numerator
    return bool(ratio.denominator.degree == 2 and ratio.is_real and top.degree == top.lowest_power == 1)


def _how(density: Spectrum, r: Sequence, band: Expr) -> list[str]:
    if _has_one_pole(density):
        pole = r.right_tail.terms[0].pole
        table = (
            r"\int \frac{(1 - a^2)\,d\omega}{1 - 2a\cos\omega + a^2} = "
            r"2\arctan\left(\frac{1 + a}{1 - a}\tan\frac{\omega}{2}\right)"
        )
        return [f"With $a = {tex(pole)}$, the density is ${tex(r[0])}$ times the integrand of $${table}$$ Therefore"]
    series = r"\frac{B}{\pi}\,r[0] + \frac{2}{\pi}\sum_{n=1}^{\infty} \operatorname{Re}(r[n])\,\frac{\sin(Bn)}{n}"
    closed = r"\sum_{n=1}^{\infty} \frac{a^n \sin(Bn)}{n} = \arctan\frac{a\sin B}{1 - a\cos B}"
    return [
        f"The density is the DTFT of the autocorrelation {chain('r[n]', tex(r))}",
        f"Integrated term by term up to $B = {tex(band)}$, its series gives $${series}$$",
        f"For each pole $a$, $${closed}$$ In all,",
    ]
