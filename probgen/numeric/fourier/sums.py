"""The DTFT by adding up samples.

A smooth taper makes the sum settle for sincs and steps too, at every frequency but those of a jump or an impulse.
Two tapers of different widths show where it has settled. Impulses come from the sinusoids that persist far out.
"""

from collections.abc import Callable
from functools import cache
from math import erfc
from typing import Any, TypeAlias

import numpy as np

from probgen.notation import tree as t
from probgen.numeric.evaluate import Array, evaluate, tree_of
from probgen.numeric.references import Roughly, Values

Samples: TypeAlias = Callable[[Array], Array]

REACH = 4096
INDICES = np.arange(-REACH, REACH + 1)
_GRID = 4 * REACH
_BINS = (np.arange(-48, 48) * 170 + 61).astype(int)
_FAR, _MIDDLING, _BLOCK = 10**7, 40_000, np.arange(-1024, 1024)


def samples_of(x: Any) -> Samples:
    """Of a given as it was typed. A sample that reads 0/0 takes its limit, and terms that cancel give 0."""
    node = tree_of(x)
    terms = node.terms if isinstance(node, t.Sum) else (node,)

    def samples(n: Array) -> Array:
        with np.errstate(all="ignore"):
            parts = np.array([evaluate(term, n) for term in terms])
            values = parts.sum(axis=0)
            values[np.abs(values) < 1e-11 * np.abs(parts).sum(axis=0)] = 0
        lone = np.flatnonzero(~np.isfinite(values) & (np.abs(n) <= 1000))
        if 0 < lone.size <= 8:
            values[lone] = (
                sum(w * evaluate(node, n[lone] + 1e-3 * s) for s, w in ((-2, -1), (-1, 4), (1, 4), (2, -1))) / 6
            )
        values = np.where(np.isfinite(values), values, 0)
        beside = np.minimum(np.abs(np.roll(values, 1)), np.abs(np.roll(values, -1)))
        return np.asarray(np.where(np.abs(values) < 1e-14 * (np.abs(n) + 1) * beside, 0, values))  # as sin(πn) does

    return samples


def product_of(first: Any, second: Any) -> Samples:
    """Of two givens, sample by sample."""
    x, h = samples_of(first), samples_of(second)

    def samples(n: Array) -> Array:
        with np.errstate(all="ignore"):
            return np.asarray(np.nan_to_num(x(n) * h(n), posinf=0, neginf=0))

    return samples


def spread_out(x: Samples, factor: int) -> Samples:
    """With factor - 1 zeros after each sample."""
    return lambda n: np.where(n % factor == 0, x(n // factor), 0)


def thinned_out(x: Samples, factor: int) -> Samples:
    # With its neighbours, a sample that is only rounding error can be told.
    return lambda n: x((factor * n[:, None] + np.array([-1, 0, 1])).ravel())[1::3]


def first_samples(x: Samples, reach: int = 40) -> Values:
    """As the check of a sequence."""
    n = np.arange(-reach, reach + 1)
    values = x(n)
    return Values(n, values, 1e-7 * np.minimum(np.abs(values).max(), 1e3) + 1e-12)


def summed_spectrum(x: Samples) -> Values | None:
    """The DTFT at some 90 frequencies, with its impulses. None if the sequence grows."""
    values = x(INDICES)
    sizes = np.abs(values)
    if sizes.max() < 1e-13:
        return Values(2 * np.pi * _BINS / _GRID, np.zeros(_BINS.shape), np.full(_BINS.shape, 1e-9))
    inner, outer = sizes[np.abs(INDICES) <= 1500].max(), sizes[np.abs(INDICES) > 3500].max()
    if sizes.max() > 1e100 or (outer > 1.9 * inner > 0 and outer > 1e-9):
        return None
    wide, narrow = (np.fft.fft(np.roll(np.pad(values * w, (0, _GRID - values.size)), -REACH)) for w in _tapers())
    unsettled = np.abs(wide - narrow)[_BINS[:, None] + np.arange(-8, 9)].max(axis=1)
    scale = float(np.median(np.abs(wide[_BINS])) + sizes.max())
    kept = unsettled <= 1e-4 * scale
    floor = (1e-5 if outer > 1e-12 * scale else 1e-10) * scale
    lines = lasting_lines(x, sizes.max()) if outer > 1e-6 * sizes.max() else {}
    return Values(2 * np.pi * _BINS[kept] / _GRID, wide[_BINS[kept]], 10 * unsettled[kept] + floor, lines)


def summed_at(x: Samples, frequency: float) -> Roughly:
    """The DTFT at one frequency, of a sequence that dies out."""
    return _settled(lambda n: x(n) * np.exp(-1j * frequency * n))


def area_under(x: Samples) -> Roughly:
    """The integral of the DTFT over a period, by the rectangle rule."""
    X = np.fft.fft(np.fft.ifftshift(x(INDICES)))
    return _within(2 * np.pi * complex(X.mean()), 1e-7 * float(np.abs(X).max()))


def summed_energy(x: Samples) -> Roughly:
    return _settled(lambda n: np.abs(x(n)) ** 2)


def lasting_lines(x: Samples, scale: float) -> dict[tuple[float, int], complex]:
    """2π times the mean of x[n]e^(-jθn) far out on both sides, at each θ where a sinusoid persists."""
    bell = np.exp(-0.5 * (_BLOCK / 150) ** 2)
    bell /= bell.sum()
    places: list[float] = []
    for side in (1, -1):
        block = x(side * _FAR + np.append(_BLOCK, _BLOCK[-1] + 1))
        now, later = np.fft.fft(block[:-1] * bell), np.fft.fft(block[1:] * bell)
        sizes = np.abs(now)
        for peak in np.flatnonzero(
            (sizes > 1e-5 * scale) & (sizes >= np.roll(sizes, 1)) & (sizes > np.roll(sizes, -1))
        ):
            place = float(np.angle(later[peak] / now[peak]))
            place = np.pi if abs(place) > np.pi - 1e-8 else place
            places += [] if any(abs(place - known) < 1e-6 for known in places) else [place]
    if not places:
        return {}
    n = np.concatenate([_MIDDLING + _BLOCK, -_MIDDLING - _BLOCK])
    weighted = x(n) * np.tile(bell, 2)
    weights = {place: np.pi * complex(weighted @ np.exp(-1j * place * n)) for place in places}
    return {(place, 0): weight for place, weight in weights.items() if abs(weight) > 1e-5 * scale}


def convolved(x: Samples, h: Samples) -> Values:
    """The convolution sum itself, near n = 0."""
    n, first = np.arange(-24, 41), x(INDICES)
    second = h(np.arange(n[0] - REACH, n[-1] + REACH + 1))
    wide, narrow = (np.convolve(second, first * taper, "valid") for taper in _tapers())
    return Values(n, wide, 10 * np.abs(wide - narrow).max() + 1e-7 * np.abs(wide).max() + 1e-9)


def multiplied_spectra(x: Samples, h: Samples) -> Values | None:
    X, H = summed_spectrum(x), summed_spectrum(h)
    if X is None or H is None:
        return None
    points, i, k = np.intersect1d(X.points, H.points, return_indices=True)
    a, a_noise, b, b_noise = (np.asarray(v)[at] for v, at in ((X.values, i), (X.noise, i), (H.values, k), (H.noise, k)))
    lines: dict[tuple[float, int], complex] = {}
    for own, other in ((X, h), (H, x)):
        for (place, _), weight in own.impulses.items():
            gain = complex(np.sum(other(INDICES) * _tapers()[0] * np.exp(-1j * place * INDICES)))
            lines |= {(place, 0): weight * gain} if abs(gain) > 1e-7 else {}
    return Values(points, a * b, a_noise * (np.abs(b) + b_noise) + b_noise * np.abs(a), lines)


def squared(X: Values | None) -> Values | None:
    """|X|²"""
    if X is None:
        return None
    sizes, noise = np.abs(X.values), np.asarray(X.noise)
    return Values(X.points, sizes**2, noise * (2 * sizes + noise))


def part_of(X: Values | None, which: str) -> Values | None:
    """The "real" or the "imaginary" part."""
    return X and Values(X.points, np.real(X.values) if which == "real" else np.imag(X.values), X.noise)


def energy_below(x: Samples, band: float) -> Roughly:
    """(1/2π)∫|X|² over -band < ω < band: the autocorrelation, weighted by the ideal lowpass."""
    found = []
    for taper in _tapers():
        r = np.fft.ifft(np.abs(np.fft.fft(x(INDICES) * taper, 2 * _GRID)) ** 2)
        lags = np.fft.fftfreq(2 * _GRID, 1 / (2 * _GRID))
        found.append(float((r @ np.sinc(lags * band / np.pi)).real * band / np.pi))
    return _within(found[0], 10 * abs(found[0] - found[1]))


def symmetry_found(x: Samples) -> str:
    """From the DTFT of the samples near n = 0, on a grid that is symmetric about ω = 0."""
    values = x(np.arange(-1024, 1025))
    X = np.fft.fft(np.fft.ifftshift(values))
    mirrored, small = np.roll(X[::-1], 1), 1e-9 * np.abs(X).max()
    if max(np.abs(X.imag).max(), np.abs(X - mirrored).max()) <= small:
        return "real and even"
    return "imaginary and odd" if max(np.abs(X.real).max(), np.abs(X + mirrored).max()) <= small else "neither"


def _settled(terms: Samples) -> Roughly:
    values = terms(INDICES)
    wide, narrow = (complex(values @ taper) for taper in _tapers())
    if abs(wide - narrow) > 1e-9 * np.abs(values).sum():  # a slow tail: go much further
        n = np.arange(-50 * REACH, 50 * REACH + 1)
        values = terms(n)
        wide, narrow = (complex(values @ np.interp(n / 50, INDICES, taper)) for taper in _tapers())
    return _within(wide, 10 * abs(wide - narrow) + 1e-9 * np.abs(values).sum())


def _within(value: complex, error: float) -> Roughly:
    return Roughly(0 if abs(value) <= error else value, max(1e-6, error / abs(value) if abs(value) > error else error))


@cache
def _tapers() -> tuple[Array, Array]:
    """1 up to |n| = 1000 and 0 at the ends."""
    wide, narrow = (
        np.array([erfc((abs(n) - edge) / width) / 2 for n in INDICES.tolist()])
        for edge, width in ((2600, 280), (2050, 200))
    )
    return wide, narrow
