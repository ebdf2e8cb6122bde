"""Exact values as trees, the way a textbook writes them: never 1z, + -3, z^0 or 1^n.

`tex(value)` and `text(value)` print anything: a SymPy expression, a tree, or a value that has a `tree()` method.
`scaled`, `summed`, `raised`, `multiplied` and `over` build a tree in a form of the caller's choosing.
"""

from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from typing import Any

import sympy
from sympy import Expr

from probgen.notation import to_latex, to_text
from probgen.notation.style import current_style
from probgen.notation.tree import Call, Listing, Matrix, Name, Negative, Node, Number, Power, Product, Quotient, Sum
from probgen.signals.algebra import numbers
from probgen.signals.algebra.long_numbers import is_long, long_tree, shortened
from probgen.signals.algebra.surds import to_surd

NOUGHT, UNIT = Number(Fraction(0)), Number(Fraction(1))
_CONSTANTS = {sympy.pi: "pi", sympy.E: "e", sympy.I: "j", sympy.oo: "inf"}
_FUNCTIONS = {"Abs": "abs", "sign": "sgn", "re": "Re", "im": "Im", "conjugate": "conj", "Heaviside": "u"}


def tex(value: Any) -> str:
    return shortened(to_latex(tree(value)))


def text(value: Any) -> str:
    return to_text(tree(value))


def decimal(value: Expr, digits: int = 3) -> Node:
    """The value rounded, to follow an ≈."""
    size = complex(numbers.approximate(numbers.exact(value)))
    real, imaginary = (
        _rounded(part, digits) if abs(part) > 1e-30 * abs(size) else NOUGHT for part in (size.real, size.imag)
    )
    return summed([real, multiplied(Name("j"), imaginary)])


def _rounded(size: float, digits: int) -> Node:
    written = f"{abs(size):#.{digits}g}" if abs(size) < 10 ** (digits - 1) else f"{abs(size):.1f}"
    node = Number(Fraction(written), written)
    return Negative(node) if size < 0 else node


def tree(value: Any) -> Node:
    if isinstance(value, Node):
        return value
    if isinstance(value, sympy.Rational):
        return _fraction(value.p, value.q)
    if isinstance(value, int):
        return _fraction(value, 1)
    if hasattr(value, "tree"):
        node: Node = value.tree()
        return node
    if isinstance(value, sympy.MatrixBase):
        return Matrix(tuple(tuple(tree(entry) for entry in row) for row in value.tolist()))
    if isinstance(value, (list, tuple)):
        return Listing(tuple(tree(item) for item in value), bracketed=True)
    return _expression(numbers.exact(value), False)


def _is(node: Node, whole: int) -> bool:
    """Several times quicker than == NOUGHT or == UNIT, which every term and factor would pay for."""
    return type(node) is Number and node.value == whole and node.decimal is None


def negated(node: Node) -> Node:
    if isinstance(node, Negative):
        return node.operand
    return node if _is(node, 0) else Negative(node)


def summed(terms: Iterable[Any]) -> Node:
    """The terms added in the order given, without zeros or needless brackets."""
    flat: list[Node] = []
    for node in map(tree, terms):
        flat += node.terms if isinstance(node, Sum) else [] if _is(node, 0) else [node]
    return Sum(tuple(flat)) if len(flat) > 1 else flat[0] if flat else NOUGHT


def multiplied(*factors: Any) -> Node:
    """The factors in the order given, without ones, and with one sign in front."""
    flat: list[Node] = []
    negative = False
    for node in map(tree, factors):
        if isinstance(node, Negative):
            negative, node = not negative, node.operand
        if isinstance(node, Product):
            flat += node.factors
        elif not _is(node, 1):
            flat.append(node)
    for node in flat:
        if _is(node, 0):
            return NOUGHT
    product = Product(tuple(flat)) if len(flat) > 1 else flat[0] if flat else UNIT
    return Negative(product) if negative else product


def scaled(coefficient: Expr | int, *factors: Any) -> Node:
    """A number times factors. A coefficient such as -1 - j gives up its sign, so that a sum reads - (1 + j)z."""
    node = tree(coefficient)
    if isinstance(node, Sum) and isinstance(node.terms[0], Negative) and multiplied(*factors) != UNIT:
        node = Negative(Sum(tuple(map(negated, node.terms))))
    return multiplied(node, *factors)


def raised(base: Any, exponent: Any) -> Node:
    base, exponent = tree(base), tree(exponent)
    if _is(exponent, 0) or _is(base, 1):
        return UNIT
    return base if _is(exponent, 1) else Power(base, exponent)


def over(top: Any, bottom: Any) -> Node:
    """A fraction with its sign in front."""
    top, bottom = tree(top), tree(bottom)
    if isinstance(top, Negative):
        return negated(over(top.operand, bottom))
    return top if _is(bottom, 1) or _is(top, 0) else Quotient(top, bottom)


def argument(value: Expr) -> Node:
    """An expression as it stands inside a function or an exponent: πn/3 rather than (π/3)n."""
    return _expression(value, True)


@lru_cache(maxsize=4096)
def _fraction(top: int, bottom: int) -> Node:
    size = _whole(abs(top)) if bottom == 1 else Quotient(_whole(abs(top)), _whole(bottom))
    return Negative(size) if top < 0 else size


@lru_cache(maxsize=4096)
def _expression(value: Expr, inner: bool) -> Node:
    if value.is_Rational:
        return _fraction(value.p, value.q)
    if to_surd(value) is None and is_long(value):
        return long_tree(value)
    if value in _CONSTANTS:
        return Name(_CONSTANTS[value])
    if value is sympy.S.NegativeInfinity:
        return Negative(Name("inf"))
    if value.is_Symbol:
        return Name(value.name)
    if value.is_Add:
        return _sum(value, inner)
    if value.is_Mul or (value.is_Pow and value.exp.is_Rational and value.exp.is_negative):
        return _product(value, inner)
    if isinstance(value, sympy.exp):
        return Power(Name("e"), argument(value.args[0]))
    if value.is_Pow:
        if value.exp is sympy.S.Half:
            return Call("sqrt", (_expression(value.base, False),))
        return Power(_expression(value.base, False), argument(value.exp))
    if isinstance(value, sympy.DiracDelta):
        return Call("delta", (argument(value.args[0]),), int(value.args[1]) if len(value.args) > 1 else 0)
    if value.is_Function:
        name = type(value).__name__
        arguments = value.args[:1] if name == "Heaviside" else value.args
        return Call(_FUNCTIONS.get(name, name), tuple(map(argument, arguments)))
    raise TypeError(f"{value!r} cannot be written in probgen's notation")


def _whole(value: int) -> Node:
    return Number(Fraction(value))


def _sum(value: Expr, inner: bool) -> Node:
    if value.is_number and value.has(sympy.I) and not inner and (node := _complex(value)):
        return node
    terms = [_expression(term, inner) for term in sorted(value.args, key=_term_order)]
    if len(terms) == 2 and isinstance(terms[0], Negative) and not isinstance(terms[1], Negative):
        terms.reverse()
    return summed(terms)


def _complex(value: Expr) -> Node | None:
    """a + jb, or r e^(jθ) where that is plainly shorter. None for a sum of exponentials, which stays as it is."""
    if to_surd(value) is None:
        if any(power.args[0].has(sympy.I) for power in value.atoms(sympy.exp)):
            return None
        if not (phase := numbers.angle(value)).has(sympy.atan):
            return scaled(numbers.magnitude(value), Power(Name("e"), argument(sympy.I * phase)))
    return summed([numbers.real_part(value), multiplied(Name("j"), numbers.imaginary_part(value))])


def _term_order(term: Expr) -> tuple[Any, ...]:
    """Falling powers of a variable, then constants, then jω and functions from slow to fast."""
    if term.is_number:
        return (1, term.has(sympy.I), not term.is_Rational, str(term))
    varying = term.as_independent(*term.free_symbols, as_Add=False)[1]
    base, exponent = varying.as_base_exp()
    if base.is_Symbol and exponent.is_Integer and exponent > 0 and base.name != "w":
        return (0, term.has(sympy.I), -exponent, base.name)
    if base.is_Symbol and exponent.is_Integer:
        return (0, 0, 0, "") if varying == base and not term.has(sympy.I) else (2, abs(exponent), 0, "")
    rates = [abs(float(call.args[0].as_coeff_Mul()[0])) for call in varying.atoms(sympy.Function)]
    return (3, max(rates, default=0), varying.has(sympy.sin), str(varying))


def _factor_order(factor: Expr) -> tuple[int, str]:
    if factor.is_number and not isinstance(factor, sympy.exp):
        rank = 0 if factor.is_Pow else 1 if factor.is_Atom else 2
    elif factor.as_base_exp()[0].is_Symbol:
        rank = 3
    elif factor.is_Function and not isinstance(factor, sympy.exp):
        rank = 7 if type(factor).__name__ in ("Heaviside", "DiracDelta", "u", "delta", "rect") else 6
    else:
        rank = 4 if factor.as_base_exp()[0].is_Add else 5
    return rank, str(factor)


def _product(value: Expr, inner: bool) -> Node:
    coefficient, rest = value.as_coeff_Mul()
    factors = sorted(rest.args, key=_factor_order) if rest.is_Mul else [rest]
    below = [f for f in factors if f.is_Pow and f.exp.is_Rational and f.exp.is_negative]
    above = [f for f in factors if f not in below and f is not sympy.I]
    unit = [Name("j")] if sympy.I in factors else []

    # A constant fraction stands in front of what varies, (1/2)cos(ω), unless more goes below the bar.
    in_front = not inner and all(f.is_number for f in below)
    after = [f for f in above if in_front and (not f.is_number or isinstance(f, sympy.exp))]
    top = [_whole(abs(coefficient.p)), *(_expression(f, False) for f in above if f not in after)]
    bottom = multiplied(_whole(coefficient.q), *(_expression(f.base**-f.exp, False) for f in below))
    if in_front:
        node = multiplied(*unit, over(multiplied(*top), bottom), *(_expression(f, False) for f in after))
    else:
        node = over(multiplied(*unit, *top), bottom)
    return negated(node) if coefficient.p < 0 else node


def sinc_definition() -> str:
    """LaTeX that says which sinc the course uses, for any statement that prints or asks for one."""
    x = r"\pi x" if current_style().sinc == "normalized" else "x"
    return rf"\operatorname{{sinc}}(x) = \frac{{\sin({x})}}{{{x}}}"
