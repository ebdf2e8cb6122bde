"""The one type of number: a complex fraction, exact where it can be and of high precision where it cannot."""

from __future__ import annotations

from collections.abc import Hashable
from fractions import Fraction
from math import gcd, inf

from probgen.answers.arithmetic.noise import Noise, of_product, of_sum
from probgen.answers.arithmetic.work import TooLarge, TooMuchWork, Undefined, current_work

EXACT = 1 << 30
GUARD_BITS = 32  # a result with fewer good bits than this is rounding error, and is taken for zero
SAFE_BITS = 96  # and with fewer than this, more precision is asked for
SMALL = 1 << 60
LONGEST_EXACT = 8192
LARGEST_BITS = 40_000


class Scalar:
    """(re + j im) / den. `good` counts its trusted bits; `noise` comes from the typed decimals behind it."""

    __slots__ = ("den", "good", "im", "noise", "re")

    def __init__(self, re: int, im: int = 0, den: int = 1, good: int = EXACT, noise: Noise | None = None) -> None:
        self.re = re
        self.im = im
        self.den = den
        self.good = good
        self.noise = noise

    def __repr__(self) -> str:
        return f"Scalar({self.approx})"

    def __bool__(self) -> bool:
        return bool(self.re or self.im)

    @property
    def counts(self) -> bool:
        """Whether it is, or might before rounding have been, other than zero."""
        return bool(self.re or self.im or self.noise)

    @property
    def approx(self) -> complex:
        try:
            return complex(self.re / self.den, self.im / self.den)
        except OverflowError:
            return complex(inf if self.re >= 0 else -inf)

    @property
    def magnitude_bits(self) -> int:
        return (abs(self.re) | abs(self.im)).bit_length() - self.den.bit_length()

    @property
    def centre(self) -> Scalar:
        """The value as typed, without its noise."""
        return self if self.noise is None else self.with_noise(None)

    def with_noise(self, noise: Noise | None) -> Scalar:
        return Scalar(self.re, self.im, self.den, self.good, noise)

    def __neg__(self) -> Scalar:
        return Scalar(-self.re, -self.im, self.den, self.good, self.noise and self.noise.times(-1))

    def __add__(self, other: Scalar) -> Scalar:
        if not (other.re or other.im):
            return self.with_noise(of_sum(self.noise, other.noise)) if other.noise else self
        if not (self.re or self.im):
            return other + self if self.noise else other
        d, e = self.den, other.den
        if d == e:
            re, im = self.re + other.re, self.im + other.im
        else:
            re, im, d = self.re * e + other.re * d, self.im * e + other.im * d, d * e
        good = EXACT
        if self.good != EXACT or other.good != EXACT:
            good = self._good_after_adding(other, (abs(re) | abs(im)).bit_length() - d.bit_length(), not (re or im))
        noise = (self.noise or other.noise) and of_sum(self.noise, other.noise)
        return reduced(re, im, d, good, noise) if good and (re or im) else _zero(noise)

    def _good_after_adding(self, other: Scalar, result_bits: int, vanished: bool) -> int:
        work = current_work()
        mine, theirs = self.magnitude_bits, other.magnitude_bits
        error = max(mine - self.good, theirs - other.good)
        visible = min(mine, theirs) - error
        if visible < SAFE_BITS:
            work.want(work.precision + SAFE_BITS - visible)
        if vanished or result_bits - error < GUARD_BITS:
            work.took_for_zero = True
            return 0
        return min(result_bits - error, work.precision)

    def __sub__(self, other: Scalar) -> Scalar:
        return self + -other

    def __mul__(self, other: Scalar) -> Scalar:
        if other is ONE:
            return self
        if self is ONE:
            return other
        a, b, c, d = self.re, self.im, other.re, other.im
        re, im = (a * c - b * d, a * d + b * c) if b or d else (a * c, 0)
        noise = (self.noise or other.noise) and of_product(self.approx, self.noise, other.approx, other.noise)
        if not (re or im):
            return _zero(noise)
        return reduced(re, im, self.den * other.den, self.good if self.good < other.good else other.good, noise)

    def inverse(self) -> Scalar:
        a, b, d = self.re, self.im, self.den
        if self is ONE:
            return ONE
        if b:
            result = reduced(a * d, -b * d, a * a + b * b, self.good)
        elif a:
            result = Scalar(d if a > 0 else -d, 0, abs(a), self.good)
        else:
            raise Undefined
        if self.noise is None:
            return result
        return result.with_noise(self.noise.through(-result.approx * result.approx, abs(self.approx)))

    def __truediv__(self, other: Scalar) -> Scalar:
        return self if other is ONE else self * other.inverse()

    def __pow__(self, exponent: int) -> Scalar:
        base, result, left = self if exponent >= 0 else self.inverse(), ONE, abs(exponent)
        while left:
            if left & 1:
                result *= base
            left >>= 1
            if left:
                base *= base
        if result.good != EXACT and abs(exponent) > 1024:
            result = Scalar(result.re, result.im, result.den, result.good - exponent.bit_length(), result.noise)
        return result

    def conjugate(self) -> Scalar:
        return Scalar(self.re, -self.im, self.den, self.good, self.noise and self.noise.mapped(1, -1j))

    @property
    def real(self) -> Scalar:
        return self._part(self.re, self.noise and self.noise.mapped(1, 0))

    @property
    def imag(self) -> Scalar:
        return self._part(self.im, self.noise and self.noise.mapped(0, 1))

    def _part(self, top: int, noise: Noise | None) -> Scalar:
        if not top:
            return _zero(noise)
        lost = 0 if self.good == EXACT else (abs(self.re) | abs(self.im)).bit_length() - top.bit_length()
        return reduced(top, 0, self.den, self.good - lost, noise)

    def same(self, other: Scalar) -> bool:
        """Equal as typed, leaving noise aside."""
        if self.good == EXACT == other.good:
            return self.re == other.re and self.den == other.den and self.im == other.im
        return self is other or not self.centre - other.centre

    def sign(self) -> int:
        if self.im:
            raise Undefined("A step or a condition needs a real number, not a complex one.")
        return (self.re > 0) - (self.re < 0)

    def compared(self, other: Scalar) -> int:
        """The sign of self - other, for real numbers."""
        if self.good == EXACT == other.good:
            gap = self.re * other.den - other.re * self.den
            return (gap > 0) - (gap < 0)
        return (self.centre - other.centre).sign()

    def integer(self) -> int | None:
        if self.im:
            return None
        if self.good == EXACT:
            return self.re if self.den == 1 else None
        nearest = (2 * self.re + self.den) // (2 * self.den)
        return nearest if self.same(Scalar(nearest)) else None

    def ceiling(self) -> int:
        whole = self.integer()
        return -(-self.re // self.den) if whole is None else whole

    def tag(self) -> Hashable:
        """A dictionary key that is the same for equal numbers, and differs even where their floats do not."""
        approx, work = self.approx, current_work()
        alike = work.seen.setdefault(approx, [])
        work.left -= len(alike)
        for i, other in enumerate(alike):
            if self.same(other):
                return (approx, i) if i else approx
        alike.append(self)
        return (approx, len(alike) - 1) if len(alike) > 1 else approx


def _zero(noise: Noise | None) -> Scalar:
    """Decimals that happen to cancel as typed need not cancel before rounding, so the noise is kept."""
    if noise is None or not noise.radius:
        return ZERO
    current_work().spend(1 + len(noise.parts) // 6)
    return Scalar(0, 0, 1, EXACT, noise)


def reduced(re: int, im: int, den: int, good: int, noise: Noise | None = None) -> Scalar:
    """In lowest terms if exact, and otherwise cut to the working precision."""
    work = current_work()
    if good == EXACT and noise is None and den < SMALL and -SMALL < re < SMALL and not im and work.left > 0:
        work.left -= 1
        common = gcd(re, den)
        return ONE if re == den else Scalar(re // common, 0, den // common)
    top, bottom = (abs(re) | abs(im)).bit_length(), den.bit_length()
    size = top + bottom
    work.left -= 1 + (size >> 9) + (size * size >> 21) + (1 + len(noise.parts) // 6 if noise else 0)
    if work.left < 0:
        raise TooMuchWork
    if good == EXACT:
        if size <= LONGEST_EXACT:
            common = gcd(re, im, den)
            if common == 1:
                return Scalar(re, im, den, EXACT, noise)
            return Scalar(re // common, im // common, den // common, EXACT, noise)
        good = work.precision
    if abs(top - bottom) > LARGEST_BITS:
        raise TooLarge
    if re and im:
        dust = top - good + GUARD_BITS
        if good < SAFE_BITS:
            work.want(2 * work.precision)
        if im.bit_length() < dust < top:
            im, work.took_for_zero = 0, True
        elif re.bit_length() < dust < top:
            re, work.took_for_zero = 0, True
    spare = min(top, bottom) - work.precision - 8
    if spare > 0:
        re, im, den = re >> spare, im >> spare, den >> spare
    return Scalar(re, im, den, good, noise)


def ratio(top: int, bottom: int) -> Scalar:
    common = gcd(top, bottom)
    return Scalar(top // common, 0, bottom // common)


def from_complex(value: complex, good: int = EXACT) -> Scalar:
    re, im = Fraction(value.real), Fraction(value.imag)
    return reduced(re.numerator * im.denominator, im.numerator * re.denominator, re.denominator * im.denominator, good)


ZERO, ONE, MINUS_ONE, TWO, HALF, J = Scalar(0), Scalar(1), Scalar(-1), Scalar(2), Scalar(1, 0, 2), Scalar(0, 1)
