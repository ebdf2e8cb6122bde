"""The table of continuous-time Fourier pairs and properties that worked solutions quote."""

from __future__ import annotations

from collections.abc import Collection
from typing import NamedTuple

from sympy import Expr

from probgen.notation.tree import Node
from probgen.signals.worked import aligned

_DECAYS = r", \quad a > 0"
_TABLE = {
    "definition": ("v(t)", r"\int_{-\infty}^{\infty} v(t)\,e^{-j\omega t}\,dt"),
    "impulse": (r"\delta(t - t_0)", r"e^{-j\omega t_0}"),
    "wave": (r"e^{j\omega_0 t}", r"2\pi\,\delta(\omega - \omega_0)"),
    "step": ("u(t)", r"\frac{1}{j\omega} + \pi\,\delta(\omega)"),
    "right": (r"e^{-at}u(t)", r"\frac{1}{a + j\omega}" + _DECAYS),
    "left": (r"e^{at}u(-t)", r"\frac{1}{a - j\omega}" + _DECAYS),
    "both": (r"e^{-a|t|}", r"\frac{2a}{a^2 + \omega^2}" + _DECAYS),
    "ramp": (r"t^k e^{-at}u(t)", r"\frac{k!}{(a + j\omega)^{k+1}}" + _DECAYS),
    "cos": (r"e^{-at}\cos(bt)\,u(t)", r"\frac{a + j\omega}{(a + j\omega)^2 + b^2}"),
    "sin": (r"e^{-at}\sin(bt)\,u(t)", r"\frac{b}{(a + j\omega)^2 + b^2}"),
    "rect": (r"\operatorname{rect}(t/\tau)", r"\frac{2\sin(\omega\tau/2)}{\omega}"),
    "tri": (r"\operatorname{tri}(t/\tau)", r"\frac{4\sin^2(\omega\tau/2)}{\tau\omega^2}"),
    "sinc": (r"\frac{\sin(Wt)}{\pi t}", r"1 \text{ for } |\omega| < W, \quad 0 \text{ otherwise}"),
    "bell": (r"\frac{1}{a^2 + t^2}", r"\frac{\pi}{a}\,e^{-a|\omega|}" + _DECAYS),
    "reciprocal": (r"\frac{1}{\pi t}", r"-j\operatorname{sgn}(\omega)"),
    "gaussian": (r"e^{-at^2}", r"\sqrt{\pi/a}\;e^{-\omega^2/(4a)}" + _DECAYS),
    "shift": ("v(t - t_0)", r"e^{-j\omega t_0}\,V(j\omega)"),
    "scaling": ("v(at)", r"\frac{1}{|a|}\,V(j\omega/a)"),
    "modulation": (r"e^{j\omega_0 t}\,v(t)", r"V(j(\omega - \omega_0))"),
    "derivative": ("v'(t)", r"j\omega\,V(j\omega)"),
    "times t": (r"t\,v(t)", r"j\,\frac{dV}{d\omega}"),
    "product": (r"v(t)\,g(t)", r"\frac{1}{2\pi}\,V(j\omega) * G(j\omega)"),
}


class Entry(NamedTuple):
    """A part of a signal and its transform, with the pairs that were used and what their letters stand for."""

    signal: Node
    transform: Node
    pairs: set[str]
    letters: dict[str, Expr]
    remark: str = ""

    def shifted(self, time: Expr) -> Entry:
        """With a note that the pair was moved to this time."""
        return self._replace(pairs=self.pairs | {"shift"}, letters=self.letters | {"t_0": time}) if time else self


def quoted(names: Collection[str]) -> str:
    """Those entries as one display, in the table's order."""
    return aligned([rf"{left} &\longleftrightarrow {right}" for name, (left, right) in _TABLE.items() if name in names])
