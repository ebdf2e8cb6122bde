"""A frequency response given by its magnitude and phase over -π < ω ≤ π, in pieces."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise
from typing import ClassVar

from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation import read, transform
from probgen.notation.style import current_style
from probgen.notation.tree import Name, Node
from probgen.signals.algebra.numbers import PI, ZERO, compare, is_real, is_zero, polar, same, tidy
from probgen.signals.continuous.signal import Signal
from probgen.signals.formula import to_number, w
from probgen.signals.frequency.point_values import Gain, on_circle_at
from probgen.signals.frequency.steady_state import System
from probgen.signals.frequency.waves import Wave
from probgen.signals.worked import Worked
from probgen.signals.writing import argument, summed, tex, tree


@dataclass(frozen=True)
class Graph:
    """A real function of ω. `pieces` is the same in t, unless it is a formula that no signal can hold."""

    DESCRIPTION: ClassVar[str] = "a function of w such as 2 tri(w/pi), -w/2, or 1 for |w|<pi/2; 0 otherwise"

    written: Node
    pieces: Signal | None

    @classmethod
    def read(cls, text: str) -> Graph:
        node = read(text, variables="w", sinc=current_style().sinc)
        try:
            pieces = Signal.from_tree(_at(node, Name("t")))
        except Unsolvable:
            return cls(node, None)
        if pieces.impulses or not pieces.is_real:
            raise Unsolvable("It must be real, with no impulses.")
        return cls(node, pieces)

    def tree(self) -> Node:
        return self.written

    def __call__(self, frequency: Expr, *, before: bool = False) -> Expr:
        """The value just after this frequency, or just before it."""
        if self.pieces is not None:
            return tidy(self.pieces(frequency, before=before))
        if not is_real(value := to_number(_at(self.written, tree(frequency)))):
            raise Unsolvable("The magnitude and the phase must be real.")
        return value

    def corners(self) -> list[tuple[Expr, Expr]] | None:
        """From -π to π, with two at a jump. None unless the graph is made of straight lines."""
        if self.pieces is None or any(term.power > 1 or term.pole is not ZERO for term in self.pieces.terms):
            return None
        inner = [edge for edge in self.pieces.edges if compare(-PI, edge) < 0 < compare(PI, edge)]
        ends = [((a, self(a)), (b, self(b, before=True))) for a, b in pairwise([-PI, *inner, PI])]
        return list(dict.fromkeys(corner for pair in ends for corner in pair))

    def reading(self, frequency: Expr) -> str:
        """Where on the plot the value is found, if that takes interpolation."""
        for (a, low), (b, high) in pairwise(self.corners() or []):
            if compare(a, frequency) < 0 < compare(b, frequency) and low != high:
                slope = tidy((high - low) / (b - a))
                return f" (on the line ${tex(summed([tidy(low - slope * a), argument(slope * w)]))}$)"
        return ""


def _at(formula: Node, frequency: Node) -> Node:
    return transform(formula, lambda node: frequency if node == Name("w") else None)


def plotted_system(magnitude: Graph, phase: Graph) -> System:
    def gain_at(frequency: Expr) -> Gain:
        onward = -PI if frequency == PI else frequency
        left, right = (
            Gain(magnitude(f, before=b), phase(f, before=b)) for f, b in ((frequency, True), (onward, False))
        )
        if not (same(left.size, right.size) and (left.size == 0 or is_zero(polar(1, left.phase - right.phase) - 1))):
            raise Unsolvable("A frequency of the input falls on a jump of the response, where a plot gives no value.")
        return left

    def gains(wave: Wave) -> Worked[list[Gain] | None]:
        if wave.growth != 0:
            raise Unsolvable("A frequency response says nothing of an input that grows or decays; x must be sinusoids.")
        gain, label = gain_at(wave.frequency), on_circle_at(wave.frequency)
        size = f"There the plot gives $|{label}| = {tex(gain.size)}${magnitude.reading(wave.frequency)}"
        turn = rf" and $\angle {label} = {tex(gain.phase)}${phase.reading(wave.frequency)}"
        return Worked([gain], (f"{size}{turn if gain.size != 0 else ''}.",))

    def keeps_real(wave: Wave) -> bool:
        up, down = gain_at(wave.frequency), gain_at(-wave.frequency)
        return same(up.size, down.size) and (up.size == 0 or is_zero(polar(1, up.phase + down.phase) - 1))

    return System(gains, keeps_real)
