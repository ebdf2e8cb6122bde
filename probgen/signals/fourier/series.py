"""The Fourier series of a periodic sequence, and the impulses of its DTFT."""

from collections.abc import Sequence as Listed

from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation.tree import Node
from probgen.signals.fourier import shapes
from probgen.signals.fourier.shapes import TURN, folded
from probgen.signals.fourier.spectrum import Spectrum
from probgen.signals.numbers import ZERO, J, conjugate, is_real, polar, tidy, total
from probgen.signals.worked import Worked, aligned, chain
from probgen.signals.writing import multiplied, scaled, summed, tex

LONGEST_PERIOD = 32
_MOST_ROWS = 6


def discrete_series(period: Listed[Expr]) -> Worked[list[Expr]]:
    """a_k = (1/N) Σ x[n] e^(-j2πkn/N), for k = 0 to N - 1."""
    N = len(period)
    if not 1 <= N <= LONGEST_PERIOD:
        raise Unsolvable(f"A period may have 1 to {LONGEST_PERIOD} samples.")
    turns = [polar(1, -TURN * m / N) for m in range(N)]
    a = [total(x * turns[k * n % N] / N for n, x in enumerate(period)) for k in range(N)]
    definition = rf"$$a_k = \frac{{1}}{{{N}}}\sum_{{n=0}}^{{{N - 1}}} x[n]\,W^{{kn}}, \qquad W = e^{{-j2\pi/{N}}} = {tex(turns[1 % N])}$$"
    mirrored = N > 2 and all(map(is_real, period))
    rows = []
    for k in range(N // 2 + 1 if mirrored else N):
        terms = [_times(x, turns[k * n % N]) for n, x in enumerate(period) if x is not ZERO]
        middle = rf"\tfrac{{1}}{{{N}}}\left[{tex(summed(terms))}\right] = " if 0 < len(terms) <= 8 and N <= 8 else ""
        rows.append(f"a_{{{k}}} &= {middle}{tex(a[k])}")
    steps = [f"With $N = {N}$ samples in a period, {definition}", f"Put in each $k$: {aligned(rows)}"]
    if mirrored:
        steps.append(rf"The sequence is real, so the rest are conjugates of these: $a_{{{N} - k}} = a_k^*$.")
    return Worked(a, tuple(steps))


def line_spectrum(a: Listed[Expr]) -> Worked[Spectrum]:
    """The DTFT of the periodic sequence that has these coefficients."""
    N = len(a)
    X = Spectrum(shape=folded(shapes.impulses_at((TURN * k / N, tidy(TURN * c)) for k, c in enumerate(a))))
    rule = rf"Each term $a_k e^{{j2\pi kn/{N}}}$ of the series gives an impulse of weight $2\pi a_k$ at $\omega = 2\pi k/{N}$."
    if N > 2:
        rule += r" Those past $\pi$ move down by $2\pi$."
    return Worked(X, (f"{rule} " + chain(r"X(e^{j\omega})", tex(X)),))


def power_of(period: Listed[Expr], a: Listed[Expr]) -> Worked[Expr]:
    squares, shares = ([tidy(c * conjugate(c)) for c in values] for values in (period, a))
    power, N = tidy(total(squares) / len(period)), len(period)
    mean = rf"\tfrac{{1}}{{{N}}}\left({tex(summed(squares))}\right)"
    check = rf" Parseval's relation agrees: $\sum |a_k|^2 = {tex(summed(shares))}$." if N <= _MOST_ROWS else ""
    return Worked(power, (f"The power is the mean of $|x[n]|^2$ over a period.{check} {chain('P', mean, tex(power))}",))


def _times(sample: Expr, turn: Expr) -> Node:
    return multiplied(tidy(sample * turn)) if is_real(turn) or is_real(tidy(J * turn)) else scaled(sample, turn)
