"""Exact signals in continuous time."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import comb
from typing import ClassVar, TypeAlias

import sympy
from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation import read
from probgen.notation.style import current_style
from probgen.notation.tree import Node
from probgen.signals.algebra.numbers import INFINITY, ONE, ZERO, J, compare, conjugate, exact, real_part, tidy
from probgen.signals.continuous import signal_writer as writer
from probgen.signals.continuous.terms import (
    BEGINNING,
    Impulse,
    Piece,
    Term,
    collected,
    collected_impulses,
    position,
    without_cancelled,
)

Number: TypeAlias = "Expr | int"
Operand: TypeAlias = "Signal | Expr | int"
MOST_TERMS, HIGHEST_POWER = 400, 24


@dataclass(frozen=True, eq=False)
class Signal:
    """A sum of terms c·tᵏ·e^(pt), each on its own interval, and of impulses. Values at single points do not count.

    Make one with `read`, `of`, `exponential`, `pulse`, `impulse` or `cosine`, or by arithmetic on `STEP` and `TIME`.
    It prints as it was typed; `in_steps()`, `in_windows()` and `in_cases()` give the same signal in another form.
    """

    KIND: ClassVar[str] = "signal"
    DESCRIPTION: ClassVar[str] = "a signal such as e^(-2t) u(t), t (u(t) - u(t-1)) or delta(t-2)"

    terms: tuple[Term, ...] = ()  # their intervals may overlap: see `pieces`
    impulses: tuple[Impulse, ...] = ()
    written: Node | None = None

    @classmethod
    def of(cls, terms: Iterable[Term] = (), impulses: Iterable[Impulse] = ()) -> Signal:
        signal = cls(collected(terms), collected_impulses(impulses) if impulses else ())
        if len(signal.terms) + len(signal.impulses) > MOST_TERMS or any(t.power > HIGHEST_POWER for t in signal.terms):
            raise Unsolvable(f"A signal may have {MOST_TERMS} terms, and powers of t up to {HIGHEST_POWER}.")
        return signal

    @classmethod
    def exponential(cls, pole: Number, scale: Number = 1, power: int = 0, *, left: bool = False) -> Signal:
        """scale·t^power·e^(pole·t)·u(t), or with u(-t) if `left`."""
        return cls.of([Term(exact(scale), power, tidy(pole), *((BEGINNING, ZERO) if left else (ZERO, INFINITY)))])

    @classmethod
    def pulse(cls, start: Number, end: Number, height: Number = 1) -> Signal:
        return cls.of([Term(exact(height), 0, ZERO, tidy(start), tidy(end))])

    @classmethod
    def impulse(cls, time: Number = 0, weight: Number = 1, order: int = 0) -> Signal:
        return cls.of((), [Impulse(exact(weight), tidy(time), order)])

    @classmethod
    def cosine(cls, frequency: Number, amplitude: Number = 1, phase: Number = 0) -> Signal:
        """amplitude·cos(frequency·t + phase), for all t."""
        return cls.of(Term(exact(amplitude) / 2, 0, tidy(j * frequency), offset=j * phase) for j in (J, -J))

    @classmethod
    def read(cls, text: str) -> Signal:
        return cls.from_tree(read(text, variables="t", sinc=current_style().sinc))

    @classmethod
    def from_tree(cls, node: Node) -> Signal:
        from probgen.signals.continuous.signal_reader import build_signal

        return build_signal(node).shown_as(node)

    @cached_property
    def pieces(self) -> tuple[Piece, ...]:
        """In order, each stretch of time on which the signal has one formula other than 0. Impulses are apart."""
        edges = sorted({edge for term in self.terms for edge in (term.start, term.end)}, key=position)
        found: list[Piece] = []
        for start, end in pairwise(edges):
            on = (term for term in self.terms if position(term.start) <= position(start) < position(term.end))
            terms = without_cancelled(collected(term.on(start, end) for term in on))
            if found and found[-1].end == start and {t.on(start, end) for t in found[-1].terms} == set(terms):
                start = found.pop().start
            if terms:
                found.append(Piece(start, end, tuple(term.on(start, end) for term in terms)))
        return tuple(found)

    @property
    def edges(self) -> list[Expr]:
        """The finite times at which the formula changes or an impulse stands, in order."""
        times = {time for piece in self.pieces for time in piece[:2]} | {impulse.time for impulse in self.impulses}
        return sorted(times - {BEGINNING, INFINITY}, key=position)

    @property
    def start(self) -> Expr:
        """The signal is 0 before this time, which may be -∞."""
        return min([p.start for p in self.pieces] + [i.time for i in self.impulses], key=position, default=ZERO)

    @property
    def end(self) -> Expr:
        return max([p.end for p in self.pieces] + [i.time for i in self.impulses], key=position, default=ZERO)

    @property
    def left_tail(self) -> tuple[Term, ...]:
        """The terms that reach back to -∞."""
        return self.pieces[0].terms if self.start is BEGINNING else ()

    @property
    def right_tail(self) -> tuple[Term, ...]:
        return self.pieces[-1].terms if self.end is INFINITY else ()

    @property
    def is_causal(self) -> bool:
        return position(self.start) >= 0

    @property
    def is_real(self) -> bool:
        return self == self.conjugate()

    def __bool__(self) -> bool:
        return bool(self.impulses or self.pieces)

    def __eq__(self, other: object) -> bool:
        return not self - other if isinstance(other, Signal | Expr | int) else NotImplemented

    def __call__(self, time: Number, *, before: bool = False) -> Expr:
        """The value just after this time, or just before it. Impulses do not count."""
        return _sum_of(term.frozen_at(exact(time)) for term in self._terms_at(exact(time), before))

    def _terms_at(self, time: Expr, before: bool = False) -> list[Term]:
        at = position(time)
        if before:
            return [term for term in self.terms if position(term.start) < at <= position(term.end)]
        return [term for term in self.terms if position(term.start) <= at < position(term.end)]

    def __add__(self, other: Operand) -> Signal:
        other = _lift(other)
        return Signal.of(self.terms + other.terms, self.impulses + other.impulses)

    def __mul__(self, other: Operand) -> Signal:
        other = _lift(other)
        if {i.time for i in self.impulses} & {i.time for i in other.impulses}:
            raise Unsolvable("The product of two impulses at the same time has no meaning.")
        if len(self.terms) * len(other.terms) > 10 * MOST_TERMS:
            raise Unsolvable(f"A signal may have {MOST_TERMS} terms.")
        impulses = [sifted for a, b in ((self, other), (other, self)) for i in a.impulses for sifted in b._sifted(i)]
        return Signal.of((a.times(b) for a in self.terms for b in other.terms), impulses)

    def _sifted(self, impulse: Impulse) -> list[Impulse]:
        """The terms times the impulse, by Leibniz's rule. A step counts as 1 at its own edge."""
        terms, found = self._terms_at(impulse.time) or self._terms_at(impulse.time, before=True), []
        for i in range(impulse.order + 1):
            weight = impulse.scale * (-1) ** i * comb(impulse.order, i)
            for value in (term.frozen_at(impulse.time) for term in terms):
                found.append(
                    Impulse(weight * value.scale, impulse.time, impulse.order - i, impulse.offset + value.offset)
                )
            terms = list(collected(part for term in terms for part in term.derivative()))
        return found

    def __neg__(self) -> Signal:
        terms = tuple(term._replace(scale=-term.scale) for term in self.terms)
        return Signal(terms, tuple(impulse._replace(scale=-impulse.scale) for impulse in self.impulses))

    def __sub__(self, other: Operand) -> Signal:
        return self + -other

    def __rsub__(self, other: Operand) -> Signal:
        return -self + other

    def __truediv__(self, number: Number) -> Signal:
        return self * _lift(ONE / number)

    __radd__, __rmul__ = __add__, __mul__

    def delayed(self, delay: Number) -> Signal:
        """x(t - delay)"""
        impulses = (impulse._replace(time=tidy(impulse.time + delay)) for impulse in self.impulses)
        return Signal.of((part for term in self.terms for part in term.delayed(exact(delay))), impulses)

    def time_scaled(self, rate: Number) -> Signal:
        """x(rate·t), for a real rate other than 0."""
        rate, side = exact(rate), compare(rate, 0)
        terms = []
        for term in self.terms:
            start, end = [tidy(edge / rate) for edge in (term.start, term.end)][::side]
            terms.append(
                Term(term.scale * rate**term.power, term.power, tidy(term.pole * rate), start, end, term.offset)
            )
        return Signal.of(
            terms,
            (i._replace(scale=side * i.scale / rate ** (i.order + 1), time=tidy(i.time / rate)) for i in self.impulses),
        )

    def reversed(self) -> Signal:
        """x(-t)"""
        return self.time_scaled(-1)

    def conjugate(self) -> Signal:
        return Signal.of(
            (
                t._replace(scale=conjugate(t.scale), pole=conjugate(t.pole), offset=conjugate(t.offset))
                for t in self.terms
            ),
            (i._replace(scale=conjugate(i.scale), offset=conjugate(i.offset)) for i in self.impulses),
        )

    def modulated(self, pole: Number) -> Signal:
        """e^(pole·t)·x(t)"""
        return self * Signal((Term(ONE, 0, tidy(pole)),))

    def derivative(self) -> Signal:
        """With an impulse at every jump."""
        impulses = [impulse._replace(order=impulse.order + 1) for impulse in self.impulses]
        for term in self.terms:
            for edge, side in ((term.start, 1), (term.end, -1)):
                if not edge.is_infinite:
                    value = term.frozen_at(edge)
                    impulses.append(Impulse(side * value.scale, edge, 0, value.offset))
        return Signal.of((part for term in self.terms for part in term.derivative()), impulses)

    def integral(self) -> Signal:
        """The running integral from -∞ to t."""
        if any(compare(real_part(term.pole), 0) <= 0 for term in self.left_tail):
            raise Unsolvable("The signal does not die out towards t = -inf, so its running integral does not converge.")
        terms = [Term(i.scale, 0, ZERO, i.time, INFINITY, i.offset) for i in self.impulses if not i.order]
        for part in (part for piece in self.pieces for term in piece.terms for part in term.antiderivative()):
            terms.append(part)
            if part.start is not BEGINNING:
                terms.append(part._replace(scale=-part.scale).frozen_at(part.start).on(part.start, INFINITY))
            if part.end is not INFINITY:
                terms.append(part.frozen_at(part.end).on(part.end, INFINITY))
        return Signal.of(terms, (i._replace(order=i.order - 1) for i in self.impulses if i.order))

    def area(self) -> Expr:
        """The integral over all time."""
        if any(compare(real_part(term.pole), 0) >= 0 for term in self.right_tail):
            raise Unsolvable("The signal does not die out, so its integral does not converge.")
        return _sum_of(term for term in self.integral().right_tail if term.pole is ZERO)

    def tree(self) -> Node:
        return self.written or self._usual_form().tree()

    def _usual_form(self) -> Signal:
        has_pulse = any(piece.start is not BEGINNING and piece.end is not INFINITY for piece in self.pieces)
        return self.in_cases() if has_pulse and len(self.pieces) > 1 else self.in_windows()

    def shown_as(self, written: Node) -> Signal:
        return Signal(self.terms, self.impulses, written)

    def in_cases(self) -> Signal:
        """2t for 0 < t < 2; 4 for t > 2; 0 otherwise. With impulses, as `in_windows`."""
        return self.in_windows() if self.impulses else self.shown_as(writer.write_cases(self.pieces))

    def in_windows(self, *, phases: bool = False) -> Signal:
        """2t(u(t) - u(t - 2)) + 4u(t - 2). With `phases`, A cos(ωt + θ) rather than a cosine plus a sine."""
        return self.shown_as(writer.write_sum(self.pieces, self.impulses, phases))

    def in_steps(self) -> Signal:
        """2t u(t) - 2(t - 2)u(t - 2): every term is switched once, and then stays on."""
        return self.shown_as(writer.write_sum(self.switched(), self.impulses))

    def switched(self) -> list[Piece]:
        """Overlapping pieces that add up to the signal, each with an infinite end."""
        terms = []
        for term in self.terms:
            if term.start is BEGINNING or term.end is INFINITY:
                terms.append(term)
            else:
                terms += [term.on(term.start, INFINITY), term._replace(scale=-term.scale).on(term.end, INFINITY)]
        groups: dict[tuple[Expr, Expr], list[Term]] = {}
        for term in collected(terms):
            groups.setdefault((term.start, term.end), []).append(term)
        order = sorted(groups, key=lambda edges: (edges[1] is not INFINITY, position(edges[0]), position(edges[1])))
        return [Piece(*edges, kept) for edges in order if (kept := without_cancelled(tuple(groups[edges])))]

    def formula(self) -> Node:
        """The terms added with no steps, for where the interval is told apart: 1 - e^(-2t)."""
        return writer.write_formula(collected(term.on(BEGINNING, INFINITY) for term in self.terms))


def _lift(value: Operand) -> Signal:
    return value if isinstance(value, Signal) else Signal((Term(exact(value)),))


def _sum_of(constants: Iterable[Term]) -> Expr:
    terms = without_cancelled(collected(term.on(BEGINNING, INFINITY) for term in constants))
    value = sympy.Add(*(term.coefficient for term in terms))
    return tidy(value) if value.has(J) else value


STEP = Signal.exponential(0)
TIME = Signal((Term(ONE, 1),))
