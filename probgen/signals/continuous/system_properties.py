"""Linearity, time invariance and causality. A yes comes from the rule's form, and a no from a counterexample."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import product

import sympy
from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation import children, names, transform, walk
from probgen.notation import tree as nodes
from probgen.notation.tree import Negative, Node, Pieces, Product, Quotient, Relation, Sample, Sum
from probgen.signals.algebra.numbers import ONE, ZERO, J, compare, exact, ratio, same, tidy
from probgen.signals.continuous.signal import TIME, Signal
from probgen.signals.continuous.signal_reader import build_signal
from probgen.signals.continuous.signal_writer import in_terms_of
from probgen.signals.continuous.system_rule import SystemRule, Undefined, samples_in, time_of
from probgen.signals.continuous.terms import Term
from probgen.signals.formula import t
from probgen.signals.worked import Worked, chain, in_words
from probgen.signals.writing import NOUGHT, UNIT, tex, tree

_ALWAYS = Signal((Term(ONE),))


def solved_form(system: SystemRule) -> tuple[str, ...]:
    """The step that rearranges an equation which does not give y(t) outright."""
    if system.is_explicit:
        return ()
    solved = chain(tex(system.output), tex(system.rule))
    return (f"Solve for the newest output: {solved} From rest, the system has each property that this right side has.",)


def is_linear(system: SystemRule) -> Worked[bool]:
    if _is_linear(system.rule):
        held = "$x$" if system.is_explicit else "$x$ or $y$"
        return Worked(
            True,
            (
                f"Every term is a value of {held} times a factor that does not depend on the signals. So the input "
                "$a x_1 + b x_2$ gives $a y_1 + b y_2$: the system is linear.",
            ),
        )
    for time in _times(system):
        with suppress(Undefined):
            if (found := _response(system, ZERO, time)) is not ZERO:
                reason = f"{_trying(system, ZERO)} gives ${_output(system, time)} = {tex(found)}$"
                return Worked(False, (f"A linear system turns $0$ into $0$, but {reason}. It is not linear.",))
    for gain, x, time in product((2, -1, J), _inputs(system), _times(system)):
        with suppress(Undefined):
            once, scaled = _response(system, x, time), _response(system, sympy.expand(gain * x), time)
            if not same(tidy(gain * once), scaled):
                step = (
                    f"Test scaling: {_trying(system, x)} gives ${_output(system, time)} = {tex(once)}$. "
                    f"Scaled by ${tex(gain)}$, it gives ${tex(scaled)}$ and not ${tex(tidy(gain * once))}$, "
                    "so the system is not linear."
                )
                return Worked(False, (step,))
    for a, b, time in product(_inputs(system)[:4], _inputs(system)[:4], _times(system)[:6]):
        with suppress(Undefined):
            first, second, both = (_response(system, x, time) for x in (a, b, a + b))
            if not same(tidy(first + second), both):
                step = (
                    f"Test addition: ${_output(system, time)}$ is ${tex(first)}$ for {_trying(system, a)}, and "
                    f"${tex(second)}$ for {_trying(system, b)}. Their sum gives ${tex(both)}$ and not "
                    f"${tex(tidy(first + second))}$, so the system is not linear."
                )
                return Worked(False, (step,))
    raise _undecided("linear")


def is_time_invariant(system: SystemRule) -> Worked[bool]:
    samples = samples_in(system.rule)
    coefficients = transform(system.rule, lambda part: UNIT if isinstance(part, Sample) else part)
    if "t" not in names(coefficients) and all(map(_is_shift, samples)):
        step = (
            "Time enters only through the signals, each taken a fixed distance from $t$. Putting $x(t - t_0)$ in "
            "is then the same as replacing $t$ by $t - t_0$ throughout: the system is time-invariant."
        )
        return Worked(True, (step,))
    for delay, x, time in product((1, ratio(1, 2), ratio(1, 7)), _inputs(system), _times(system)):
        with suppress(Undefined):
            late = sympy.expand(x.xreplace({t: t - delay}))
            early, found = _response(system, x, time - delay), _response(system, late, time)
            if not same(early, found):
                delayed = "is the same input" if late == x else f"becomes ${tex(late)}$"
                step = (
                    f"Test a delay: {_trying(system, x)} gives ${_output(system, time - delay)} = {tex(early)}$. "
                    f"Delayed by ${tex(delay)}$ it {delayed}, and time invariance would then require "
                    f"${_output(system, time)} = {tex(early)}$. The rule gives ${tex(found)}$ instead."
                )
                return Worked(False, (step,))
    raise _undecided("time-invariant")


def is_causal(system: SystemRule) -> Worked[bool]:
    ahead = [_when_ahead(sample, gate) for sample, gate in _gated(system.rule, _ALWAYS)]
    if all(stretch is not None and not stretch for stretch in ahead):
        times = list(dict.fromkeys(f"${tex(time_of(s))}$" for s in samples_in(system.rule) if s.signal == "x"))
        if not times:
            return Worked(True, ("The output does not use the input at all, so the system is causal.",))
        if times == ["$t$"]:
            return Worked(True, ("The rule takes the input only at the present time $t$, so the system is causal.",))
        always = all((lead := _when_ahead(s, _ALWAYS)) is not None and not lead for s in samples_in(system.rule))
        where = "" if always else " wherever that term is switched on"
        return Worked(
            True,
            (f"The rule takes the input at {in_words(times)}, never later than $t${where}: the system is causal.",),
        )
    inside = [time for stretch in ahead if stretch for piece in stretch.pieces for time in _inside(*piece[:2])]
    for time, x in product([*_times(system), *inside], _inputs(system)):
        for sample in samples_in(system.rule):
            with suppress(Undefined):
                later = SystemRule(system.output, time_of(sample), system.written).value(time, _lookup(x))
                if compare(later, time) > 0 and _depends_on(system, x, time, later):
                    needed = tex(Sample("x", tree(later), sample.primes))
                    step = (
                        f"${_output(system, time)}$ depends on ${needed}$, a later input, so the system is not causal."
                    )
                    return Worked(False, (f"One instant is enough to decide: {step}",))
    raise _undecided("causal")


def _undecided(quality: str) -> Unsolvable:
    return Unsolvable(f"It is not clear from the equation's form whether it is {quality}; simplify the equation.")


def _is_linear(node: Node) -> bool:
    match node:
        case Sample():
            return True
        case Negative() | Sum():
            return all(map(_is_linear, children(node)))
        case Product(factors):
            holding = [factor for factor in factors if samples_in(factor)]
            return len(holding) == 1 and _is_linear(holding[0])
        case Quotient(top, bottom):
            return _is_linear(top) and not samples_in(bottom)
        case Pieces(pieces):
            return all(_is_linear(value) and not (where and samples_in(where)) for value, where in pieces)
    return node == NOUGHT


def _is_shift(sample: Sample) -> bool:
    try:
        return not (build_signal(time_of(sample)) - TIME).derivative()
    except Unsolvable:
        return False


def _when_ahead(sample: Sample, gate: Signal) -> Signal | None:
    """Not 0 wherever the sample counts and lies in the future. None if that cannot be worked out."""
    future = Pieces(((UNIT, Relation((time_of(sample), nodes.Name("t")), (">",))),))
    try:
        return build_signal(future) * gate
    except Unsolvable:
        return None


def _gated(node: Node, gate: Signal) -> Iterator[tuple[Sample, Signal]]:
    """Each sample, with a signal that is 0 wherever steps or cases switch it off."""
    if isinstance(node, Sample):
        yield node, gate
    elif isinstance(node, Pieces):
        for i, (value, where) in enumerate(node.pieces):
            chosen = Pieces(tuple((UNIT if j == i else NOUGHT, test) for j, (_, test) in enumerate(node.pieces)))
            yield from _gated(value, _narrowed(gate, chosen))
            yield from _gated(where, gate) if where else ()
    else:
        for factor in node.factors if isinstance(node, Product) else ():
            gate = _narrowed(gate, factor)
        for part in children(node):
            yield from _gated(part, gate)


def _narrowed(gate: Signal, factor: Node) -> Signal:
    if not samples_in(factor):
        with suppress(Unsolvable):
            return gate * Signal(tuple(Term(ONE, 0, ZERO, *piece[:2]) for piece in build_signal(factor).pieces))
    return gate


def _inside(start: Expr, end: Expr) -> list[Expr]:
    if start.is_infinite:
        return [] if end.is_infinite else [end - 1]
    return [start + 1] if end.is_infinite else [tidy((start + end) / 2), tidy((2 * start + end) / 3)]


def _constants(system: SystemRule) -> list[Expr]:
    return [exact(part.value) for part in walk(system.rule) if isinstance(part, nodes.Number) and part.value][:6]


def _times(system: SystemRule) -> list[Expr]:
    """Plain ones first, then ones past each number in the rule, where a step may switch."""
    past = [
        side * (size + gap) for size in _constants(system) for gap in (1, ratio(1, 3), ratio(-1, 3)) for side in (1, -1)
    ]
    return list(dict.fromkeys(map(exact, [1, 2, -1, 0, -2, 3, ratio(1, 2), ratio(-1, 2), ratio(1, 3), *past])))


def _inputs(system: SystemRule) -> list[Expr]:
    large = max(_constants(system), default=ZERO) + 1
    degree = max((sample.primes for sample in samples_in(system.rule)), default=0) + 1
    return list(dict.fromkeys([ONE, t, -ONE, t**2, large, large * t, t**degree + 1]))


def _lookup(x: Expr) -> Callable[[str, Expr, int], Expr]:
    return lambda _, time, order: tidy((x.diff(t, order) if order else x).xreplace({t: time}))


def _response(system: SystemRule, x: Expr, time: Expr) -> Expr:
    return system.value(time, _lookup(x))


def _depends_on(system: SystemRule, x: Expr, time: Expr, later: Expr) -> bool:
    plain = _lookup(x)
    for change in (ONE, -3 * max(_constants(system), default=ONE) - 3):

        def changed(signal: str, when: Expr, order: int, change: Expr = change) -> Expr:
            return plain(signal, when, order) + (change * (order + 1) if same(when, later) else 0)

        if not same(system.value(time, changed), system.value(time, plain)):
            return True
    return False


def _trying(system: SystemRule, x: Expr) -> str:
    return f"the input $x(t) = {tex(x)}$" if system.is_explicit else f"$x(t) = y(t) = {tex(x)}$ on the right side"


def _output(system: SystemRule, time: Expr) -> str:
    return tex(in_terms_of(system.output, tree(time)))
