"""The DTFT of a short record of a tone, with the DFT's bins as its samples."""

import math

from probgen.figures.curves import waveform
from probgen.figures.figure import Figure


def tone_and_bins(place: float, N: int, length: int) -> Figure:
    """Around the peak, which is at the bin number `place`, whole or not. `length` samples are padded to N."""

    def size(k: float) -> float:
        half_angle = math.pi * (k - place) / N
        return abs(math.sin(length * half_angle) / math.sin(half_angle)) if abs(half_angle) > 1e-12 else length

    reach, nearest = math.ceil(3 * N / length), round(place)
    low, high = max(0, nearest - reach), min(N - 1, nearest + reach)
    step = max(1, round(N / length))
    return waveform(
        size,
        (low, high),
        name="|X[k]|",
        variable="k",
        samples=[(k, size(k)) for k in range(low, high + 1)],
        x_ticks=[k for k in range(low, high + 1) if (k - nearest) % step == 0],
        y_ticks=[length],
        height=60,
    )
