"""What sampling does to a continuous-time spectrum."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar

from sympy import Expr

from probgen.errors import NoClosedForm, Unsolvable
from probgen.notation import read
from probgen.notation.style import current_style
from probgen.notation.tree import Node
from probgen.signals.algebra.numbers import INFINITY, PI, compare, tidy
from probgen.signals.continuous.signal import Signal
from probgen.signals.continuous.terms import position
from probgen.signals.fourier import shapes
from probgen.signals.worked import Worked, chain, in_words
from probgen.signals.writing import decimal, tex


@dataclass(frozen=True)
class Bandlimited:
    """A continuous-time spectrum made of pieces and impulses. It prints as it was typed."""

    DESCRIPTION: ClassVar[str] = "a spectrum in w such as rect(w/(10pi)), tri(w/100) or pi delta(w-2) + pi delta(w+2)"

    shape: Signal
    written: Node

    @classmethod
    def read(cls, text: str) -> Bandlimited:
        node = read(text, variables="w", sinc=current_style().sinc)
        shape = shapes.in_pieces(shapes.shape_from_tree(node))
        if not shape or any(impulse.order for impulse in shape.impulses):
            raise Unsolvable("It must hold something other than 0, and no derivative of an impulse.")
        return cls(shape, node)

    def tree(self) -> Node:
        return self.written

    @property
    def highest(self) -> Expr:
        """The highest frequency in it, which is ∞ if it has no band limit after all."""
        return max(-self.shape.start, self.shape.end, key=position)


def sampled_spectrum(X: Bandlimited, T: Expr) -> Worked[Signal]:
    """(1/T) Σ X(j(ω - kω_s)) on -π/T < ω < π/T."""
    if X.highest is INFINITY:
        raise NoClosedForm("Infinitely many copies overlap.")
    rate, half = tidy(2 * PI / T), tidy(PI / T)
    copies = {k: _inside(copy, half) for k, copy in shapes.copies_in_period(X.shape, rate).items()}
    copies = {k: copy for k, copy in copies.items() if copy}
    sampled = shapes.in_pieces(sum(copies.values(), Signal()) / T)
    formula = r"X_s(j\omega) = \frac{1}{T}\sum_{k=-\infty}^{\infty} X(j(\omega - k\omega_s))"
    steps = [
        rf"Sampling repeats the spectrum every $\omega_s = 2\pi/T = {tex(rate)}$ rad/s and scales it by "
        f"$1/T = {tex(tidy(1 / T))}$: $${formula}$$"
    ]
    band = rf"$|\omega| < {tex(half)}$"
    if list(copies) == [0]:
        steps.append(f"Only the copy with $k = 0$ reaches into {band}.")
    elif not copies:
        steps.append(f"No copy reaches into {band}.")
    elif len(copies) <= 5:
        centres = in_words([f"${tex(tidy(k * rate))}$" for k in sorted(copies)])
        steps.append(
            f"What reaches into {band} comes from the {'copies' if len(copies) > 1 else 'copy'} centred on {centres}."
        )
        if X.shape.pieces and len(copies) > 1:
            steps[-1] += " Where they overlap, add them."
    else:
        steps.append(f"In all, {len(copies)} copies reach into {band}, and they add.")
    written = shapes.write_shape(sampled, rate)
    return Worked(sampled.shown_as(written), (*steps, "So in that band " + chain(r"X_s(j\omega)", tex(written))))


def is_aliased(X: Bandlimited, T: Expr) -> Worked[bool]:
    """Whether anything lies at or beyond half the sampling rate. The mere edge of a band may lie there."""
    if X.highest is INFINITY:
        return Worked(True, ("The spectrum has no highest frequency, so its copies overlap at every sampling rate.",))
    half = tidy(PI / T)
    side = compare(X.highest, half)
    on_edge = any(compare(abs(impulse.time), half) == 0 for impulse in X.shape.impulses)
    near = "" if (X.highest / half).is_Rational else rf" \approx {tex(decimal(half, 4))}"
    step = f"The highest frequency in $x(t)$ is ${tex(X.highest)}$ rad/s, "
    step += rf"and half the sampling rate is $\pi/T = {tex(half)}{near}$ rad/s. "
    if side > 0:
        return Worked(True, (f"{step}What lies beyond that is folded onto lower frequencies.",))
    if on_edge:
        return Worked(True, (f"{step}An impulse lies exactly there, and falls on top of one from the next copy.",))
    return Worked(
        False, (step + ("The copies just touch, and do not overlap." if side == 0 else "The copies stay apart."),)
    )


def _inside(copy: Signal, half: Expr) -> Signal:
    return Signal(copy.terms, tuple(impulse for impulse in copy.impulses if compare(impulse.time, half) < 0))
