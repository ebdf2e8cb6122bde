"""Blocks of samples as they were typed, and what the FFT makes of them."""

from typing import Any

import numpy as np

from probgen.notation import tree as t
from probgen.numeric.evaluate import Array, evaluate, tree_of


def entries(block: Any, count: int) -> Array:
    """Those of a list, or the first `count` samples of a formula."""
    node = tree_of(block)
    if isinstance(node, t.Listing):
        return np.array([evaluate(item) for item in node.items])
    return evaluate(node, np.arange(count))


def folded_convolution(x: Array, h: Array, N: int) -> Array:
    """The linear convolution, with the sample at n added to place n mod N."""
    linear, y = np.convolve(x, h), np.zeros(N, dtype=complex)
    np.add.at(y, np.arange(len(linear)) % N, linear)
    return _without_noise(y, np.abs(x).sum() * np.abs(h).sum())


def circular_correlation(x: Array, h: Array, N: int) -> Array:
    """Σ x*[m] h[(m + n) mod N], for blocks no longer than N."""
    x, h = (np.pad(block, (0, N - len(block))) for block in (x, h))
    return _without_noise(np.array([np.vdot(x, np.roll(h, -n)) for n in range(N)]), np.abs(x).sum() * np.abs(h).sum())


def strongest_bin(cycles_per_sample: float, N: int, sign: int = 1) -> int:
    """Of the complex tone, or with sign -1 of its mirror image. A tone halfway between bins counts as a hair higher."""
    turns = (cycles_per_sample % 1 + 1e-7 / N) * np.arange(N)
    return int(np.abs(np.fft.fft(np.exp(sign * 2j * np.pi * (turns % 1)))).argmax())


def _without_noise(values: Array, scale: float) -> Array:
    return np.where(np.abs(values) < 1e-14 * scale, 0, values)


def first_null(length: int) -> float:
    """How far the DTFT of this many samples of a tone runs from its peak to its first zero, in cycles a sample."""
    sizes = np.abs(np.fft.rfft(np.ones(length), 4 * length))
    return float(np.argmax(sizes < 1e-9 * length) / (4 * length))
