"""The response to a sum of sinusoids and exponentials, each of which a system only scales and shifts."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from math import sin

import sympy
from sympy import Expr

from probgen.signals.algebra.numbers import PI, ZERO, J, compare, is_real, magnitude, real_part, tidy
from probgen.signals.algebra.rational import RationalFunction
from probgen.signals.algebra.roots import any_roots
from probgen.signals.algebra.surds import to_surd
from probgen.signals.continuous.transform import Transform
from probgen.signals.frequency.continuous import common_denominator, value_at
from probgen.signals.frequency.point_values import Gain, gain_at, on_circle_at, point_at, substituted, with_decimal
from probgen.signals.frequency.polar_form import principal
from probgen.signals.frequency.waves import Wave, Waves
from probgen.signals.worked import Worked, chain
from probgen.signals.writing import multiplied, over, summed, tex


@dataclass(frozen=True)
class System:
    """`gains` is H at a wave's exponent as terms to add, or None. `is_real` says whether it keeps a wave real."""

    gains: Callable[[Wave], Worked[list[Gain] | None]]
    is_real: Callable[[Wave], bool]


@dataclass(frozen=True)
class SteadyState:
    """The output, and the outputs that usual slips lead to, each with what to tell the student."""

    y: Waves
    slips: list[tuple[Waves, str]]


def steady_state(system: System, x: Waves) -> Worked[SteadyState | None]:
    steps = [
        "An LTI system multiplies an exponential by the value of $H$ at its frequency. So a real system multiplies a "
        "sinusoid's amplitude by $|H|$ and adds $\\angle H$ to its phase."
        + (" Take the terms of the input one at a time." if len(x.waves) > 1 else "")
        + (" Only the terms that last count, and not when they were switched on." if x.is_switched else "")
    ]
    passed: list[tuple[Wave, Gain]] = []
    for typed in x.waves:
        wave = typed.aliased() if x.variable == "n" else typed
        opening = _opening(typed, wave, x.variable)
        if wave.amplitude == 0:
            steps.append(opening)
            continue
        halves = [wave] if wave.shape == "exp" or system.is_real(wave) else wave.exponentials()
        if len(halves) > 1:
            opening += f" The system is not real, so split it: $${tex(Waves.of(halves, x.variable))}$$"
        for half in halves:
            gains = system.gains(half)
            steps.append(" ".join([opening, *gains.steps]).strip())
            if gains.value is None:
                return Worked(None, (*steps, "So the output has no steady state."))
            passed += [(half, gain) for gain in gains.value]
            output = Waves.of((half.through(gain.size, gain.phase) for gain in gains.value), x.variable)
            if len(x.waves) > 1 or len(halves) > 1:
                steps[-1] += f" This term comes out as ${tex(output)}$." if output.waves else " This term is removed."
            opening = ""
    y, unshifted, reversed_ = (
        Waves.of((wave.through(gain.size, sign * gain.phase) for wave, gain in passed), x.variable)
        for sign in (1, 0, -1)
    )
    slips = [
        (unshifted, "The system shifts the phase of each term too, by the angle of H."),
        (reversed_, "The angle of H is added to the phase, with its own sign."),
    ]
    # Shifts by 0 or π, and large ones that wrap, may make a slip harmless or nearly so.
    is_telling = any(gain.size != 0 and abs(sin(float(gain.phase))) > 0.1 for _, gain in passed)
    found = SteadyState(y, slips if is_telling and len(passed) <= len(x.waves) else [])
    label = "y[n]" if x.variable == "n" else "y(t)"
    steps.append(f"{'Add the terms:' if len(y.waves) > 1 else 'The output is'} {chain(label, tex(found.y))}")
    return Worked(found, tuple(steps))


def _opening(typed: Wave, wave: Wave, variable: str) -> str:
    before, after = tex(typed.written(variable)), tex(wave.written(variable))
    same = "" if before == after else f" is the same sequence as ${after}$, since $n$ is whole, and so"
    if wave.amplitude == 0:
        return f"The term ${before}$ is 0 at every whole $n$."
    if wave.growth != 0:
        return f"The term ${before}${same} is an exponential{'' if wave.shape == 'exp' else ' times a sinusoid'}."
    return rf"The term ${before}${same} has the frequency $\omega = {tex(wave.frequency)}$."


def _in_polar_form(label: str, gain: Gain) -> str:
    if gain.size == 0 or gain.phase in (ZERO, PI):
        return ""
    return rf"So $|{label}| = {with_decimal(gain.size)}$ and $\angle {label} = {with_decimal(gain.phase)}$."


def _diverges(pole: Expr, variable: str) -> Worked[None]:
    reason = "is not in the region of convergence: the system's own mode outgrows this input."
    return Worked(None, (f"With the pole at ${variable} = {tex(pole)}$, that point {reason}",))


_ON_THE_EDGE = "A pole elsewhere on the edge of stability adds a mode of its own, which is no part of this term."


def discrete_system(H: RationalFunction) -> System:
    """With a right-sided impulse response. A pole on the unit circle matters only at its own frequency."""
    poles = [pole for pole in any_roots(H.denominator, H.known_factors) if pole != 0]

    def gains(wave: Wave) -> Worked[list[Gain] | None]:
        point, radius = point_at(wave.frequency, wave.growth), tidy(sympy.exp(wave.growth))
        label = on_circle_at(wave.frequency) if wave.growth == 0 else rf"H\left({tex(point)}\right)"
        value = substituted(H, point, label)
        if value.value is None:
            return Worked(None, (*value.steps, "The input drives the system at resonance, and the gain is infinite."))
        sides = [compare(magnitude(pole), radius) for pole in poles]
        for pole, side in zip(poles, sides, strict=True):
            if side > 0 or (side == 0 and wave.growth != 0):
                return Worked(None, (f"It needs $H(z)$ at $z = {tex(point)}$.", *_diverges(pole, "z").steps))
        gain = gain_at(H, wave.frequency, wave.growth)
        return Worked([gain], (*value.steps, _in_polar_form(label, gain), *[_ON_THE_EDGE] * (0 in sides)))

    return System(gains, lambda _: H.is_real)


def continuous_system(H: Transform) -> System:
    """With a right-sided impulse response. A pole on the imaginary axis matters only at its own frequency."""
    bottom = common_denominator(H)
    roots = any_roots(bottom.numerator, bottom.known_factors)
    poles = [root for root in roots if len(H.parts) == 1 or value_at(H, root) is None]

    def gains(wave: Wave) -> Worked[list[Gain] | None]:
        point = tidy(wave.growth + J * wave.frequency)
        opening, label = f"It needs $H(s)$ at $s = {tex(point)}$.", rf"H\left({tex(point)}\right)"
        if bottom(point) is ZERO and value_at(H, point) is None:
            return Worked(None, (opening, "That is a pole: the input drives the system at resonance."))
        sides = [compare(real_part(pole), wave.growth) for pole in poles]
        for pole, side in zip(poles, sides, strict=True):
            if side > 0 or (side == 0 and wave.growth != 0):
                return Worked(None, (opening, *_diverges(pole, "s").steps))
        found = _delayed_gains(H, point, label, removable=bottom(point) is ZERO)
        polar = _in_polar_form(label, found.value[0]) if len(found.value) == 1 else ""
        return Worked(found.value, (*found.steps, polar, *[_ON_THE_EDGE] * (0 in sides)))

    return System(gains, lambda _: H.conjugate() == H)


def _delayed_gains(H: Transform, point: Expr, label: str, removable: bool) -> Worked[list[Gain]]:
    """One gain for each delay, unless they add up to a simple number."""
    if removable:
        limit = value_at(H, point) or ZERO
        return Worked(
            [Gain.of(limit)], (f"Top and bottom are both 0 there, and the limit is {chain(label, tex(limit))}",)
        )
    gains, filled, values = [], [], []
    for function, delay, offset in H.parts:
        exponent = tidy(offset - delay * point)
        value, decay = function(point), real_part(exponent)
        gain = Gain(value) if len(H.parts) > 1 and is_real(value) else Gain.of(value)
        gains.append(
            replace(
                gain, size=gain.size * sympy.exp(decay), phase=principal(gain.phase + tidy(-J * (exponent - decay)))
            )
        )
        turn = sympy.exp(exponent, evaluate=False) if exponent != 0 else 1
        filled.append(multiplied(over(function.numerator(point), function.denominator(point)), turn))
        values.append(multiplied(value, turn))
    sides = [label, tex(summed(filled)), tex(summed(values))]
    if (
        len(gains) > 1
        and all((gain.phase / PI).is_Rational for gain in gains)
        and to_surd(total := tidy(H(point))) is not None
    ):
        gains, sides = [Gain.of(total)], [*sides, tex(total)]
    several = "Each of these terms scales and shifts the wave by itself." if len(gains) > 1 else ""
    return Worked(gains, (f"Put $s = {tex(point)}$: {chain(*sides)}", several))
