"""The inverse DTFT: rational parts by partial fractions, bands by the integral, impulses by the table."""

from dataclasses import replace
from math import inf

from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation import walk
from probgen.notation.tree import Call, Name, Negative, Node, Power, Sum
from probgen.signals.algebra.numbers import ONE, ZERO, compare, magnitude, polar, same
from probgen.signals.continuous.signal import Signal
from probgen.signals.continuous.signal_writer import in_terms_of, write_formula
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.discrete.sequence_terms import shifted_index
from probgen.signals.discrete.sequence_terms import write_exponentials as write_waves
from probgen.signals.fourier.bands import band_sample, band_terms, without_full_bands
from probgen.signals.fourier.discrete import DiscreteSignal
from probgen.signals.fourier.dtft_table import quoted
from probgen.signals.fourier.shapes import TURN, lines, without_impulses
from probgen.signals.fourier.spectrum import Spectrum
from probgen.signals.fourier.unit_circle import W, series_of, write_exponentials
from probgen.signals.worked import Worked, chain
from probgen.signals.writing import UNIT, argument, tex
from probgen.signals.z_transform.inverse import invert_z
from probgen.signals.z_transform.regions import possible_regions

_MOST_INTEGRALS = 4


def inverse_dtft(X: Spectrum, names: tuple[str, str] = ("X", "x")) -> Worked[DiscreteSignal]:
    """`names` are the LaTeX letters of the transform and of the sequence."""
    kinds = {"rational": bool(X.rational), "band": bool(X.shape.pieces), "impulses": bool(X.shape.impulses)}
    present = [kind for kind, holds in kinds.items() if holds]
    if not present:
        return Worked(DiscreteSignal(), ("The transform is 0 at every frequency, and so is the sequence.",))
    steps = ["Invert each kind of term by itself, and add the results."] if len(present) > 1 else []
    x = DiscreteSignal()
    for count, kind in enumerate(present, 1):
        big, small = (f"{name}_{count}" if len(present) > 1 else name for name in names)
        if kind == "rational":
            found = _rational(X, big, small)
        else:
            found = _band(without_impulses(X.shape), small) if kind == "band" else _waves(X.shape, small)
        steps += found.steps
        x = x + found.value if count > 1 else found.value
    if len(present) > 1:
        x = x.simplified()
        steps.append(f"Together, {chain(f'{names[1]}[n]', tex(x))}")
    return Worked(x, tuple(steps))


def _rational(X: Spectrum, big: str, small: str) -> Worked[DiscreteSignal]:
    H = X.rational
    if H.is_finite_length:
        series = series_of(H.numerator, H.denominator.degree)
        x = DiscreteSignal(Sequence.from_samples(H.numerator.coefficients[::-1], -H.excess)).simplified()
        has_waves = any(isinstance(part, Call) and part.name in ("cos", "sin") for part in walk(X.tree()))
        euler = (
            r"With $\cos\theta = (e^{j\theta} + e^{-j\theta})/2$ and $\sin\theta = (e^{j\theta} - e^{-j\theta})/2j$, w"
        )
        expanded = chain(rf"{big}(e^{{j\omega}})", tex(write_exponentials(series)))
        first = f"{euler if has_waves else 'W'}rite the transform as a sum of exponentials: {expanded}"
        second = rf"The coefficient of $e^{{-j\omega n}}$ is the sample at $n$: {chain(f'{small}[n]', tex(x))}"
        return Worked(x, (first, second))

    H = H.in_delays(factored=True)
    ring = next(region for region in possible_regions(H) if compare(region.high, 1) > 0)
    opening = rf"Write $z$ for $e^{{j\omega}}$: $${big}(z) = {tex(H)}$$"
    if not same(ring.low, 1):
        found = invert_z(H, ring, names=(big, small))
        why = f"A DTFT is the $z$-transform on the unit circle, so the ROC is the ring that holds it, ${tex(ring)}$."
        return Worked(DiscreteSignal(found.value), (f"{opening} {why}", *found.steps))
    return _with_poles_on_circle(invert_z(H, ring, names=(big, "v" if small != "v" else "g")), opening, small)


def _with_poles_on_circle(found: Worked[Sequence], opening: str, small: str) -> Worked[DiscreteSignal]:
    lasting = [term for term in found.value.right_tail.terms if same(magnitude(term.pole), 1)]
    if any(term.power for term in lasting):
        raise Unsolvable("A repeated pole on the unit circle belongs to a sequence that grows, which is not taken.")
    half = Sequence.of(replace(term, start=-inf) for term in lasting) * (ONE / 2)
    x = (found.value - half).simplified()
    rule = (
        rf"A term $c\,p^n u[n]$ with $|p| = 1$ also has an impulse $\pi c\,\delta(\omega - \angle p)$ in its DTFT. "
        rf"The fraction alone lacks it, so take away $\tfrac{{1}}{{2}} c\,p^n$: {chain(f'{small}[n]', tex(x))}"
    )
    return Worked(DiscreteSignal(x), (f"{opening} Invert it just outside the unit circle.", *found.steps, rule))


def _waves(shape: Signal, small: str) -> Worked[DiscreteSignal]:
    waves = (Sequence.exponential(polar(1, at), size / TURN, start=-inf) for (at, _), size in lines(shape).items())
    x = sum(waves, Sequence())
    rule = rf"By the pair {quoted(['wave'])} each impulse gives an exponential with $1/2\pi$ times its weight:"
    return Worked(DiscreteSignal(x), (f"{rule} {chain(f'{small}[n]', tex(write_waves(x.terms)), tex(x))}",))


def _band(band: Signal, small: str) -> Worked[DiscreteSignal]:
    x = DiscreteSignal(band=band)
    integrals = " + ".join(_integral(piece.start, piece.end, write_formula(piece.terms)) for piece in band.pieces)
    if len(band.pieces) > _MOST_INTEGRALS:
        integrals = _integral(-TURN / 2, TURN / 2, None)
    body = rf"\left[{integrals}\right]" if 1 < len(band.pieces) <= _MOST_INTEGRALS else integrals
    steps = [rf"Put the pieces into the inverse integral: $${small}[n] = \frac{{1}}{{2\pi}}{body}$$"]
    terms = band_terms(without_full_bands(band)[1])
    if any(term.order > 1 for term in terms):
        rule = r"\int \omega\,e^{j\omega m}\,d\omega = \frac{\omega\,e^{j\omega m}}{jm} + \frac{e^{j\omega m}}{m^2}"
        steps.append(rf"Integrate by parts, as in $${rule}$$ and join conjugate exponentials into sines and cosines.")
    else:
        lags = [term.centre for term in terms if term.centre is not ZERO]
        m, lead = "m" if lags else "n", "For a band"
        if lags:
            exponent = tex(shifted_index(int(lags[0]))) if len(terms) == 1 and lags[0].is_Integer else "n - d"
            lead = rf"Join the exponentials into $e^{{j\omega m}}$ with $m = {exponent}$. For a band"
        rule = rf"\int_{{-W}}^{{W}} e^{{j\omega {m}}}\,d\omega = \frac{{e^{{jW{m}}} - e^{{-jW{m}}}}}{{j{m}}}"
        steps.append(rf"{lead} $|\omega| < W$, $${rule} = \frac{{2\sin(W{m})}}{{{m}}}$$")
        if any(term.middle for term in terms):
            steps.append(rf"Moving a band to the centre $c$ multiplies this by $e^{{jc{m}}}$.")
        elif len(band.pieces) > 1:
            steps.append("A pair of bands is a wide one less a narrow one.")
    if band.end == TURN / 2 or band.start == -TURN / 2:
        steps.append(r"At the edges $\pm\pi$, use $\sin(\pi n)/(\pi n) = \delta[n]$.")
    if all(term.centre is ZERO for term in terms):
        steps.append(rf"At $n = 0$ the integral is the plain area, so ${small}[0] = {tex(band_sample(band, 0))}$.")
    return Worked(x, (*steps, f"So {chain(f'{small}[n]', tex(x))}"))


def _integral(start: Expr, end: Expr, formula: Node | None) -> str:
    body = r"X(e^{j\omega})" if formula is None else "" if formula == UNIT else _factor(formula)
    return rf"\int_{{{_limit(start)}}}^{{{_limit(end)}}} {body}\,e^{{j\omega n}}\,d\omega"


def _factor(formula: Node) -> str:
    node = in_terms_of(formula, W)
    return rf"\left({tex(node)}\right)" if isinstance(node, Sum | Negative) else tex(node)


def _limit(edge: Expr) -> str:
    """On one line, as in an exponent."""
    return tex(Power(Name("e"), argument(edge))).removeprefix("e^")
