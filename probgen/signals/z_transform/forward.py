"""The two-sided z-transform of a sequence, with its region of convergence."""

from __future__ import annotations

from dataclasses import dataclass
from functools import reduce
from math import inf, isfinite

from sympy import Expr

from probgen.notation import transform, walk
from probgen.notation.tree import Call, Name, Node
from probgen.signals.algebra import numbers
from probgen.signals.algebra.numbers import INFINITY, ONE, ZERO, J, magnitude, same
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.algebra.rational import RationalFunction, Z
from probgen.signals.algebra.roots import Roots
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.discrete.sequence_terms import Term, shifted_index
from probgen.signals.region import Region
from probgen.signals.worked import Worked, aligned, chain
from probgen.signals.writing import raised, scaled, summed, tex
from probgen.signals.z_transform.table import table_rows


@dataclass(frozen=True)
class ZTransform:
    """Where the region is empty there is no transform, and `function` is only the formal sum of the parts."""

    function: RationalFunction
    roc: Region


@dataclass(frozen=True)
class _Entry:
    """gain·unit[n - delay], where the table of pairs leads to the unit's transform."""

    unit: Sequence
    pairs: frozenset[str]
    gain: Expr = ONE
    delay: int = 0

    @property
    def roc(self) -> Region:
        return region_of(self.unit.delayed(self.delay))

    def tree(self) -> Node:
        later = shifted_index(self.delay)
        return scaled(self.gain, transform(self.unit.tree(), lambda part: later if part == Name("n") else None))

    def transformed(self) -> Node:
        V = transform_of(self.unit)
        if V.is_finite_length:
            return V.tree()
        gain = V.numerator.leading
        if V.numerator.lowest_power < V.numerator.degree or not V.is_real:
            gain = ONE
        shape, gain = V / gain, numbers.tidy(self.gain * gain)
        if gain.is_Integer and not self.delay and V.numerator.lowest_power == V.numerator.degree:
            shape, gain = shape * gain, ONE
        written = shape.in_delays(factored=True) if shape.is_in_delays else shape.factored(numerator=False)
        return scaled(gain, raised(Z, -self.delay), written)


def z_transform(x: Sequence, *, names: tuple[str, str] = ("x", "X")) -> Worked[ZTransform]:
    """`names` are the LaTeX letters of the sequence and of the transform."""
    small, big = f"{names[0]}[n]", f"{names[1]}(z)"
    X, roc = transform_of(x), region_of(x)
    if x.is_finite_length:
        return Worked(ZTransform(X, roc), _finite_steps(x, X, small, big))

    # The shortest form in which no tails cancel, since that would hide part of the region.
    forms = (_entries(form) for form in (x, x.simplified(), x.standard))
    entries = min((found for found in forms if _shared(found).is_same(roc)), key=len)
    steps = []
    if any(entry.delay for entry in entries) or _has_phase(x) or _is_recast(x):
        split = r", using $\cos(\beta n + \theta) = \cos\theta\cos(\beta n) - \sin\theta\sin(\beta n)$"
        how = split if {"cos", "sin"} <= {name for entry in entries for name in entry.pairs} else ""
        steps.append(f"Write the sequence in terms that the table lists{how}: {chain(small, tex(summed(entries)))}")
    used = table_rows({name for entry in entries for name in entry.pairs})
    rows = [rf"{tex(e)} &\longleftrightarrow {tex(e.transformed())}, \quad {tex(e.roc)}" for e in entries]
    steps += [f"From the table, {aligned(used)}", f"With {_numbers_of(entries)}, {aligned(rows)}"]
    if roc.is_empty:
        steps.append(
            "No $z$ lies in all of these regions at once, so the sum that defines the transform never converges."
        )
    elif len(entries) > 1:
        parts = summed(entry.transformed() for entry in entries)
        steps.append(f"Add the terms over a common denominator: {chain(big, tex(parts), tex(X))}")
    return Worked(ZTransform(X, roc), tuple(steps))


def transform_of(x: Sequence) -> RationalFunction:
    """The transform alone, with no steps and no look at where it converges."""
    impulses = x.standard - x.right_tail - x.left_tail
    samples = {int(term.start): term.coefficient for term in impulses.terms}
    first, last = min([0, *samples]), max([0, *samples])
    top = Polynomial(samples.get(n, ZERO) for n in range(last, first - 1, -1))
    bottom = Polynomial([1]).times_power(last)
    modes: dict[Expr, Polynomial] = {}
    for term in (x.right_tail - x.left_tail).terms:
        pole = next((p for p in modes if same(p, term.pole)), term.pole)
        modes[pole] = modes.get(pole, Polynomial([])) + Polynomial([term.coefficient]).times_power(term.power)
    for pole, weights in modes.items():
        above, below = _mode_transform(pole, weights)
        top, bottom = top * below + above * bottom, bottom * below
    return RationalFunction.in_lowest_terms(top, bottom, known=(Polynomial([-pole, 1]) for pole in modes))


def _mode_transform(pole: Expr, weights: Polynomial) -> tuple[Polynomial, Polynomial]:
    """Of weights(n)·poleⁿ u[n]. Times (1 - pole·z⁻¹)^m its series ends after m samples."""
    order = weights.degree + 1
    series = Polynomial(weights(n) * pole**n for n in range(order)) * Polynomial([1, -pole]) ** order
    return Polynomial([ZERO, *(series[n] for n in range(order - 1, -1, -1))]), Polynomial([-pole, 1]) ** order


def region_of(x: Sequence) -> Region:
    if x.right_tail.terms:
        roc = Region(ZERO)
    else:
        roc = Region(ZERO if any(term.start > 0 for term in x.standard.terms) else -INFINITY)
    for term in x.right_tail.terms:
        roc &= Region(low=magnitude(term.pole))
    for term in x.left_tail.terms:
        roc &= Region(high=magnitude(term.pole))
    return roc


def why_region(x: Sequence, name: str = "x") -> str:
    """A sentence that leads from the sequence to its region of convergence."""
    roc = region_of(x)
    origin = f" The samples of ${name}[n]$ at $n > 0$ bring negative powers of $z$, which rule out $z = 0$."
    if x.is_finite_length:
        all_z = " No power of $z$ is negative, so even $z = 0$ is included."
        return f"A finite sum converges wherever each term is finite.{origin if roc.low is ZERO else all_z}"
    outside, inside = tex(Region(roc.low)), tex(Region(high=roc.high))
    if not x.left_tail.terms:
        return f"The sequence is right-sided, so the ROC lies outside its outermost pole, at radius ${tex(roc.low)}$."
    if not x.right_tail.terms:
        innermost = f"its innermost{' nonzero' * (roc.low is ZERO)} pole, at radius ${tex(roc.high)}$"
        return f"The sequence is left-sided, so the ROC lies inside {innermost}.{origin if roc.low is ZERO else ''}"
    ending = "No $z$ does both." if roc.is_empty else "Both hold in the ring between."
    return f"The right-sided part needs ${outside}$ and the left-sided part needs ${inside}$. {ending}"


def _finite_steps(x: Sequence, X: RationalFunction, small: str, big: str) -> tuple[str, ...]:
    written_out = chain(big, rf"\sum_{{n=-\infty}}^{{\infty}} {small}\,z^{{-n}}", tex(X.in_delays()))
    steps = [f"The sequence is finite, so write the sum out. The sample at $n$ multiplies $z^{{-n}}$: {written_out}"]
    if x and _has_call(x, "u"):
        steps.insert(0, f"List the samples, underlining the one at $n = 0$: {chain(small, tex(x.as_list()))}")
    return tuple(steps)


def _has_call(x: Sequence, name: str) -> bool:
    return any(isinstance(part, Call) and part.name == name for part in walk(x.tree()))


def _is_recast(x: Sequence) -> bool:
    """Whether the sequence is written with |n|, with no step, or with a step that the table does not have."""
    odd_step = any((term.start, term.end) not in ((0, inf), (-inf, -1)) for term in x.terms if term.start != term.end)
    return odd_step or _has_call(x, "abs") or not _has_call(x, "u")


def _has_phase(x: Sequence) -> bool:
    return any(not numbers.is_real(numbers.tidy(term.coefficient**2)) for term in x.terms)


def _numbers_of(entries: list[_Entry]) -> str:
    """What the table's letters stand for, where each has one value."""
    poles = Roots(term.pole for entry in entries if "impulse" not in entry.pairs for term in entry.unit.terms)
    pole = poles.values[0]
    if len(poles.counted()) == 1:
        return f"$a = {tex(pole)}$"
    if len(poles.counted()) == 2 and all(entry.pairs & {"cos", "sin", "impulse"} for entry in entries):
        return rf"$r = {tex(magnitude(pole))}$ and $\beta = {tex(abs(numbers.angle(pole)))}$"
    return "this problem's numbers"


def _shared(entries: list[_Entry]) -> Region:
    return reduce(Region.__and__, (entry.roc for entry in entries))


def _entries(x: Sequence) -> list[_Entry]:
    """The finite part, and then the endless terms, each moved to start at n = 0 or to end at n = -1."""
    endless = Sequence(tuple(t for t in x.terms if (t.start, t.end) == (-inf, inf)))
    terms = (x - endless + endless.between(start=0) + endless.between(end=-1)).terms
    finite = Sequence(tuple(t for t in terms if isfinite(t.start) and isfinite(t.end)))
    entries = [_Entry(finite.standard, frozenset({"impulse"}))] if finite else []
    for start, end in dict.fromkeys((t.start, t.end) for t in terms if t not in finite.terms):
        delay = int(start if end == inf else end + 1)
        tail = Sequence(tuple(t for t in terms if (t.start, t.end) == (start, end))).delayed(-delay)
        entries += [entry for term in tail.terms for entry in _entries_of(term, tail, delay)]
    return entries


def _entries_of(term: Term, tail: Sequence, delay: int) -> list[_Entry]:
    """An exponential, or the cosine and sine that a term makes with its conjugate."""
    side, shift = "right" if term.end == inf else "left", {"shift"} if delay else set()
    unit = Sequence((term.with_coefficient(ONE),))
    mirror = Sequence((term,)).conjugate().terms[0]
    paired = any(other.is_like(mirror) and same(other.coefficient, mirror.coefficient) for other in tail.terms)
    if numbers.is_real(term.pole) or not paired:
        pairs = {f"{side} ramp" if term.power else side, *shift, *(["times n"] if term.power > 1 else [])}
        return [_Entry(unit, frozenset(pairs), term.coefficient, delay)]
    if numbers.compare(numbers.imaginary_part(term.pole), 0) < 0:
        return []
    pairs = {*shift, *(["times n"] if term.power else [])}
    waves = {
        "cos": ((unit + unit.conjugate()) * (ONE / 2), 2 * numbers.real_part(term.coefficient)),
        "sin": ((unit - unit.conjugate()) * (-J / 2), -2 * numbers.imaginary_part(term.coefficient)),
    }
    return [
        _Entry(wave, frozenset({name, f"{side} {name}", *pairs}), gain, delay)
        for name, (wave, gain) in waves.items()
        if gain != 0
    ]
