"""Compares two normal forms term by term, after clearing their denominators."""

from collections.abc import Callable
from enum import Enum

from probgen.answers.arithmetic.evidence import Evidence
from probgen.answers.arithmetic.scalar import ZERO, Scalar
from probgen.answers.arithmetic.work import current_work
from probgen.answers.functions.exponentials import ExpPoly, Powers
from probgen.answers.functions.ratios import Form

TURNING = 5  # a phase of 10.5 rad is rounded by up to 0.05, which turns a coefficient by 5 %


class Match(Enum):
    NO = 0
    FAR = 1  # only thanks to decimals that nearly cancel, or are raised to a high power
    YES = 2


Mode = tuple[Scalar, Powers, Powers]  # the rate, then the answer's polynomial and the key's


def match_forms(answer: Form, key: Form, evidence: Evidence, size: Callable[[], float] | None = None) -> Match:
    """`size` gives the size of the whole key, where a coefficient may be what is left of much larger ones."""
    common = answer.denominator(key)
    got, want = answer.over(common), key.over(common)
    if got.is_exactly(want):
        return Match.YES
    modes = _paired(got, want, evidence)
    if modes is None:
        return Match.NO
    far = []
    for _, mine, theirs in modes:
        for k in mine.keys() | theirs.keys():
            pair = mine.get(k, ZERO), theirs.get(k, ZERO)
            if not evidence.equal(*pair):
                return Match.NO
            if not evidence.near(*pair, turning=TURNING):
                far.append(pair)
    if not far:
        return Match.YES
    if not (common or size) and any(wanted for _, wanted in far):
        return Match.FAR
    scale = max([abs(c.approx) for _, _, c in want.terms()] + [size() if size and not common else 0])
    return Match.YES if all(evidence.near(*pair, scale) for pair in far) else Match.FAR


def _paired(got: ExpPoly, want: ExpPoly, evidence: Evidence) -> list[Mode] | None:
    """Gathers the modes whose rates are roundings of one rate. None if a pole was rounded too far."""
    modes: dict[object, Mode] = {}
    loose = evidence.rounding.tolerance
    for side, polynomial in ((2, want), (1, got)):
        for key, (rate, powers) in sorted(polynomial.modes.items(), key=lambda mode: mode[1][0].noise is not None):
            mode = modes.get(key)
            if mode is None and (rate.noise or (side == 1 and (loose or _any_noise(modes)))):
                mode = _rounded_from(rate, list(modes.values()), evidence)
            if mode is None:
                mode = modes[key] = rate, {}, {}
            elif not (evidence.equal(rate, mode[0]) and evidence.same_side(rate, mode[0], got.discrete)):
                return None
            gathered = mode[1] if side == 1 else mode[2]
            for k, c in powers.items():
                gathered[k] = gathered.get(k, ZERO) + c
    return list(modes.values())


def _any_noise(modes: dict[object, Mode]) -> bool:
    current_work().spend(len(modes) // 16)
    return any(rate.noise for rate, _, _ in modes.values())


def _rounded_from(rate: Scalar, modes: list[Mode], evidence: Evidence) -> Mode | None:
    current_work().spend(len(modes) // 3)
    typed, rounding = rate.approx, evidence.rounding
    largest = max((abs(mode[0].approx) for mode in modes), default=0)
    for mode in sorted(modes, key=lambda mode: (abs(mode[0].approx - typed), not mode[2]))[:3]:
        scale = largest if mode[0].noise or not mode[0] else 0  # such a rate may be a difference of larger ones
        if not (evidence.possible(rate, mode[0]) and evidence.near(rate, mode[0], scale, TURNING)):
            continue
        # Terms that the key lacks may cancel each other, but only as true roundings of one rate.
        if mode[2] or abs(mode[0].approx - typed) < rounding.strict_radius(rate) + rounding.strict_radius(mode[0]):
            return mode
    return None
