"""A transfer function as a cascade of real sections of order one or two."""

from probgen.notation.tree import Name, Node
from probgen.signals.algebra.numbers import compare, conjugate, imaginary_part
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.algebra.rational import RationalFunction
from probgen.signals.algebra.roots import factors_of, roots_of
from probgen.signals.worked import Worked, aligned
from probgen.signals.writing import UNIT, raised, scaled, tex


def cascade(H: RationalFunction) -> Worked[list[Node]]:
    """The sections of a real H in the powers that it is written in. A gain and a delay, if any, come first."""
    tops, bottoms = _real_factors(H.numerator, H), _real_factors(H.denominator, H)
    rows = [
        rf"\text{{{name}: }} &{tex(_factored(polynomial, factors, H))}"
        for name, polynomial, factors in (("numerator", H.numerator, tops), ("denominator", H.denominator, bottoms))
    ]
    sections = []
    for bottom in bottoms:
        top = Polynomial([1])
        while fitting := [factor for factor in tops if top.degree + factor.degree <= bottom.degree]:
            tops.remove(fitting[0])
            top *= fitting[0]
        sections.append(_section(top, bottom, H))
    sections += [_section(top, Polynomial([1]), H) for top in tops]
    front = scaled(H.numerator.leading, raised(Name("z"), H.excess))
    steps = (
        f"Factor the numerator and the denominator, leaving each conjugate pair as one real quadratic: {aligned(rows)}",
        "Share the factors out among sections of order one or two. Any pairing and any order give the same $H(z)$.",
    )
    return Worked([front, *sections] if front != UNIT or not sections else sections, steps)


def _real_factors(polynomial: Polynomial, H: RationalFunction) -> list[Polynomial]:
    """Quadratics first, with repeats, and none for a root at 0."""
    found = []
    hints = frozenset(p if p.is_real else p * p.conjugate() for p in H.known_factors)
    for factor, times in factors_of(polynomial.times_power(-polynomial.lowest_power), hints):
        if factor.degree <= 2:
            found += [factor] * times
            continue
        for root in roots_of(factor):
            if (side := compare(imaginary_part(root), 0)) >= 0:
                found += [Polynomial.from_roots([root, conjugate(root)] if side else [root])] * times
    return sorted(found, key=lambda factor: (-factor.degree, abs(complex(factor[0])), complex(factor[0]).real))


def _factored(polynomial: Polynomial, factors: list[Polynomial], H: RationalFunction) -> Node:
    power = polynomial.degree - H.denominator.degree if H.is_in_delays else polynomial.lowest_power
    written = (
        raised(f.falling("z", -f.degree if H.is_in_delays else 0), factors.count(f)) for f in dict.fromkeys(factors)
    )
    return scaled(polynomial.leading, raised(Name("z"), power), *written)


def _section(top: Polynomial, bottom: Polynomial, H: RationalFunction) -> Node:
    section = RationalFunction.from_delays(top.reversed().coefficients, bottom.reversed().coefficients)
    return (section.in_delays() if H.is_in_delays else section.expanded()).tree()
