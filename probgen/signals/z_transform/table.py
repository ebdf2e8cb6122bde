"""The table of z-transform pairs and properties that worked solutions quote."""

from collections.abc import Collection

from probgen.notation.style import current_style

_OUTSIDE, _INSIDE, _BEYOND = r", \quad |z| > |a|", r", \quad |z| < |a|", r", \quad |z| > r"
# Each formula in powers of z, and in powers of z⁻¹.
_POLE = r"\frac{z}{z - a}", r"\frac{1}{1 - a z^{-1}}"
_DOUBLE = r"\frac{a z}{(z - a)^2}", r"\frac{a z^{-1}}{(1 - a z^{-1})^2}"
_BELOW = r"{z^2 - 2r\cos(\beta)\,z + r^2}", r"{1 - 2r\cos(\beta)\,z^{-1} + r^2 z^{-2}}"
_COSINE = r"\frac{z^2 - r\cos(\beta)\,z}" + _BELOW[0], r"\frac{1 - r\cos(\beta)\,z^{-1}}" + _BELOW[1]
_SINE = r"\frac{r\sin(\beta)\,z}" + _BELOW[0], r"\frac{r\sin(\beta)\,z^{-1}}" + _BELOW[1]

_TABLE: dict[str, tuple[str, tuple[str, ...], str]] = {
    "impulse": (r"\delta[n - k]", ("z^{-k}",), ""),
    "right": ("a^n u[n]", _POLE, _OUTSIDE),
    "left": ("-a^n u[-n - 1]", _POLE, _INSIDE),
    "right ramp": (r"n\,a^n u[n]", _DOUBLE, _OUTSIDE),
    "left ramp": (r"-n\,a^n u[-n - 1]", _DOUBLE, _INSIDE),
    "right cos": (r"r^n \cos(\beta n)\,u[n]", _COSINE, _BEYOND),
    "right sin": (r"r^n \sin(\beta n)\,u[n]", _SINE, _BEYOND),
    "left cos": (r"-r^n \cos(\beta n)\,u[-n - 1]", _COSINE, r", \quad |z| < r"),
    "left sin": (r"-r^n \sin(\beta n)\,u[-n - 1]", _SINE, r", \quad |z| < r"),
    "times n": (r"n\,v[n]", (r"-z\,\frac{dV}{dz}",), ""),
    "shift": ("v[n - k]", (r"z^{-k}\,V(z)",), ""),
}


def table_rows(names: Collection[str]) -> list[str]:
    """Those entries, in the table's order and the course's powers, as rows for `aligned`."""
    form = -1 if current_style().powers == "z^-1" else 0
    return [
        rf"{sequence} &\longleftrightarrow {formulas[form]}{region}"
        for name, (sequence, formulas, region) in _TABLE.items()
        if name in names
    ]
