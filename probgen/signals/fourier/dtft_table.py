"""The table of DTFT pairs and properties that worked solutions quote."""

from collections.abc import Collection

from probgen.signals.worked import aligned

_V = r"V(e^{j\omega})"
_TABLE = {
    "impulse": (r"\delta[n - k]", r"e^{-j\omega k}"),
    "right": (r"a^n u[n]", r"\frac{1}{1 - a e^{-j\omega}}, \quad |a| < 1"),
    "left": (r"a^{-n} u[-n]", r"\frac{1}{1 - a e^{j\omega}}, \quad |a| < 1"),
    "ramp": (r"n\,a^n u[n]", r"\frac{a e^{-j\omega}}{(1 - a e^{-j\omega})^2}, \quad |a| < 1"),
    "cos": (
        r"r^n \cos(\beta n + \theta)\,u[n]",
        r"\frac{\cos\theta - r\cos(\beta - \theta)\,e^{-j\omega}}{1 - 2r\cos(\beta)\,e^{-j\omega} + r^2 e^{-j2\omega}}",
    ),
    "step": ("u[n]", r"\frac{1}{1 - e^{-j\omega}} + \pi\,\delta(\omega)"),
    "wave": (r"e^{j\omega_0 n}", r"2\pi\,\delta(\omega - \omega_0), \quad -\pi < \omega_0 \le \pi"),
    "sinc": (r"\frac{\sin(Wn)}{\pi n}", r"1 \text{ for } |\omega| < W, \quad 0 \text{ for } W < |\omega| \le \pi"),
    "shift": ("v[n - k]", rf"e^{{-j\omega k}}\,{_V}"),
    "modulation": (r"e^{j\omega_0 n}\,v[n]", r"V(e^{j(\omega - \omega_0)})"),
    "reversal": ("v[-n]", r"V(e^{-j\omega})"),
    "times n": (r"n\,v[n]", r"j\,\frac{dV}{d\omega}"),
    "product": (r"v[n]\,g[n]", r"\frac{1}{2\pi}\int_{-\pi}^{\pi} V(e^{j\theta})\,G(e^{j(\omega - \theta)})\,d\theta"),
}


def quoted(names: Collection[str]) -> str:
    """Those entries as one display, in the table's order."""
    return aligned([rf"{left} &\longleftrightarrow {right}" for name, (left, right) in _TABLE.items() if name in names])
