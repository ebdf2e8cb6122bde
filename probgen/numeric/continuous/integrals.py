"""Convolution, correlation, running integrals and the Laplace transform of waveforms, by Gauss-Legendre quadrature."""

from functools import cache
from math import ceil
from typing import Any

import numpy as np

from probgen.numeric.continuous.modes import constant
from probgen.numeric.continuous.typed import waveform
from probgen.numeric.continuous.waveform import Waveform, added, merged, telling_times
from probgen.numeric.evaluate import Array
from probgen.numeric.references import Holds, Values

_NODES = 20
_MOST_PANELS = 2048


@cache
def _gauss_legendre() -> tuple[Array, Array]:
    """On (0, 1), from the eigenvectors of the Legendre recurrence, which spares the import of numpy.polynomial."""
    k = np.arange(1, _NODES)
    nodes, vectors = np.linalg.eigh(np.diag(k / np.sqrt(4 * k**2 - 1), -1))
    return (nodes + 1) / 2, vectors[0] ** 2


def _rule(cuts: Array, rate: float) -> tuple[Array, Array]:
    """Nodes and weights between the cuts on the last axis, fine enough for e^(rate·t) and cos(rate·t)."""
    widths = np.diff(cuts)[..., None]
    needed = max(1, ceil(rate * widths.max(initial=0) / 8))
    panels = np.arange(min(needed, _MOST_PANELS) + 1) / min(needed, _MOST_PANELS)
    if needed > _MOST_PANELS:  # a fast transient can only sit at an end
        near_end = 0.5 ** np.arange(4, 40)
        panels = np.unique([*panels, *near_end, *(1 - near_end)])
    nodes, weights = (np.diff(panels)[:, None] * array for array in _gauss_legendre())
    shape = (*cuts.shape[:-1], -1)
    nodes = cuts[..., :-1, None] + widths * (panels[:-1, None] + nodes).ravel()
    return nodes.reshape(shape), (widths * weights.ravel()).reshape(shape)


def _as_waveform(signal: Any) -> Waveform:
    return signal if isinstance(signal, Waveform) else waveform(signal)


def convolution(first: Any, second: Any, *, times: Array | None = None) -> Values | None:
    """Of two givens or waveforms. None where the integral diverges."""
    x, h = _as_waveform(first), _as_waveform(second)
    tails = [
        (side, a, b) for side, a, b in ((1, x.right_tail, h.left_tail), (-1, x.left_tail, h.right_tail)) if a and b
    ]
    if any(a.growth + b.growth > -1e-9 for _, a, b in tails):
        return None
    if times is None:
        times = telling_times(merged(a + b for a in x.edges for b in h.edges), x.rates + h.rates)
    t = times[:, None]
    cuts = np.sort(np.concatenate([np.array(x.edges) + 0 * t, t - np.array(h.edges)], axis=1))
    # Where either signal is off there is nothing to add, and the other may overflow.
    low = np.maximum(-np.inf if x.left_tail else x.edges[0], t - (np.inf if h.right_tail else h.edges[-1]))
    high = np.minimum(np.inf if x.right_tail else x.edges[-1], t - (-np.inf if h.left_tail else h.edges[0]))
    tau, weights = _rule(np.clip(cuts, low, np.maximum(low, high)), max(x.rates, default=0) + max(h.rates, default=0))
    with np.errstate(all="ignore"):
        terms = np.where(weights > 0, x.values(tau) * h.values(t - tau) * weights, 0)
    values, size = terms.sum(axis=1), np.abs(terms).sum(axis=1)
    for side, a, b in tails:
        x_edge, h_edge = (x.edges[-1], h.edges[0]) if side > 0 else (x.edges[0], h.edges[-1])
        for i, end in enumerate(cuts[:, -1 if side > 0 else 0]):
            values[i] += (a.warped(1, side * (end - x_edge)) * b.warped(1, side * (end - times[i] + h_edge))).beyond()

    impulses = []
    for one, other in ((h, x), (x, Waveform(h.values, h.near, h.edges, h.rates))):
        for (at, order), weight in one.impulses.items():
            copy = other
            for _ in range(order):
                copy = copy.derivative()
            values = values + (part := weight * copy.values(times - at))
            size = size + np.abs(part)
            impulses += [((at + time, k), weight * inner) for (time, k), inner in copy.impulses.items()]
    return Values(times, values, 1e-10 * size, added(impulses))


def correlation(x: Any, y: Any) -> Values | None:
    """∫ x*(τ) y(τ + t) dτ"""
    return convolution(_as_waveform(x).conjugate().warped(-1), y)


def running_integral(signal: Any) -> Values | None:
    """From -∞ to t."""
    return convolution(signal, Waveform.switched([(0.0, 1, constant(1))], {}))


def slope(signal: Any) -> Values:
    """The derivative by central differences, with an impulse at each jump."""
    x = _as_waveform(signal)
    times = telling_times(x.edges, x.rates)
    step = 0.002 * np.minimum(
        np.abs(times[:, None] - np.array(x.edges)).min(axis=1), 1 / (max(x.rates, default=0) + 1e-9)
    )
    values = x.values(times[:, None] + step[:, None] * np.array([-2, -1, 1, 2]))
    noise = 1e-11 * np.abs(values).max() / step
    return Values(times, values @ np.array([1, -8, 8, -1]) / (12 * step), noise, x.derivative().impulses)


def convergence(signal: Any) -> Holds:
    """Whether e^(-σt) makes both tails die out."""
    x = _as_waveform(signal)
    return Holds(lambda sigma: x.right_tail.growth + 1e-12 < sigma < -x.left_tail.growth - 1e-12)


def laplace_transform(signal: Any) -> Values | None:
    """At a few points where the integral converges. None where it converges nowhere."""
    x = _as_waveform(signal)
    low, high = x.right_tail.growth, -x.left_tail.growth
    if not high - low > 1e-9:
        return None
    first, last = x.edges[0], x.edges[-1]
    pace = 1 / (last - first) if last > first else max(x.rates, default=0) or 1.0
    gap = min(pace, 3 / (max(-first, last) + 1e-30), (high - low) / 3)
    sigma = np.clip(gap * np.array([0.31, -0.47, 0.83]), low + gap, high - gap)
    s = sigma + 1j * pace * np.array([1.13, -2.71, 4.37])

    rate = max(x.rates, default=0) + np.abs(s).max()
    before, after = (6 / rate if tail else 0 for tail in (x.left_tail, x.right_tail))
    times, weights = _rule(np.array([first - before, *x.edges, last + after]), rate)
    terms = x.values(times) * weights * np.exp(-s[:, None] * times)
    values = terms.sum(axis=1)
    values += x.right_tail.warped(1, after).beyond(s) * np.exp(-s * (last + after))
    values += x.left_tail.warped(1, before).beyond(-s) * np.exp(-s * (first - before))
    for (at, order), weight in x.impulses.items():
        values += weight * s**order * np.exp(-s * at)
    return Values(s, values, 1e-10 * np.abs(terms).sum(axis=1))
