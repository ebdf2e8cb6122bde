"""The pairs of the Laplace table that a signal's terms need."""

from collections.abc import Iterable

from probgen.signals.algebra.numbers import ZERO, is_real, real_part
from probgen.signals.continuous.terms import BEGINNING, Impulse, Term
from probgen.signals.worked import aligned

_RIGHT = {
    "step": ("u(t)", r"\frac{1}{s}"),
    "powers": (r"t^k\,u(t)", r"\frac{k!}{s^{k+1}}"),
    "exponential": (r"e^{pt}\,u(t)", r"\frac{1}{s - p}"),
    "repeated": (r"t^k e^{pt}\,u(t)", r"\frac{k!}{(s - p)^{k+1}}"),
    "cosine": (r"\cos(bt)\,u(t)", r"\frac{s}{s^2 + b^2}"),
    "sine": (r"\sin(bt)\,u(t)", r"\frac{b}{s^2 + b^2}"),
    "damped cosine": (r"e^{at}\cos(bt)\,u(t)", r"\frac{s - a}{(s - a)^2 + b^2}"),
    "damped sine": (r"e^{at}\sin(bt)\,u(t)", r"\frac{b}{(s - a)^2 + b^2}"),
}


def table_pairs(terms: Iterable[Term], impulses: Iterable[Impulse], *, sinusoids: bool, backwards: bool = False) -> str:
    """One display. With `sinusoids`, complex poles use the pairs for cosines and sines."""
    orders = {min(impulse.order, 1) for impulse in impulses}
    pairs = [pair for k, pair in enumerate([(r"\delta(t)", "1"), (r"\delta^{(k)}(t)", "s^k")]) if k in orders]
    needed = {(name, term.start is BEGINNING) for term in terms for name in _entries(term, sinusoids)}
    for left in (False, True):
        for name, (signal, transform) in _RIGHT.items():
            if (name, left) in needed:
                pairs.append((signal.replace("u(t)", "u(-t)"), f"-{transform}") if left else (signal, transform))
    return aligned([r" &\longleftrightarrow ".join(pair[::-1] if backwards else pair) for pair in pairs])


def _entries(term: Term, sinusoids: bool) -> list[str]:
    if term.pole is ZERO:
        return ["powers" if term.power else "step"]
    if term.power or is_real(term.pole) or not sinusoids:
        return ["repeated" if term.power else "exponential"]
    return ["cosine", "sine"] if real_part(term.pole) is ZERO else ["damped cosine", "damped sine"]
