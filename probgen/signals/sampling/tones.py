"""Sums of tones, and what sampling makes of them."""

from __future__ import annotations

import cmath
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

import sympy
from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation.tree import Call, Name, Node, Power
from probgen.signals.algebra import numbers
from probgen.signals.algebra.numbers import PI, ZERO, J, approximate, compare, conjugate, same, tidy
from probgen.signals.formula import n, t
from probgen.signals.sampling.bandwidth import BandLimited
from probgen.signals.sampling.units import prefixed
from probgen.signals.worked import Worked, aligned, chain
from probgen.signals.writing import argument, scaled, summed, tex


@dataclass(frozen=True)
class Tones:
    """Σ c·e^(jωt), as pairs (ω, c). Make one with `of` or `read`."""

    DESCRIPTION: ClassVar[str] = "a sum or product of tones such as cos(2 pi 50 t) + sin(700 pi t + pi/4)"

    parts: tuple[tuple[Expr, Expr], ...]
    written: Node | None = None

    @classmethod
    def of(cls, parts: Iterable[tuple[Expr, Expr]], written: Node | None = None) -> Tones:
        """Tones of one frequency are added up."""
        found: dict[Expr, Expr] = {}
        for w, c in parts:
            found[tidy(w)] = tidy(found.get(tidy(w), ZERO) + c)
        kept = sorted((p for p in found.items() if p[1] is not ZERO), key=_by_frequency)
        return cls(tuple(kept), written)

    @classmethod
    def cosine(cls, frequency: Expr, amplitude: Expr | int = 1, phase: Expr | int = 0) -> Tones:
        """amplitude·cos(frequency·t + phase)"""
        half = tidy(numbers.polar(amplitude, phase) / 2)
        return cls.of([(frequency, half), (-frequency, conjugate(half))])

    @classmethod
    def read(cls, text: str) -> Tones:
        x = BandLimited.read(text)
        if x.bottom.degree > 0 or any(power for _, power in x.weights):
            raise Unsolvable("It holds a term that is not a steady tone.")
        return cls.of(((w, c) for (w, _), c in x.weights.items()), x.written)

    def __add__(self, other: Tones) -> Tones:
        return Tones.of(self.parts + other.parts)

    @property
    def is_real(self) -> bool:
        weights = dict(self.parts)
        return all(same(weights.get(tidy(-w), ZERO), conjugate(c)) for w, c in self.parts)

    def separate(self) -> list[tuple[Expr, Tones]]:
        """Each frequency with its tone: a real sinusoid if the signal is real, and else one exponential."""
        if not self.is_real:
            return [(w, Tones(((w, c),))) for w, c in self.parts]
        upper = [(w, c) for w, c in self.parts if compare(w, 0) >= 0]
        return [(w, Tones(((w, c), *[(tidy(-w), conjugate(c))] * (w is not ZERO)))) for w, c in upper]

    def at(self, time: float) -> float:
        """The real part in floating point, for a plot."""
        return sum((c * cmath.exp(1j * w * time)).real for w, c in self._floats)

    @cached_property
    def _floats(self) -> list[tuple[float, complex]]:
        return [(float(w), complex(c)) for w, c in self.parts]

    def folded(self, fs: Expr, *, keep_phases: bool = False) -> Tones:
        """The tones up to fs/2 that have the same samples. One at fs/2 is shared between fs/2 and -fs/2.

        With `keep_phases`, the usual slip: a frequency that turns negative just loses its sign.
        """
        parts = []
        for w, c in self.parts:
            alias = tidy(w - 2 * PI * fs * nearest_multiple(w, 2 * PI * fs))
            alias = tidy(-alias) if keep_phases and compare(alias * w, 0) < 0 else alias
            parts += [(alias, c / 2), (-alias, c / 2)] if same(abs(alias), PI * fs) else [(alias, c)]
        return Tones.of(parts)

    def sampled(self, fs: Expr) -> Node:
        """x(n/fs), with the frequencies as they come."""
        return Tones(tuple((tidy(w / fs), c) for w, c in self.parts))._formula(n)

    def tree(self) -> Node:
        return self.written or self._formula(t)

    def _formula(self, time: Expr) -> Node:
        write = _sinusoid if self.is_real else _exponential
        return summed(write(*tone.parts[0], time) for _, tone in self.separate())


def nearest_multiple(value: Expr, step: Expr) -> int:
    """The k that brings value - k·step nearest to 0. A tie goes to the smaller |k|."""
    size = abs(approximate(tidy(value / step)).real)
    return int(size + 0.5 - 1e-40) * compare(value, 0)


def sampled_tones(x: Tones, fs: Expr) -> Worked[Node]:
    """x[n] = x(n/fs), with every frequency brought into the range up to π."""
    steps = []
    if tex(x) != tex(plain := Tones(x.parts)):
        steps.append(f"Write the signal tone by tone: {chain('x(t)', tex(plain))}")
    steps.append(f"Put $t = n/f_s$, with $f_s = {tex(fs)}$ samples a second: {chain('x[n]', tex(x.sampled(fs)))}")
    rows, is_reversed, is_at_edge = [], False, False
    write = _sinusoid if x.is_real else _exponential
    for w, tone in x.separate():
        turns = nearest_multiple(w, 2 * PI * fs)
        alias = tidy(w / fs - 2 * PI * turns)
        at_edge = same(abs(alias), PI)
        is_reversed |= x.is_real and compare(alias, 0) < 0
        is_at_edge |= at_edge
        if turns or at_edge:
            moved = tone.folded(fs).sampled(fs) if alias is ZERO else write(alias, tone.parts[0][1], n)
            first, *rest = dict.fromkeys([tex(tone.sampled(fs)), tex(moved), tex(tone.folded(fs).sampled(fs))])
            rows += [f"{first} &= {' = '.join(rest)}"] if rest else []
    if rows:
        rules = [r"Since $n$ is whole, a multiple of $2\pi n$ can be taken off any angle."]
        rules += ["A frequency that turns negative reverses the sign of a phase, and of a sine."] * is_reversed
        rules += [r"At the frequency $\pi$ only a cosine is left, since $\sin(\pi n) = 0$."] * is_at_edge
        steps.append(f"{' '.join(rules)} {aligned(rows)}")
    return Worked(x.folded(fs).sampled(fs), tuple(steps))


def reconstructed_tones(x: Tones, fs: Expr) -> Worked[Tones]:
    """What an ideal low-pass filter at fs/2 makes of the samples."""
    rows = []
    for w, _ in x.separate():
        f, turns = tidy(w / (2 * PI)), nearest_multiple(w, 2 * PI * fs)
        alias = numbers.magnitude(tidy(f - turns * fs)) if x.is_real else tidy(f - turns * fs)
        fate = rf"\text{{comes back at }} {tex(prefixed(alias, 'Hz'))}" if turns else r"\text{keeps its frequency}"
        rows.append(rf"{tex(prefixed(f, 'Hz'))} &\quad {fate}")
    step = (
        f"The filter returns the one signal with no frequency above $f_s/2 = {tex(prefixed(tidy(fs / 2), 'Hz'))}$ that "
        r"has these samples. So take $x[n]$ with every frequency at most $\pi$, and put $n = f_st$."
    )
    return Worked(x.folded(fs), (step + (f" Tone by tone, {aligned(rows)}" if rows else ""),))


def _by_frequency(part: tuple[Expr, Expr]) -> tuple[float, float]:
    w = approximate(part[0]).real
    return abs(w), -w


def _sinusoid(w: Expr, c: Expr, time: Expr) -> Node:
    """c·e^(jω·time) with its conjugate, of which a constant has none."""
    if w is ZERO:
        return scaled(c)
    angle, phase = argument(sympy.expand(w * time)), numbers.angle(c)
    if same(numbers.real_part(c) * numbers.imaginary_part(c), 0) or phase.has(sympy.atan):
        weights = (("cos", 2 * numbers.real_part(c)), ("sin", -2 * numbers.imaginary_part(c)))
        return summed(scaled(tidy(weight), Call(name, (angle,))) for name, weight in weights)
    return scaled(tidy(2 * numbers.magnitude(c)), Call("cos", (summed([angle, argument(phase)]),)))


def _exponential(w: Expr, c: Expr, time: Expr) -> Node:
    return scaled(c) if w is ZERO else scaled(c, Power(Name("e"), argument(sympy.expand(J * w * time))))
