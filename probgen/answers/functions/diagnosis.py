"""Names the mistake in a wrong function, by finding the change to the key that makes it equal to the answer."""

from collections.abc import Iterator
from functools import cached_property

from probgen.answers.arithmetic.evidence import Evidence
from probgen.answers.arithmetic.scalar import MINUS_ONE, ONE, TWO, ZERO, Scalar, ratio
from probgen.answers.arithmetic.work import Undefined
from probgen.answers.functions import formula as f
from probgen.answers.functions.comparison import Comparison
from probgen.answers.functions.exponentials import ExpPoly
from probgen.answers.functions.matching import Match, match_forms
from probgen.answers.functions.ratios import Form, expanded
from probgen.answers.functions.sampling import PLANE
from probgen.answers.functions.stretches import Stretch
from probgen.answers.functions.whereabouts import where_wrong
from probgen.answers.mistakes import Diagnosis, factor_mistake, named

FEW = 6
ALIKE = 0.05  # values this near are worth a full comparison


def diagnose(comparison: Comparison) -> Diagnosis:
    return _Detective(comparison).diagnosis()


def _alike(a: Scalar | None, b: Scalar | None) -> bool:
    return a is not None and b is not None and abs(a.approx - b.approx) <= ALIKE * abs(b.approx)


class _Detective:
    def __init__(self, comparison: Comparison) -> None:
        self.comparison = comparison
        self.answer, self.key = comparison.answer, comparison.key
        self.missed = [stretch for stretch in comparison.stretches if not comparison.matches(stretch)]
        self.hidden = [] if self.missed else list(dict.fromkeys(comparison.hidden_changes()))
        self.missed_weights = [(p, a, k) for p, a, k in comparison.weights if not comparison.weight_matches(a, k)]
        self.in_time = self.key.discrete or self.key.variable == "t"

    def diagnosis(self) -> Diagnosis:
        if self.missed_weights and not self.missed and not any(got for _, got, _ in self.missed_weights):
            return named("missing-impulse")
        if self.key.discrete and self.hidden and all(len(stretch.integers() or ()) == 1 for stretch in self.hidden):
            return named("few-samples")
        factor = self._factor()
        if factor is not None and factor_mistake(factor) != "scale":
            return named(factor_mistake(factor))
        if self._conjugate():
            return named("conjugate")
        if factor is not None and not (self.in_time and factor.im and self._shifted()):
            return named("scale")
        if not self.in_time and (mistake := self._of_ratio()):
            return named(mistake)
        if self.in_time and self._wrong_side():
            return named("wrong-side")
        if not self.key.on_plane and self._shifted():
            return named("shift")
        samples = self._wrong_samples()
        where = where_wrong(self.comparison, self.missed, samples, bool(self.missed_weights))
        if samples:
            return named("few-samples", where)
        if self.in_time and self._missing_step():
            return named("missing-step", where)
        advice = f"{where} {self._what_is_right()}".strip()
        return Diagnosis(None, advice) if advice else Diagnosis()

    def _what_is_right(self) -> str:
        answer, key = self.comparison.forms(self.missed[0]) if len(self.missed) == 1 else (None, None)
        if not (answer and key):
            return ""
        mine, theirs = answer.whole(), key.whole()
        if self.in_time and mine and theirs and theirs.powers() is None and mine.modes.keys() == theirs.modes.keys():
            return "The exponentials and frequencies are the right ones: check what multiplies them."
        if not self.in_time and key.denominator():
            my_bottom, bottom = (Form.of(expanded(form.denominator(), False)) for form in (answer, key))
            if self._same(my_bottom, bottom):
                return "The poles away from zero are right: check the numerators."
        return ""

    @cached_property
    def probes(self) -> list[tuple[Scalar, Scalar, Scalar]]:
        """A few points where the answer or the key is not zero, each with the answer's value and the key's."""
        found = []
        for x in self._probe_points():
            got, want = self.answer.at(x), self.key.at(x)
            if got is not None and want is not None and (got or want):
                found.append((x, got, want))
                if len(found) == 3:
                    break
        return found

    def _probe_points(self) -> Iterator[Scalar]:
        if self.key.on_plane:
            yield from PLANE[:2]
            return
        for stretch in self.missed[:8]:
            if not self.key.discrete:
                yield stretch.inside
                end = stretch.high if stretch.low is None else stretch.low
                yield stretch.inside + ONE if end is None else end + (stretch.inside - end) * ratio(3, 7)
            elif (integers := stretch.integers()) is not None:
                yield from map(Scalar, integers[:3])
            else:
                yield from (stretch.inside + Scalar(-i if stretch.low is None else i) for i in range(3))

    def _factor(self) -> Scalar | None:
        pairs = [(got, want) for _, got, want in self.probes + self.comparison.weights]
        got, want = max(pairs, key=lambda pair: abs(pair[1].approx), default=(ZERO, ZERO))
        if not (got and want):
            return None
        factor, least = got / want, self._leeway(got) * abs(got.approx)
        if not all(abs(a.approx - factor.approx * k.approx) <= least for a, k in pairs):
            return None
        for candidate in (MINUS_ONE, factor) if factor_mistake(factor) == "sign" else (factor,):
            if self.comparison.against(self.key.times(candidate)).equal():
                return candidate
        return None

    def _leeway(self, got: Scalar) -> float:
        return ALIKE if got.noise or self.comparison.rounding.tolerance else 1e-6

    def _conjugate(self) -> bool:
        pairs = [(got, want) for _, got, want in self.probes + self.comparison.weights]
        if self.key.on_plane:
            answer, key = self._only_forms()
            return bool(answer and key and _is_complex(key) and self._same(answer, key.conjugate()))
        return (
            any(want.im for _, want in pairs)
            and all(_alike(got, want.conjugate()) for got, want in pairs)
            and self.comparison.against(self.key.conjugate()).equal()
        )

    def _only_forms(self) -> tuple[Form | None, Form | None]:
        stretches = self.comparison.stretches
        return self.comparison.forms(self.missed[0]) if len(stretches) == len(self.missed) == 1 else (None, None)

    def _same(self, answer: Form, key: Form) -> bool:
        evidence = Evidence(self.comparison.rounding)
        return match_forms(answer, key, evidence) is not Match.NO and evidence.holds()

    def _of_ratio(self) -> str | None:
        """The mistakes that are made in transfer functions and frequency responses."""
        upside_down = self.probes and all(_alike(got * want, ONE) for _, got, want in self.probes)
        if upside_down and self.comparison.against(self.key.reciprocal()).equal():
            return "reciprocal"
        answer, key = self._only_forms()
        if not (answer and key):
            return None
        common = key.denominator()
        top, mine = key.over(common), answer.over(answer.denominator()).pruned()
        if not (top and mine):
            return None
        x, got, want = self.probes[0] if self.probes else (ONE, ZERO, ZERO)
        if common:
            flipped = ExpPoly.term(False, TWO) + expanded(common, False).scaled(MINUS_ONE)
            if _alike(got * flipped.at(x), top.at(x)) and self._same(answer, Form.of(top) * Form.of(flipped) ** -1):
                return "feedback-sign"
        (my_rate, my_power, _), (rate, power, _) = mine.leading_term(), top.leading_term()
        if self.key.variable == "z":
            delay = ExpPoly.term(False, ONE, my_power - power)
        else:
            delay = ExpPoly.term(False, ONE, 0, my_rate - rate)
        if _alike(got, want * delay.at(x)) and self._same(answer, key * Form.of(delay)):
            return "shift"
        return None

    def _shifted(self) -> bool:
        for delay in self._likely_delays() if self.probes or self.missed_weights else ():
            try:
                alike = all(_alike(got, self.key.at(x - delay.centre)) for x, got, _ in self.probes)
            except Undefined:
                continue
            if alike and self.comparison.against(self.key.delayed(delay)).equal():
                return True
        return False

    def _likely_delays(self) -> list[Scalar]:
        mine, theirs = (
            [*side.breakpoints[:3], *side.breakpoints[-1:], *(spike.place for spike in side.spikes[:2])]
            for side in (self.answer, self.key)
        )
        delays = [a - k for a in mine for k in theirs]
        delays = [Scalar(round(d.approx.real)) for d in delays if d.noise and abs(d.approx) < 1e6] + delays
        if self.key.discrete:
            delays += [ONE, MINUS_ONE] if delays else [Scalar(sign * d) for d in (1, 2, 3, 4) for sign in (1, -1)]
            starts = [self._first_sample(side) for side in (0, 1)]
            if starts[0] is not None and starts[1] is not None:
                delays.insert(0, starts[0] - starts[1])
        elif not delays and self.in_time:
            delays = [Scalar(sign * d) for d in (1, 2, 3) for sign in (1, -1)]
        return list({delay.approx: delay for delay in delays if delay}.values())

    def _first_sample(self, side: int) -> Scalar | None:
        function = (self.answer, self.key)[side]
        return next((point for point in function.breakpoints[:40] if function.at(point)), None)

    def _wrong_side(self) -> bool:
        first, last = self.comparison.stretches[0], self.comparison.stretches[-1]
        if first.low is not None or last.high is not None or first not in self.missed or last not in self.missed:
            return False
        (my_left, left), (my_right, right) = self.comparison.forms(first), self.comparison.forms(last)
        zero = [form is not None and not form for form in (my_left, left, my_right, right)]
        if zero in ([True, False, False, True], [False, True, True, False]):
            return True
        if my_left is None or left is None or my_right is None or right is None:
            return False
        if not any(_mode_count(mine) < _mode_count(theirs) for mine, theirs in ((my_left, left), (my_right, right))):
            return False
        return any(self._same(my_right + my_left.scaled(s), right + left.scaled(s)) for s in (MINUS_ONE, ONE))

    def _wrong_samples(self) -> list[int]:
        """The samples that are wrong, if they are few."""
        if not self.key.discrete:
            return []
        wrong: list[int] = []
        for stretch in self.missed:
            integers = stretch.integers()
            if integers is None or integers.stop - integers.start > 4 * FEW:
                return []
            wrong += [n for n in integers if not self.comparison.sample_matches(n)]
            if len(wrong) > FEW:
                return []
        rest = (s for s in self.comparison.stretches if s not in self.missed)
        return wrong if any(self._key_is_alive(stretch) for stretch in rest) else []

    def _key_is_alive(self, stretch: Stretch) -> bool:
        form = self.comparison.forms(stretch)[1]
        return bool(self.key.at(stretch.inside)) or form is None or (bool(form) and stretch.integers() is None)

    def _missing_step(self) -> bool:
        if self.missed_weights or not any(stretch.low is None or stretch.high is None for stretch in self.missed):
            return False
        forms = [self.key.form(stretch.inside) for stretch in self.missed]
        some_right = len(self.missed) < len(self.comparison.stretches)
        return some_right and all(form is not None and not form for form in forms) and self.key.formula is not f.NOTHING


def _is_complex(form: Form) -> bool:
    polynomials = [top for top, _ in form.ratios] + [factor for factor, _ in form.denominator().values()]
    return any(c.im for polynomial in polynomials for _, _, c in polynomial.terms())


def _mode_count(form: Form) -> int:
    return sum(len(top.modes) for top, _ in form.ratios)
