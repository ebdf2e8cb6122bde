"""Continuous-time signals that may hold sincs, ratios of polynomials and Gaussians."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar, NamedTuple

import sympy
from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation import read, to_text, walk
from probgen.notation.style import current_style
from probgen.notation.tree import Call, Name, Node, Power, Sum
from probgen.signals.algebra.numbers import ZERO, compare, is_real, real_part, tidy
from probgen.signals.continuous.signal import Signal
from probgen.signals.continuous.signal_reader import build_signal
from probgen.signals.formula import t, to_sympy
from probgen.signals.fourier.sincs import has_sinc, sinc_transform
from probgen.signals.writing import summed

_HIGHEST_POWER = 6


class Gaussian(NamedTuple):
    """size·t^power·e^(-width·t² + rate·t)"""

    size: Expr
    width: Expr
    rate: Expr
    power: int


@dataclass(frozen=True)
class ContinuousSignal:
    """`plain`, plus the formula `smooth`, whose Fourier transform is `band`, plus Gaussians. It prints as typed."""

    DESCRIPTION: ClassVar[str] = "a signal such as e^(-2t) u(t), rect(t/4), sin(3t)/(pi t) or cos(2t)"

    plain: Signal
    smooth: Node
    band: Signal
    gaussians: tuple[tuple[Node, Gaussian], ...]
    written: Node

    @classmethod
    def read(cls, text: str) -> ContinuousSignal:
        node = read(text, variables="t", sinc=current_style().sinc)
        terms = node.terms if isinstance(node, Sum) else (node,)
        bells = [term for term in terms if _has_square_exponent(term)]
        smooth = summed(term for term in terms if has_sinc(term, "t") and term not in bells)
        plain = build_signal(summed(term for term in terms if not has_sinc(term, "t") and term not in bells))
        band = sinc_transform(smooth)
        if any(
            real_part(term.pole) is ZERO and (term.power or term.pole != 0) for term in band.left_tail + band.right_tail
        ):
            raise Unsolvable(f"{to_text(smooth)} is infinite at some time; of such terms only 1/t is taken.")
        return cls(plain, smooth, band, tuple((term, bell) for term in bells for bell in _gaussians(term)), node)

    def tree(self) -> Node:
        return self.written


def _has_square_exponent(node: Node) -> bool:
    for part in walk(node):
        match part:
            case Power(Name("e"), inner) | Call("exp", (inner,)):
                if not any(isinstance(p, Call) for p in walk(inner)) and sympy.expand(to_sympy(inner)).has(t**2):
                    return True
    return False


def _gaussians(node: Node) -> list[Gaussian]:
    """Of a Gaussian times a polynomial, exponentials and sinusoids."""
    found = []
    for term in sympy.Add.make_args(sympy.expand(to_sympy(node).rewrite([sympy.cos, sympy.sin], sympy.exp))):
        size, rest = term.as_independent(t, as_Add=False)
        factors = [factor.as_base_exp() for factor in sympy.Mul.make_args(rest)]
        degree = next((k for k in range(1, _HIGHEST_POWER + 1) if (t, k) in factors), 0)
        factors = [factor for factor in factors if factor != (t, degree)]
        exponent = sympy.expand(sum(power for _, power in factors))
        width, rate = -exponent.coeff(t, 2), exponent.coeff(t, 1)
        is_bell = all(base is sympy.E for base, _ in factors) and sympy.expand(exponent + width * t**2 - rate * t) == 0
        if (
            not (is_bell and size.is_number and width.is_number and rate.is_number and is_real(width))
            or compare(width, 0) <= 0
        ):
            raise Unsolvable(
                f"{to_text(node)} is not a Gaussian e^(-a t^2) with a > 0, "
                f"which may be shifted, and multiplied by sinusoids and powers up to t^{_HIGHEST_POWER}."
            )
        found.append(Gaussian(size, tidy(width), tidy(rate), degree))
    return found
