"""Convolution and correlation sums in closed form, for sequences that need not end."""

from functools import reduce
from itertools import pairwise, product
from math import inf, isfinite

from probgen.errors import Unsolvable
from probgen.notation.tree import Pieces, Sample
from probgen.signals.algebra.numbers import ZERO
from probgen.signals.convolution.overlap import CONVOLUTION, CORRELATION, Stretch, overlap_sum
from probgen.signals.convolution.tabular import convolve_finite
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.discrete.sequence_terms import Term, shifted_index
from probgen.signals.worked import Worked, aligned, chain
from probgen.signals.writing import NOUGHT, scaled, summed, tex

GEOMETRIC_SUM = r"\sum_{k=a}^{b} q^k = \frac{q^a - q^{b+1}}{1 - q}"
_MOST_PAIRS = 16
_MOST_TERMS = 400


def convolve(x: Sequence, h: Sequence, names: tuple[str, str, str] = ("x", "h", "y")) -> Worked[Sequence | None]:
    """Σ x[k] h[n - k], or None where the sum diverges. `names` are the LaTeX letters of the two and of the result."""
    if x.is_list and h.is_list:
        return convolve_finite(x, h, names)
    if not _split(h)[1] and _split(x)[1]:
        x, h, names = h, x, (names[1], names[0], names[2])
    return _sliding_sum(x, h, CONVOLUTION, names)


def correlate(x: Sequence, y: Sequence, names: tuple[str, str], first: float = -inf) -> Worked[Sequence | None]:
    """Σ x*[k] y[k + n] for n ≥ first, or None where the sum diverges."""
    a, b = names
    return _sliding_sum(x.conjugate(), y, CORRELATION, (a if x.is_real else f"{a}^*", b, f"r_{{{a}{b}}}"), first)


def _sliding_sum(
    x: Sequence, h: Sequence, sense: int, names: tuple[str, str, str], first: float = -inf
) -> Worked[Sequence | None]:
    (x_impulses, x_stretches), (h_impulses, h_stretches) = _split(x), _split(h)
    pairs = list(product(x_stretches, h_stretches))
    if len(pairs) > _MOST_PAIRS or len(x.terms) * len(h.terms) > _MOST_TERMS:
        raise Unsolvable("The sequences have too many terms to be summed in closed form.")
    x_rest = x - Sequence(x_impulses)
    count = len(pairs) + bool(x_impulses) + bool(h_impulses and x_stretches)
    labels = iter([names[2]] if count == 1 else [f"s_{{{i}}}" for i in range(1, count + 1)])
    steps = ["The sum is linear in each sequence, so take their pieces in pairs and add the results."] * (count > 1)
    shares: list[Sequence] = []

    if x_impulses:
        copies = [(term.coefficient, -sense * int(term.start)) for term in x_impulses]
        shares.append(_total([h.delayed(delay) * weight for weight, delay in copies]).between(first).simplified())
        written = summed(scaled(w, Sample(names[1], shifted_index(delay), discrete=True)) for w, delay in copies)
        steps.append(
            f"Each impulse of ${names[0]}[n]$ picks out one term of the sum, a scaled and shifted copy of "
            f"${names[1]}[n]$: {chain(f'{next(labels)}[n]', tex(written), tex(shares[-1]))}"
        )
    if h_impulses and x_stretches:
        copied = x_rest if sense == CONVOLUTION else x_rest.reversed()
        shares.append(_total([copied.delayed(int(t.start)) * t.coefficient for t in h_impulses]).between(first))
        steps.append(
            f"Each impulse of ${names[1]}[n]$ picks out one term, a scaled{', reversed' * (sense == CORRELATION)} and "
            f"shifted copy of {'the rest of ' * bool(x_impulses)}${names[0]}[n]$: "
            + chain(f"{next(labels)}[n]", tex(shares[-1]))
        )
    if pairs:
        steps.append(_sums_needed(x_rest, h, sense))
    regions: list[Stretch] = []
    for a, b in pairs:
        if count > 1:
            pieces = [rf"{n}[n] &= {tex(s.written())}" for n, s in zip(names, (a, b), strict=False)]
            steps.append(f"Take these formulas, for {a.in_words()} and for {b.in_words()}: {aligned(pieces)}")
        worked = overlap_sum(a, b, sense, (names[0], names[1], next(labels)), first)
        steps += worked.steps
        if worked.value is None:
            return Worked(None, tuple(steps))
        regions = worked.value
        shares.append(_total([region.sequence for region in regions]))

    y = _total(shares)
    if count > 1:
        steps.append(f"Add the {count} results, each on its own range of $n$.")
        impulses, regions = _split(y)
        regions = [] if impulses else regions
    if len(regions) > 1:
        y = _in_cases(y, regions)
    return Worked(y if regions else y.simplified(), tuple(steps))


def _sums_needed(x: Sequence, h: Sequence, sense: int) -> str:
    text = rf"A geometric sum is ${GEOMETRIC_SUM}$, or $b - a + 1$ if $q = 1$."
    before, after = (h.right_tail, h.left_tail) if sense == CONVOLUTION else (h.left_tail, h.right_tail)
    if (x.left_tail and before) or (x.right_tail and after):
        text += " At an infinite limit the power of $q$ drops out, provided that it tends to 0."
    if any(term.power for term in x.terms + h.terms):
        text += (
            r" For a sum with a factor $k$, apply $q\,\frac{d}{dq}$ to both sides; "
            r"if $q = 1$, use $\sum_{k=0}^{b} k = \frac{b(b+1)}{2}$ and its like."
        )
    if x.is_real and h.is_real and any(not Sequence((term,)).is_real for term in x.terms + h.terms):
        text += " Write each sinusoid as two complex exponentials, sum each, and join the conjugate results."
    return text


def _total(parts: list[Sequence]) -> Sequence:
    return reduce(Sequence.__add__, parts, Sequence())


def _split(x: Sequence) -> tuple[tuple[Term, ...], list[Stretch]]:
    """The impulses, and the rest cut into ranges that do not overlap, so that tails which cancel are gone."""
    impulses = tuple(term for term in x.terms if term.start == term.end and term.coefficient is not ZERO)
    rest = [term for term in x.terms if term.start != term.end]
    edges = sorted({edge for term in rest for edge in (term.start, term.end + 1)})
    stretches = (
        Stretch.of((term for term in rest if term.start <= start and stop - 1 <= term.end), start, stop - 1)
        for start, stop in pairwise(edges)
    )
    return impulses, [stretch for stretch in stretches if stretch.formula.terms]


def _in_cases(y: Sequence, regions: list[Stretch]) -> Sequence:
    cases = tuple((region.written(), region.condition()) for region in regions)
    has_gap = any(before.end + 1 < after.start for before, after in pairwise(regions))
    is_partial = has_gap or isfinite(regions[0].start) or isfinite(regions[-1].end)
    return y.shown_as(Pieces((*cases, *([(NOUGHT, None)] if is_partial else []))))
