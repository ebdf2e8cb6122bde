"""The DTFT of a sequence, from the table of pairs."""

from collections.abc import Iterator
from dataclasses import replace
from math import inf, isfinite
from typing import NamedTuple

from sympy import Expr

from probgen.errors import NoClosedForm, Unsolvable
from probgen.notation import transform
from probgen.notation.tree import DOES_NOT_EXIST, Call, Name, Node
from probgen.signals.algebra.numbers import ONE, PI, ZERO, angle, conjugate, is_real, magnitude, same, tidy
from probgen.signals.algebra.rational import Z
from probgen.signals.continuous.signal import Signal
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.discrete.sequence_terms import Term, shifted_index
from probgen.signals.formula import w
from probgen.signals.fourier import shapes
from probgen.signals.fourier.bands import without_full_bands, write_band_sequence
from probgen.signals.fourier.discrete import DiscreteSignal, everlasting
from probgen.signals.fourier.dtft_table import quoted
from probgen.signals.fourier.spectrum import Spectrum
from probgen.signals.fourier.unit_circle import (
    at_frequency,
    at_multiple,
    delay,
    in_front,
    moved,
    on_circle,
    usual_form,
    write_exponentials,
    write_series,
)
from probgen.signals.fourier.wording import with_letters
from probgen.signals.worked import Worked, aligned, chain, in_words
from probgen.signals.writing import argument, over, scaled, summed, tex
from probgen.signals.z_transform.forward import transform_of

_SHORTEST_PULSE = 4


class _Entry(NamedTuple):
    sequence: Sequence
    transform: Node
    pairs: set[str]
    letters: dict[str, Expr | int]


def spectrum_of(x: DiscreteSignal) -> Spectrum:
    """The DTFT alone, with no steps. Raises Unsolvable where there is none."""
    if x.trend == "grows":
        raise Unsolvable("A sequence that grows exponentially has no DTFT.")
    _refuse_climbing(x)
    return Spectrum(transform_of(x.plain), shapes.in_pieces(x.band + _impulses(x.plain)))


def dtft(x: DiscreteSignal, names: tuple[str, str] = ("x", "X")) -> Worked[Node]:
    """One period of the DTFT as it is written down, or DOES_NOT_EXIST. `names` are the LaTeX letters."""
    small, big = f"{names[0]}[n]", rf"{names[1]}(e^{{j\omega}})"
    if x.trend == "grows":
        return Worked(DOES_NOT_EXIST, (_why_none(x.plain, small),))
    _refuse_climbing(x)
    if x.band:
        return _with_band(x, small, big)
    if x.is_finite_length:
        return _finite(x, small, big)

    forms = (x.plain, x.plain.simplified(), x.plain.standard)
    entries = list(_entries(next(form for form in forms if all(map(_is_transformable, form.terms)))))
    steps = []
    if (split := tex(summed(entry.sequence for entry in entries))) != tex(x) and len(entries) > 1:
        steps.append(f"Write the sequence in terms that the table lists: {chain(small, split)}")
    steps.append(f"From the table, {quoted({name for entry in entries for name in entry.pairs})}")
    parts = summed(entry.transform for entry in entries)
    if len(entries) == 1:
        if "shift" in entries[0].pairs and (shifted := _about_its_edge(entries[0].sequence)) != tex(x):
            steps.append(f"Write the sequence as a shifted copy of that: {chain(small, shifted)}")
        return Worked(parts, (*steps, f"{with_letters(entries[0].letters)} {chain(big, tex(parts))}"))
    rows = [rf"{tex(entry.sequence)} &\longleftrightarrow {tex(entry.transform)}" for entry in entries]
    steps.append(f"Term by term, {aligned(rows)}")
    if x.trend == "decays" and len(entries) == 2 and all(_is_simple(entry.sequence) for entry in entries):
        joined = usual_form(transform_of(x.plain))
        return Worked(joined, (*steps, f"Add them over a common denominator: {chain(big, tex(joined))}"))
    return Worked(parts, (*steps, f"Their sum is {chain(big, tex(parts))}"))


def formal_transform(x: DiscreteSignal) -> Node | None:
    """What the table gives if convergence is not checked. None where that is 0 or too long."""
    try:
        H = transform_of(x.plain)
    except Unsolvable:
        return None
    return usual_form(H) if H else None


def _refuse_climbing(x: DiscreteSignal) -> None:
    if x.trend == "climbs":
        raise NoClosedForm(
            "A sequence that grows like a power of n has derivatives of impulses in its DTFT, which are not taken: "
            "give one that dies out, stays bounded or grows exponentially."
        )


def _why_none(x: Sequence, small: str) -> str:
    rising = DiscreteSignal(x.right_tail).trend == "grows"
    sizes = [magnitude(term.pole) for term in (x.right_tail if rising else x.left_tail).terms]
    worst = (max if rising else min)(sizes, key=float)
    return (
        rf"As $n \to {'' if rising else '-'}\infty$, $|{small}|$ grows like ${tex(Sequence((Term(ONE, 0, worst),)))}$. "
        rf"The terms of $\sum {small}\,e^{{-j\omega n}}$ then grow too, so the sum diverges at every $\omega$."
    )


def _finite(x: DiscreteSignal, small: str, big: str) -> Worked[Node]:
    samples = {int(term.start): term.coefficient for term in x.plain.standard.terms}
    first, last = min(samples, default=0), max(samples, default=0)
    total = rf"\sum_{{n={first}}}^{{{last}}} {small}\,e^{{-j\omega n}}"
    if len(samples) == last - first + 1 >= _SHORTEST_PULSE and not x.plain.is_list:
        rate = tidy(samples[first + 1] / samples[first])
        if all(same(samples[n + 1], rate * samples[n]) for n in range(first, last)) and is_real(rate):
            return _geometric(samples[first], rate, first, last, f"{big} = {total}")
    X = write_series(samples)
    written_out = chain(big, total if last > first else big, tex(write_exponentials(samples)))
    steps = [rf"The sample at $n$ multiplies $e^{{-j\omega n}}$, so write the sum out: {written_out}"]
    if write_exponentials(samples) != X:
        steps.append(f"The terms at $n$ and $-n$ pair up by Euler's formula: {chain(big, tex(X))}")
    if (
        not x.plain.is_list
        and 1 < len(samples) < 16
        and abs(first) < 16
        and any(t.start < t.end for t in x.plain.terms)
    ):
        steps.insert(0, f"List the samples, underlining the one at $n = 0$: {chain(small, tex(x.plain.as_list()))}")
    return Worked(X, tuple(steps))


def _geometric(height: Expr, rate: Expr, first: int, last: int, total: str) -> Worked[Node]:
    length = last - first + 1
    ratio = over(summed([1, scaled(-(rate**length), delay(length))]), summed([1, scaled(-rate, delay(1))]))
    X = scaled(height, delay(first), ratio)
    step = f"The {length} terms form a geometric series with ratio ${tex(scaled(rate, delay(1)))}$: "
    step += chain(total, tex(X))
    if rate != 1:
        return Worked(X, (step,))
    sines = over(Call("sin", (argument(length * w / 2),)), Call("sin", (argument(w / 2),)))
    X = scaled(height, delay(ONE * (first + last) / 2), sines)
    halves = f"Take ${tex(delay(ONE * length / 2))}$ out of the top and ${tex(delay(ONE / 2))}$ out of the bottom"
    return Worked(X, (step, f"{halves}, which leaves two sines: {chain(total.partition(' = ')[0], tex(X))}"))


def _with_band(x: DiscreteSignal, small: str, big: str) -> Worked[Node]:
    X = spectrum_of(x)
    terms = [term for piece in without_full_bands(x.band)[1].pieces for term in piece.terms]
    pairs = {"sinc", *(["shift"] if any(term.pole is not ZERO for term in terms) else [])}
    pairs |= {"impulse"} if x.plain and x.plain.is_finite_length else set()
    if any(term.power for term in terms):
        how = (
            "A product of sincs has the convolution of their rectangles, divided by $2\\pi$: it rises, stays level "
            "over the difference of their widths, and falls again."
        )
        steps = [f"From the table, {quoted(pairs | {'product'})}", how]
    else:
        pairs |= set() if x.band == x.band.reversed() or "shift" in pairs else {"modulation"}
        steps = [f"From the table, {quoted(pairs)}"]
        if (sines := tex(write_band_sequence(x.band, x.plain))) != tex(x):
            steps.insert(0, f"Write the sequence with plain sines over $n$: {chain(small, sines)}")
    if not x.plain.is_finite_length:
        steps += dtft(DiscreteSignal(x.plain), ("v", "V")).steps
        steps.insert(0, f"Call the terms without a sinc $v[n] = {tex(x.plain)}$.")
    if pairs == {"sinc"} and len(edges := [f"${tex(edge)}$" for edge in x.band.edges if edge.is_positive]) < 4:
        steps.append(f"Here $W$ is {in_words(edges)}{', and the rectangles add' * (len(edges) > 1)}.")
    return Worked(X.tree(), (*steps, rf"So for $-\pi < \omega \le \pi$, {chain(big, tex(X))}"))


def _impulses(x: Sequence) -> Signal:
    """Each tail that persists puts half of its sinusoid's impulse into the DTFT."""
    tails = (term for term in x.right_tail.terms + x.left_tail.terms if same(magnitude(term.pole), 1))
    return shapes.impulses_at((angle(term.pole), tidy(PI * term.coefficient)) for term in tails)


def _about_its_edge(tail: Sequence) -> str:
    """LaTeX in n - k, for a tail that starts or ends at k."""
    first = tail.terms[0]
    edge = int(first.start if first.end == inf else first.end)
    later = shifted_index(edge)
    return tex(transform(tail.delayed(-edge).tree(), lambda part: later if part == Name("n") else None))


def _is_transformable(term: Term) -> bool:
    return DiscreteSignal(Sequence((term,))).trend in ("decays", "persists")


def _is_simple(x: Sequence) -> bool:
    """Whether it is one real exponential that starts or ends beside n = 0."""
    term, *others = x.terms
    is_plain = not others and not term.power and term.pole.is_Rational and term.coefficient.is_Rational
    return is_plain and term.start != term.end and min(abs(term.start), abs(term.end)) <= 1


def _entries(x: Sequence) -> Iterator[_Entry]:
    if waves := everlasting(Sequence(tuple(t for t in x.terms if (t.start, t.end) == (-inf, inf)))):
        yield _Entry(waves, shapes.write_impulses(_impulses(waves)), {"wave"}, {})
    terms = (x - waves).terms
    if finite := Sequence(tuple(t for t in terms if isfinite(t.start) and isfinite(t.end))):
        yield _Entry(finite, _finite(DiscreteSignal(finite), "", "").value, {"impulse"}, {})
    left = [term for term in terms if not (isfinite(term.start) and isfinite(term.end))]
    while left:
        own = left[0]
        poles = (own.pole, conjugate(own.pole))
        group = [t for t in left if (t.start, t.end) == (own.start, own.end) and any(same(t.pole, p) for p in poles)]
        left = [term for term in left if term not in group]
        yield _tail_entry(Sequence(tuple(group)))


def _tail_entry(tail: Sequence) -> _Entry:
    """Terms that share a range and a pole or a conjugate pair, moved to start or end at n = 0."""
    first = tail.terms[0]
    is_right = first.end == inf
    edge = int(first.start if is_right else first.end)
    unit = tail.delayed(-edge) if is_right else tail.delayed(-edge).reversed()
    pole = unit.terms[0].pole
    is_pair = any(not same(term.pole, pole) for term in unit.terms)
    turn = ZERO if is_real(pole) or is_pair else angle(pole)
    if turn is not ZERO:
        unit = Sequence.of(replace(term, pole=magnitude(pole)) for term in unit.terms)
    V = transform_of(unit)
    power = V.denominator.degree - V.numerator.degree
    formula = on_circle((V * Z**power).in_delays(factored=True))
    formula = in_front(delay(power), formula) if turn is not ZERO else formula
    if not is_right:
        formula = at_multiple(formula, -1)
    formula = at_frequency(formula, moved(turn if is_right else -turn))
    lag = edge + (0 if turn is not ZERO else power if is_right else -power)
    persists = same(magnitude(pole), 1)
    pairs = {"step" if persists else "cos" if is_pair else "right" if is_right else "left"}
    if any(term.power for term in unit.terms):
        pairs = {"ramp", *(pairs if is_pair or not all(term.power for term in unit.terms) else ())}
    letters: dict[str, Expr | int] = {"r": magnitude(pole), r"\beta": abs(angle(pole))} if is_pair else {}
    letters = {} if persists else letters or {"a": unit.terms[0].pole}
    letters |= {r"\omega_0": turn if is_right else -turn} if turn else {}
    letters |= {"k": edge} if edge else {}
    pairs |= {"times n"} if any(term.power > 1 - is_pair for term in unit.terms) else set()
    pairs |= {"shift"} if edge else set()
    pairs |= {"modulation"} if turn is not ZERO or (persists and pole != 1) else set()
    pairs |= {"reversal"} if not is_right and pairs & {"step", "cos", "ramp"} else set()
    return _Entry(tail, summed([in_front(delay(lag), formula), shapes.write_impulses(_impulses(tail))]), pairs, letters)
