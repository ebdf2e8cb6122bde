"""Upsampling and downsampling, in time and in frequency."""

from dataclasses import replace
from math import ceil, floor, inf, isfinite

from probgen.errors import Unsolvable
from probgen.notation import transform
from probgen.notation.tree import DOES_NOT_EXIST, Name, Node
from probgen.signals.algebra.numbers import PI, compare, polar, ratio, tidy
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.discrete.sequence_terms import Term
from probgen.signals.formula import n
from probgen.signals.fourier.bands import band_terms
from probgen.signals.fourier.discrete import DiscreteSignal
from probgen.signals.fourier.dtft_forward import dtft, spectrum_of
from probgen.signals.fourier.shapes import folded
from probgen.signals.fourier.unit_circle import at_multiple
from probgen.signals.worked import Worked, chain
from probgen.signals.writing import argument, multiplied, scaled, summed, tex

_Y = r"Y(e^{j\omega})"
_LONGEST_SHIFT = 1000


def upsampled(x: DiscreteSignal, factor: int) -> Worked[Node]:
    """x[n/factor] where that index is whole, and 0 between."""
    zeros = "one zero" if factor == 2 else f"{factor - 1} zeros"
    rule = f"The sample $x[k]$ moves to $n = {factor}k$, with {zeros} after it."
    if factor == 1:
        return Worked(x.tree(), ("A factor of 1 changes nothing.",))
    if x.is_finite_length:
        spread = [replace(t, start=t.start * factor, end=t.end * factor) for t in x.plain.standard.terms]
        if any(abs(term.start) > _LONGEST_SHIFT for term in spread):
            raise Unsolvable(f"The upsampled sequence must lie within {_LONGEST_SHIFT} samples of n = 0.")
        y = Sequence.of(spread)
        first, last = y.support
        written = y.as_list().tree() if max(last, 0) - min(first, 0) < 24 else y.tree()
        return Worked(written, (f"{rule} The one at $n = 0$ stays where it is: {chain('y[n]', tex(written))}",))
    waves = Sequence.of(Term(ratio(1), 0, polar(1, 2 * PI * k / factor)) for k in range(factor))
    comb = scaled(ratio(1, factor), waves)
    slower = transform(x.tree(), lambda part: argument(n / factor) if part == Name("n") else None)
    written = multiplied(comb, slower)
    how = f"To write that as one formula, note that ${tex(comb)}$ is 1 at multiples of {factor} and 0 elsewhere:"
    return Worked(written, (f"{rule} {how} {chain('y[n]', tex(written))}",))


def upsampled_spectrum(x: DiscreteSignal, factor: int) -> Worked[Node]:
    found = dtft(x)
    if found.value == DOES_NOT_EXIST:
        return found
    is_rational = not x.band and x.trend == "decays"
    Y = at_multiple(found.value, factor) if is_rational else spectrum_of(x).stretched(factor).tree()
    faster = rf"e^{{j{factor if factor > 1 else ''}\omega"
    total = rf"\sum_k x[k]\,e^{{-j\omega {factor if factor > 1 else ''}k}}"
    rule = f"Only the multiples of {factor} count in the sum for $y[n]$, so {chain(_Y, total, f'X({faster}}})')}"
    images = (
        rf"The spectrum is squeezed by a factor of {factor} and now repeats every ${tex(2 * PI / factor)}$. "
        r"The new copies in $-\pi < \omega \le \pi$ are its images."
    )
    if x.trend == "persists":
        images += f" Squeezing an impulse divides its weight by {factor}."
    return Worked(Y, (*found.steps, rule, f"{images} {chain(_Y, tex(Y))}"))


def downsampled(x: DiscreteSignal, factor: int) -> Worked[DiscreteSignal]:
    """x[factor·n]"""
    terms = [
        Term(
            tidy(term.coefficient * factor**term.power),
            term.power,
            tidy(term.pole**factor),
            ceil(term.start / factor) if isfinite(term.start) else -inf,
            floor(term.end / factor) if isfinite(term.end) else inf,
        )
        for term in x.plain.terms
    ]
    band = folded(x.band.time_scaled(ratio(1, factor)) / factor)
    y = DiscreteSignal(Sequence.of(term for term in terms if term.start <= term.end), band).simplified()
    index = tex(factor * n)
    if x.is_finite_length:
        rule = f"Keep the samples whose index is a multiple of {factor}, counting both ways from $n = 0$:"
    else:
        rule = f"Put ${index}$ in place of $n$."
        if any(isfinite(edge) and edge % factor for term in x.plain.terms for edge in (term.start, term.end)):
            rule += f" A step now switches at the first $n$ for which ${index}$ has passed its edge."
        if x.trend == "persists":
            rule += r" A frequency counts only up to multiples of $2\pi$."
    if x.band and not x.plain and compare(max(-x.band.start, x.band.end, key=float) * factor, PI) > 0:
        direct = summed(term.tree("n") for term in band_terms(x.band.time_scaled(ratio(1, factor)) / factor))
        rule += (
            f" {chain('y[n]', f'x[{index}]', tex(direct))} That is already an answer. Taking multiples of "
            r"$2\pi n$ off the angle, and making up any change at $n = 0$ with an impulse, gives the equal form"
        )
        return Worked(y, (f"{rule} {chain('y[n]', tex(y))}",))
    return Worked(y, (f"{rule} {chain('y[n]', f'x[{index}]', tex(y))}",))


def downsampled_spectrum(x: DiscreteSignal, factor: int) -> Worked[Node]:
    y = downsampled(x, factor).value
    copies = rf"\frac{{1}}{{{factor}}}\sum_{{k=0}}^{{{factor - 1}}} X(e^{{j(\omega - 2\pi k)/{factor}}})"
    rule = f"Downsampling stretches the spectrum and adds up its shifted copies: {chain(_Y, copies)}"
    if not x.band or x.plain:
        found = dtft(y, ("y", "Y"))
        aside = [f"{rule} With $y[n]$ at hand, it is quicker to transform that."] if x.trend != "grows" else []
        return Worked(found.value, (*aside, *found.steps))
    edge = max(-x.band.start, x.band.end, key=float)
    verdict = (
        r"That is past $\pi$, so the part beyond comes back in at the other side and adds: this is aliasing."
        if compare(edge * factor, PI) > 0
        else r"That is not past $\pi$, so the copies do not overlap."
    )
    Y = spectrum_of(y).tree()
    stretch = (
        f"The height is divided by {factor}, and the band edge moves from ${tex(edge)}$ to ${tex(edge * factor)}$."
    )
    return Worked(Y, (*dtft(x).steps, rule, f"{stretch} {verdict} {chain(_Y, tex(Y))}"))
