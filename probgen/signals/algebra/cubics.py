"""The roots of a cubic or quartic with rational coefficients, written in radicals or cosines."""

import sympy
from sympy import Expr

from probgen.notation.tree import Call, Name, Node
from probgen.signals.algebra.long_numbers import long_roots, wide, widened
from probgen.signals.algebra.numbers import PI, ZERO, is_real, ratio
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.writing import multiplied, negated, over, raised, scaled, summed


def written_roots(polynomial: Polynomial) -> list[Node]:
    """Of a monic polynomial that has no rational factor. A cubic's first root is its largest real one."""
    centre = -polynomial[polynomial.degree - 1] / polynomial.degree
    depressed = polynomial.shifted(centre)
    roots = _cubic(depressed[1], depressed[0]) if polynomial.degree == 3 else _quartic(depressed)
    return [summed([centre, root]) for root in roots]


def _cubic(p: Expr, q: Expr) -> list[Node]:
    """Of t³ + pt + q: by Viète's cosines when all three are real, else by Cardano's formula."""
    if (discriminant := q**2 / 4 + p**3 / 27) < 0:
        radius = sympy.sqrt(-p / 3)
        turn = Call("acos", (summed([-q / (2 * radius**3)]),))
        return [scaled(2 * radius, Call("cos", (over(summed([turn, 2 * k * PI]), 3),))) for k in range(3)]
    u, v = (_cube_root(-q / 2 + side * sympy.sqrt(discriminant)) for side in (1, -1))
    real, spread = summed([u, v]), multiplied(Name("j"), sympy.sqrt(3) / 2, summed([u, negated(v)]))
    return [real, *(summed([negated(over(real, 2)), part]) for part in (spread, negated(spread)))]


def _cube_root(value: Expr) -> Node:
    """The real one."""
    if value is ZERO:
        return summed([])
    return raised(value, ratio(1, 3)) if widened(value).real > 0 else negated(raised(-value, ratio(1, 3)))


def _quartic(depressed: Polynomial) -> list[Node]:
    """Of t⁴ + pt² + qt + r, by Descartes: it splits into t² ± at + b, where a² is a positive root of a cubic."""
    r, q, p = depressed.coefficients[:3]
    if q is ZERO:
        squares = [summed([-p / 2, side * sympy.sqrt(p**2 / 4 - r)]) for side in (1, -1)]
        return [side for square in squares for side in (Call("sqrt", (square,)), negated(Call("sqrt", (square,))))]
    resolvent = Polynomial([-(q**2), p**2 - 4 * r, 2 * p, 1])
    square = written_roots(resolvent)[0]
    size = max(widened(root).real for root in long_roots(resolvent.coefficients) if is_real(root))
    a = Call("sqrt", (square,))
    roots = []
    for side in (1, -1):
        inside = summed([square, 2 * p, over(2 * side * q, a)])
        if size + widened(2 * p) + widened(2 * side * q) / wide.sqrt(size) > 0:
            spread = multiplied(Name("j"), Call("sqrt", (inside,)))
        else:
            spread = Call("sqrt", (negated(inside),))
        roots += [over(summed([multiplied(side, a), part]), 2) for part in (spread, negated(spread))]
    return roots
