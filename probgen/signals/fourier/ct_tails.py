"""Table entries for the exponentials and steps of a continuous-time signal."""

from collections.abc import Iterator
from math import factorial

import sympy
from sympy import Expr

from probgen.notation.tree import Call, Name, Node, Power
from probgen.signals.algebra.numbers import (
    INFINITY,
    ONE,
    PI,
    ZERO,
    J,
    compare,
    conjugate,
    imaginary_part,
    is_real,
    real_part,
    tidy,
)
from probgen.signals.continuous.signal import Signal
from probgen.signals.continuous.signal_writer import in_terms_of, shifted_time
from probgen.signals.continuous.terms import Impulse, Term
from probgen.signals.formula import w
from probgen.signals.fourier import shapes
from probgen.signals.fourier.ct_table import Entry
from probgen.signals.fourier.unit_circle import W, delay, in_front, moved
from probgen.signals.writing import UNIT, multiplied, negated, over, raised, scaled, summed, tree


def tail_entries(x: Signal) -> Iterator[Entry]:
    """Of terms that each reach to one end of time: one entry for each edge and pole, or conjugate pair."""
    left = list(x.terms)
    while left:
        own = left[0]
        side, edge = (1, own.start) if own.end is INFINITY else (-1, own.end)
        poles = (own.pole, conjugate(own.pole))
        group = [t for t in left if (t.start, t.end) == (own.start, own.end) and t.pole in poles]
        early = Signal.of(group).delayed(-edge)
        mirror = early.reversed().delayed(edge).terms
        is_plain = len(early.terms) == 1 and is_real(own.pole) and own.pole is not ZERO and not early.terms[0].power
        if is_plain and mirror[0] in left:
            yield _two_sided(early.terms[0].coefficient, -side * own.pole, edge)
            group += mirror
        else:
            yield _one_sided(Signal.of(group), early, edge, side)
        left = [term for term in left if term not in group]


def _two_sided(size: Expr, a: Expr, edge: Expr) -> Entry:
    peak = scaled(size, Power(Name("e"), scaled(-a, Call("abs", (shifted_time(edge),)))))
    transform = in_front(delay(edge), over(2 * a * size, summed([a**2, raised(W, 2)])))
    return Entry(peak, transform, {"both"}, {"a": a}).shifted(edge)


def _one_sided(x: Signal, early: Signal, edge: Expr, side: int) -> Entry:
    """`early` is x moved so that its edge is at t = 0."""
    pole, power = early.terms[0].pole, max(term.power for term in early.terms)
    a, b = -side * real_part(pole), abs(imaginary_part(pole))
    letters = {"a": a} if a else {}
    if a and b and side > 0 and not power and early.is_real and not any(real_part(t.offset) for t in early.terms):
        waves = {"cos": real_part, "sin": imaginary_part}
        pairs = {name for name, part in waves.items() if any(part(tidy(t.coefficient)) for t in early.terms)}
        transform, letters = _damped_sinusoid(early, edge), {"a": a, "b": b}
    else:
        transform = summed(_fraction(term, edge, side) for term in early.terms)
        pairs = {"step" if not a else "left" if side < 0 else "ramp" if power else "right"}
        letters |= {"k": ONE * power} if "ramp" in pairs and len(early.terms) == 1 else {}
        pairs |= {"times t"} if power and "ramp" not in pairs else set()
        pairs |= {"modulation"} if b else set()
        pairs |= {"scaling"} if side < 0 and not a else set()
    written = x.in_windows().tree()
    if edge is not ZERO and len(early.terms) == 1:
        unit = Signal((early.terms[0]._replace(scale=ONE, offset=ZERO),))
        written = scaled(early.terms[0].coefficient, in_terms_of(unit.tree(), shifted_time(edge)))
    return Entry(written, summed([transform, shapes.write_impulses(lasting_lines(x, 1))]), pairs, letters).shifted(edge)


def lasting_lines(x: Signal, share: int) -> Signal:
    """The impulses of terms that persist. A term on for all time has 2 shares, and one that is switched has 1."""
    lasting = (term for term in x.terms if real_part(term.pole) is ZERO)
    return Signal.of(
        (), [Impulse(share * PI * J**t.power * t.scale, imaginary_part(t.pole), t.power, t.offset) for t in lasting]
    )


def cut_exponential(term: Term) -> Entry:
    """An exponential of finite length, as the difference of two that go on."""
    halves = (term.on(term.start, INFINITY), term._replace(scale=-term.scale).on(term.end, INFINITY))
    transform = summed(_fraction(early, half.start, 1) for half in halves for early in half.delayed(-half.start))
    primitive = r"\int e^{(p - j\omega)t}\,dt = \frac{e^{(p - j\omega)t}}{p - j\omega}"
    remark = f"Integrate an exponential of finite length directly, between its ends: $${primitive}$$"
    return Entry(Signal((term,)).in_windows().tree(), transform, {"definition"}, {}, remark)


def _fraction(term: Term, edge: Expr, side: int) -> Node:
    """Of a term that is on after (1) or before (-1) t = 0, and is then moved to the edge. Without its impulse."""
    swing = multiplied(side * J, moved(imaginary_part(term.pole)))
    size = term.scale * side**term.power * factorial(term.power)
    above, below = size.as_numer_denom() if size.is_Rational else (size, ONE)
    bottom = multiplied(below, raised(summed([-side * real_part(term.pole), swing]), term.power + 1))
    if real_part(term.pole) is ZERO and side < 0 and not term.power:
        above, bottom = -above, negated(bottom)
    growth = UNIT if term.offset is ZERO else tree(sympy.exp(term.offset))
    return over(scaled(above, growth, delay(edge)), bottom)


def _damped_sinusoid(x: Signal, edge: Expr) -> Node:
    upper = [term for term in x.terms if compare(imaginary_part(term.pole), 0) > 0]
    c, pole = tidy(sum(term.coefficient for term in upper)), upper[0].pole
    base, turn = summed([-real_part(pole), J * w]), imaginary_part(pole)
    top = summed([scaled(tidy(2 * real_part(c)), base), tidy(-2 * imaginary_part(c) * turn)])
    return in_front(delay(edge), over(top, summed([raised(base, 2), tidy(turn**2)])))
