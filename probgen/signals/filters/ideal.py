"""Ideal filters, whose gain is constant in each band."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import sympy
from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation.tree import Call, Node
from probgen.signals.algebra.numbers import PI, ZERO, compare, is_real
from probgen.signals.discrete.sequence_terms import shifted_index
from probgen.signals.formula import n
from probgen.signals.worked import Worked, chain
from probgen.signals.writing import argument, multiplied, over, summed, tex

FilterType = Literal["lowpass", "highpass", "bandpass", "bandstop"]


@dataclass(frozen=True)
class IdealFilter:
    """Gain 1 where |ω| lies in one of the bands, and 0 elsewhere."""

    bands: tuple[tuple[Expr, Expr], ...]

    @classmethod
    def of(cls, type: FilterType, cutoffs: Sequence[Expr]) -> "IdealFilter":
        needed = 2 if type.startswith("band") else 1
        if len(cutoffs) != needed:
            raise Unsolvable(
                f"A {type} filter takes {'two cutoffs, such as pi/4, pi/2' if needed == 2 else 'one cutoff'}."
            )
        if not all(is_real(c) and compare(c, 0) >= 0 and compare(c, PI) <= 0 for c in cutoffs):
            raise Unsolvable("A cutoff is in rad/sample, from 0 to pi.")
        if needed == 2 and compare(cutoffs[0], cutoffs[1]) >= 0:
            raise Unsolvable("The lower cutoff comes first, and the two must differ.")
        edges = [ZERO, *cutoffs, PI][type in ("highpass", "bandpass") :]
        bands = tuple((low, high) for low, high in zip(edges[::2], edges[1::2], strict=False) if low != high)
        if not bands:
            raise Unsolvable("With this cutoff the filter passes nothing.")
        return cls(bands)

    @property
    def _lowpasses(self) -> list[tuple[int, Expr]]:
        """The filter as lowpass filters added and subtracted, from the widest down."""
        return [pair for low, high in self.bands[::-1] for pair in ((1, high), (-1, low)) if pair[1] != 0]

    def passband(self) -> str:
        """In Markdown."""
        lows = ("" if low == 0 else f"{tex(low)} < " for low, _ in self.bands)
        highs = (r" \le \pi" if high == PI else f" < {tex(high)}" for _, high in self.bands)
        return " and ".join(rf"${low}|\omega|{high}$" for low, high in zip(lows, highs, strict=True))

    def corners(self, gain: Expr | int = 1) -> list[tuple[Expr, Expr | int]]:
        """Of the magnitude, from -π to π."""
        right: list[tuple[Expr, Expr | int]] = []
        for low, high in self.bands:
            right += [(low, 0), (low, gain)] * (low != 0) + [(high, gain)] + [(high, 0)] * (high != PI)
        right += [(PI, 0)] * (right[-1][0] != PI)
        return [(-x, y) for x, y in right[::-1]] + right

    def sample(self, index: int) -> Expr:
        """h[index]"""
        if index == 0:
            return sum((sign * cutoff / PI for sign, cutoff in self._lowpasses), ZERO)
        return sum((sign * sympy.sin(cutoff * index) for sign, cutoff in self._lowpasses), ZERO) / (PI * index)

    def formula(self, gain: Expr | int = 1, delay: int = 0) -> Node:
        """gain·h[n - delay]"""
        index = shifted_index(delay)

        def lowpass(cutoff: Expr, size: Expr | int) -> Node:
            if cutoff == PI:
                return multiplied(size, Call("delta", (index,)))
            swept = multiplied(argument(cutoff), index) if delay else argument(cutoff * n)
            top, bottom = sympy.S(size).as_numer_denom()
            return over(multiplied(top, Call("sin", (swept,))), multiplied(bottom, PI, index))

        return summed(lowpass(cutoff, sign * gain) for sign, cutoff in self._lowpasses)

    def impulse_response(self, name: str = "h") -> Worked[Node]:
        steps = [
            r"The inverse DTFT of a lowpass response with gain 1 and cutoff $\omega_c$ is "
            r"$$\frac{1}{2\pi}\int_{-\omega_c}^{\omega_c} e^{j\omega n}\,d\omega "
            r"= \frac{e^{j\omega_c n} - e^{-j\omega_c n}}{2\pi jn} = \frac{\sin(\omega_c n)}{\pi n}$$ "
            r"At $n = 0$ the integrand is 1, and the value is $\omega_c/\pi$."
        ]
        parts = [
            ("plus " if sign > 0 else "minus ")
            + (
                r"one that passes everything, with impulse response $\delta[n]$"
                if c == PI
                else f"a lowpass with cutoff ${tex(c)}$"
            )
            for sign, c in self._lowpasses
        ]
        whole = ", ".join(parts).removeprefix("plus ")
        steps.append(
            f"With gain 1, this filter is {whole}, so ${name}[0] = {tex(self.sample(0))}$ and "
            + chain(f"{name}[n]", tex(self.formula()))
        )
        return Worked(self.formula(), tuple(steps))
