"""H(z) on the unit circle, split into the factors whose magnitude, phase and group delay are known."""

from dataclasses import dataclass
from functools import reduce
from math import lcm

from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation.tree import Node
from probgen.signals.algebra.numbers import (
    ONE,
    ZERO,
    J,
    angle,
    approximate,
    conjugate,
    exact,
    polar,
    precise,
    ratio,
    tidy,
)
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.algebra.rational import RationalFunction
from probgen.signals.algebra.roots import approximate_roots, factors_of
from probgen.signals.fourier.unit_circle import (
    CosineRatio,
    Series,
    times_conjugate,
    write_cosines,
    write_exponentials,
)
from probgen.signals.frequency.polar_form import ComplexFactor, Factor, LinearPhaseFactor, PolarForm, spin
from probgen.signals.worked import Worked, chain
from probgen.signals.writing import multiplied, over, summed, tex

NAME = r"H(e^{j\omega})"


@dataclass(frozen=True)
class _Taps:
    """1 + c₁e^(-jω) + c₂e^(-2jω) + ..., to the power `times`. `polynomial` is the same in z, and monic."""

    polynomial: Polynomial
    times: int

    @property
    def series(self) -> Series:
        return {k: c for k, c in enumerate(self.polynomial.coefficients[::-1]) if c is not ZERO}

    @property
    def middle(self) -> Expr:
        return ratio(self.polynomial.degree, 2)


def polar_form(H: RationalFunction) -> PolarForm:
    """For -π < ω ≤ π."""
    gain, factors = H.numerator.leading, list[Factor]()
    for taps in _split(H):
        if _is_symmetric(taps.polynomial):
            scale, factor = _linear_phase(taps)
            gain /= exact(scale) ** taps.times
            factors.append(factor)
        else:
            factors.append(_complex(taps))
    return PolarForm(NAME, gain, exact(-H.excess), tuple(factors))


def group_delay(H: RationalFunction) -> Worked[Node]:
    """In samples, away from the jumps that roots on the unit circle put into the phase."""
    split, form = _split(H), polar_form(H)
    steps = [
        "Phases of factors add, so their group delays add too. A constant factor adds none, and a factor below the "
        f"bar counts with a minus sign. On the unit circle, {chain(NAME, tex(form))}"
    ]
    constant, varying = form.delay, list[Node]()
    if constant != 0:
        steps.append(f"The factor ${tex(spin(ZERO, constant))}$ has a linear phase, and the delay ${tex(constant)}$.")
    steps += form.symmetry_steps()
    for taps, factor in zip(split, form.factors, strict=True):
        if isinstance(factor, LinearPhaseFactor):
            constant += taps.times * taps.middle
            steps.append(
                f"The real factor ${tex(factor.amplitude)}$ can only make the phase jump by $\\pi$, so the slope comes "
                f"from ${tex(spin(ZERO, taps.middle))}$ alone: a delay of ${tex(taps.middle)}$."
            )
            continue
        if not varying:
            steps.append(
                r"A factor $a(\omega) + jb(\omega)$ has a phase $\theta$ with $\tan\theta = b/a$. Differentiating "
                r"gives its delay, $-\theta' = (a'b - ab')/(a^2 + b^2)$."
            )
        parts = _delay_of(taps)
        delay, unscaled = parts.tree(), over(write_cosines(parts.top), write_cosines(parts.bottom))
        varying.append(multiplied(taps.times, delay))
        steps.append(
            f"For ${tex(factor.written)}$, $a = {tex(factor.real)}$ and $b = {tex(factor.imaginary)}$. With "
            r"$\cos^2 + \sin^2 = 1$, this gives " + chain(r"\frac{a'b - ab'}{a^2 + b^2}", tex(unscaled), tex(delay))
        )
    flat = _constant_delay(H) if varying else None
    found = summed([constant, *varying])
    steps.append("In all, " + chain(r"\tau(\omega)", tex(found), *([] if flat is None else [tex(flat)])))
    return Worked(found if flat is None else summed([flat]), tuple(steps))


def _constant_delay(H: RationalFunction) -> Expr | None:
    """Where zeros and poles mirror each other so that the varying delays cancel."""
    top, bottom = (p.times_power(-p.lowest_power) for p in (H.numerator, H.denominator))
    if not _is_symmetric((top * bottom.conjugate().reversed()).monic()):
        return None
    return ratio(top.degree - bottom.degree, 2) - H.excess


def _split(H: RationalFunction) -> list[_Taps]:
    if not H:
        raise Unsolvable("The transfer function must not be 0.")
    found = []
    for side, polynomial in ((1, H.numerator), (-1, H.denominator)):
        rest = polynomial.times_power(-polynomial.lowest_power).monic()
        # Factoring a comb such as 1 - z⁻⁴/16, or symmetric taps, would only lengthen the formulas.
        whole = _is_symmetric(rest) or sum(c is not ZERO for c in rest.coefficients) <= 2
        factors = [(rest, 1)] if whole else factors_of(rest, H.known_factors)
        symmetric = reduce(Polynomial.__mul__, (f**m for f, m in factors if _is_symmetric(f)), Polynomial([1]))
        found += [_Taps(symmetric, side)] if symmetric.degree else []
        found += [_Taps(f, side * m) for f, m in factors if not _is_symmetric(f)]
    return found


def _is_symmetric(monic: Polynomial) -> bool:
    """Whether the taps read the same backwards, but for conjugation and a constant factor."""
    return monic.equals(monic.conjugate().reversed() * monic[0])


def _linear_phase(taps: _Taps) -> tuple[int, LinearPhaseFactor]:
    """With the whole number that the taps are multiplied by, to clear fractions and start the amplitude positive."""
    turn = angle(taps.polynomial[0]) / 2
    back = polar(1, -turn)
    centred = {k - taps.middle: tidy(c * back) for k, c in taps.series.items()}
    keeps_sign = not _changes_sign(taps.polynomial)
    scale = lcm(*(c.q for c in taps.series.values())) if taps.polynomial.is_rational else 1
    mean = sum(approximate(c).real * precise.sincpi(float(k)) for k, c in centred.items())
    if keeps_sign and mean < 0:
        scale = -scale
    written = write_exponentials({k: c * scale for k, c in taps.series.items()})
    amplitude = write_cosines({k: tidy(c * scale) for k, c in centred.items()})
    return scale, LinearPhaseFactor(written, taps.times, amplitude, turn, taps.middle, keeps_sign)


def _changes_sign(symmetric: Polynomial) -> bool:
    """Whether a root of odd order lies on the unit circle away from -1. Long taps are not searched."""
    if symmetric.degree > 8:
        return True
    odd = (factor for factor, times in factors_of(symmetric) if times % 2)
    return any(abs(abs(root) - 1) < 1e-30 < abs(root + 1) for factor in odd for root in approximate_roots(factor))


def _complex(taps: _Taps) -> ComplexFactor:
    series, p = taps.series, taps.polynomial
    stays_right = sum(abs(approximate(c)) for k, c in series.items() if k) <= 1
    real, imaginary = (write_cosines(_real_part(series, weight)) for weight in (ONE, -J))
    squared = write_cosines(times_conjugate(p, p))
    return ComplexFactor(write_exponentials(series), taps.times, real, imaginary, squared, stays_right)


def _real_part(series: Series, weight: Expr = ONE) -> Series:
    """Of weight times the series."""
    halves = {k: tidy(weight * c / 2) for k, c in series.items()}
    both = sorted({*halves, *(-k for k in halves)})
    return {k: tidy(halves.get(k, ZERO) + conjugate(halves.get(-k, ZERO))) for k in both}


def _delay_of(taps: _Taps) -> CosineRatio:
    """Re(Σ k cₖ e^(-jωk) / Σ cₖ e^(-jωk))"""
    p = taps.polynomial
    ramped = Polynomial((p.degree - power) * c for power, c in enumerate(p.coefficients))
    return CosineRatio(_real_part(times_conjugate(ramped, p)), times_conjugate(p, p))
