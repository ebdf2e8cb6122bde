"""The named mistakes, each with a sentence that helps without giving the answer away."""

from dataclasses import dataclass
from math import tau

from probgen.answers.arithmetic.scalar import Scalar

ADVICE = {
    "sign": "Check the signs: a minus has been lost or added.",
    "scale": "This is off by a constant factor. Check the gain in front.",
    "shift": "This is off by a shift. Check each delay or advance, and its direction.",
    "missing-step": "This is not zero everywhere that it should be. Is a unit step missing?",
    "wrong-side": "A term is on the wrong side. Check from the ROC which terms are right-sided and which left-sided.",
    "few-samples": "Only a few samples are wrong. Check where each step starts, and any impulses.",
    "missing-impulse": "An impulse is missing.",
    "reciprocal": "Something is upside down. Check what belongs on top and what below.",
    "conjugate": "Check the sign of j, in the exponents and in the imaginary parts.",
    "feedback-sign": "The feedback coefficients have the wrong sign. A term changes sign when it changes sides.",
    "degrees": "Degrees and radians are mixed up. An angle is in radians unless it is marked with ° or deg.",
    "two-pi": "This is off by a factor of 2π. Check the factor in the formula, and Hz against rad/s.",
    "roc-inverted": "The region is on the wrong side of its boundary. Is the signal right-sided or left-sided?",
    "roc-boundary": "A region of convergence does not include its boundary, where a pole lies. Use < or >.",
    "multiplicity": "The values are right, but not how often each occurs. List a repeated root each time.",
    "missing-root": "Every value given is right, but at least one is missing.",
    "origin": "The values are right, but n = 0 is at the wrong one. Mark it with square brackets, as in {1, [2], 3}.",
    "rounding": "Close: give more digits (at least three significant ones), or the exact value.",
    "form": "This is equal to the right answer, but not in the form asked for.",
}


@dataclass(frozen=True)
class Diagnosis:
    mistake: str | None = None
    advice: str = "This is not the right answer."


def named(mistake: str, detail: str = "") -> Diagnosis:
    return Diagnosis(mistake, f"{ADVICE[mistake]} {detail}".strip())


def factor_mistake(factor: Scalar) -> str:
    """The name for being off by this constant factor."""
    for name, typical in (("sign", -1), ("two-pi", tau), ("two-pi", 1 / tau)):
        if abs(factor.approx / typical - 1) < 0.006:
            return name
    return "scale"
