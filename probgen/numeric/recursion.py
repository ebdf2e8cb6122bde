"""Difference equations, run one sample at a time."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from probgen.notation import tree as t
from probgen.notation import walk
from probgen.numeric.evaluate import Array, evaluate, tree_of
from probgen.numeric.references import Values
from probgen.numeric.systems import difference_of_sides

_SWITCHES = ("u", "delta", "rect", "tri", "abs", "sgn")


def taps(equation: Any, **letters: complex) -> tuple[Array, Array]:
    """b and a of Σ a[k] y[n-k] = Σ b[k] x[n-k], equally long, found by setting one sample at a time to 1.

    Where the equation needs future inputs, a starts with zeros.
    """
    imbalance = difference_of_sides(equation)
    shifts = [round(float(evaluate(s.index).real)) for s in walk(imbalance) if isinstance(s, t.Sample)]
    # At time n only the sample of index 0 is 1, which picks out the coefficient of the shift -n.
    times = np.arange(-max(shifts), -min(shifts) + 1)

    def coefficients(signal: str) -> Array:
        signals = {name: lambda index, _, on=name == signal: on * (np.abs(index) < 0.5) for name in "xy"}
        values = evaluate(imbalance, times, signals, **letters)
        return np.where(np.abs(values) > 1e-15 * np.abs(values).max(), values, 0)

    return -coefficients("x"), coefficients("y")


def initial_values(conditions: Any, signal: str = "y") -> dict[int, complex]:
    """The samples of one signal in typed conditions such as y[-1]=5, y[-2]=10. None holds no values."""
    found = {}
    for node in () if conditions is None else walk(tree_of(conditions)):
        match node:
            case t.Relation((t.Sample(name, index), value)) if name == signal:
                found[round(float(evaluate(index).real))] = complex(evaluate(value))
    return found


@dataclass(frozen=True)
class Responses:
    """From n = 0 on."""

    zero_input: Values
    zero_state: Values
    total: Values


def responses(equation: Any, x: Any, conditions: Any, count: int = 40) -> Responses:
    """For typed conditions, which may be at n ≥ 0 and may hold past inputs. An input with no step starts at n = 0."""
    b, a, lead = _aligned(equation)
    n = np.arange(-len(b), count + 64 + lead)
    inputs = evaluate(x, n)
    if not any(map(_switches, walk(tree_of(x)))):
        inputs = np.where(n >= 0, inputs, 0)
    for index, value in initial_values(conditions, "x").items():
        inputs = np.where(n == index, value, inputs)
    early, late = (np.convolve(b, np.where(when, inputs, 0))[len(b) + lead : len(n)] for when in (n < 0, n >= 0))

    past = initial_values(conditions)
    if max(past, default=-1) >= 0:
        past = _fitted_past(a, early + late, past)
    return Responses(_run(a, early[:count], past), _run(a, late[:count], {}), _run(a, (early + late)[:count], past))


def _switches(node: t.Node) -> bool:
    if isinstance(node, t.Call):
        return node.name in _SWITCHES and t.Name("n") in walk(node)
    return isinstance(node, t.Samples | t.Pieces)


def _fitted_past(a: Array, drive: Array, given: Mapping[int, complex]) -> dict[int, complex]:
    """The y[-1], y[-2], ... that lead to the given samples, by superposition."""
    drive, slots = drive[: max(given) + 1], range(-1, -len(a), -1)

    def reached(drive: Array, past: Mapping[int, complex]) -> Array:
        y = np.asarray(_run(a, drive, past).values)
        return np.array([y[n] if n >= 0 else past.get(n, 0) for n in given])

    effects = np.array([reached(0 * drive, {slot: 1}) for slot in slots]).T
    wanted = np.array(list(given.values())) - reached(drive, {})
    return dict(zip(slots, np.linalg.solve(effects, wanted), strict=True))


def impulse_response(equation: Any) -> Values:
    """With some of the zeros before it starts."""
    b, a, lead = _aligned(equation)
    return _from_rest(_run(a, np.pad(b, (0, 24)), {}), -lead)


def step_response(equation: Any) -> Values:
    """With some of the zeros before it starts."""
    b, a, lead = _aligned(equation)
    return _from_rest(_run(a, np.cumsum(np.pad(b, (0, 24))), {}), -lead)


def _aligned(equation: Any) -> tuple[Array, Array, int]:
    """b, then a from its first coefficient that is not 0 to its last, and how far ahead of y the first of b is."""
    b, a = taps(equation)
    used = np.flatnonzero(a)
    return b, a[used[0] : used[-1] + 1], int(used[0])


def _run(a: Array, drive: Array, initial: Mapping[int, complex]) -> Values:
    count = len(drive)
    y = _recur(a, drive, initial)
    # Each step's rounding error rings on through the feedback, which matters when a zero cancels an unstable pole.
    before = [abs(initial.get(-k, 0)) for k in range(len(a) - 1, 0, -1)]
    rounding = np.convolve(np.abs(a), np.concatenate([before, np.abs(y)]), "valid") + np.abs(drive)
    ringing = np.abs(_recur(a, np.eye(1, count)[0], {}))
    return Values(np.arange(count), y, 1e-14 * np.convolve(rounding, ringing)[:count])


def _recur(a: Array, drive: Array, initial: Mapping[int, complex]) -> Array:
    first, *rest = a.tolist()
    feedback = [(-k, c) for k, c in enumerate(rest, 1) if c]
    y = [initial.get(-k, 0) for k in range(len(rest), 0, -1)]
    for value in drive.tolist():
        for back, c in feedback:
            value -= c * y[back]
        y.append(value / first)
    return np.array(y[len(rest) :], dtype=complex)


def _from_rest(response: Values, first: int) -> Values:
    values, noise = (np.pad(np.asarray(array), (4, 0)) for array in (response.values, response.noise))
    return Values(np.arange(len(values)) + first - 4, values, noise)
