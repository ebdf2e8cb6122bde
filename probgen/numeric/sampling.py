"""Sampling and reconstruction in floating point: bands by FFT, aliases by angles, sincs by quadrature."""

from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from probgen.notation import names, walk
from probgen.notation import tree as t
from probgen.numeric.continuous.typed import waveform
from probgen.numeric.evaluate import Array, evaluate, tree_of
from probgen.numeric.references import Values

_COUNT = 2**13
_TIMES = np.array([-7.31, -2.77, -0.43, 0.19, 0.61, 1.37, 3.83, 11.29])


def nyquist_values(x: Any) -> list[Values]:
    """The highest frequency in rad/s, the Nyquist rate in Hz and its period in seconds."""
    band = highest_frequency(x)
    return [Values([0], [value], 0.025 * value) for value in (band, band / np.pi, np.pi / band)]


def highest_frequency(x: Any) -> float:
    """Where the windowed FFT of a typed signal ends, in rad/s. It is good to about 2 %."""
    lines = _linear_arguments(tree_of(x))
    powers = [part.exponent for part in walk(tree_of(x)) if isinstance(part, t.Power) and "t" in names(part.base)]
    highest_power = float(np.prod([max(float(abs(evaluate(p))), 1.0) for p in powers]))
    bound = np.pi * sum(abs(slope) for slope, _ in lines) * highest_power
    # A sinc is seen only by a window that holds its peak.
    centres = {0.0, *(float(-(offset / slope).real) for slope, offset in lines if slope)}
    for _ in range(12):
        edge = _edge(x, centres, np.pi / (1.2 * bound))
        if edge > 0.7 * bound:
            break
        bound = 1.1 * edge
    return edge


def _linear_arguments(node: t.Node) -> list[tuple[complex, complex]]:
    """The slope and the offset of the argument of each function and exponential."""
    arguments = [
        p.args[0] if isinstance(p, t.Call) else p.exponent for p in walk(node) if isinstance(p, t.Call | t.Power)
    ]
    ends = [evaluate(argument, [0, 1]) for argument in arguments if "t" in names(argument)]
    return [(complex(one - zero), complex(zero)) for zero, one in ends]


def _edge(x: Any, centres: set[float], step: float) -> float:
    places = np.arange(_COUNT) - _COUNT / 2 + 0.37
    window, frequencies = np.exp(-0.5 * (16 * places / _COUNT) ** 2), 2 * np.pi * np.abs(np.fft.fftfreq(_COUNT, step))
    edge = 0.0
    for centre in {round(centre / step / 100) * step * 100 for centre in centres}:
        sizes = np.abs(np.fft.fft(window * evaluate(x, centre + step * places)))
        floor = max(1e-11 * sizes.max(), 30 * np.median(sizes[frequencies > 0.95 * np.pi / step]))
        edge = max(edge, frequencies[sizes > floor].max(initial=0))
    return edge


def samples(x: Any, fs: Any) -> Values:
    """x(n/fs) for some n on both sides of 0."""
    n = np.arange(-12, 25)
    return Values(n, evaluate(x, n / float(fs)), _noise(x, fs))


def reconstruction(x: Any, fs: Any) -> Values:
    """Each typed tone at the angle by which it turns from one sample to the next. Half a turn counts both ways."""
    values = np.zeros(len(_TIMES), dtype=complex)
    for c, _, pole in waveform(x).near(0, 1).terms:
        turn = np.angle(np.exp(pole / float(fs)))
        values += c * (np.cos(np.pi * _TIMES) if np.pi - abs(turn) < 1e-9 else np.exp(1j * turn * _TIMES))
    return Values(_TIMES / float(fs), values, _noise(x, fs))


def _noise(x: Any, fs: Any) -> float:
    return 1e-13 * sum(abs(c) * (100 + abs(pole) / float(fs)) for c, _, pole in waveform(x).near(0, 1).terms)


@cache
def _nodes() -> tuple[Array, Array]:
    return np.polynomial.legendre.leggauss(24)


def _mean_of_turns(cycles: Any) -> Array:
    """The mean of e^(j2π·cycles·u) over |u| < 1/2, by Gauss-Legendre quadrature on one panel a cycle."""
    cycles, (nodes, weights) = np.asarray(cycles, dtype=float), _nodes()
    panels = int(np.abs(cycles).max()) + 1
    u = ((np.arange(panels)[:, None] + (nodes + 1) / 2) / panels - 0.5).ravel()
    return np.asarray(np.exp(2j * np.pi * cycles[..., None] * u) @ np.tile(weights, panels) / (2 * panels))


def hold_gain(f: Any, fs: Any) -> float:
    """The transform at f of a centred pulse one sample long, over its value at 0."""
    gain = float(_mean_of_turns(float(f) / float(fs)).real)
    return gain if abs(gain) > 1e-13 else 0.0


def hold_decibels(f: Any, fs: Any) -> float:
    return float(20 * np.log10(abs(gain))) if (gain := hold_gain(f, fs)) else -np.inf


def lowest_image(f: Any, fs: Any) -> float:
    """The lowest frequency other than f of a cosine that has the same samples, found among the sums and differences."""
    candidates = np.abs(float(f) + float(fs) * np.arange(-3, 4))
    return float(candidates[np.abs(candidates - float(f)) > 1e-9 * float(fs)].min())


def delay_taps(delay: Any, n: Any) -> Array:
    """The inverse DTFT of e^(-jω·delay) on |ω| < π."""
    return _mean_of_turns(np.asarray(n) - float(delay))


def delayed_tone(frequency: Any, delay: Any) -> Values:
    """cos(frequency·n) through that filter."""
    n, turn = np.arange(-12, 25), np.angle(np.exp(1j * float(frequency)))
    return Values(n, (np.exp(1j * float(frequency) * n) * np.exp(-1j * turn * float(delay))).real, 1e-10)


def interpolated(x: Any, first: int, last: int, place: float) -> tuple[Values, Values]:
    """The typed sequence at n = place: by the inverse DTFT, and by straight lines."""
    n = np.arange(first - 2, last + 3)
    values = evaluate(x, n)
    found = values @ _mean_of_turns(place - n), np.interp(place, n, values)
    by_sincs, by_lines = (Values([0], [value], 1e-11 * np.abs(values).sum()) for value in found)
    return by_sincs, by_lines


@dataclass(frozen=True)
class Converter:
    """A rate converter found by search. `cutoff` is in rad/sample, and `middle` and `band` are in Hz."""

    L: int
    M: int
    middle: float
    band: float
    cutoff: float
    gain: float

    @classmethod
    def between(cls, fs_in: Any, fs_out: Any) -> "Converter":
        """Counts the samples of each rate until the two clocks tick together again."""
        fs_in, fs_out = float(fs_in), float(fs_out)
        for most in (10**3, 10**6):
            ticks = np.arange(1, most + 1) * (fs_in / fs_out)
            if (together := np.flatnonzero(np.abs(ticks - np.round(ticks)) < 1e-14 * ticks)).size:
                break
        L, M = int(together[0]) + 1, round(ticks[together[0]])
        middle, band = M * fs_out, min(fs_in, fs_out) / 2
        stuffed = np.arange(2 * L) % L == 0
        return cls(L, M, middle, band, 2 * np.pi * band / middle, float(1 / stuffed.mean()))
