"""A linear difference or differential equation between an input x and an output y."""

from __future__ import annotations

from dataclasses import dataclass, replace

from probgen.answers.arithmetic.evidence import Evidence
from probgen.answers.arithmetic.rounding import Rounding
from probgen.answers.arithmetic.scalar import MINUS_ONE, ONE, ZERO, Scalar
from probgen.answers.arithmetic.work import Unusable
from probgen.answers.changes import beyond_tolerance, plus, scaled
from probgen.answers.function_kind import variable_of
from probgen.answers.functions import formula as f
from probgen.answers.functions.comparison import Comparison
from probgen.answers.functions.exponentials import ExpPoly
from probgen.answers.functions.formula import Constant, Formula
from probgen.answers.functions.function import Function
from probgen.answers.functions.matching import Match
from probgen.answers.functions.poles import match_poles
from probgen.answers.functions.ratios import Form
from probgen.answers.functions.translation import LIMIT, Translator
from probgen.answers.key import Key
from probgen.answers.kind import Kind
from probgen.answers.mistakes import Diagnosis, factor_mistake, named
from probgen.notation import transform, walk
from probgen.notation.tree import Negative, Node, Product, Quotient, Relation, Sample, Sum


@dataclass(frozen=True)
class Term:
    """coefficient * signal(slope * n + offset), differentiated `primes` times. A forcing term has no signal."""

    signal: str
    coefficient: Formula
    primes: int = 0
    slope: Scalar = ONE
    offset: Scalar = ZERO

    @property
    def rank(self) -> tuple[str, int, float, float]:
        return self.signal, self.primes, self.slope.approx.real, self.offset.approx.real

    def times(self, factor: Formula) -> Term:
        return replace(self, coefficient=f.multiply((factor, self.coefficient)))


Terms = list[Term]  # they add up to zero, highest rank first; none at all for an equation that is not linear


class NotLinear(Exception):
    pass


class Equation(Kind[Terms]):
    how_to_type = "An equation in x and y, like y[n] = 0.5y[n-1] + x[n] or y'' + 3y' + 2y = x"
    shape = "system"
    variables = "n t"
    signals = "x y"

    def __init__(self, key: Key) -> None:
        super().__init__(key)
        self.variable = self.variables = variable_of(self.expected, self.variables) or "t"

    def meaning(self, tree: Node, rounding: Rounding) -> Terms:
        assert isinstance(tree, Relation)
        try:
            terms = _linear(Sum((tree.operands[0], Negative(tree.operands[1]))), Translator(rounding, self.variable))
        except NotLinear:
            terms = []
        if any(abs(term.offset.approx) > LIMIT for term in terms):
            raise Unusable(f"A shift is past the limit of {LIMIT:,}.")
        terms = _standard(_gathered(terms))
        if tree is self.expected and not terms:
            raise Unusable("It must be a linear equation in x and y.")
        return terms

    def same(self, answer: Terms, expected: Terms, rounding: Rounding) -> bool:
        evidence = Evidence(rounding)
        if len(answer) != len(expected) or not all(
            self._agrees(*p, evidence) for p in zip(answer, expected, strict=True)
        ):
            return False
        return evidence.holds() and not (evidence.rounded and self._moves_a_pole(answer, expected, evidence))

    def _agrees(self, got: Term, want: Term, evidence: Evidence) -> bool:
        if got.rank[:2] != want.rank[:2]:
            return False
        if self.variable == "n" and not (got.offset.same(want.offset) and got.slope.same(want.slope)):
            return False
        pairs = [(got.slope, want.slope), (got.offset, want.offset)]
        if isinstance(got.coefficient, Constant) and isinstance(want.coefficient, Constant):
            return evidence.numbers_equal([*pairs, (got.coefficient.value, want.coefficient.value)])
        mine, theirs = Function(got.coefficient, self.variable), Function(want.coefficient, self.variable)
        return evidence.numbers_equal(pairs) and Comparison(mine, theirs, evidence).agrees()

    def _moves_a_pole(self, answer: Terms, expected: Terms, evidence: Evidence) -> bool:
        feedback = []
        for terms in (answer, expected):
            polynomial = ExpPoly(False)
            for term in terms:
                power = term.offset.integer() if self.variable == "n" else None if term.offset else term.primes
                if term.signal == "y":
                    if power is None or not isinstance(term.coefficient, Constant):
                        return False
                    polynomial += ExpPoly.term(False, term.coefficient.value, power)
            if not polynomial:
                return False
            feedback.append(Form.of(polynomial) ** -1)
        return match_poles(feedback[0], feedback[1], "z" if self.variable == "n" else "s", evidence) is Match.NO

    def diagnose(self, answer: Terms, expected: Terms, rounding: Rounding) -> Diagnosis:
        if not answer:
            return Diagnosis(None, "This is not a linear equation between x and y.")
        outputs, inputs = _sides(expected)
        my_outputs, my_inputs = _sides(answer)
        minus = Constant(MINUS_ONE)
        guesses = [
            ("feedback-sign", outputs[:1] + [term.times(minus) for term in outputs[1:]] + inputs),
            ("sign", outputs + [term.times(minus) for term in inputs]),
            ("reciprocal", [replace(term, signal={"x": "y", "y": "x"}.get(term.signal, "")) for term in expected]),
        ]
        if inputs and my_inputs:
            delay = my_inputs[0].offset - inputs[0].offset
            guesses.append(("shift", outputs + [replace(term, offset=term.offset + delay) for term in inputs]))
            if isinstance(factor := f.divide(my_inputs[0].coefficient, inputs[0].coefficient), Constant):
                guesses.append((factor_mistake(factor.value), outputs + [term.times(factor) for term in inputs]))
        for mistake, guess in guesses:
            if self.same(answer, _standard(guess), rounding):
                return named(mistake)
        for right, wrong, pair in (("y", "x", (my_outputs, outputs)), ("x", "y", (my_inputs, inputs))):
            if self.same(*pair, rounding):
                return Diagnosis(None, f"The terms in {right} are right. Check those in {wrong}.")
        return Diagnosis()

    def wrong_answers(self, expected: Terms) -> list[Node]:
        assert isinstance(self.expected, Relation)
        left, right = self.expected.operands
        stray = self.read("0 = x[n-47]/100" if self.variable == "n" else "0 = x(t-47)/100")
        assert isinstance(stray, Relation)
        wrong: list[Node] = [Relation((left, plus(right, stray.operands[1])), ("=",))]
        if {"x", "y"} <= {term.signal for term in expected}:
            factor = beyond_tolerance(self.key)
            wrong.append(
                transform(
                    self.expected, lambda x: scaled(x, factor) if isinstance(x, Sample) and x.signal == "x" else None
                )
            )
        return wrong


def _sides(terms: Terms) -> tuple[Terms, Terms]:
    return [term for term in terms if term.signal == "y"], [term for term in terms if term.signal != "y"]


def _has_signal(node: Node) -> bool:
    return any(isinstance(part, Sample) for part in walk(node))


def _linear(node: Node, translator: Translator) -> Terms:
    if isinstance(node, Sample):
        if node.index is None:
            return [Term(node.signal, f.UNITY, node.primes)]
        line = None if _has_signal(node.index) else f.as_line(translator.formula(node.index))
        if line is None:
            raise NotLinear
        return [Term(node.signal, f.UNITY, node.primes, *line)]
    if isinstance(node, Sum):
        return [term for part in node.terms for term in _linear(part, translator)]
    if isinstance(node, Negative):
        return [term.times(Constant(MINUS_ONE)) for term in _linear(node.operand, translator)]
    if not _has_signal(node):
        return [Term("", translator.formula(node))]
    if isinstance(node, Quotient) and not _has_signal(node.bottom):
        factor = f.raised(translator.formula(node.bottom), -1)
        return [term.times(factor) for term in _linear(node.top, translator)]
    if isinstance(node, Product) and len(carriers := [part for part in node.factors if _has_signal(part)]) == 1:
        factor = f.multiply([translator.formula(part) for part in node.factors if part is not carriers[0]])
        return [term.times(factor) for term in _linear(carriers[0], translator)]
    raise NotLinear


def _gathered(terms: Terms) -> Terms:
    alike: dict[object, Terms] = {}
    for term in terms:
        alike.setdefault((term.signal, term.primes, term.slope.tag(), term.offset.tag()), []).append(term)
    totals = [replace(group[0], coefficient=f.add(term.coefficient for term in group)) for group in alike.values()]
    return [term for term in totals if not isinstance(term.coefficient, Constant) or term.coefficient.value]


def _standard(terms: Terms) -> Terms:
    """Scaled and shifted so that the first term is a plain y[n], or the highest derivative of y(t)."""
    terms = sorted(terms, key=lambda term: term.rank, reverse=True)
    if not terms or not terms[0].signal:
        return []
    lead = terms[0]
    delay, factor = lead.offset / lead.slope if lead.slope else ZERO, f.raised(lead.coefficient, -1)
    rest = [term.times(factor) for term in terms[1:]]
    return [
        replace(
            term,
            coefficient=f.delayed(term.coefficient, delay) if delay else term.coefficient,
            offset=term.offset - term.slope * delay if term.signal else ZERO,
        )
        for term in (replace(lead, coefficient=f.UNITY), *rest)
    ]


KIND = Equation
