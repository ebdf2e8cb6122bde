"""The bilateral Laplace transform of a signal, with its region of convergence."""

from collections.abc import Iterator
from math import factorial

from sympy import Expr

from probgen.notation import names as names_in
from probgen.notation.tree import Negative, Node, Product
from probgen.signals.algebra.numbers import INFINITY, ZERO, J, conjugate, imaginary_part, real_part, tidy
from probgen.signals.algebra.rational import RationalFunction, S
from probgen.signals.continuous.laplace_table import table_pairs
from probgen.signals.continuous.signal import Signal
from probgen.signals.continuous.signal_writer import (
    in_terms_of,
    shifted_time,
    write_exponential,
    write_formula,
    write_window,
)
from probgen.signals.continuous.terms import BEGINNING, Term, position
from probgen.signals.continuous.transform import Delayed, Transform
from probgen.signals.region import Region
from probgen.signals.worked import Worked, aligned, chain
from probgen.signals.writing import multiplied, summed, tex


def region_of(x: Signal) -> Region:
    """Only the tails decide it: a signal of finite duration converges everywhere."""
    low = max((real_part(term.pole) for term in x.right_tail), key=position, default=BEGINNING)
    high = min((real_part(term.pole) for term in x.left_tail), key=position, default=INFINITY)
    return Region(low, high, "s")


def transform_of(x: Signal) -> Transform:
    """The formula, which is the transform wherever `region_of` is not empty."""
    parts = [Delayed(S**impulse.order * impulse.scale, impulse.time, impulse.offset) for impulse in x.impulses]
    for term in (term for piece in x.switched() for term in piece.terms):
        for edge, side in ((term.start, 1), (term.end, -1)):
            for early in [] if edge.is_infinite else term.delayed(-edge):
                gain = tidy(side * early.scale * factorial(early.power))
                function = RationalFunction.from_roots([], [early.pole] * (early.power + 1), gain, "s")
                parts.append(Delayed(function, edge, early.offset))
    return Transform.from_parts(parts)


def laplace(x: Signal, names: tuple[str, str] = ("X", "x")) -> Worked[Transform | None]:
    """Term by term from the table; None where the region is empty. `names` are the LaTeX letters."""
    big, small = f"{names[0]}(s)", f"{names[1]}(t)"
    if not x:
        return Worked(Transform(), (f"The signal is 0 at all times, so ${big} = 0$.",))
    entries = list(_entries(x))
    steps = []
    if (rewritten := tex(summed(written for _, written in entries))) != tex(x):
        steps.append(f"Split the signal into entries of the table, each with its own step: {chain(small, rewritten)}")
    terms = [term for entry, _ in entries for term in entry.terms]
    steps.append(f"From the table, {table_pairs(terms, x.impulses, sinusoids=x.is_real)}")
    if any(edge is not ZERO for entry, _ in entries for edge in entry.edges):
        steps.append(r"A delay of $t_0$ multiplies a transform by $e^{-st_0}$ and keeps its region of convergence.")
    if any(imaginary_part(term.offset) is not ZERO for term in terms):
        steps.append(r"Expand a phase first, as in $\cos(bt + \theta) = \cos\theta\cos(bt) - \sin\theta\sin(bt)$.")
    transforms = [transform_of(entry) for entry, _ in entries]
    rows = [
        rf"{tex(written)} &\longleftrightarrow {tex(X)}, \quad {tex(region_of(entry))}"
        for (entry, written), X in zip(entries, transforms, strict=True)
    ]
    steps.append(f"{'Term by term' if len(rows) > 1 else 'Here'}, {aligned(rows)}")
    if region_of(x).is_empty:
        return Worked(None, (*steps, "No $s$ lies in all of these regions, so the integral converges nowhere."))
    X = Transform.from_parts(part for X in transforms for part in X.parts)
    if len(rows) > 1:
        steps.append(f"Add the terms: {chain(big, tex(summed(transforms)), tex(X))}")
    return Worked(X, tuple(steps))


def explain_region(x: Signal) -> Worked[Region]:
    region = region_of(x)
    if not x.left_tail and not x.right_tail:
        cancelled = " The terms' poles cancel in the sum." if x.pieces else ""
        return Worked(region, (f"The signal has finite duration, so its integral converges for every $s$.{cancelled}",))
    sentences = ["The integral converges where $x(t)e^{-st}$ dies out in both directions."]
    for edge, end, relation in ((region.low, r"\infty", ">"), (region.high, r"-\infty", "<")):
        if not edge.is_infinite:
            rate = "neither grows nor decays exponentially"
            if edge is not ZERO:
                rate = f"is governed by ${tex(write_exponential(edge, ZERO))}$"
            needs = rf"\operatorname{{Re}}(s) {relation} {tex(edge)}"
            sentences.append(rf"As $t \to {end}$ the signal {rate}, which needs ${needs}$.")
    if region.is_empty:
        sentences.append("The two cannot hold together.")
    return Worked(region, (" ".join(sentences),))


def _entries(x: Signal) -> Iterator[tuple[Signal, Node]]:
    """The signal as delayed entries of the table, each written in its own t - t₀."""
    for time, order in dict.fromkeys((impulse.time, impulse.order) for impulse in x.impulses):
        entry = Signal((), tuple(i for i in x.impulses if (i.time, i.order) == (time, order)))
        yield entry, entry.tree()
    cut = [
        part
        for term in x.terms
        for part in (
            [term.on(ZERO, INFINITY), term.on(BEGINNING, ZERO)] if term[3:5] == (BEGINNING, INFINITY) else [term]
        )
    ]
    for start, end, terms in Signal.of(cut).switched():
        edge = end if start is BEGINNING else start
        modes: dict[tuple[Expr, Expr, int], list[Term]] = {}
        for term in Signal(terms).delayed(-edge).terms:
            mirror = conjugate(term.pole), conjugate(term.offset), term.power
            modes.setdefault(mirror if mirror in modes else (term.pole, term.offset, term.power), []).append(term)
        for (_, offset, _), mode in modes.items():
            formula = write_formula(term._replace(offset=tidy(J * imaginary_part(term.offset))) for term in mode)
            formula = in_terms_of(formula, shifted_time(edge))
            gain = write_exponential(ZERO, real_part(offset))
            yield Signal.of(mode).delayed(edge), _after_number(formula, gain, write_window(start, end))


def _after_number(formula: Node, gain: Node, window: Node) -> Node:
    """3e^(-2)e^(-(t - 2))u(t - 2): the constant factor goes after the leading number."""
    if isinstance(formula, Negative):
        return Negative(_after_number(formula.operand, gain, window))
    first, *rest = formula.factors if isinstance(formula, Product) else (formula,)
    return multiplied(gain, first, *rest, window) if "t" in names_in(first) else multiplied(first, gain, *rest, window)
