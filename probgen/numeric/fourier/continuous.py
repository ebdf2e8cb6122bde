"""Continuous-time Fourier transforms and series by quadrature, and sampled spectra by adding copies."""

from fractions import Fraction
from math import gcd
from typing import Any

import numpy as np

from probgen.notation import names, walk
from probgen.notation import tree as t
from probgen.numeric.continuous.modes import Modes
from probgen.numeric.continuous.typed import waveform
from probgen.numeric.continuous.waveform import Waveform, added
from probgen.numeric.evaluate import Array, evaluate, impulses, tree_of
from probgen.numeric.fourier.quadrature import edges_of, gauss_rule
from probgen.numeric.fourier.sums import summed_spectrum
from probgen.numeric.references import Values

_NOUGHT = t.Number(Fraction(0))
_SPREAD = np.array([0.0731, 0.3137, 0.6779, 1.1327, 1.9711, 2.9573, 5.3191])


def fourier_integral(x: Any) -> Values | None:
    """∫ x(t) e^(-jωt) dt. None if the signal grows exponentially."""
    node = tree_of(x)
    terms = node.terms if isinstance(node, t.Sum) else (node,)
    smooth = [term for term in terms if _is_smooth(term)]
    plain = waveform(t.Sum((*(term for term in terms if term not in smooth), _NOUGHT)))
    if max(plain.left_tail.growth, plain.right_tail.growth) > 1e-12:
        return None
    if smooth:
        found = _by_sampling(t.Sum((*smooth, _NOUGHT)))
    else:
        pace = max(*plain.rates, 4 / (plain.edges[-1] - plain.edges[0] or np.inf), 0.0) or 1.0
        found = Values(pace * np.concatenate([-_SPREAD, _SPREAD]), 0)
    w = np.asarray(found.points)
    values, size = _of_waveform(plain, w)
    lines = added([*found.impulses.items(), *_lines(plain)])
    return Values(w, values + found.values, 1e-9 * size + np.asarray(found.noise), lines)


def tone_lines(x: Any) -> dict[float, complex]:
    """The size of each exponential e^(jωt) in a sum of everlasting sinusoids, by ω."""
    return {place: weight / (2 * np.pi) for (place, _), weight in added(_lines(waveform(x))).items()}


def repeat_rate(x: Any) -> float | None:
    """The highest frequency at which a sum of sinusoids repeats, by trying ever longer periods."""
    rates = [abs(rate) for rate in tone_lines(x) if abs(rate) > 1e-12]
    times = _SPREAD / max(rates)
    periods = 2 * np.pi / min(rates) * np.arange(1, 1001)
    now = evaluate(x, times)
    misses = np.abs(evaluate(x, times + periods[:, None]) - now).max(axis=1)
    found = np.flatnonzero(misses < 1e-8 * np.abs(now).max())
    return float(2 * np.pi / periods[found[0]]) if found.size else None


def series_coefficients(x: Any, period: float) -> Values:
    """The mean of x(t)e^(-jkω₀t) over a period: where x is on, or from t = 0 if it goes on for ever."""
    signal, rate = waveform(x), 2 * np.pi / period
    start = 0.0 if signal.left_tail or signal.right_tail else signal.edges[0]
    highest = min(max(12, round(sum(signal.rates) / rate) + 2), 2100)
    k = np.arange(-highest, highest + 1)
    if highest > 60:
        size = 1 << (4 * highest).bit_length()
        values = np.fft.fft(signal.values(period * np.arange(size) / size))[k] / size
        return Values(k, values, (1e-9 if len(signal.edges) == 1 else 1e-2) * np.abs(values).max())
    end = start + period if signal.left_tail or signal.right_tail else max(start + period, signal.edges[-1])
    times, weights = gauss_rule(np.unique(np.clip([start, *signal.edges, end], start, end)), 2 * highest * rate)
    values = np.exp(-1j * rate * k[:, None] * times) @ (signal.values(times) * weights)
    for (at, _), weight in signal.impulses.items():
        values += (
            weight
            * np.exp(-1j * rate * k * at)
            * (start - 1e-9 <= at < end - 1e-9 or not (signal.left_tail or signal.right_tail))
        )
    return Values(k, values / period, 1e-8 * np.abs(values).max() / period)


def sampled_coefficients(x: Any, period: float) -> Values:
    """The series of a formula that repeats, from dense samples of a period far from t = 0. Jumps limit its accuracy."""
    size, k = 1 << 17, np.arange(-40, 41)
    samples = evaluate(x, period * (7 + (np.arange(size) + 0.5) / size))
    values = np.fft.fft(samples)[k] * np.exp(-1j * np.pi * k / size) / size
    return Values(k, values, 2e-4 * np.abs(samples).max())


def harmonic_spacing(found: Values, period: float) -> float:
    """The fundamental, as the spacing of the harmonics that are present in a series over that period."""
    sizes = np.abs(found.values)
    present = np.asarray(found.points)[sizes > np.clip(np.asarray(found.noise), 1e-7 * sizes.max(), 1e-4 * sizes.max())]
    return gcd(*present.tolist()) * 2 * np.pi / period


def added_copies(X: Any, T: float) -> Values:
    """(1/T) Σ X(ω - 2πk/T) for |ω| < π/T."""
    rate, edges = 2 * np.pi / T, edges_of(X) or [0.0]
    w = rate * (np.arange(-40, 40) + 0.4371) / 80
    k = np.arange(np.floor(edges[0] / rate) - 1, np.ceil(edges[-1] / rate) + 2)
    values = evaluate(X, w + rate * k[:, None]).sum(axis=0) / T
    moved = [((at + rate / 2) % rate - rate / 2, weight / T) for (at, _), weight in impulses(X).items()]
    inside = [((round(at, 7) + 0.0, 0), weight) for at, weight in moved if abs(at) < rate / 2 - 1e-7]
    return Values(w, values, 1e-9 * np.abs(values).max(), added(inside))


def reaches_half_rate(X: Any, T: float) -> bool:
    """Whether the spectrum has anything at or beyond π/T."""
    half = np.pi / T
    cuts = np.unique([half * (1 + 1e-9), *(abs(edge) for edge in edges_of(X) if abs(edge) > half * (1 + 1e-9))])
    w = (cuts[:, None] + np.diff(cuts, append=cuts[-1] + half)[:, None] * np.array([1e-4, 0.37, 0.81])).ravel()
    size = np.abs(evaluate(X, np.linspace(-1, 1, 101) * cuts[-1])).max()
    beyond = np.abs(evaluate(X, np.concatenate([w, -w]))).max()
    return bool(beyond > 1e-13 * size or any(abs(at) >= half - 2e-9 * max(1, half) for at, _ in impulses(X)))


def interpolating_filter(T: float) -> tuple[float, float]:
    """The gain and cutoff of the filter whose impulse response is the sinc that is 1 at 0 and 0 at other samples."""
    step = T / 4
    found = summed_spectrum(lambda n: np.sinc(n / 4) + 0j)
    assert found is not None
    gain = step * float(np.max(np.real(found.values)))
    return gain, np.pi / gain  # h(0) = 1 is the area of the passband over 2π


def _of_waveform(x: Waveform, w: Array) -> tuple[Array, Array]:
    """Quadrature between the edges, and each tail from its exponentials."""
    first, last, s = x.edges[0], x.edges[-1], 1j * w
    parts = [x.right_tail.beyond(s) * np.exp(-s * last), x.left_tail.beyond(-s) * np.exp(-s * first)]
    parts += [weight * s**order * np.exp(-s * at) for (at, order), weight in x.impulses.items()]
    size = np.asarray(sum(map(np.abs, parts)))
    if last > first:
        times, weights = gauss_rule(np.array(x.edges), sum(x.rates) + np.abs(w).max())
        values = x.values(times) * weights
        parts.append(np.exp(-s[:, None] * times) @ values)
        size = size + np.abs(values).sum()
    return np.asarray(sum(parts)), size


def _lines(x: Waveform) -> list[tuple[tuple[float, int], complex]]:
    """Each tail that persists brings half of its sinusoid's impulse."""
    right, left = (
        Modes(tuple(m for m in tail.terms if abs(m[2].real) < 1e-12)) for tail in (x.right_tail, x.left_tail)
    )
    terms = right.warped(1, -x.edges[-1]).terms + left.warped(-1, x.edges[0]).terms
    return [((p.imag + 0.0, k), np.pi * 1j**k * c) for c, k, p in terms]


def _is_smooth(node: t.Node) -> bool:
    """Whether it holds a sinc, a Gaussian or a division by t, which are not sums of exponentials."""
    for part in walk(node):
        match part:
            case t.Call("sinc" | "sincpi", (inner,)) if "t" in names(inner):
                return True
            case t.Quotient(_, inner) | t.Power(inner, t.Negative()) if "t" in names(inner) and "e" not in names(inner):
                if not any(isinstance(p, t.Call | t.Power) and _is_exponential(p) for p in walk(inner)):
                    return True
            case t.Power(t.Name("e"), inner) | t.Call("exp", (inner,)):
                a, b, c = evaluate(inner, [1000, 1001, 1002])
                if abs(a - 2 * b + c) > 1e-12 * abs(b):
                    return True
    return False


def _is_exponential(node: t.Node) -> bool:
    return (isinstance(node, t.Call) and node.name == "exp") or (
        isinstance(node, t.Power) and "t" in names(node.exponent)
    )


def _by_sampling(x: t.Node) -> Values:
    """The midpoint rule, with the longest step at which the upper half of the band is empty."""

    def sampled(step: float, n: Array) -> Array:
        return np.asarray(np.nan_to_num(evaluate(x, (n + 0.5) * step)) * step)

    n, bell = np.arange(-256, 256), np.exp(-0.5 * (np.arange(-256, 256) / 36) ** 2)
    step = 1.0137e-9
    while step < 1e5:
        sizes = np.abs(np.fft.fft(sampled(2 * step, n) * bell))
        if sizes[128:384].max() > 1e-9 * sizes.max():
            break
        step *= 2
    found = summed_spectrum(lambda n: sampled(step, n))
    assert found is not None
    turns = np.asarray(found.points)
    lines = {(at / step, 0): weight / step * np.exp(-0.5j * at) for (at, _), weight in found.impulses.items()}
    return Values(turns / step, np.asarray(found.values) * np.exp(-0.5j * turns), found.noise, lines)
