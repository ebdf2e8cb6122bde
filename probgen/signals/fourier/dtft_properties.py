"""What an operation on a sequence does to its DTFT."""

from dataclasses import replace

from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation import names
from probgen.notation.tree import Node, Quotient
from probgen.signals.algebra.numbers import PI, ZERO, J, angle, magnitude, same
from probgen.signals.algebra.rational import Z
from probgen.signals.discrete.operations import Chain, Operation, Step
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.discrete.sequence_terms import write_exponentials
from probgen.signals.formula import to_number
from probgen.signals.fourier.spectrum import Spectrum
from probgen.signals.fourier.unit_circle import at_frequency, at_multiple, delay, in_front, moved
from probgen.signals.worked import Worked, chain
from probgen.signals.writing import over, scaled, summed, tex
from probgen.signals.z_transform.regions import possible_regions

_Y = r"Y(e^{j\omega})"
_RULES = {
    "conjugate": r"Conjugation, $v^*[n] \leftrightarrow V^*(e^{-j\omega})$, conjugates $V$ and turns $\omega$ round",
    "reverse": r"Reversal, $v[-n] \leftrightarrow V(e^{-j\omega})$, replaces $\omega$ by $-\omega$",
    "stretch": r"Stretching, $v[n/L] \leftrightarrow V(e^{j\omega L})$, replaces $\omega$ by $L\omega$",
    "delay": r"A shift, $v[n - k] \leftrightarrow e^{-j\omega k}\,V(e^{j\omega})$, brings a linear phase",
    "ramp": r"A factor $n$ differentiates, $n\,v[n] \leftrightarrow j\,dV/d\omega$",
    "modulate": r"Modulation, $e^{j\omega_0 n} v[n] \leftrightarrow V(e^{j(\omega - \omega_0)})$, moves the spectrum",
}


def spectrum_after(operation: Operation, X: Spectrum) -> Worked[Spectrum]:
    """Y(e^(jω)), where y is the operation done to x."""
    branches = [_follow(branch, X) for branch in operation.chains()]
    steps = [step for branch in branches for step in branch.steps]
    Y = branches[0].value
    if len(branches) > 1:
        parts = [branch.value for branch in branches]
        Y = sum(parts[1:], Y)
        if not (Y.shape or Y.rational.is_finite_length or (Y.rational.is_real and Y.rational.order <= 2)):
            Y = Y.shown_as(summed(parts))
    if len(branches) > 1 or operation.chains()[0].gain != 1 or not steps:
        steps.append(f"By linearity, {chain(_Y, tex(Y))}")
    return Worked(Y, tuple(steps))


def modulated(X: Spectrum, carrier: Sequence) -> Spectrum:
    """The DTFT of x times a sum of everlasting exponentials."""
    if not all(same(magnitude(term.pole), 1) for term in carrier.terms):
        return _damped(X, carrier)
    turns = [(term.coefficient, angle(term.pole)) for term in carrier.terms]
    copies = [X.moved(turn) * size for size, turn in turns]
    Y: Spectrum = sum(copies[1:], copies[0])
    if X.shape or all(turn in (ZERO, PI) for _, turn in turns):
        return Y
    return Y.shown_as(moved_copies(X.tree(), carrier))


def moved_copies(formula: Node, carrier: Sequence) -> Node:
    """Σ c·X(ω - θ) over the carrier's terms c·e^(jθn), for a formula that repeats every 2π."""
    terms = sorted(carrier.terms, key=lambda term: (abs(float(angle(term.pole))), -float(angle(term.pole))))
    copies = [(term.coefficient, at_frequency(formula, moved(angle(term.pole)))) for term in terms]
    return summed(_times(size, copy) for size, copy in copies)


def _times(size: Expr, formula: Node) -> Node:
    """A number on top of a fraction takes the factor in."""
    if isinstance(formula, Quotient) and not names(formula.top) and size.is_Rational:
        return over(size * to_number(formula.top), formula.bottom)
    return scaled(size, formula)


def _damped(X: Spectrum, carrier: Sequence) -> Spectrum:
    """aⁿ x[n] has X(z/a), as long as no pole crosses the unit circle."""
    ring = next((ring for ring in possible_regions(X.rational) if 1 in ring), None)
    if X.shape or ring is None or any(1 / term.pole not in ring for term in carrier.terms):
        raise Unsolvable(
            "An exponential factor is taken where X is a ratio of polynomials in e^(jw) and the product still dies out."
        )
    return Spectrum(sum((X.rational.scaled_by(term.pole) * term.coefficient for term in carrier.terms), Z * 0))


def _follow(branch: Chain, X: Spectrum) -> Worked[Spectrum]:
    steps = []
    for step in branch.steps:
        before, X = X, _apply(step, X)
        steps.append(rf"{_rule(step, before)}: $${tex(step.result)} \longleftrightarrow {tex(X)}$$")
    if branch.gain != 1:
        X = X * branch.gain if X.shape else replace(X * branch.gain, written=scaled(branch.gain, X))
    return Worked(X, tuple(steps))


def _apply(step: Step, X: Spectrum) -> Spectrum:
    if step.carrier is not None:
        return modulated(X, step.carrier)
    if step.kind == "delay":
        Y = X * Spectrum(Z**-step.amount)
        return Y if X.shape else Y.shown_as(in_front(delay(step.amount), X.tree()))
    if step.kind == "stretch":
        return X.stretched(step.amount)
    if step.kind == "reverse":
        return X.reversed() if X.shape else X.reversed().shown_as(at_multiple(X.tree(), -1))
    return X.ramped() if step.kind == "ramp" else X.reversed().conjugate()


def _rule(step: Step, before: Spectrum) -> str:
    rule = _RULES[step.kind]
    if step.kind == "delay":
        return f"{rule}. With $k = {step.amount}$"
    if step.kind == "ramp" and not before.shape:
        slope = Spectrum(before.ramped().rational * -J)
        return rf"{rule}. Here $$\frac{{dV}}{{d\omega}} = {tex(slope)}$$ Multiply by $j$"
    if step.carrier is None:
        return rule
    if not all(same(magnitude(term.pole), 1) for term in step.carrier.terms):
        return r"A factor $a^n$ replaces $e^{-j\omega}$ by $a\,e^{-j\omega}$ in the sum that defines the DTFT"
    if len(step.carrier.terms) == 1:
        return rf"{rule}. With $\omega_0 = {tex(angle(step.carrier.terms[0].pole))}$"
    euler = chain(tex(step.carrier), tex(write_exponentials(step.carrier.terms)))
    return f"{rule}. By Euler's formula, {euler} Add one copy for each term"
