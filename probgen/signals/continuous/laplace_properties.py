"""The Laplace transform of a changed signal, from the transform of the original."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import reduce
from typing import ClassVar

from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation import read, to_text, transform, walk
from probgen.notation.tree import Call, Name, Negative, Node, Product, Quotient, Sample, Sum
from probgen.signals.algebra.numbers import INFINITY, ONE, ZERO, compare, is_real, tidy, total
from probgen.signals.algebra.rational import S
from probgen.signals.continuous.laplace_forward import laplace
from probgen.signals.continuous.laplace_inverse import invert_laplace
from probgen.signals.continuous.signal import Signal
from probgen.signals.continuous.signal_reader import build_signal
from probgen.signals.continuous.signal_writer import T, shifted_time, write_exponential
from probgen.signals.continuous.terms import BEGINNING, Term, position
from probgen.signals.continuous.transform import Delayed, Transform
from probgen.signals.formula import s
from probgen.signals.worked import Worked, chain
from probgen.signals.writing import UNIT, argument, multiplied, raised, scaled, summed, tex

_HIGHEST_POWER = 8
_S = Name("s")
_ARROW = r"\longleftrightarrow"


@dataclass(frozen=True)
class _Copy:
    """weight(t) times a derivative of x, or of its conjugate, taken at rate·t + shift."""

    weight: Signal
    primes: int = 0
    rate: Expr = ONE
    shift: Expr = ZERO
    conjugated: bool = False


@dataclass(frozen=True)
class TimeOperation:
    """A linear operation on x(t)."""

    DESCRIPTION: ClassVar[str] = "an operation such as x(t-2), x(2t), e^(-3t) x(t), t x(t) or x'(t)"

    copies: tuple[_Copy, ...]
    written: Node

    @classmethod
    def read(cls, text: str) -> TimeOperation:
        node = read(text, variables="t", signals="x")
        copies = tuple(_copies(node))
        if any(max(copy.primes, term.power) > _HIGHEST_POWER for copy in copies for term in copy.weight.terms):
            raise Unsolvable(f"It may differentiate, or multiply by t, {_HIGHEST_POWER} times at most.")
        return cls(copies, node)

    def tree(self) -> Node:
        return self.written

    @property
    def changes(self) -> int:
        """How many properties it takes."""
        terms = [term for copy in self.copies for term in copy.weight.terms]
        inside = sum(bool(c.primes) + (c.rate != 1) + (c.shift is not ZERO) for c in self.copies)
        return inside + any(term.power for term in terms) + any(term.pole is not ZERO for term in terms)

    def misremembered(self) -> Iterator[tuple[TimeOperation, str]]:
        """The operation that is carried out when a property is used the wrong way round, and what to say then."""
        copy, *others = self.copies
        if others or copy.weight.edges or len(copy.weight.terms) != 1:
            return
        term, slips = copy.weight.terms[0], []
        if copy.shift is not ZERO:
            slips.append((replace(copy, shift=-copy.shift), "Check the sign in the exponential that a shift gives."))
        if copy.shift is not ZERO and copy.rate != 1:
            message = "In x(at - b) the delay is not b: take the factor a out first."
            slips.append((replace(copy, shift=copy.shift * copy.rate), message))
        if copy.shift is ZERO and copy.rate**2 != 1:
            slips.append((replace(copy, rate=1 / copy.rate), "Squeezing a signal in time stretches its transform."))
        if term.pole is not ZERO:
            weight = Signal((term._replace(pole=-term.pole),))
            slips.append((replace(copy, weight=weight), "The shift in s goes the other way: where do the poles move?"))
        yield from ((replace(self, copies=(wrong,)), message) for wrong, message in slips)

    def on(self, x: Signal) -> Signal:
        y = Signal()
        for copy in self.copies:
            changed = reduce(
                lambda found, _: found.derivative(), range(copy.primes), x.conjugate() if copy.conjugated else x
            )
            y += changed.delayed(-copy.shift).time_scaled(copy.rate) * copy.weight
        return y


def _has_x(node: Node) -> bool:
    return any(isinstance(part, Sample) for part in walk(node))


def _copies(node: Node) -> Iterator[_Copy]:
    match node:
        case Sample(_, index, primes):
            line = build_signal(index or T)
            shift, rate = (total(term.coefficient for term in line.terms if term.power == k) for k in (0, 1))
            if rate is ZERO or line != Signal.of([Term(shift), Term(rate, 1)]) or not line.is_real:
                raise Unsolvable(f"The time in {to_text(node)} is not of the form at + b.")
            yield _Copy(Signal.of([Term(ONE)]), primes, rate, shift)
        case Negative(operand):
            yield from (replace(copy, weight=-copy.weight) for copy in _copies(operand))
        case Sum(terms):
            yield from (copy for term in terms for copy in _copies(term))
        case Call("conj", (inner,)):
            yield from (replace(c, weight=c.weight.conjugate(), conjugated=not c.conjugated) for c in _copies(inner))
        case Quotient(top, bottom) if not _has_x(bottom):
            yield from _copies(Product((Quotient(UNIT, bottom), top)))
        case Product(factors) if sum(map(_has_x, factors)) == 1:
            weight = build_signal(multiplied(*(factor for factor in factors if not _has_x(factor))))
            yield from (replace(copy, weight=copy.weight * weight) for copy in _copies(next(filter(_has_x, factors))))
        case _:
            raise Unsolvable(f"{to_text(node)} is not x(t) delayed, scaled in time, differentiated or weighted.")


def transform_after(operation: TimeOperation, X: Transform) -> Worked[Transform | None]:
    """The bilateral transform of the operation's result, where X is that of a right-sided signal."""
    copies = operation.copies
    if len({compare(copy.rate, 0) for copy in copies}) > 1 or not all(_keeps_all(copy, X) for copy in copies):
        x = invert_laplace(X)
        y = operation.on(x.value).in_steps()
        Y = laplace(y, ("Y", "y"))
        opening = "No one property covers this operation, so go back to the time domain."
        found = f"So $x(t) = {tex(x.value)}$, and {chain('y(t)', tex(y))}"
        return Worked(Y.value, (opening, *x.steps, found, *Y.steps))
    worked = [_by_properties(copy, X) for copy in copies]
    total_transform = reduce(Transform.__add__, (part.value for part in worked))
    steps = [step for part in worked for step in part.steps]
    if len(worked) > 1:
        added = tex(summed(part.value for part in worked))
        steps.append(f"By linearity, add the terms: {chain('Y(s)', added, tex(total_transform))}")
    return Worked(total_transform, tuple(steps))


def _keeps_all(copy: _Copy, X: Transform) -> bool:
    """Whether the weight has one formula wherever the signal is on, as in x(t - 2)u(t - 2)."""
    if copy.weight.impulses or len(copy.weight.pieces) != 1 or not X:
        return False
    start, end, _ = copy.weight.pieces[0]
    edge = position(tidy((X.delays[0] - copy.shift) / copy.rate))
    if compare(copy.rate, 0) > 0:
        return end is INFINITY and position(start) <= edge
    return start is BEGINNING and position(end) >= edge


def _substituted(X: Transform, inner: Node) -> Node:
    return transform(X.tree(), lambda node: inner if node == _S else node)


def _by_properties(copy: _Copy, X: Transform) -> Worked[Transform]:
    steps = []

    def record(rule: str, signal: str, found: Transform, working: str = "") -> Transform:
        shown = tex(found) if working in ("", tex(found)) else f"{working} = {tex(found)}"
        steps.append(f"{rule}: $${signal} {_ARROW} {shown}$$")
        return found

    letter = "x^*" if copy.conjugated else "x"
    if copy.conjugated:
        X = record(f"Conjugation, $x^*(t) {_ARROW} X^*(s^*)$, conjugates every coefficient", "x^*(t)", X.conjugate())
        letter = "{x^*}" if copy.primes else letter
    letter += tex(Sample("x", None, copy.primes))[1:]
    if copy.primes:
        X = record(
            "Each derivative in time multiplies the transform by $s$",
            f"{letter}(t)",
            X * S**copy.primes,
            tex(multiplied(raised(_S, copy.primes), X)),
        )
    if copy.shift is not ZERO:
        rule = f"Use the time shift $f(t - t_0) {_ARROW} e^{{-st_0}}F(s)$ with $t_0 = {tex(-copy.shift)}$"
        X = record(rule, f"{letter}({tex(shifted_time(-copy.shift))})", Transform.of(X, -copy.shift))
    signal = rf"{letter}\left({tex(summed([scaled(copy.rate, T), copy.shift]))}\right)"
    if copy.rate != 1:
        rule = rf"Use time scaling, $f(at) {_ARROW} \frac{{1}}{{|a|}}F(s/a)$, with $a = {tex(copy.rate)}$"
        inverse, gain = tidy(1 / copy.rate), tidy(compare(copy.rate, 0) / copy.rate)
        working = tex(scaled(gain, _substituted(X, argument(inverse * s))))
        X = record(rule, signal, X.of_linear(inverse) * gain, working)
    terms = copy.weight.pieces[0].terms
    if terms[0][3:5] != (BEGINNING, INFINITY):
        steps.append("The step changes nothing, because the signal is 0 wherever the step is.")
    if sum(not is_real(term.pole) for term in terms) > 1:
        halves = summed(scaled(t.scale, raised(T, t.power), write_exponential(t.pole, t.offset)) for t in terms)
        steps.append(f"By Euler's formula, {chain(tex(Signal(terms).formula()), tex(halves))}")
    ramps, parts = [X], []
    for power in range(1, max(term.power for term in terms) + 1):
        rule = f"Multiplying by $t$ differentiates in $s$, $t f(t) {_ARROW} -F'(s)$" if power == 1 else "Once more"
        ramps.append(
            record(
                rule,
                rf"{tex(raised(T, power))}\,{signal}",
                -ramps[-1].derivative(),
                rf"-\frac{{d}}{{ds}}\left[{tex(ramps[-1])}\right]",
            )
        )
    for term in terms:
        part = ramps[term.power]
        if term.pole is not ZERO:
            rule = f"Use the shift in $s$, $e^{{pt}}f(t) {_ARROW} F(s - p)$, with $p = {tex(term.pole)}$"
            factor = tex(multiplied(raised(T, term.power), write_exponential(term.pole, ZERO)))
            part = record(
                rule,
                rf"{factor}\,{signal}",
                part.of_linear(1, -term.pole),
                tex(_substituted(part, summed([_S, -term.pole]))),
            )
        parts += [Delayed(p.function * term.scale, p.delay, p.offset + term.offset) for p in part.parts]
    Y = Transform.from_parts(parts)
    if len(terms) > 1 or terms[0].coefficient != 1 or not steps:
        weight = Signal(terms).formula()
        front = (
            rf"\left({tex(weight)}\right)"
            if isinstance(weight, Sum)
            else {"1": "", "-1": "-"}.get(tex(weight), tex(weight))
        )
        record("By linearity", rf"{front}\,{signal}", Y)
    return Worked(Y, tuple(steps))
