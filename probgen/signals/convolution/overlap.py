"""Σ a[k] b[n ∓ k] for two formulas that each hold on one range: the limits and the sum, region by region in n."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import pairwise, product
from math import comb, inf, isfinite
from typing import NamedTuple

from sympy import Expr

from probgen.notation import transform
from probgen.notation.tree import Name, Negative, Node, Relation, Sum
from probgen.signals.algebra.numbers import compare, magnitude, same, tidy
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.discrete.sequence_terms import N, Term, shifted_index, write_terms
from probgen.signals.worked import Worked, chain
from probgen.signals.writing import NOUGHT, UNIT, multiplied, negated, over, raised, scaled, summed, tex, text, tree

K = Name("k")
CONVOLUTION, CORRELATION = -1, 1


@dataclass(frozen=True)
class Stretch:
    """A formula, whose terms have no ends, and the range of n on which it holds."""

    formula: Sequence
    start: float
    end: float

    @classmethod
    def of(cls, terms: Iterable[Term], start: float, end: float) -> Stretch:
        return cls(Sequence.of(replace(term, start=-inf, end=inf) for term in terms), start, end)

    @property
    def sequence(self) -> Sequence:
        return self.formula.between(self.start, self.end)

    def written(self, index: Node = N) -> Node:
        if self.start == self.end and index == N:
            return tree(self.formula[int(self.start)])
        # A delayed exponential keeps its n - delay where that reads better.
        delay = min(int(self.start) if isfinite(self.start) else 0, 0, key=self._length)
        moved = transform(write_terms(self.formula.terms, delay), lambda part: index if part == N else None)
        return transform(moved, lambda part: summed(part.terms) if isinstance(part, Sum) else None)

    def _length(self, delay: int) -> int:
        nodes = write_terms(self.formula.terms, delay), shifted_index(delay)
        form, shifted = (text(node).replace(" ", "") for node in nodes)
        return len(form.replace(f"({shifted})", "n").replace(shifted, "n"))

    def condition(self, index: Node = N) -> Node:
        if self.start == self.end:
            return Relation((index, tree(int(self.start))), ("=",))
        if self.end == inf:
            return Relation((index, tree(int(self.start))), (">=",))
        low = (tree(int(self.start)),) if isfinite(self.start) else ()
        return Relation((*low, index, tree(int(self.end))), ("<=",) * (len(low) + 1))

    def in_words(self, letter: str = "n") -> str:
        is_everywhere = (self.start, self.end) == (-inf, inf)
        return f"all ${letter}$" if is_everywhere else f"${tex(self.condition(Name(letter)))}$"


class _Limit(NamedTuple):
    """slope·n + offset"""

    slope: int
    offset: float

    def at(self, n: float) -> float:
        return self.slope * n + self.offset

    def tree(self, plus: int = 0) -> Node:
        if not isfinite(self.offset):
            return Name("inf") if self.offset > 0 else negated(Name("inf"))
        terms = [multiplied(self.slope, N), int(self.offset) + plus]
        return summed(terms[::-1] if self.slope < 0 < self.offset + plus else terms)


def overlap_sum(
    a: Stretch, b: Stretch, sense: int, names: tuple[str, str, str], first: float = -inf
) -> Worked[list[Stretch] | None]:
    """Σ a[k] b[n + sense·k] from n = first on, or None if it diverges. `names` are the LaTeX of a, b and the sum."""
    index = summed([N, negated(K)] if sense == CONVOLUTION else [K, N])
    near, far = (-b.end, -b.start) if sense == CONVOLUTION else (b.start, b.end)
    lows, highs = (_Limit(0, a.start), _Limit(-sense, near)), (_Limit(0, a.end), _Limit(-sense, far))
    steps = [
        f"As functions of $k$, ${names[0]}[k]$ is switched on for {a.in_words('k')} and ${names[1]}[{tex(index)}]$ "
        f"for {_range_of_k(lows[1], highs[1])}. The sum runs over the $k$ where both are."
    ]
    start, end = (a.start + b.start, a.end + b.end) if sense == CONVOLUTION else (b.start - a.end, b.end - a.start)
    if apart := [f"$n {sign} {int(edge)}$" for sign, edge in (("<", start), (">", end)) if first < edge < inf]:
        steps.append(f"For {' and for '.join(apart)} there is no such $k$, so ${names[2]}[n] = 0$.")

    found = []
    for begin, stop in _regions(max(start, first), end, (lows, highs)):
        inside = (max(begin, min(stop, 0) - 1) + min(stop, max(begin, 0) + 1)) / 2
        low, high = max(lows, key=lambda limit: limit.at(inside)), min(highs, key=lambda limit: limit.at(inside))
        sigma = rf"\sum_{{k={tex(low.tree())}}}^{{{tex(high.tree())}}}"
        sides = [f"{names[2]}[n]", f"{sigma} {_bracketed(multiplied(a.written(K), b.written(index)))}"]
        pairs = list(product(a.formula.terms, b.formula.terms))
        where = Stretch(Sequence(), begin, stop).in_words()
        if not all(_converges(_ratio(p, q, sense), low, high) for p, q in pairs):
            steps.append(f"For {where}, {chain(*sides)} The terms do not die away, so this endless sum diverges.")
            return Worked(None, tuple(steps))
        region = Stretch.of((term for p, q in pairs for term in _summed(p, q, sense, low, high)), begin, stop)
        if len(pairs) <= 2 and not any(p.power or q.power for p, q in pairs):
            sides += _geometric_sides(pairs, sense, sigma, low, high)
        steps.append(f"For {where}, {chain(*sides, tex(region.written()))}")
        found.append(region)
    return Worked(found, tuple(steps))


def _bracketed(summand: Node) -> str:
    return rf"\left({tex(summand)}\right)" if isinstance(summand, Sum | Negative) else tex(summand)


def _range_of_k(low: _Limit, high: _Limit) -> str:
    sides = [tex(limit.tree()) if isfinite(limit.offset) else "" for limit in (low, high)]
    if not sides[1]:
        return rf"$k \ge {sides[0]}$" if sides[0] else "all $k$"
    return "$" + r" \le ".join(filter(None, [sides[0], "k", sides[1]])) + "$"


def _regions(start: float, end: float, rivals: Iterable[tuple[_Limit, _Limit]]) -> list[tuple[float, float]]:
    """Cut wherever a moving limit passes a fixed one. At the very n both serve, so 0 goes with the n above it."""
    meetings = [(fixed.offset - moving.offset) * moving.slope for fixed, moving in rivals]
    cuts = sorted({n or -1 for n in meetings if isfinite(n) and start <= (n or -1) < end})
    return [(before + 1, last) for before, last in pairwise([start - 1, *cuts, end]) if before < last]


def _ratio(p: Term, q: Term, sense: int) -> Expr:
    return tidy(p.pole * q.pole**sense)


def _converges(ratio: Expr, low: _Limit, high: _Limit) -> bool:
    growth = compare(magnitude(ratio), 1)
    return (isfinite(low.offset) or growth > 0) and (isfinite(high.offset) or growth < 0)


def _summed(p: Term, q: Term, sense: int, low: _Limit, high: _Limit) -> Iterable[Term]:
    """Expands (n + sense·k)^power. Each Σ kᵐ rᵏ then telescopes to F(high + 1) - F(low)."""
    r = _ratio(p, q, sense)
    for i in range(q.power + 1):
        F = _antidifference(p.power + i, r)
        weight = p.coefficient * q.coefficient * comb(q.power, i) * sense**i
        for sign, slope, offset in ((-1, low.slope, low.offset), (1, high.slope, high.offset + 1)):
            if isfinite(offset):
                pole, scale = tidy(q.pole * r**slope), sign * weight * r ** int(offset)
                for power, c in enumerate(F.shifted(int(offset)).coefficients):
                    yield Term(tidy(scale * c * slope**power), q.power - i + power, pole)


def _antidifference(power: int, r: Expr) -> Polynomial:
    """P with r·P(k + 1) - P(k) = k^power, found from its highest coefficient down."""
    P, rest, is_one = Polynomial([]), Polynomial([1]).times_power(power), same(r, 1)
    for degree in range(power, -1, -1):
        lead = rest[degree] / (degree + 1 if is_one else r - 1)
        term = Polynomial([tidy(lead)]).times_power(degree + is_one)
        P, rest = P + term, rest - (term.shifted(1) * r - term)
    return P


def _geometric_sides(pairs: list[tuple[Term, Term]], sense: int, sigma: str, low: _Limit, high: _Limit) -> list[str]:
    """With what does not depend on k in front of each sum, and then with each sum in closed form."""
    pulled, closed = "", []
    for p, q in pairs:
        r, front = _ratio(p, q, sense), scaled(tidy(p.coefficient * q.coefficient), raised(q.pole, N))
        sign, size = ("-", front.operand) if isinstance(front, Negative) else ("+" if pulled else "", front)
        pulled += f" {sign} {'' if size == UNIT else _bracketed(size)} {sigma} {tex(raised(r, K))}"
        closed.append(multiplied(front, _geometric_sum(r, low, high)))
    return [pulled.strip(), tex(summed(closed))]


def _geometric_sum(r: Expr, low: _Limit, high: _Limit) -> Node:
    if same(r, 1):
        return _Limit(high.slope - low.slope, high.offset - low.offset + 1).tree()
    first = raised(r, low.tree()) if isfinite(low.offset) else NOUGHT
    past = raised(r, high.tree(1)) if isfinite(high.offset) else NOUGHT
    return over(summed([first, negated(past)]), summed([1, negated(tree(r))]))
