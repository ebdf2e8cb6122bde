"""Whether two functions are the same: stretch by stretch, by structure where there is any, and impulse by impulse."""

from collections.abc import Iterator
from functools import cached_property

from probgen.answers.arithmetic.evidence import Evidence
from probgen.answers.arithmetic.rounding import Rounding
from probgen.answers.arithmetic.scalar import ONE, ZERO, Scalar
from probgen.answers.arithmetic.work import TooLarge, TooMuchWork, Undefined, current_work
from probgen.answers.functions.breakpoints import in_order
from probgen.answers.functions.function import Function
from probgen.answers.functions.matching import TURNING, Match, match_forms
from probgen.answers.functions.poles import match_poles
from probgen.answers.functions.ratios import Form
from probgen.answers.functions.sampling import differ_at_a_glance, match_samples
from probgen.answers.functions.stretches import Stretch, exact_places, stretches
from probgen.answers.functions.tiny_terms import without_each_tiny_term

SHORT = 3  # so few samples are simply worked out
LONGEST_BY_SAMPLES = 64

Weights = list[tuple[Scalar, Scalar, Scalar]]  # a place, the answer's weight and the key's


class Comparison:
    """`window` is 1 where the two must agree and 0 elsewhere. With `angles`, values count modulo 2π."""

    def __init__(
        self, answer: Function, key: Function, evidence: Evidence, window: Function | None = None, angles: bool = False
    ) -> None:
        self.answer = answer
        self.key = key
        self.evidence = evidence
        self.window = window
        self.angles = angles
        edges = in_order(key.breakpoints + window.breakpoints) if window else key.breakpoints
        self.stretches = stretches(answer.breakpoints, edges, key.discrete, evidence)
        if window:
            self.stretches = [stretch for stretch in self.stretches if window.at(stretch.inside)]
        self._by_form: dict[Stretch, tuple[Form, Form]] = {}
        self._by_samples: set[Stretch] = set()

    @property
    def rounding(self) -> Rounding:
        return self.evidence.rounding

    def against(self, key: Function) -> "Comparison":
        return Comparison(self.answer, key, Evidence(self.rounding), self.window, self.angles)

    def agrees(self) -> bool:
        """Whether everything can be equal. The evidence then says whether it can all be at once."""
        return (
            all(self.weight_matches(got, want) for _, got, want in self.weights)
            and all(self.matches(stretch) for stretch in self.stretches)
            and not any(self.hidden_changes())
        )

    def equal(self) -> bool:
        try:
            return self.agrees() and self.evidence.holds() and not self._has_idle_term()
        except TooMuchWork:
            current_work().call_on_reserve()
            if self.angles or not any(
                differ_at_a_glance(self.answer, self.key, s, self.rounding) for s in self.stretches
            ):
                raise
            return False

    def _has_idle_term(self) -> bool:
        """A tiny term that the key lacks, and that the answer is just as right without, is an extra one."""
        if not self.evidence.rounded or self.rounding.tolerance:
            return False
        shortened = without_each_tiny_term(self.answer.formula)
        if not shortened or len(shortened) <= len(without_each_tiny_term(self.key.formula)):
            return False
        for formula in shortened:
            rest = Function(formula, self.answer.variable, self.answer.spikes)
            trials = [
                Comparison(rest, other, Evidence(self.rounding), self.window, self.angles)
                for other in (self.key, self.answer)
            ]
            vanishes = trials[1].agrees() and not trials[1].evidence.rounded
            if not vanishes and trials[0].agrees() and trials[0].evidence.holds():
                return True
        return False

    @cached_property
    def weights(self) -> Weights:
        """The impulses of both, lined up."""
        mine, theirs = self.answer.spikes, self.key.spikes
        if not (mine or theirs):
            return []
        exact = in_order([spike.place for spike in theirs] + (self.window.breakpoints if self.window else []))
        places = exact_places([spike.place for spike in mine], exact, self.evidence)
        found: dict[object, list[Scalar]] = {}
        for side, spikes, at in ((1, mine, places), (2, theirs, [spike.place for spike in theirs])):
            for spike, place in zip(spikes, at, strict=True):
                if self.window is None or self.window.at(place.centre):
                    found.setdefault((place.tag(), spike.order), [place, ZERO, ZERO])[side] += spike.weight
        return [(place, got, want) for place, got, want in found.values() if got or want]

    def weight_matches(self, got: Scalar, want: Scalar) -> bool:
        scale = 0 if want else max(abs(weight.approx) for _, _, weight in self.weights)
        return self.evidence.equal(got, want) and self.evidence.near(got, want, scale, TURNING)

    def matches(self, stretch: Stretch) -> bool:
        integers = stretch.integers() if self.key.discrete else None
        if integers is not None and integers.stop - integers.start <= SHORT:
            return self._match_samples(stretch, integers)
        trial = Evidence(self.rounding)
        outcome = self._match_forms(stretch, trial)
        if outcome:
            self.evidence.adopt(trial)
            return True
        if integers is not None and integers.stop - integers.start <= self._samples_needed(stretch):
            return self._match_samples(stretch, integers)
        if outcome is None or self.angles:
            return match_samples(self.answer, self.key, stretch, self.evidence, self.angles)
        return False

    def sample_matches(self, n: int) -> bool:
        want, got = self.key.at(Scalar(n)), self.answer.at(Scalar(n))
        if want is None or got is None:
            return want is None
        evidence = self.evidence
        return evidence.equal(got, want) and (evidence.near(got, want) or evidence.near(got, want, self.size()))

    def _match_samples(self, stretch: Stretch, integers: range) -> bool:
        self._by_samples.add(stretch)
        return all(map(self.sample_matches, integers))

    def _samples_needed(self, stretch: Stretch) -> int:
        """Different forms can agree on fewer integers in a row than they have terms, and on no more."""
        answer, key = self.forms(stretch)
        if answer is None or key is None:
            return LONGEST_BY_SAMPLES
        common = answer.denominator(key)
        modes = [*answer.over(common).modes.values(), *key.over(common).modes.values()]
        lowest = min((min(powers) for _, powers in modes), default=0)
        return sum(max(powers) - min(lowest, 0) + 1 for _, powers in modes)

    def forms(self, stretch: Stretch, origin: Scalar = ZERO) -> tuple[Form | None, Form | None]:
        try:
            return self.answer.form(stretch.inside, origin), self.key.form(stretch.inside, origin)
        except Undefined:
            return None, None
        except TooLarge:
            if origin or not stretch.nearest_to_zero:
                raise
            return self.forms(stretch, stretch.nearest_to_zero)

    def _match_forms(self, stretch: Stretch, trial: Evidence) -> bool | None:
        answer, key = self.forms(stretch)
        if answer is None or key is None:
            return None
        if not (answer or key):
            return True
        size = self.size if len(self.answer.breakpoints) > 1 else None
        outcomes = [match_forms(answer, key, trial, size)]
        if trial.rounded and outcomes[0] is not Match.NO:
            if not self.key.discrete and answer.denominator(key):
                outcomes.append(match_poles(answer, key, self.key.variable, trial) or Match.FAR)
            if stretch.nearest_to_zero:
                # A delayed term is judged best from where it starts, and an undelayed one from zero.
                moved_answer, moved_key = self.forms(stretch, stretch.nearest_to_zero)
                if moved_answer is not None and moved_key is not None:
                    outcomes.append(match_forms(moved_answer, moved_key, trial, size))
        if Match.NO in outcomes or Match.YES not in outcomes:
            return False
        self._by_form[stretch] = answer, key
        return True

    def size(self) -> float:
        return self._size

    @cached_property
    def _size(self) -> float:
        sizes = [0.0]
        for stretch in self.stretches[:40]:
            sizes.append(abs((self.key.at(stretch.inside) or ZERO).approx))
            if whole := (form := self.forms(stretch)[1]) and form.whole():
                sizes += [abs(c.approx) for _, _, c in whole.terms()]
        return max(sizes)

    def hidden_changes(self) -> Iterator[Stretch]:
        """A tiny impulse or step could hide in the rounding of a large term, but not in what changes at its edge."""
        if not (self._by_form and self.evidence.rounded) or self.rounding.tolerance:
            return
        for ordered in (self.stretches, self.stretches[::-1]):
            before = None
            for stretch in ordered:
                if before and not all(self._change_matches(x, *before) for x in self._points(stretch)):
                    yield stretch
                if stretch not in self._by_samples:
                    before = self._by_form.get(stretch)

    def _points(self, stretch: Stretch) -> Iterator[Scalar]:
        if stretch in self._by_samples:
            yield from map(Scalar, stretch.integers() or ())
        elif stretch in self._by_form:
            yield stretch.inside
            if self.key.discrete:
                yield stretch.inside + (-ONE if stretch.low is None else ONE)

    def _change_matches(self, x: Scalar, answer: Form, key: Form) -> bool:
        try:
            got, want, got_before, want_before = self.answer.at(x), self.key.at(x), answer.at(x), key.at(x)
        except (Undefined, TooLarge):
            return True
        if got is None or want is None:
            return True
        change = want.centre - want_before.centre
        gap = got.centre - got_before.centre - change
        now, before = (value.noise.parts if value.noise else {} for value in (got, got_before))
        if not gap or any(v.noise and not 1e-280 < v.noise.radius < abs(v.approx) for v in (got, got_before)):
            return True
        moves = [(abs(now.get(i, 0) - before.get(i, 0)), abs(now.get(i, 0))) for i in now.keys() | before.keys()]
        allowed = 1.5 * sum(move for move, whole in moves if move > 1e-9 * whole)
        return abs(gap.approx) < allowed or bool(change and abs((gap / change).approx) < self.rounding.limit / 2)
