"""Which frequency each bin of a DFT stands for."""

from decimal import Decimal
from fractions import Fraction

import sympy
from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation.tree import Node, Number, Quantity
from probgen.signals.algebra.numbers import PI, is_real, ratio, tidy
from probgen.signals.quantities import read_quantity
from probgen.signals.worked import Worked, chain
from probgen.signals.writing import decimal, tex, tree


def nearest_bin(f: Expr, spacing: Expr, N: int) -> Worked[int]:
    """From 0 to N - 1. Halfway between two bins it takes the higher frequency."""
    place = tidy(f / spacing)
    nearest = int(sympy.floor(place + ratio(1, 2)))
    written = _in_decimals(place)
    counted = chain(r"\frac{f}{\Delta f}", rf"\frac{{{tex(f)}}}{{{tex(_in_decimals(spacing))}}}", tex(written))
    steps = [rf"Bin $k$ stands for the frequency $k\,\Delta f$, so count the spacings in $f$: {counted}"]
    if not place.is_Integer:
        about = "" if isinstance(written, Number) else f" about ${tex(decimal(place, len(str(nearest)) + 2))}$,"
        steps.append(
            f"This is{about} not a whole number. The tone lies between two bins and leaks into all of them, most of "
            f"all into the nearest, ${nearest}$."
        )
    if not 0 <= nearest < N:
        steps.append(
            f"The DFT repeats every {N} bins, just as frequencies $f_s$ apart have the same samples. "
            rf"So take ${nearest} \bmod {N} = {nearest % N}$."
        )
    return Worked(nearest % N, tuple(steps))


def is_halfway(f: Expr, spacing: Expr) -> bool:
    return bool(tidy(f / spacing + ratio(1, 2)).is_Integer)


def bin_frequency(k: int, N: int) -> Expr:
    """In radians a sample, from 0 up to 2π."""
    return 2 * PI * ratio(k, N)


def read_frequency(text: str) -> Expr:
    """In Hz. It may be 0 or negative."""
    if not is_real(f := read_quantity(text, "Hz")):
        raise Unsolvable("It must be real.")
    return f


def hertz(value: Expr) -> Node:
    return Quantity(_in_decimals(tidy(value)), "Hz")


def in_hertz(value: Expr) -> Node:
    """In kHz where that is shorter."""
    is_round = value.is_Integer and value >= 1000 and value % 100 == 0
    return Quantity(_in_decimals(value / 1000), "kHz") if is_round else hertz(value)


def _in_decimals(value: Expr) -> Node:
    """31.25 rather than 125/4, where a few decimals are exact."""
    if not value.is_Rational or value.is_Integer or value < 0 or 10**8 % value.q:
        return tree(value)
    return Number(Fraction(value.p, value.q), f"{Decimal(value.p) / value.q:f}")
