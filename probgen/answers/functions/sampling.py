"""Compares by values at fixed points, for what has no normal form: roots, logarithms, magnitudes and phases."""

from collections.abc import Iterator
from itertools import pairwise
from math import inf, tau

from probgen.answers.arithmetic.elementary import principal_angle
from probgen.answers.arithmetic.evidence import Evidence
from probgen.answers.arithmetic.polynomials import NoRoots
from probgen.answers.arithmetic.rounding import Rounding
from probgen.answers.arithmetic.scalar import ONE, ZERO, Scalar, from_complex, ratio
from probgen.answers.arithmetic.work import TooLarge, Undefined, Unusable, current_work
from probgen.answers.functions import formula as f
from probgen.answers.functions.function import Function
from probgen.answers.functions.normal_form import NoForm, Normalizer
from probgen.answers.functions.poles import Factor
from probgen.answers.functions.stretches import Stretch
from probgen.answers.functions.values import value

Pair = tuple[Scalar, Scalar]  # the answer's value and the key's

TYPICAL = 12  # the first points of a stretch are ordinary ones, and the rest look for trouble

SHARES = [ratio(top, 1009) for top in (431, 733, 157, 941, 293, 587, 61, 853, 499, 223, 659, 367, 797, 107, 983, 23)]
EDGE_SHARES = [ratio(1, bottom) for bottom in (211, 10_007, 10**7 + 19, 10**12 + 39)]
DISTANCES = [ratio(top, 1009) for top in (733, 1721, 293, 2833, 1193, 4363, 107, 2237, 3527, 499, 6029, 7919)]
FAR_DISTANCES = [ratio(top, 1009) for top in (10_193, 13_763, 19_571, 31_337, 57_653, 130_363, 411_049, 1_003_931)]
FAR_DISTANCES += [ratio(10**k * 1031, 1009) for k in (4, 5, 7, 9)] + [ratio(37, 1009), *EDGE_SHARES]
STEPS = [*range(48), 59, 60, 64, 83, 100, 101, 128, 211, 360, 499, 720, 997, 1000, 1201]
# In the right half-plane, where the usual ways to write a logarithm or a root agree.
PLANE = [
    Scalar(re, im, 101)
    for re, im in (
        *((313, 157), (59, -233), (743, -409), (131, 71), (37, 43), (17, 521), (229, -19), (1277, 1013)),
        *((83, -31), (7, -11), (467, 887), (5, 139), (1, 2), (9973, -7001), (1_000_003, 314_159), (3, -70_001)),
    )
]
LEFT_PLANE = [-point for point in PLANE]


def sample_points(stretch: Stretch, function: Function) -> list[Scalar]:
    if function.on_plane:
        return PLANE
    return _integer_points(stretch) if function.discrete else _real_points(stretch)


def _integer_points(stretch: Stretch) -> list[Scalar]:
    low, high, start = stretch.low, stretch.high, stretch.nearest_to_zero.re
    around = (start + sign * step for step in STEPS for sign in (1, -1))
    ends = [end.re + step for end in (low, high) if end is not None for step in range(-8, 8)]
    first, stop = -inf if low is None else low.re, inf if high is None else high.re
    return [Scalar(n) for n in dict.fromkeys([*around, *ends]) if first <= n < stop]


def _real_points(stretch: Stretch) -> list[Scalar]:
    low, high = stretch.low, stretch.high
    points, start = [], stretch.nearest_to_zero
    if low is not None and high is not None:
        width = high - low
        points = [low + width * share for share in SHARES + EDGE_SHARES] + [high - width * e for e in EDGE_SHARES]
    if not points or (low is not None and high is not None and (high - low).approx.real > 10):
        points += [x for distance in DISTANCES + FAR_DISTANCES for x in (start + distance, start - distance)]
        if low is not None and not low.same(start):
            points += [low + distance for distance in DISTANCES[:4] + EDGE_SHARES]
        if high is not None and not high.same(start):
            points += [high - distance for distance in DISTANCES[:4] + EDGE_SHARES]
    return [x for x in points if _within(x, stretch)]


def _within(x: Scalar, stretch: Stretch) -> bool:
    low, high = stretch.low, stretch.high
    return (low is None or x.compared(low) > 0) and (high is None or x.compared(high) < 0)


def _turning_points(function: Function, stretch: Stretch) -> Iterator[Scalar]:
    """A point between each two neighbouring sign changes inside a magnitude, step, root or denominator."""
    for part in f.parts(function.formula):
        if (isinstance(part, f.Apply) and part.name in ("abs", "sqrt", "arg", "atan")) or isinstance(part, f.Gate):
            try:
                form = Normalizer(False, stretch.inside).form(part.args[0])
                common = form.denominator()
                polynomials = [form.over(common).pruned(), *(factor for factor, _ in common.values())]
                factors = [Factor.of(p) for p in polynomials if p and not p.only_term()]
                places = [(factor, factor.place(root).approx) for factor in factors for root in factor.roots]
            except (NoForm, NoRoots, Undefined):
                continue
            real = {place.real for _, place in places if abs(place.imag) < 1e-9}
            periods = {tau / abs(factor.unit.approx) for factor, _ in places if factor.unit}
            for a, b in pairwise(sorted(real | {place + period for place in real for period in periods})):
                if b - a > 1e-9:
                    between = a + 0.4257 * (b - a)
                    yield from (from_complex(between - period) for period in (0, *periods))


def differ_at_a_glance(answer: Function, key: Function, stretch: Stretch, rounding: Rounding) -> bool:
    """One point can show that two functions differ, where showing them equal is too much work."""
    x = PLANE[0] if key.on_plane else stretch.inside
    got, want = answer.at(x), key.at(x)
    return got is not None and want is not None and not Evidence(rounding).possible(got, want)


def match_samples(answer: Function, key: Function, stretch: Stretch, evidence: Evidence, angles: bool) -> bool:
    """With `angles`, values are compared modulo 2π."""
    work = current_work()
    was_sampling, work.sampling = work.sampling, True
    try:
        return _match(answer, key, stretch, evidence, angles)
    finally:
        work.sampling = was_sampling


def _all_points(answer: Function, key: Function, stretch: Stretch) -> Iterator[tuple[Scalar, bool]]:
    """Each with whether it lies between two sign changes."""
    yield from ((x, False) for x in sample_points(stretch, key))
    if key.on_plane:
        if not (_only_has_branch_cuts(answer) and _only_has_branch_cuts(key)):
            yield from ((x, False) for x in LEFT_PLANE)
    elif not key.discrete:
        yield from ((x, True) for side in (answer, key) for x in _turning_points(side, stretch) if _within(x, stretch))


def _only_has_branch_cuts(function: Function) -> bool:
    """Analytic but for a root or a logarithm. Two ways to write such a function may cut the plane differently."""
    parts = list(f.parts(function.formula))
    applied = {part.name for part in parts if isinstance(part, f.Apply) and not isinstance(part.args[0], f.Constant)}
    if applied & {"abs", "Re", "Im", "conj", "arg"} or any(isinstance(part, f.Gate) for part in parts):
        return False
    return bool(applied - {"exp", "sin", "cos"})


def _match(answer: Function, key: Function, stretch: Stretch, evidence: Evidence, angles: bool) -> bool:
    pairs: list[Pair] = []
    turning: list[Pair] = []
    noise_at: list[tuple[Scalar, float]] = []
    for i, (x, between_changes) in enumerate(_all_points(answer, key, stretch)):
        want, got = _values(key, answer, x, far_out=i >= TYPICAL)
        if want is None:
            continue
        if got is None:
            return False
        if angles and not got.same(want):
            want = principal_angle(want)
            got = want + principal_angle(got - want)
        may_wrap = angles and got.noise and got.noise.radius > 1
        if not (may_wrap or evidence.equal(got, want)):
            return False
        pairs.append((got, want))
        if between_changes:
            turning.append((got, want))
        if got.noise and i < TYPICAL:
            noise_at.append((x, got.noise.radius))
    if not pairs:
        raise Unusable("The answer cannot be checked: it or the expected one has no value on a whole stretch.")
    if all(got.same(want) for got, want in pairs):
        return True
    if not _mostly_near(pairs[:TYPICAL], turning, evidence, angles):
        return False
    return bool(evidence.rounding.tolerance) or _hidden_terms(answer, noise_at) == _hidden_terms(key, noise_at)


def _values(key: Function, answer: Function, x: Scalar, far_out: bool) -> tuple[Scalar | None, Scalar | None]:
    """The key's is None at a point that cannot tell, where a value is out of range or has cancelled to nothing."""
    work = current_work()
    before, work.took_for_zero = work.took_for_zero, False
    want = None
    try:
        want = key.at(x)
        got = None if want is None else answer.at(x)
        lost = far_out and work.took_for_zero and not (got and want) and abs((got or want or ZERO).approx) < 1e-50
        return None if lost else want, got
    except TooLarge:
        if want is not None and not far_out and abs(x.approx) < 1:
            raise
        return None, None
    finally:
        work.took_for_zero |= before


def _mostly_near(typical: list[Pair], turning: list[Pair], evidence: Evidence, angles: bool) -> bool:
    """Noise grows without bound far out and near poles, so ordinary points must be near as well as possible."""
    scale = 1.0 if angles else sorted(abs(want.approx) for _, want in typical)[len(typical) // 2]
    near = [evidence.near(got, want, scale, turning=2) for got, want in typical if got or want]
    return 3 * sum(near) >= len(near) and all(
        evidence.near(got, want, 10 * max(scale, abs(want.approx))) for got, want in turning
    )


def _hidden_terms(function: Function, noise_at: list[tuple[Scalar, float]]) -> int:
    """How many terms are so small that the answer's rounding would cover them at every ordinary point."""
    formula, scale = function.formula, [ONE] * len(noise_at)
    while isinstance(formula, f.Multiply) and len(sums := [a for a in formula.args if not a.switch]) == 1:
        switches = f.multiply(arg for arg in formula.args if arg.switch)
        formula, scale = sums[0], [s * value(switches, x) for s, (x, _) in zip(scale, noise_at, strict=True)]
    hidden = 0
    for term in formula.args if isinstance(formula, f.Add) else ():
        sizes = []
        for factor, (x, radius) in zip(scale, noise_at, strict=True):
            try:
                size = factor * value(term, x)
            except (Undefined, TooLarge):
                size = ZERO
            sizes.append((size, radius))
            if abs(size.approx) > radius / 4:
                break
        else:
            hidden += any(size for size, _ in sizes)
    return hidden
