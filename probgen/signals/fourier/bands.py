"""The sequence whose DTFT is a given shape on -π < ω < π: sincs, and their kin."""

from sympy import Expr

from probgen.notation import transform
from probgen.notation.tree import Name, Node, Pieces, Relation
from probgen.signals.algebra.numbers import PI, ZERO, J, tidy
from probgen.signals.continuous.signal import Signal
from probgen.signals.continuous.terms import Term, position
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.fourier.pulses import PulseTransform, pulse_transforms
from probgen.signals.fourier.shapes import TURN, in_pieces, series_as_shape
from probgen.signals.writing import summed, tree


def band_sample(band: Signal, index: int) -> Expr:
    return tidy(band.modulated(J * index).area() / TURN) if band else ZERO


def without_full_bands(band: Signal) -> tuple[Sequence, Signal]:
    """Impulses, and the rest: a level that lasts across ω = ±π, as a highpass does, is an impulse less a band."""
    if not band or (band.start, band.end) != (-PI, PI):
        return Sequence(), band
    first, last = ({t.on(ZERO, PI) for t in piece.terms} for piece in (band.pieces[0], band.pieces[-1]))
    levels = [t for t in band.pieces[-1].terms if t.on(ZERO, PI) in first & last and (J * t.pole).is_Integer]
    if any(term.power for term in first | last):
        return Sequence(), band
    impulses = sum((Sequence.impulse(int(J * t.pole), t.coefficient) for t in levels), Sequence())
    return impulses, in_pieces(band - Signal.of(term.on(-PI, PI) for term in levels))


def with_samples(band: Signal, finite: Sequence) -> Signal:
    """The band plus the DTFT of a finite sequence."""
    return in_pieces(band + series_as_shape({int(t.start): t.coefficient for t in finite.standard.terms}))


def band_terms(band: Signal) -> list[PulseTransform]:
    return pulse_transforms(band.reversed() / TURN)


def write_band_sequence(band: Signal, rest: Sequence, variable: str = "n") -> Node:
    """The band's sequence plus `rest`. A sample where the formula reads 0/0 is listed, unless a sinc settles it."""
    impulses, band = without_full_bands(band)
    rest = (rest + impulses).simplified() if impulses else rest
    terms = band_terms(band)
    listed = sorted({int(term.centre) for term in terms if term.centre.is_Integer and not term.is_sines})
    samples = [(tidy(band_sample(band, index) + rest[index]), index) for index in listed]
    rest = Sequence(tuple(t for t in rest.terms if not (t.start == t.end and t.start in listed))) if listed else rest
    written = [(_on_integers(term) if term.centre in listed else term).tree(variable) for term in terms]
    formula = summed([transform(rest.tree(), lambda part: Name(variable) if part == Name("n") else None), *written])
    cases = [(tree(value), Relation((Name(variable), tree(index)), ("=",))) for value, index in samples]
    return Pieces((*cases, (formula, None))) if cases else formula


def _on_integers(term: PulseTransform) -> PulseTransform:
    """Without sin(πn), which is 0 at every n but the centre."""
    terms: list[Term] = []
    for part in term.top.terms:
        is_half_turn = abs(position(tidy(-J * part.pole))) == position(PI)
        terms += [part._replace(scale=part.scale / 2, pole=j * PI) for j in (J, -J)] if is_half_turn else [part]
    top = Signal.of(terms)
    spare = min((part.power for part in top.terms), default=0)
    top = Signal.of(part._replace(power=part.power - spare) for part in top.terms)
    return PulseTransform(top, term.order - spare, term.centre, term.middle)
