"""Signals as a textbook writes them: real cosines for conjugate pairs, delays kept as t - 2, cases for pulses."""

from collections.abc import Iterable, Sequence

from sympy import Expr

from probgen.notation import transform
from probgen.notation.tree import Call, Name, Negative, Node, Pieces, Relation, Sum
from probgen.signals.algebra import numbers
from probgen.signals.algebra.numbers import INFINITY, PI, ZERO, compare, imaginary_part, product, real_part, tidy
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.continuous.terms import BEGINNING, Impulse, Piece, Term
from probgen.signals.writing import NOUGHT, UNIT, argument, multiplied, negated, over, raised, scaled, summed, tree

T, TAU = Name("t"), Name("tau")


def shifted_time(delay: Expr, variable: Node = T) -> Node:
    """t - delay"""
    return summed([variable, -delay])


def in_terms_of(formula: Node, time: Node) -> Node:
    """The formula with `time` wherever it has t."""
    return transform(formula, lambda node: time if node == T else node)


def write_sum(pieces: Iterable[Piece], impulses: Sequence[Impulse], phases: bool = False) -> Node:
    """The impulses, then each piece times the steps that switch it."""
    weights: dict[tuple[Expr, int], list[Term]] = {}
    for impulse in impulses:
        weights.setdefault((impulse.time, impulse.order), []).append(Term(impulse.scale, offset=impulse.offset))
    written = [
        multiplied(write_formula(weight), Call("delta", (shifted_time(time),), order))
        for (time, order), weight in weights.items()
    ]
    for start, end, terms in pieces:
        anchors = [edge for edge in (start, end) if not edge.is_infinite]
        written.append(multiplied(write_formula(terms, anchors, phases), write_window(start, end)))
    return summed(written)


def write_cases(pieces: Sequence[Piece]) -> Node:
    if not pieces or pieces[0][:2] == (BEGINNING, INFINITY):
        return write_sum(pieces, ())
    cases: list[tuple[Node, Node | None]] = [
        (write_formula(terms, [ZERO, *(edge for edge in (start, end) if not edge.is_infinite)]), during(start, end))
        for start, end, terms in pieces
    ]
    has_gaps = [BEGINNING, *(piece.end for piece in pieces)] != [*(piece.start for piece in pieces), INFINITY]
    return Pieces(tuple(cases + [(NOUGHT, None)] * has_gaps))


def during(start: Expr, end: Expr, variable: Node = T) -> Node:
    """start ≤ t < end, without an infinite bound."""
    if start is BEGINNING:
        return Relation((variable, tree(end)), ("<",))
    if end is INFINITY:
        return Relation((variable, tree(start)), (">=",))
    return Relation((tree(start), variable, tree(end)), ("<=", "<"))


def write_window(start: Expr, end: Expr) -> Node:
    if start is BEGINNING:
        return UNIT if end is INFINITY else Call("u", (positive_first([negated(T), tree(end)]),))
    on = Call("u", (shifted_time(start),))
    return on if end is INFINITY else summed([on, negated(Call("u", (shifted_time(end),)))])


def write_formula(terms: Iterable[Term], anchors: Sequence[Expr] = (), phases: bool = False) -> Node:
    """The terms added, whatever their intervals. A polynomial is in t - anchor where that makes it shorter."""
    modes: dict[tuple[Expr, Expr], list[Expr]] = {}
    for term in terms:
        coefficients = modes.setdefault((term.pole, term.offset), [])
        coefficients += [ZERO] * (term.power + 1 - len(coefficients))
        before = coefficients[term.power]
        coefficients[term.power] = term.scale if before is ZERO else before + term.scale
    left = {key: Polynomial(coefficients) for key, coefficients in modes.items()}
    written = []
    for pole, offset in sorted(left, key=_mode_order):
        if not (factor := left.pop((pole, offset), None)):
            continue
        is_real = numbers.is_real(pole) and numbers.is_real(offset)
        mirror = None if is_real else (numbers.conjugate(pole), numbers.conjugate(offset))
        if mirror and mirror in left and left[mirror].equals(factor.conjugate()):
            del left[mirror]
            written.append(_sinusoid(factor, pole, offset, anchors, phases))
        else:
            written.append(_times_polynomial(factor, anchors, write_exponential(pole, offset)))
    return positive_first(written)


def _mode_order(mode: tuple[Expr, Expr]) -> tuple[float, ...]:
    """Polynomials, then real exponentials from slow to fast, then sinusoids."""
    pole, offset = (numbers.as_complex(part) for part in mode)
    return abs(pole.imag), abs(pole.real), pole.real, -pole.imag, abs(offset), -offset.imag


def positive_first(terms: list[Node]) -> Node:
    node = summed(terms)
    if isinstance(node, Sum) and [isinstance(term, Negative) for term in node.terms] == [True, False]:
        return Sum(node.terms[::-1])
    return node


def _times_polynomial(polynomial: Polynomial, anchors: Sequence[Expr], *factors: Node) -> Node:
    if polynomial.degree <= 0:
        return scaled(polynomial[0], *factors)
    forms = [(polynomial.shifted(anchor), anchor) for anchor in (*anchors, ZERO)]
    shifted, anchor = next((form for form in forms if form[0].lowest_power == polynomial.degree), forms[0])
    if shifted.lowest_power < polynomial.degree and polynomial.degree == 1 and len(anchors) > 1:
        shifted, anchor = polynomial, ZERO
    if anchor is not ZERO and polynomial.degree == 1 and _falls_to(anchor, anchors, polynomial):
        return scaled(-polynomial[1], positive_first([negated(T), tree(anchor)]), *factors)
    written = shifted.falling(shifted_time(anchor))
    if isinstance(written, Sum) and shifted.is_real and compare(shifted.leading, 0) < 0:
        if compare(shifted[shifted.lowest_power], 0) > 0:
            return multiplied(shifted.rising(shifted_time(anchor)), *factors)
        if multiplied(*factors) != UNIT:
            return negated(multiplied((-shifted).falling(shifted_time(anchor)), *factors))
    return multiplied(written, *factors)


def _falls_to(anchor: Expr, anchors: Sequence[Expr], line: Polynomial) -> bool:
    """Whether the line comes down to 0 at the end of its interval, so that it reads best as 4 - t."""
    return (
        len(anchors) > 1 and anchor == anchors[-1] and line.is_real and line(anchor) is ZERO and compare(line[1], 0) < 0
    )


def _linear(rate: Expr, constant: Expr, variable: Node = T, *, as_delay: bool = True) -> Node:
    """rate·t + constant, as rate·(t - delay) where the delay is no more awkward than the constant."""
    if rate is ZERO:
        return argument(constant)
    if constant is ZERO:
        return _times_rate(rate, variable)
    delay = tidy(-constant / rate)
    if as_delay and delay.is_Rational and (not constant.is_Rational or delay.q <= constant.q):
        return _times_rate(rate, shifted_time(delay, variable))
    return positive_first([_times_rate(rate, variable), argument(constant)])


def _times_rate(rate: Expr, time: Node) -> Node:
    """-2t/3 rather than -(2/3)t."""
    if rate.is_Rational:
        return over(multiplied(rate.p, time), rate.q)
    fraction, rest = rate.as_coeff_Mul()
    if rest.is_Add:
        return scaled(rate, time)
    if rest.as_numer_denom()[1] != 1:
        top, bottom = rate.as_numer_denom()
        return over(multiplied(top, time), bottom)
    return over(multiplied(argument(fraction.p * rest), time), fraction.q)


def write_exponential(pole: Expr, offset: Expr, variable: Node = T) -> Node:
    """e^(pole·t + offset)"""
    exponent = _linear(pole, offset, variable)
    return raised(Name("e"), exponent)


def _sinusoid(factor: Polynomial, pole: Expr, offset: Expr, anchors: Sequence[Expr], phases: bool) -> Node:
    """factor(t)·e^(pole·t + offset) plus its conjugate."""
    envelope = write_exponential(real_part(pole), real_part(offset))
    frequency, phase = imaginary_part(pole), imaginary_part(offset)
    cosine = Polynomial(map(real_part, factor.coefficients)) * 2
    sine = Polynomial(map(imaginary_part, factor.coefficients)) * -2
    if cosine and sine and factor.degree == 0 and (phases or not (cosine.is_rational and sine.is_rational)):
        side = compare(cosine[0], 0)
        shift = numbers.angle(tidy(side * factor[0]))
        if phases or (shift / PI).is_Rational or shift.is_Rational:
            cosine, sine, phase = Polynomial([2 * side * numbers.magnitude(factor[0])]), Polynomial([]), phase + shift
    is_delay = frequency is not ZERO and any(product(frequency, anchor, phase) is ZERO for anchor in anchors)
    swept = _linear(frequency, phase, as_delay=is_delay)
    waves = [(amplitude, Call(name, (swept,))) for amplitude, name in ((cosine, "cos"), (sine, "sin")) if amplitude]
    if len(waves) == 1:
        return _times_polynomial(waves[0][0], anchors, envelope, waves[0][1])
    written = [_times_polynomial(size, anchors, wave) for size, wave in waves]
    if envelope != UNIT and all(isinstance(wave, Negative) for wave in written):
        return negated(multiplied(envelope, summed(map(negated, written))))
    return multiplied(envelope, positive_first(written))
