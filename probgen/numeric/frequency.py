"""Frequency responses and steady states in floating point, from the givens as typed."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

import numpy as np

from probgen.notation import names, transform, walk
from probgen.notation import tree as t
from probgen.numeric.continuous.modes import Modes
from probgen.numeric.continuous.typed import waveform
from probgen.numeric.evaluate import Array, evaluate, tree_of
from probgen.numeric.poles import factor
from probgen.numeric.references import Values

_FREQUENCIES = np.array([-2.8713, -1.9711, -0.6779, 0.1731, 0.9137, 1.4903, 2.4419, 3.0573])
_NEAR = 1e-7


def on_unit_circle(response: Callable[[Array], Array]) -> Values:
    """A function of z at some frequencies."""
    return Values(_FREQUENCIES, response(np.exp(1j * _FREQUENCIES)))


def magnitudes(response: Values) -> Values:
    return Values(response.points, np.abs(response.values), response.noise)


def phases(response: Values) -> Values:
    """Where the response is large enough to have one."""
    sizes = np.abs(response.values)
    kept = sizes > 1e-5 * sizes.max()
    return Values(np.asarray(response.points)[kept], np.angle(np.asarray(response.values))[kept], 1e-6)


def phase_slope(H: Any) -> Values:
    """The group delay of H(z), by central differences of its angle."""
    step = 1e-5
    before, after = (evaluate(H, np.exp(1j * (_FREQUENCIES + shift))) for shift in (-step, step))
    slopes = -np.angle(after / before) / (2 * step)
    return Values(_FREQUENCIES, slopes, 1e-5 * (1 + np.abs(slopes)))


def forced_response(H: Any, x: Any, variable: str) -> Values | None:
    """Each exponential of x times H at its own z or s. None where one is at a pole, or is outgrown by one."""
    discrete, poles = variable == "n", _poles(tree_of(H))
    edge = max((np.log(abs(p)) if discrete else p.real for p in poles if p or not discrete), default=-np.inf)
    terms = []
    for weight, rate in _exponentials(x, discrete):
        point = np.exp(rate) if discrete else rate
        outgrown = edge > rate.real + (_NEAR if abs(rate.real) < _NEAR else -_NEAR)
        if outgrown or any(abs(point - pole) < _NEAR for pole in poles):
            return None
        # The mean over a small circle is the value at its centre, even where the formula is 0/0 there.
        radius = 0.01 * min([abs(point) if discrete else 1.0, *(abs(point - pole) for pole in poles)])
        around = evaluate(H, point + radius * np.exp(2j * np.pi * (np.arange(12) + 0.5) / 12))
        terms.append((weight * around.mean(), rate, abs(weight) * np.abs(around).max()))
    return _added(terms, discrete)


def plotted_response(magnitude: Any, phase: Any, x: Any) -> Values:
    """Each exponential of x times the response at its frequency, brought into -π < ω ≤ π."""
    terms = []
    for weight, rate in _exponentials(x, True):
        frequency = np.pi - (np.pi - rate.imag + 1e-9) % (2 * np.pi)
        gain = evaluate(magnitude, frequency - 1e-9) * np.exp(1j * evaluate(phase, frequency - 1e-9))
        terms.append((weight * complex(gain), rate, 1e3 * abs(weight) * (1 + float(abs(gain)))))
    return _added(terms, True)


def _added(terms: list[tuple[complex, complex, float]], discrete: bool) -> Values:
    """Each term is a weight, a rate, and the size that its rounding error goes with."""
    fastest = max((abs(rate) for _, rate, _ in terms), default=0) or 1.0
    times = np.arange(12) if discrete else np.array([0.0731, 0.6779, 1.4903, 2.9573, 5.3137, 8.1327]) / fastest
    waves = [(weight * np.exp(rate * times), size * np.exp(rate.real * times)) for weight, rate, size in terms]
    return Values(times, sum((v for v, _ in waves), 0j * times), 1e-10 * sum((s for _, s in waves), 0.0 * times))


def _exponentials(x: Any, discrete: bool) -> list[tuple[complex, complex]]:
    """The weight and rate of each e^(rate·t) in x. Of an input that is switched on, only those that last."""
    signal = waveform(transform(tree_of(x), lambda node: t.Name("t") if node == t.Name("n") else None))
    tail = signal.right_tail.warped(1, -signal.edges[-1])
    is_switched = bool(signal.impulses) or any(
        bool(signal.near(edge, 1) + signal.near(edge, -1).scaled(-1)) for edge in signal.edges
    )
    terms = [(c, 0, complex(p)) for c, _, p in tail.terms if not is_switched or p.real > -_NEAR]
    if discrete:
        terms = [(c, 0, complex(p.real, np.pi - (np.pi - p.imag + 1e-12) % (2 * np.pi) + 1e-12)) for c, _, p in terms]
        terms = [(c, 0, p if abs(p) > 1e-11 else 0j) for c, _, p in terms]
    return [(c, p) for c, _, p in Modes.of(terms).terms]


def _poles(H: t.Node) -> list[complex]:
    """With delays: the roots of the denominators at which H really grows without bound."""

    def is_delay(node: t.Node) -> bool:
        match node:
            case t.Power(t.Name("e"), inner) | t.Call("exp" | "cosh" | "sinh", (inner,)):
                return "s" in names(inner)
        return False

    if not any(map(is_delay, walk(H))):
        return list(factor(H).poles)
    # Any numbers in place of the delays leave the denominators as they are, and unrelated ones cancel none.
    stand_ins = (t.Number(Fraction(1000 + k**3, 713 + k)) for k in range(1, 10**6))
    candidates = factor(transform(H, lambda node: next(stand_ins) if is_delay(node) else None)).poles
    circle = np.exp(2j * np.pi * (np.arange(8) + 0.5) / 8)
    return [
        p
        for p in candidates
        if np.abs(evaluate(H, p + 1e-4 * circle)).min() > 5 * np.abs(evaluate(H, p + 1e-3 * circle)).min()
    ]
