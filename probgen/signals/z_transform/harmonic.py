"""The z-transform of a sequence that is divided by n, such as aⁿu[n - 1]/n: a logarithm."""

from dataclasses import replace
from functools import reduce
from math import inf

from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation import names, read, to_text, walk
from probgen.notation.tree import Call, Negative, Node, Product, Quotient, Sum
from probgen.signals.algebra.numbers import ZERO, magnitude, tidy, total
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.algebra.rational import HIGHEST_DEGREE, Z
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.discrete.sequence_reader import sequence_from_tree
from probgen.signals.region import Region
from probgen.signals.worked import Worked, aligned, chain
from probgen.signals.writing import multiplied, raised, scaled, summed, tex
from probgen.signals.z_transform.forward import region_of, transform_of
from probgen.signals.z_transform.logarithms import Harmonic

_PAIRS = [
    r"\frac{a^n}{n}\,u[n - 1] &\longleftrightarrow -\ln(1 - a z^{-1}), \quad |z| > |a|",
    r"\frac{a^n}{n}\,u[-n - 1] &\longleftrightarrow \ln(1 - z/a), \quad |z| < |a|",
]


def read_any_sequence(text: str) -> Sequence | Harmonic:
    """A sequence, some of whose terms may be divided by n or by n - k."""
    node = read(text, "sequence", variables="n")
    if not _is_divided(node):
        return sequence_from_tree(node)
    tops: dict[int | None, Sequence] = {None: Sequence()}
    for k, top in _fractions(node):
        tops[k] = tops.get(k, Sequence()) + top
    fractions = tuple((k, top) for k, top in tops.items() if k is not None)
    if any(top[k] != 0 or any(term.power for term in top.terms) for k, top in fractions):
        raise Unsolvable("A term over n - k must be an exponential or sinusoid that is 0 at n = k, as in u[n-1]/n.")
    return Harmonic(tops[None], fractions, node)


def harmonic_transform(x: Harmonic) -> Worked[tuple[Node, Region]]:
    """X(z) and its region of convergence."""
    rest, terms, regions = x.regular, list[Node](), list[Region]()
    for k, top in x.fractions:
        centred = top.delayed(-k)
        tails = centred.right_tail.between(start=1) + centred.left_tail
        for extra in (centred - tails).standard.terms:
            rest += Sequence.impulse(int(extra.start) + k, extra.coefficient / int(extra.start))
        for tail in tails.terms:
            right = tail.start == 1
            inner = Polynomial([1, -tail.pole]).in_delays() if right else Polynomial([1, -1 / tail.pole]).rising("z")
            terms.append(scaled(tidy(tail.coefficient * (-1 if right else 1)), raised(Z, -k), Call("log", (inner,))))
            regions.append(Region(magnitude(tail.pole)) if right else Region(high=magnitude(tail.pole)))
    X = summed([*terms, transform_of(rest)])
    # Only samples at n > 0 rule out z = 0, however the terms above are grouped.
    roc = reduce(Region.__and__, regions, Region(high=region_of(rest).high))
    if region_of(rest).low > 0 or any(_sample(x, n) != 0 for n in range(1, 2 * HIGHEST_DEGREE)):
        roc &= Region(ZERO) & region_of(rest)
    steps = (
        rf"For $|w| < 1$, $-\ln(1 - w) = w + w^2/2 + w^3/3 + \cdots$. This series gives the pairs {aligned(_PAIRS)}",
        f"With this problem's numbers, and a factor $z^{{-k}}$ for any delay, {chain('X(z)', tex(X))}",
    )
    return Worked((X, roc), steps)


def _sample(x: Harmonic, n: int) -> Expr:
    return total([x.regular[n], *(top[n] / (n - k) for k, top in x.fractions if n != k)])


def _is_divided(node: Node) -> bool:
    return any(isinstance(part, Quotient) and _zero_of(part.bottom) for part in walk(node))


def _zero_of(bottom: Node) -> tuple[int, Sequence] | None:
    """k and 1/(c·pⁿ), for a bottom c·pⁿ·(n - k)."""
    if "n" not in names(bottom):
        return None
    terms = sorted(sequence_from_tree(bottom).terms, key=lambda term: -term.power)
    linear = [term.power for term in terms] in ([1], [1, 0])
    if not linear or not replace(terms[0], power=terms[-1].power).is_like(terms[-1]):
        return None
    k = tidy(-terms[1].coefficient / terms[0].coefficient) if len(terms) == 2 else ZERO
    if not k.is_Integer or (terms[0].start, terms[0].end) != (-inf, inf):
        return None
    return int(k), Sequence.exponential(1 / terms[0].pole, 1 / terms[0].coefficient, start=-inf)


def _fractions(node: Node) -> list[tuple[int | None, Sequence]]:
    """Each (k, top) stands for top[n]/(n - k), and (None, top) for top[n] alone."""
    match node:
        case _ if not _is_divided(node):
            return [(None, sequence_from_tree(node))]
        case Negative(operand):
            return [(k, -top) for k, top in _fractions(operand)]
        case Sum(terms):
            return [fraction for term in terms for fraction in _fractions(term)]
        case Quotient(top, bottom) if not _is_divided(top) and (found := _zero_of(bottom)):
            return [(found[0], sequence_from_tree(top) * found[1])]
        case Product(factors) if len(divided := [f for f in factors if _is_divided(f)]) == 1:
            others = sequence_from_tree(multiplied(*(f for f in factors if f is not divided[0])))
            return [(k, top * others) for k, top in _fractions(divided[0])]
    raise Unsolvable(f"{to_text(node)} cannot be worked exactly here: a term may be divided by one factor n - k.")
