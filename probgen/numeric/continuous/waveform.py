"""A signal in floating point: its values, its edges and its impulses."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from math import comb
from typing import TypeAlias

import numpy as np

from probgen.numeric.continuous.modes import Modes
from probgen.numeric.evaluate import Array
from probgen.numeric.references import Values

Impulses: TypeAlias = Mapping[tuple[float, int], complex]
_INSIDE = (0.0731, 0.4903, 0.8779)
_OUTSIDE = (0.3137, 1.1327, 2.9573)


@dataclass(frozen=True)
class Waveform:
    """`near(time, side)` is the formula just after (1) or before (-1) a time. `rates` are its exponents' sizes."""

    values: Callable[[Array], Array]
    near: Callable[[float, int], Modes]
    edges: tuple[float, ...]  # at least one
    rates: tuple[float, ...] = ()
    impulses: Impulses = field(default_factory=dict)

    @classmethod
    def switched(cls, parts: Iterable[tuple[float, int, Modes]], impulses: Impulses) -> Waveform:
        """The sum of formulas in t - edge, each on only after (1) or before (-1) its edge."""
        parts = list(parts)

        def values(times: Array) -> Array:
            found = np.zeros(times.shape, dtype=complex)
            for edge, side, modes in parts:
                if modes:
                    on = (times >= edge) == (side > 0)
                    found[on] += modes(times[on] - edge)
            return found

        def near(time: float, side: int) -> Modes:
            on = [part for part in parts if (side if _same(time, part[0]) else time - part[0]) * part[1] > 0]
            return Modes.of(term for edge, _, modes in on for term in modes.warped(1, time - edge).terms)

        rates = tuple(abs(p) for _, _, modes in parts for _, _, p in modes.terms)
        return cls(values, near, merged([*(part[0] for part in parts), *(at for at, _ in impulses)]), rates, impulses)

    @cached_property
    def right_tail(self) -> Modes:
        """In the time since the last edge."""
        return self.near(self.edges[-1], 1)

    @cached_property
    def left_tail(self) -> Modes:
        """In the time left until the first edge."""
        return self.near(self.edges[0], -1).warped(-1)

    def __add__(self, other: Waveform) -> Waveform:
        return Waveform(
            lambda times: self.values(times) + other.values(times),
            lambda time, side: self.near(time, side) + other.near(time, side),
            merged(self.edges + other.edges),
            self.rates + other.rates,
            added([*self.impulses.items(), *other.impulses.items()]),
        )

    def __mul__(self, other: Waveform) -> Waveform:
        return Waveform(
            lambda times: self.values(times) * other.values(times),
            lambda time, side: self.near(time, side) * other.near(time, side),
            merged(self.edges + other.edges),
            (*self.rates, *other.rates, max(self.rates, default=0) + max(other.rates, default=0)),
            added([*self._sifted(other.impulses), *other._sifted(self.impulses)]),
        )

    def _sifted(self, impulses: Impulses) -> Iterable[tuple[tuple[float, int], complex]]:
        for (time, order), weight in impulses.items():
            modes = self.near(time, 1) or self.near(time, -1)
            for i in range(order + 1):
                yield (time, order - i), weight * (-1) ** i * comb(order, i) * _at_zero(modes)
                modes = modes.derivative()

    def scaled(self, gain: complex) -> Waveform:
        return Waveform(
            lambda times: gain * self.values(times),
            lambda time, side: self.near(time, side).scaled(gain),
            self.edges,
            self.rates,
            {key: gain * weight for key, weight in self.impulses.items()},
        )

    def warped(self, rate: float, shift: float = 0) -> Waveform:
        """x(rate·t + shift)"""
        return Waveform(
            lambda times: self.values(rate * times + shift),
            lambda time, side: self.near(rate * time + shift, side if rate > 0 else -side).warped(rate),
            merged((edge - shift) / rate for edge in self.edges),
            tuple(abs(rate) * size for size in self.rates),
            {((at - shift) / rate, k): weight / (abs(rate) * rate**k) for (at, k), weight in self.impulses.items()},
        )

    def conjugate(self) -> Waveform:
        return Waveform(
            lambda times: np.conj(self.values(times)),
            lambda time, side: self.near(time, side).conjugate(),
            self.edges,
            self.rates,
            {key: weight.conjugate() for key, weight in self.impulses.items()},
        )

    def derivative(self) -> Waveform:
        """With an impulse at each jump."""

        def near(time: float, side: int) -> Modes:
            return self.near(time, side).derivative()

        def values(times: Array) -> Array:
            stretch = np.searchsorted(self.edges, times, side="right")
            found = np.zeros(times.shape, dtype=complex)
            for i in np.unique(stretch):
                edge = self.edges[max(i - 1, 0)]
                found[stretch == i] = near(edge, 1 if i else -1)(times[stretch == i] - edge)
            return found

        jumps = [((edge, 0), side * _at_zero(self.near(edge, side))) for edge in self.edges for side in (1, -1)]
        raised = [((at, order + 1), weight) for (at, order), weight in self.impulses.items()]
        return Waveform(values, near, self.edges, self.rates, added(jumps + raised))

    def sampled(self) -> Values:
        """As the check of a signal."""
        times = telling_times(self.edges, self.rates)
        values = self.values(times)
        # Close poles have large residues that nearly cancel.
        residues = sum(abs(c) for c, _, _ in self.right_tail.terms + self.left_tail.terms)
        return Values(times, values, 1e-10 * float(np.abs(values).max()) + 1e-12 * residues, self.impulses)


def _at_zero(modes: Modes) -> complex:
    sizes = [c for c, k, _ in modes.terms if k == 0]
    return sum(sizes) if abs(sum(sizes)) > 1e-11 * sum(map(abs, sizes)) else 0


def _same(a: float, b: float) -> bool:
    return abs(a - b) <= 1e-11 * max(abs(a), abs(b)) + 1e-14


def merged(times: Iterable[float]) -> tuple[float, ...]:
    """Sorted, without those that differ only by rounding."""
    ordered = sorted(map(float, times)) or [0.0]
    return (ordered[0], *(b for a, b in pairwise(ordered) if not _same(a, b)))


def added(impulses: Iterable[tuple[tuple[float, int], complex]]) -> Impulses:
    sums: dict[tuple[float, int], list[complex]] = {}
    for (time, order), weight in impulses:
        key = next((key for key in sums if key[1] == order and _same(key[0], time)), (time, order))
        sums.setdefault(key, []).append(weight)
    return {key: sum(parts) for key, parts in sums.items() if abs(sum(parts)) > 1e-10 * sum(map(abs, parts))}


def telling_times(edges: tuple[float, ...], rates: Iterable[float]) -> Array:
    """Times between and beyond the edges, at the pace of the fastest and of the slowest exponential."""
    sizes = [rate for rate in rates if rate > 1e-9] or [1.0]
    fast, slow = 1 / max(sizes), min(1 / min(sizes), 100 / max(sizes))
    beyond = [step * pace for pace in ((fast,) if slow < 3 * fast else (fast, slow)) for step in _OUTSIDE]
    times = [edges[0] - step for step in reversed(beyond)]
    for start, end in pairwise(edges):
        times += [start + _INSIDE[0] * 4 * fast] * (end - start > 8 * fast)
        times += [start + step * (end - start) for step in _INSIDE]
    return np.array(times + [edges[-1] + step for step in beyond])
