"""The Fourier series of a periodic signal: a sum of sinusoids, or one pulse repeated."""

from collections.abc import Sequence as Listed
from functools import reduce
from typing import NamedTuple

import sympy
from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation import transform
from probgen.notation.tree import Call, Name, Node, Power
from probgen.signals.algebra.numbers import INFINITY, ZERO, J, imaginary_part, is_real, polar, real_part, tidy, total
from probgen.signals.continuous.signal import Signal
from probgen.signals.continuous.terms import BEGINNING, position
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.discrete.sequence_terms import write_polar
from probgen.signals.formula import t
from probgen.signals.fourier import shapes
from probgen.signals.fourier.bands import band_sample, write_band_sequence
from probgen.signals.fourier.shapes import TURN, folded, lines
from probgen.signals.worked import Worked, chain, in_words
from probgen.signals.writing import argument, multiplied, summed, tex, tree

HIGHEST_HARMONIC = 1000
_MOST_ROWS = 6


class Tone(NamedTuple):
    """size·e^(j·frequency·t)"""

    frequency: Expr
    size: Expr


def tones_of(x: Signal) -> Worked[list[Tone]]:
    """A sum of everlasting sinusoids as complex exponentials, from the lowest frequency up."""
    terms = [term for piece in x.pieces for term in piece.terms]
    if x.impulses or any((t.start, t.end) != (BEGINNING, INFINITY) or t.power or real_part(t.pole) != 0 for t in terms):
        raise Unsolvable(
            "x must be a sum or product of everlasting sinusoids; for any other periodic signal give one period "
            "of it as x, and its length as period."
        )
    sizes: dict[Expr, list[Expr]] = {}
    for term in terms:
        sizes.setdefault(imaginary_part(term.pole), []).append(term.coefficient)
    tones = [Tone(at, sizes[at][0] if len(sizes[at]) == 1 else total(sizes[at])) for at in sorted(sizes, key=position)]
    if all(tone.frequency is ZERO for tone in tones):
        raise Unsolvable("A constant has no fundamental frequency: x needs at least one sinusoid.")
    written = summed(
        multiplied(_size(size), Power(Name("e"), argument(J * at * t)) if at is not ZERO else 1) for at, size in tones
    )
    euler = r"$\cos\theta = (e^{j\theta} + e^{-j\theta})/2$ and $\sin\theta = (e^{j\theta} - e^{-j\theta})/2j$"
    return Worked(tones, (f"With {euler}, {chain('x(t)', tex(written))}",))


def fundamental_of(tones: Listed[Tone]) -> Worked[Expr | None]:
    """The largest frequency of which all are whole multiples. None if there is none."""
    rates = sorted({abs(tone.frequency) for tone in tones} - {ZERO}, key=position)
    ratios = [tidy(rate / rates[0]) for rate in rates]
    if not all(ratio.is_Rational for ratio in ratios):
        return Worked(None)
    found = tidy(rates[0] * reduce(sympy.gcd, ratios))
    if rates[-1] / found > HIGHEST_HARMONIC:
        raise Unsolvable(f"The highest frequency may be {HIGHEST_HARMONIC} times the fundamental at most.")
    if len(rates) == 1:
        return Worked(found, (f"The only frequency{' other than 0' * (ZERO in dict(tones))} is ${tex(found)}$ rad/s.",))
    listed = in_words([rf"${tex(r)} = {tidy(r / found)} \cdot {tex(found)}$" for r in rates])
    step = f"In rad/s the frequencies are {listed}. No number above ${tex(found)}$ goes into all of them."
    return Worked(found, (step,))


def harmonics(tones: Listed[Tone], fundamental: Expr) -> Worked[Node]:
    """The coefficients a_k, as impulses in k."""
    sizes = [(int(tidy(at / fundamental)), _size(size)) for at, size in tones]
    written = summed(multiplied(size, Call("delta", (summed([Name("k"), -k]),))) for k, size in sizes)
    listed = r",\quad ".join(f"a_{{{k}}} = {tex(size)}" for k, size in sizes)
    found = f"$${listed}$$ All others are 0, so" if len(sizes) <= _MOST_ROWS else ""
    return Worked(
        written, (rf"The coefficient of $e^{{jk\omega_0 t}}$ is $a_k$: {found} {chain('a_k', tex(written))}",)
    )


def tone_spectrum(tones: Listed[Tone]) -> Worked[Node]:
    X = shapes.write_impulses(shapes.impulses_at((at, TURN * size) for at, size in tones))
    rule = r"Each term $c\,e^{j\omega_1 t}$ has the transform $2\pi c\,\delta(\omega - \omega_1)$, so"
    return Worked(X, (f"{rule} " + chain(r"X(j\omega)", tex(X)),))


def one_period(x: Signal, period: Expr) -> Signal:
    """x on a stretch of one period: all of x if it is that short, and otherwise its part from t = 0 on."""
    if shapes.is_bounded(x):
        length = position(tidy(x.end - x.start))
        ends = {impulse.time for impulse in x.impulses} >= {x.start, x.end}
        if length > position(period) or (length == position(period) and ends):
            raise Unsolvable("x must describe one period, but it lasts longer than that.")
    else:
        x = shapes.between(x.reversed(), -period, ZERO).reversed()
    if any(impulse.order for impulse in x.impulses) or not x:
        raise Unsolvable("One period must hold something other than 0, and no derivative of an impulse.")
    turn = folded(x.time_scaled(period / TURN))
    if any(turn == folded(turn.delayed(TURN / m)) for m in (2, 3, 5, 7)):
        raise Unsolvable("The signal repeats within the period given: give its shortest period.")
    return x


def pulse_series(x: Signal, period: Expr) -> Worked[Node]:
    """a_k of the signal that repeats x. Over one turn of the fundamental, that is an inverse DTFT."""
    turn = folded(x.time_scaled(period / TURN).reversed())
    waves = (Sequence.exponential(polar(1, at), c / TURN, start=float("-inf")) for (at, _), c in lines(turn).items())
    impulses, band = sum(waves, Sequence()), shapes.without_impulses(turn)
    in_k = transform(impulses.tree(), lambda part: Name("k") if part == Name("n") else None)
    written = write_band_sequence(band, impulses, "k") if band else in_k
    kernel = tex(Power(Name("e"), argument(-J * sympy.Symbol("k") * t * TURN / period)))
    front = "" if period == 1 else tex(1 / period)
    limits = "_{T_0}" if x.impulses else f"_{{{tex(x.start)}}}^{{{tex(x.end)}}}"
    average = rf"a_k = {front}\int{limits} x(t)\,{kernel}\,dt"
    steps = [rf"Average $x(t)\,e^{{-jk\omega_0 t}}$ over one period: $${average}$$"]
    if any(term.power for term in band.terms):
        steps.append(
            r"Integrate by parts: $$\int t\,e^{-jbt}\,dt = \left(\frac{jt}{b} + \frac{1}{b^2}\right)e^{-jbt}$$"
        )
    elif band and all(term.pole is ZERO for term in band.terms):
        pulse = r"\int_{c - h}^{c + h} e^{-jbt}\,dt = e^{-jbc}\,\frac{2\sin(bh)}{b}"
        steps.append(rf"With $b = k\omega_0$, a level that is centred on $c$ gives $${pulse}$$")
        if len(x.pieces) == 1:
            level, centre, half = (tex(tidy(v)) for v in (x(x.start), (x.start + x.end) / 2, (x.end - x.start) / 2))
            steps.append(f"Here the level is ${level}$, with $c = {centre}$ and $h = {half}$.")
    elif (ratio := _as_ratio(x, period)) is not None:
        written = ratio
        steps.append(
            r"Write $x(t)$ as exponentials $e^{pt}$. Each integrates to $e^{(p - jk\omega_0)t}/(p - jk\omega_0)$, and "
            r"$e^{-jk\omega_0 t}$ is 1 at whole periods and $(-1)^k$ halfway between."
        )
    mean = tidy(band_sample(band, 0) + impulses[0])
    return Worked(
        written, (*steps, f"For $k = 0$ this is the mean, $a_0 = {tex(mean)}$. In all, {chain('a_k', tex(written))}")
    )


def _as_ratio(x: Signal, period: Expr) -> Node | None:
    """a_k as a ratio in k, for sinusoids that are no harmonics and that switch only at half periods."""
    k, sign, rate = sympy.Symbol("k"), sympy.Symbol("sign"), TURN / period
    terms = [term for piece in x.pieces for term in piece.terms]
    if x.impulses or any(
        term.power or real_part(term.pole) != 0 or tidy(J * term.pole / rate).is_Integer for term in terms
    ):
        return None
    if not all(tidy(2 * edge / period).is_Integer for edge in x.edges):
        return None
    ends = (
        tidy(side * term.coefficient * sympy.exp(term.pole * edge))
        * sign ** (tidy(2 * edge / period) % 2)
        / (period * (term.pole - J * k * rate))
        for term in terms
        for side, edge in ((1, term.end), (-1, term.start))
    )
    return tree(sympy.factor(sympy.together(sympy.Add(*ends))).subs(sign, sympy.Pow(-1, k)))


def _size(size: Expr) -> Node:
    """With a phase kept as e^(jθ), unless the parts are plain fractions."""
    if size.has(sympy.exp) or all(part.is_Rational for part in size.as_real_imag()) or is_real(tidy(J * size)):
        return multiplied(size)
    return write_polar(size)
