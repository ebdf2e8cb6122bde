"""The filter whose impulse response is (-1)ⁿ h[n], and whether a filter favours low or high frequencies."""

from probgen.signals.algebra.numbers import INFINITY, ZERO, compare, exact, magnitude
from probgen.signals.algebra.rational import RationalFunction
from probgen.signals.discrete.difference_equation import DifferenceEquation
from probgen.signals.worked import Worked
from probgen.signals.writing import tex


def modulated(equation: DifferenceEquation, *, inputs: bool = True, outputs: bool = True) -> DifferenceEquation:
    """With the sign changed at every odd delay. The switches leave one side alone, as a student might."""
    b = [-c if inputs and (k - equation.lead) % 2 else c for k, c in enumerate(equation.b)]
    a = [-c if outputs and k % 2 else c for k, c in enumerate(equation.a)]
    return DifferenceEquation.of(b, a, equation.lead)


def band_type(H: RationalFunction, name: str = "H") -> Worked[str | None]:
    """By the gains at ω = 0 and ω = π. None where they are equal."""
    low, high = (INFINITY if H.denominator(z) is ZERO else magnitude(H(exact(z))) for z in (1, -1))
    step = (
        rf"Compare the gain at $\omega = 0$, where $z = 1$, with that at $\omega = \pi$, where $z = -1$: "
        rf"$$|{name}(1)| = {tex(low)}, \qquad |{name}(-1)| = {tex(high)}$$"
    )
    return Worked({1: "lowpass", -1: "highpass", 0: None}[compare(low, high)], (step,))
