"""The running integral and the derivative of a signal, worked one interval at a time."""

from itertools import pairwise

import sympy
from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation.tree import Node, Sum
from probgen.signals.algebra.numbers import INFINITY, ZERO
from probgen.signals.continuous.signal import Signal
from probgen.signals.continuous.signal_writer import TAU, during, in_terms_of, write_formula
from probgen.signals.continuous.terms import BEGINNING, position
from probgen.signals.worked import Worked, aligned, chain
from probgen.signals.writing import NOUGHT, summed, tex


def integrate(h: Signal, name: str = "s") -> Worked[Signal | None]:
    """From -∞ to t, or None where that diverges. `name` is the result's LaTeX letter."""
    try:
        total = h.integral()
    except Unsolvable:
        return Worked(None, (r"The integrand does not die out as $\tau \to -\infty$, so the integral diverges.",))
    steps = []
    for start, end in pairwise([BEGINNING, *h.edges, INFINITY]):
        when = "For every $t$" if start is BEGINNING and end is INFINITY else f"For ${tex(during(start, end))}$"
        integrand, result = (_formula(signal, start, end) for signal in (h, total))
        before = ZERO if start is BEGINNING else total(start, before=True)
        weight = sympy.Add(*(i.coefficient for i in h.impulses if i.time == start and not i.order))
        if weight is not ZERO:
            when += f", the impulse at $t = {tex(start)}$ adds its weight, ${tex(weight)}$"
        if before is not ZERO:
            when += f"{', to' if weight is not ZERO else ', start from'} the area so far, ${tex(before)}$"
        carried = [before, weight]
        if integrand == NOUGHT:
            if before is ZERO and weight is ZERO:
                steps.append(f"{when} there is no area, so ${name}(t) = 0$.")
            else:
                steps.append(f"{when}. Nothing more is added, so ${name}(t) = {tex(result)}$.")
            continue
        inner = in_terms_of(integrand, TAU)
        body = rf"\left({tex(inner)}\right)" if isinstance(inner, Sum) or tex(inner).startswith("-") else tex(inner)
        opening = "" if before is ZERO and weight is ZERO else f"{tex(summed(carried))} + "
        integral = rf"{opening}\int_{{{tex(start)}}}^{{t}} {body}\,d\tau"
        terms = (
            part
            for piece in h.pieces
            if position(piece.start) <= position(start) < position(piece.end)
            for part in piece.terms
        )
        antiderivative = in_terms_of(Signal.of(part for term in terms for part in term.antiderivative()).formula(), TAU)
        bracket = rf"{opening}\left[{tex(antiderivative)}\right]_{{{tex(start)}}}^{{t}}"
        steps.append(f"{when}: {chain(f'{name}(t)', integral, bracket, tex(result))}")
    if total.impulses:
        steps.append("A derivative of an impulse integrates to the derivative one below it.")
    return Worked(total, tuple(steps))


def differentiate(s: Signal, name: str = "s") -> Worked[Signal]:
    """With an impulse at each jump. `name` is the signal's LaTeX letter."""
    slope = s.derivative()
    rows = [
        rf"\frac{{d}}{{dt}}\left[{tex(_formula(s, start, end))}\right] &= {tex(_formula(slope, start, end))}"
        + ("" if start is BEGINNING and end is INFINITY else rf", \quad {tex(during(start, end))}")
        for start, end, _ in s.pieces
    ]
    steps = (
        [f"Differentiate {'each' if len(rows) > 1 else 'the'} formula where it holds: {aligned(rows)}"] if rows else []
    )
    for edge in s.edges:
        jump = [i for i in slope.impulses if i.time == edge and not i.order]
        if jump:
            values = f"from ${tex(s(edge, before=True))}$ to ${tex(s(edge))}$"
            steps.append(
                f"At $t = {tex(edge)}$, ${name}$ jumps {values}, which gives ${tex(Signal((), tuple(jump)))}$."
            )
        else:
            steps.append(f"At $t = {tex(edge)}$, ${name}$ is ${tex(s(edge))}$ on both sides: no jump, so no impulse.")
    if s.impulses:
        steps.append(r"The derivative of an impulse $\delta$ is the doublet $\delta'$.")
    return Worked(slope, tuple(steps))


def _formula(signal: Signal, start: Expr, end: Expr) -> Node:
    terms = (Signal(signal.terms) * Signal.pulse(start, end)).pieces
    anchors = [ZERO, *(edge for edge in (start, end) if not edge.is_infinite)]
    return write_formula(terms[0].terms if terms else (), anchors)
