"""Says where a function is right and where it first goes wrong, without saying what belongs there."""

from itertools import groupby

from probgen.answers.arithmetic.scalar import Scalar
from probgen.answers.functions.comparison import Comparison
from probgen.answers.functions.stretches import Stretch

LOOK_AHEAD = 12
MOST_LISTED = 3


def where_wrong(comparison: Comparison, missed: list[Stretch], samples: list[int], impulses_wrong: bool) -> str:
    key = comparison.key
    name = "ω" if key.variable == "w" else key.variable
    if not missed:
        return "Only the impulses are wrong: check their places and weights." if impulses_wrong else ""
    runs = [(wrong, list(run)) for wrong, run in groupby(comparison.stretches, key=set(missed).__contains__)]
    right = [_span(run, name, key.discrete) for wrong, run in runs if not wrong]
    if samples:
        wrong_at = f"at {name} = {', '.join(map(str, samples))}"
        first, last = (comparison.forms(comparison.stretches[i])[1] for i in (0, -1))
        starts_wrong = len(right) <= 2 and last and (not first or runs[0][0]) and not runs[-1][0]
        right = right[-1:] if starts_wrong else []
    elif right:
        wrong_at = "for " + next(_span(run, name, key.discrete) for wrong, run in runs if wrong)
    else:
        wrong_at = ""
    sentence = ""
    if 0 < len(right) <= MOST_LISTED:
        sentence = f"It is right for {' and for '.join(right)}, but not {wrong_at}."
    elif wrong_at:
        sentence = f"It is wrong {wrong_at}."
    if key.discrete and not samples and (n := _first_wrong_sample(comparison, missed[0])) is not None:
        if sentence and missed[0].low is not None and n == missed[0].low.re:
            return sentence
        # The formula is wrong over the whole stretch, but its first samples can be right by chance.
        return f"It is right up to {name} = {n - 1}, and first goes wrong at {name} = {n}."
    return sentence.strip()


def _first_wrong_sample(comparison: Comparison, stretch: Stretch) -> int | None:
    if stretch.low is None:
        return None
    integers = stretch.integers() or range(stretch.low.re, stretch.low.re + LOOK_AHEAD)
    return next((n for n in integers[:LOOK_AHEAD] if not comparison.sample_matches(n)), None)


def _span(run: list[Stretch], name: str, discrete: bool) -> str:
    low, high = run[0].low, run[-1].high
    below, above = ("≤", "≥") if discrete else ("<", ">")
    start = None if low is None else _shown(low)
    end = None if high is None else str(high.re - 1) if discrete else _shown(high)
    if start is None:
        return f"all {name}" if end is None else f"{name} {below} {end}"
    if end is None:
        return f"{name} {above} {start}"
    return f"{name} = {start}" if discrete and start == end else f"{start} {below} {name} {below} {end}"


def _shown(place: Scalar) -> str:
    return f"{place.approx.real:.6g}" if place.den < 10**6 else f"{place.approx.real:.3g}"
