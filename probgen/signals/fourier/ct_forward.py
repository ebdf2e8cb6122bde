"""The Fourier transform of a continuous-time signal, from the table of pairs."""

from collections.abc import Iterator

import sympy

from probgen.notation.tree import DOES_NOT_EXIST, Call, Name, Node, Power
from probgen.signals.algebra.numbers import (
    INFINITY,
    PI,
    ZERO,
    J,
    compare,
    imaginary_part,
    is_real,
    real_part,
    tidy,
)
from probgen.signals.continuous.signal import Signal
from probgen.signals.continuous.signal_writer import shifted_time
from probgen.signals.continuous.terms import BEGINNING, Term
from probgen.signals.formula import w
from probgen.signals.fourier import shapes
from probgen.signals.fourier.ct_pulses import pulse_entries
from probgen.signals.fourier.ct_signal import ContinuousSignal, Gaussian
from probgen.signals.fourier.ct_table import Entry, quoted
from probgen.signals.fourier.ct_tails import cut_exponential, lasting_lines, tail_entries
from probgen.signals.fourier.unit_circle import delay, moved
from probgen.signals.fourier.wording import with_letters
from probgen.signals.worked import Worked, aligned, chain
from probgen.signals.writing import multiplied, negated, over, raised, scaled, summed, tex, tree

_X = r"X(j\omega)"


def fourier_transform(x: ContinuousSignal) -> Worked[Node]:
    """X(jω) = ∫ x(t) e^(-jωt) dt as it is written down, or DOES_NOT_EXIST."""
    for side, tail in ((1, x.plain.right_tail), (-1, x.plain.left_tail)):
        if any(side * compare(real_part(term.pole), 0) > 0 for term in tail):
            why = rf"As $t \to {'' if side > 0 else '-'}\infty$ the signal grows exponentially"
            return Worked(DOES_NOT_EXIST, (rf"{why}, so the Fourier integral diverges at every $\omega$.",))
    entries = [*_plain_entries(x.plain), *_gaussian_entries(x)]
    if x.band:
        entries.append(_smooth_entry(x, alone=not entries))
    if not entries:
        return Worked(tree(0), ("The signal is 0 at all times, and so is its transform.",))
    X, steps = summed(entry.transform for entry in entries), []
    if (split := tex(summed(entry.signal for entry in entries))) != tex(x):
        steps.append(f"Write the signal in terms that the table lists: {chain('x(t)', split)}")
    steps.append(f"From the table, {quoted({name for entry in entries for name in entry.pairs})}")
    steps += dict.fromkeys(entry.remark for entry in entries if entry.remark)
    if len(entries) == 1:
        return Worked(X, (*steps, f"{with_letters(entries[0].letters)} {chain(_X, tex(X))}"))
    rows = [rf"{tex(entry.signal)} &\longleftrightarrow {tex(entry.transform)}" for entry in entries]
    return Worked(X, (*steps, f"Term by term, {aligned(rows)}", f"Their sum is {chain(_X, tex(X))}"))


def _plain_entries(x: Signal) -> Iterator[Entry]:
    waves = Signal.of(t for t in x.terms if (t.start, t.end) == (BEGINNING, INFINITY) and real_part(t.pole) is ZERO)
    if waves:
        pairs = {"wave", *(["times t"] if any(term.power for term in waves.terms) else [])}
        yield Entry(waves.tree(), shapes.write_impulses(lasting_lines(waves, 2)), pairs, {})
    for impulse in x.impulses:
        transform = scaled(impulse.coefficient, raised(J * w, impulse.order), delay(impulse.time))
        yield Entry(
            Signal((), (impulse,)).tree(), transform, {"impulse", *(["derivative"] if impulse.order else [])}, {}
        )

    # Tails that die out stay as they were typed. All else is cut into pulses and tails.
    tails = [term for term in x.terms if _decays(term)]
    pulses = []
    for piece in (Signal(x.terms) - waves - Signal.of(tails)).pieces:
        for term in piece.terms:
            if piece.start is BEGINNING and piece.end is INFINITY:
                tails += [term.on(BEGINNING, ZERO), term.on(ZERO, INFINITY)]
            elif piece.start is BEGINNING or piece.end is INFINITY:
                tails.append(term)
            elif real_part(term.pole) is ZERO:
                pulses.append(term)
            else:
                yield cut_exponential(term)
    yield from pulse_entries(Signal.of(pulses))
    yield from tail_entries(Signal.of(tails))


def _decays(term: Term) -> bool:
    side = compare(real_part(term.pole), 0)
    if term.end is INFINITY:
        return side < 0 and term.start is not BEGINNING
    return side > 0 and term.start is BEGINNING


def _smooth_entry(x: ContinuousSignal, *, alone: bool) -> Entry:
    terms = [term for piece in x.band.pieces for term in piece.terms]
    written = (shapes.write_shape if alone else shapes.write_with_steps)(x.band)
    if sinc := _one_sinc(x.band, written):
        return sinc
    if not shapes.is_bounded(x.band):
        pairs = {"bell" if any(real_part(term.pole) is not ZERO for term in terms) else "reciprocal"}
        remark = "These pairs follow by duality. Split the ratio into partial fractions where it is not one of them."
    elif any(term.power for term in terms):
        pairs = {"sinc", "product"}
        remark = r"A product of sincs has the convolution of their rectangles, divided by $2\pi$."
    else:
        pairs = {"sinc"}
        edges = ", ".join(tex(edge) for edge in x.band.edges)
        remark = rf"Bring each sinc to the form $\sin(Wt)/(\pi t)$. The bands have their edges at $\omega = {edges}$."
    pairs |= {"shift"} if any(imaginary_part(term.pole) is not ZERO for term in terms) else set()
    is_centred = shapes.is_bounded(x.band) and x.band.start == -x.band.end and x.band(0) != 0
    pairs |= {"modulation"} if shapes.is_bounded(x.band) and not is_centred else set()
    pairs |= {"wave"} if x.band.impulses else set()
    return Entry(x.smooth, written, pairs, {}, remark)


def _one_sinc(band: Signal, written: Node) -> Entry | None:
    term, *others = band.terms or (Term(ZERO),)
    lag = tidy(J * term.pole)
    if others or band.impulses or term.power or term.end is INFINITY or term.start != -term.end or not is_real(lag):
        return None
    time = shifted_time(lag)
    sine, below, height = Call("sin", (multiplied(term.end, time),)), multiplied(PI, time), term.coefficient
    signal = over(scaled(height, sine), below) if height.is_Integer else scaled(height, over(sine, below))
    return Entry(signal, written, {"sinc"}, {"W": term.end}).shifted(lag)


def _gaussian_entries(x: ContinuousSignal) -> Iterator[Entry]:
    for node in dict.fromkeys(node for node, _ in x.gaussians):
        bells = [bell for written, bell in x.gaussians if written == node]
        pairs = {"gaussian", *(["shift"] if any(real_part(bell.rate) for bell in bells) else [])}
        pairs |= {"modulation"} if any(imaginary_part(bell.rate) for bell in bells) else set()
        pairs |= {"times t"} if any(bell.power for bell in bells) else set()
        yield Entry(node, summed(map(_gaussian_transform, bells)), pairs, {"a": bells[0].width})


def _gaussian_transform(bell: Gaussian) -> Node:
    middle, mu = tidy(real_part(bell.rate) / (2 * bell.width)), moved(imaginary_part(bell.rate))
    size = bell.size * sympy.exp(bell.width * middle**2) * sympy.sqrt(PI / bell.width)
    above, below = (1 / (4 * bell.width)).as_numer_denom()
    # Each factor t is j d/dω, which acts on the polynomial in front and on the exponent.
    front, slope = sympy.Integer(1), -J * (bell.rate - J * w) / (2 * bell.width)
    for _ in range(bell.power):
        front = sympy.expand(J * (front.diff(w) + front * slope))
    number, front = sympy.factor_terms(front).as_independent(w, as_Add=False)
    return scaled(
        size * number,
        front,
        delay(middle, mu),
        Power(Name("e"), negated(over(multiplied(above, raised(mu, 2)), below))),
    )
