"""Numbers as figures take them: exact ones keep their exact labels, and floats get short decimals."""

import math
import re
from numbers import Rational
from typing import Any, TypeAlias

from probgen.figures.drawing.labels import plain

Value: TypeAlias = Any  # an int, float, complex, Fraction or SymPy number


def position(value: Value) -> float:
    """The real part as a float, or NaN for what has none."""
    try:
        # Dividing is far quicker than SymPy's own way to a float.
        return int(value.numerator) / int(value.denominator) if isinstance(value, Rational) else complex(value).real
    except (TypeError, ValueError, OverflowError):
        return math.nan


def latex_of(value: Value) -> str:
    """A string is taken to be LaTeX already."""
    if isinstance(value, str | int):
        return str(value)
    if isinstance(value, float | complex) or getattr(value, "is_Float", False) or hasattr(value, "dtype"):
        return decimal(complex(value))
    from probgen.signals.writing import tex  # SymPy is slow to import, and plots of floats do without it

    return re.sub(r"\\frac", r"\\tfrac", tex(value))


def said(value: Value) -> str:
    """The value as plain text, for a description."""
    return plain(latex_of(value))


def decimal(value: complex, digits: int = 3) -> str:
    if abs(value.imag) > 1e-9 * abs(value.real):
        imaginary = ("-" if value.imag < 0 else "+") + "j" + decimal(abs(value.imag), digits)
        has_real_part = abs(value.real) > 1e-9 * abs(value.imag)
        return decimal(value.real, digits) + imaginary if has_real_part else imaginary.lstrip("+")
    if not math.isfinite(value.real):
        return r"\text{undefined}" if math.isnan(value.real) else r"\infty" if value.real > 0 else r"-\infty"
    if 10 ** (digits - 1) <= abs(value.real) < 1e6:
        return f"{value.real:.0f}"
    mantissa, _, exponent = f"{value.real + 0.0:.{digits}g}".partition("e")
    return rf"{mantissa}\times 10^{{{int(exponent)}}}" if exponent else mantissa


def listed(items: list[str]) -> str:
    return " and ".join([", ".join(items[:-1]), items[-1]]) if len(items) > 1 else "".join(items)
