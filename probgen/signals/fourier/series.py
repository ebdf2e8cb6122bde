"""The Fourier series of a periodic sequence, and the impulses of its DTFT."""

from collections.abc import Sequence as Listed

import sympy
from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation.tree import Call, Node
from probgen.signals.algebra.numbers import (
    NEGLIGIBLE,
    ZERO,
    J,
    approximate,
    as_rational,
    conjugate,
    is_real,
    polar,
    tidy,
    total,
)
from probgen.signals.algebra.surds import to_surd
from probgen.signals.fourier import shapes
from probgen.signals.fourier.shapes import TURN, folded
from probgen.signals.fourier.spectrum import Spectrum
from probgen.signals.fourier.unit_circle import moved
from probgen.signals.worked import Worked, aligned, chain
from probgen.signals.writing import multiplied, scaled, summed, tex

LONGEST_PERIOD = 32
_PLAIN_PERIODS = (1, 2, 3, 4, 6, 8)


def discrete_series(period: Listed[Expr]) -> Worked[list[Expr]]:
    """a_k = (1/N) Σ x[n] e^(-j2πkn/N), for k = 0 to N - 1."""
    N = len(period)
    if not 1 <= N <= LONGEST_PERIOD:
        raise Unsolvable(f"A period may have 1 to {LONGEST_PERIOD} samples.")
    turns = [polar(1, -TURN * m / N) for m in range(N)]
    a = [_coefficient(period, k) for k in range(N)]
    definition = rf"a_k = \frac{{1}}{{{N}}}\sum_{{n=0}}^{{{N - 1}}} x[n]\,W^{{kn}}, \qquad "
    definition += rf"W = e^{{-j2\pi/{N}}}" + (f" = {tex(turns[1 % N])}" if N in _PLAIN_PERIODS else "")
    mirrored = N > 2 and all(map(is_real, period))
    rows = []
    for k in range(N // 2 + 1 if mirrored else N):
        terms = [_times(x, turns[k * n % N]) for n, x in enumerate(period) if x is not ZERO]
        middle = rf"\tfrac{{1}}{{{N}}}\left[{tex(summed(terms))}\right] = " if terms and N in _PLAIN_PERIODS else ""
        rows.append(f"a_{{{k}}} &= {middle}{tex(a[k])}")
    steps = [f"With $N = {N}$ samples in a period, $${definition}$$", f"Put in each $k$: {aligned(rows)}"]
    if mirrored:
        steps.append(rf"The sequence is real, so the rest are conjugates of these: $a_{{{N} - k}} = a_k^*$.")
    return Worked(a, tuple(steps))


def line_spectrum(a: Listed[Expr]) -> Worked[Spectrum]:
    """The DTFT of the periodic sequence that has these coefficients."""
    N = len(a)
    X = Spectrum(shape=folded(shapes.impulses_at((TURN * k / N, tidy(TURN * c)) for k, c in enumerate(a))))
    if any(c.has(sympy.exp) for c in a):
        order = sorted(range(-((N - 1) // 2), N // 2 + 1), key=lambda k: (abs(k), -k))
        X = X.shown_as(summed(multiplied(TURN, scaled(a[k], Call("delta", (moved(TURN * k / N),)))) for k in order))
    rule = rf"Each term $a_k e^{{j2\pi kn/{N}}}$ of the series gives an impulse "
    rule += rf"of weight $2\pi a_k$ at $\omega = 2\pi k/{N}$."
    if N > 2:
        rule += r" Those past $\pi$ move down by $2\pi$."
    return Worked(X, (f"{rule} " + chain(r"X(e^{j\omega})", tex(X)),))


def power_of(period: Listed[Expr], a: Listed[Expr]) -> Worked[Expr]:
    squares, N = [tidy(c * conjugate(c)) for c in period], len(period)
    power = tidy(total(squares) / N)
    mean = rf"\tfrac{{1}}{{{N}}}\left({tex(summed(squares))}\right)"
    sums = [mean, tex(summed(tidy(c * conjugate(c)) for c in a))] if N in _PLAIN_PERIODS else [mean]
    step = "The power is the mean of $|x[n]|^2$ over a period. By Parseval's relation it is also the sum of $|a_k|^2$:"
    return Worked(power, (f"{step} {chain('P', *sums, tex(power))}",))


def _coefficient(period: Listed[Expr], k: int) -> Expr:
    """With plain square roots where it can be, and otherwise left as a sum of exponentials."""
    N = len(period)
    kept = sympy.Add(
        *(x / N * sympy.exp(-J * TURN * ((k * n + N // 2) % N - N // 2) / N) for n, x in enumerate(period))
    )
    if to_surd(value := tidy(kept)) is not None:
        return value
    parts = [
        as_rational(part) if abs(part) > NEGLIGIBLE else ZERO
        for part in (approximate(kept).real, approximate(kept).imag)
    ]
    return kept if parts[0] is None or parts[1] is None else parts[0] + J * parts[1]


def _times(sample: Expr, turn: Expr) -> Node:
    return multiplied(tidy(sample * turn)) if is_real(turn) or is_real(tidy(J * turn)) else scaled(sample, turn)
