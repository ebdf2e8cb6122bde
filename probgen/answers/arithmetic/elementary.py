"""Roots, exponentials and their relatives. mpmath is imported only when a value is transcendental."""

import math
from collections.abc import Callable
from typing import Any

from probgen.answers.arithmetic.noise import Noise
from probgen.answers.arithmetic.scalar import EXACT, HALF, LARGEST_BITS, ONE, TWO, ZERO, J, Scalar, reduced
from probgen.answers.arithmetic.work import TooLarge, Undefined, current_work

LARGEST_EXPONENT = LARGEST_BITS * math.log(2) / 2
LARGEST_SAMPLED_EXPONENT = 3000


def _by_mpmath(function: str, x: Scalar, lost_bits: int = 0) -> Scalar:
    from mpmath import libmp

    work = current_work()
    bits = work.precision
    work.spend(20 + bits * bits // 6000)
    pair = libmp.from_rational(x.re, x.den, bits + 16), libmp.from_rational(x.im, x.den, bits + 16)
    re, im = getattr(libmp, function)(pair, bits + 8)
    return _from_mpmath(re, im, min(min(x.good, bits) - lost_bits, bits))


def _from_mpmath(re: Any, im: Any, good: int) -> Scalar:
    parts = [(-int(digits) if minus else int(digits), int(shift)) for minus, digits, shift, _ in (re, im)]
    if not any(digits for digits, _ in parts):
        return ZERO
    low = min(0, parts[0][1], parts[1][1])
    return reduced(parts[0][0] << (parts[0][1] - low), parts[1][0] << (parts[1][1] - low), 1 << -low, good)


def pi() -> Scalar:
    from mpmath import libmp

    bits = current_work().precision
    return Scalar(int(libmp.pi_fixed(bits + 8)), 0, 1 << (bits + 8), bits)


def exp(x: Scalar) -> Scalar:
    if not x.counts:
        return ONE
    work, size = current_work(), x.magnitude_bits
    if size > 10:
        growth = x.real.approx.real
        if growth < -LARGEST_SAMPLED_EXPONENT and work.plotting:
            return ZERO
        if (
            abs(growth) > (LARGEST_SAMPLED_EXPONENT if work.sampling else LARGEST_EXPONENT)
            or size > work.precision // 3
        ):
            raise TooLarge
    work.want(128 - 2 * size)
    result = _by_mpmath("mpc_exp", x, size) if x else Scalar(1)
    if x.noise:
        radius, value = x.noise.radius, result.approx
        slack = abs(value) * (math.expm1(radius) - radius) if radius < 50 else math.inf
        return result.with_noise(x.noise.times(value, slack))
    return result


def log(x: Scalar) -> Scalar:
    if not x:
        raise Undefined("The answer has no value: it takes the logarithm of zero.")
    if x.same(ONE):
        return ZERO.with_noise(x.noise and x.noise.through(1, 1))
    result = _by_mpmath("mpc_log", x, 0 if x.good == EXACT else max(-(x.centre - ONE).magnitude_bits, 0))
    if x.noise:
        return result.with_noise(x.noise.through(x.centre.inverse().approx, abs(x.approx)))
    return result


def sqrt(x: Scalar) -> Scalar:
    if not x:
        return ZERO.with_noise(x.noise and Noise({}, math.sqrt(x.noise.radius)))
    if x.im:
        result = _by_mpmath("mpc_sqrt", x)
    else:
        square = abs(x.re) * x.den
        root, den, good = math.isqrt(square), x.den, x.good
        if root * root != square:
            bits = current_work().precision
            root, den, good = math.isqrt(square << (2 * bits)), den << bits, min(good, bits)
        result = reduced(root, 0, den, good) if x.re > 0 else reduced(0, root, den, good)
    if x.noise:
        return result.with_noise(x.noise.through(result.inverse().approx / 2, abs(x.approx)))
    return result


def power(base: Scalar, exponent: Scalar) -> Scalar:
    whole = exponent.integer()
    if not base and exponent:
        if exponent.re <= 0:
            raise Undefined
        return ZERO
    if whole is not None and not (exponent.noise and base):
        if whole.bit_length() > 64:
            raise TooLarge
        return base**whole
    if exponent.den == 2 and not exponent.im and not exponent.noise and abs(exponent.re) < 4096:
        return sqrt(base) ** exponent.re
    return exp(exponent * log(base))


def sin(x: Scalar) -> Scalar:
    turned = exp(J * x)
    return (turned - turned.inverse()) * Scalar(0, -1, 2) if x.im else turned.imag


def cos(x: Scalar) -> Scalar:
    turned = exp(J * x)
    return (turned + turned.inverse()) * HALF if x.im else turned.real


def absolute(x: Scalar) -> Scalar:
    if x.im:
        return sqrt((x * x.conjugate()).real)
    result = -x if x.re < 0 else x
    if result.noise and result.noise.radius > abs(result.approx):
        return result.with_noise(Noise({}, result.noise.radius))
    return result


def arg(x: Scalar) -> Scalar:
    return log(x).imag if x else ZERO


def atan(x: Scalar) -> Scalar:
    if not x.im:
        return arg(ONE + J * x)
    return (log(ONE + J * x) - log(ONE - J * x)) * Scalar(0, -1, 2)


def asin(x: Scalar) -> Scalar:
    angle = -J * log(J * x + sqrt(ONE - x * x))
    return angle if angle.im else angle.real


def principal_angle(x: Scalar) -> Scalar:
    """The same angle, moved by whole turns to within half a turn of zero."""
    if x.magnitude_bits > current_work().precision // 3:
        raise TooLarge
    turn = TWO * pi()
    turns = (x.centre.real / turn - HALF).ceiling()
    return x - turn * Scalar(turns)


FUNCTIONS: dict[str, Callable[[Scalar], Scalar]] = {
    "exp": exp,
    "log": log,
    "sqrt": sqrt,
    "sin": sin,
    "cos": cos,
    "asin": asin,
    "atan": atan,
    "abs": absolute,
    "arg": arg,
    "conj": Scalar.conjugate,
    "Re": lambda x: x.real,
    "Im": lambda x: x.imag,
}
