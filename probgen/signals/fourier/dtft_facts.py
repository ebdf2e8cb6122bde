"""What can be said of a DTFT without finding it: a few values, and its symmetry."""

from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation import transform
from probgen.notation.tree import Name, Negative
from probgen.signals.algebra.numbers import PI, same, tidy
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.fourier.discrete import DiscreteSignal
from probgen.signals.fourier.dtft_forward import spectrum_of
from probgen.signals.fourier.energy import sum_of, total_energy
from probgen.signals.fourier.shapes import TURN
from probgen.signals.worked import Worked, chain
from probgen.signals.writing import summed, tex

SYMMETRIES = ("real and even", "imaginary and odd", "neither")
_MOST_TERMS_SHOWN = 12
_AREA = r"2\pi\,x[0]"
_GEOMETRIC = r"$\sum_{n \ge 0} a^n = 1/(1 - a)$"


def value_at(x: DiscreteSignal, frequency: Expr) -> Worked[Expr]:
    """X at ω = 0 or ω = π, as a plain or an alternating sum of the samples."""
    is_pi = frequency == PI
    name, total = (r"X(e^{j\pi})", r"\sum_n (-1)^n x[n]") if is_pi else ("X(e^{j0})", r"\sum_n x[n]")
    why = r"At $\omega = \pi$ the exponential is $(-1)^n$" if is_pi else r"At $\omega = 0$ the exponential is 1"
    if x.band:
        X = spectrum_of(x)
        value = X(frequency)
        how = r"A sinc is easier to read from the table than to add up: $$X(e^{j\omega}) = " + f"{tex(X)}$$"
        return Worked(value, (f"{'Read it from the same spectrum:' if is_pi else how} {chain(name, tex(value))}",))
    signed = x.plain * Sequence.exponential(-1, start=float("-inf")) if is_pi else x.plain
    return _added(signed, why, name, total)


def area_of(x: DiscreteSignal) -> Worked[Expr]:
    """The integral of X over a period."""
    area = tidy(TURN * x[0])
    inverse = r"x[n] = \frac{1}{2\pi}\int_{-\pi}^{\pi} X(e^{j\omega})\,e^{j\omega n}\,d\omega"
    rule = f"Put $n = 0$ in the inverse DTFT, $${inverse}$$"
    integral = r"\int_{-\pi}^{\pi} X(e^{j\omega})\,d\omega"
    return Worked(area, (f"{rule} Since $x[0] = {tex(x[0])}$, {chain(integral, _AREA, tex(area))}",))


def energy_of(x: DiscreteSignal) -> Worked[Expr]:
    """By Parseval's relation."""
    name, total = r"\frac{1}{2\pi}\int_{-\pi}^{\pi} |X(e^{j\omega})|^2\,d\omega", r"\sum_n |x[n]|^2"
    if x.band:
        energy = total_energy(x)
        return Worked(energy, (f"Square the spectrum and take its area: {chain(name, tex(energy))}",))
    return _added(x.plain * x.plain.conjugate(), "Use Parseval's relation", name, total)


def symmetry_of(x: DiscreteSignal) -> Worked[str]:
    """One of SYMMETRIES."""
    if not x:
        raise Unsolvable("The sequence is 0 everywhere, so its DTFT has every symmetry.")
    if x.trend == "grows":
        raise Unsolvable("A sequence that grows exponentially has no DTFT.")
    rule = (
        r"Since $x[-n] \leftrightarrow X(e^{-j\omega})$ and $x^*[n] \leftrightarrow X^*(e^{-j\omega})$, the DTFT is "
        "real and even just when $x[n]$ is real and even, and imaginary and odd just when $x[n]$ is real and odd."
    )
    if not x.is_real:
        return Worked("neither", (rule, "This sequence is not real."))
    mirrored = x.reversed()
    turned = transform(x.tree(), lambda part: Negative(part) if part == Name("n") else None)
    shown = f" Reversed, it is {chain('x[-n]', tex(mirrored.simplified() if x.is_finite_length else turned))}"
    for sign, rest, word, symmetry in (("", x - mirrored, "even", 0), ("-", x + mirrored, "odd", 1)):
        if not rest:
            found = f"This sequence is real.{shown} So $x[-n] = {sign}x[n]$ at every $n$: it is {word}."
            return Worked(SYMMETRIES[symmetry], (rule, found))
    evidence = [_counterexample(x, sign, word) for sign, word in ((1, "even"), (-1, "odd"))]
    return Worked("neither", (rule, " ".join(evidence)))


def _counterexample(x: DiscreteSignal, sign: int, word: str) -> str:
    edges = sorted({abs(int(e)) for term in x.plain.terms for e in (term.start, term.end) if abs(e) < float("inf")})
    n = next((n for n in (*range(12), *edges) if not same(x[-n], sign * x[n])), None)
    if n is None:
        return f"It is not {word}."
    if n == 0:
        return f"It is not odd, because $x[0] = {tex(x[0])}$ is not 0."
    return f"It is not {word}, because $x[{n}] = {tex(x[n])}$ and $x[{-n}] = {tex(x[-n])}$."


def _added(x: Sequence, why: str, name: str, total: str) -> Worked[Expr]:
    value = sum_of(x)
    if x.is_finite_length:
        samples = [term.coefficient for term in x.standard.terms]
        written = [tex(summed(samples))] if 0 < len(samples) <= _MOST_TERMS_SHOWN else []
        return Worked(value, (f"{why}: {chain(name, total, *written, tex(value))}",))
    form = x.simplified()
    parts = [Sequence((term,)) for term in form.terms]
    if not all(part.is_real and DiscreteSignal(part).trend == "decays" for part in parts):
        parts = [form]
    sums = [sum_of(part) for part in parts]
    ramp = r" and $\sum_{n \ge 0} n\,a^n = a/(1 - a)^2$" if any(term.power == 1 for term in form.terms) else ""
    how = f"{why}, so the terms to add are $${tex(form)}$$ By the geometric series, {_GEOMETRIC}{ramp},"
    return Worked(value, (f"{how} {chain(name, total, tex(summed(sums)), tex(value))}",))
