"""Frequency response, magnitude and phase."""

from typing import Self

from probgen.authoring import DOES_NOT_EXIST, Mistake, Rng, Solution, Template, by_hand, chain, follows, tex
from probgen.figures.response_plot import circle_plot
from probgen.numeric.frequency import magnitudes, on_unit_circle, phases
from probgen.numeric.poles import factor
from probgen.numeric.systems import response_of
from probgen.signals.discrete.difference_equation import DifferenceEquation
from probgen.signals.fourier.unit_circle import on_circle
from probgen.signals.frequency.discrete import polar_form
from probgen.signals.frequency.equations import output_over_input, transformed
from probgen.signals.stability import is_stable
from probgen.signals.writing import raised

NAME = r"H(e^{j\omega})"


class Response(Template):
    equation: DifferenceEquation

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        cases = {
            1: ("one zero", "one pole"),
            2: ("pole and zero", "symmetric FIR", "echo"),
            3: ("two poles", "zeros on the circle", "amplitude changes sign"),
        }
        case, (a, b), gain = rng.case(*cases[level]), rng.inside(2), rng.integer(1, 4)
        if case in ("symmetric FIR", "amplitude changes sign"):
            outer = rng.nonzero(4)
            middle = 2 * abs(outer) + rng.integer(0, 4) if level == 2 else rng.integer(0, 2 * abs(outer) - 1)
            equation = DifferenceEquation.of([outer, middle, outer])
        elif case == "echo":
            comb = [1, *[0] * rng.integer(1, 3), a]
            equation = rng.choice([DifferenceEquation.of(comb), DifferenceEquation.of([gain], comb)])
        else:
            zeros = {"one zero": [a], "pole and zero": [b], "zeros on the circle": rng.choice([[-1], [-1, -1], [1, 1]])}
            poles = {"one zero": [], "two poles": [a, b]}.get(case, [a])
            equation = DifferenceEquation.from_roots(zeros.get(case, []), poles, gain)
        rng.require(by_hand(equation.a, equation.b, largest=16))
        return cls(rng.choice([equation.standard(), equation.recursive()]))

    def solve(self, work: Solution) -> None:
        equation = self.equation
        equation.require_input()
        work.state(rf"{equation.introduction()} Give each answer as a formula in $\omega$ for $-\pi < \omega \le \pi$.")
        work.hint(r"Take the DTFT of both sides: a delay of $k$ samples becomes a factor $e^{-j\omega k}$.")
        work.hint("Treat each factor by itself. If its coefficients are symmetric, take out the delay of its middle.")

        H, stable = equation.H, is_stable(equation.H)
        found = on_unit_circle(lambda z: response_of(equation, z)) if factor(equation).is_stable() else None
        prompt = f"Find the frequency response ${NAME}$" + (', or answer "does not exist".' if equation.order else ".")
        if not stable.value:
            work.step(f"The transfer function is $H(z) = {tex(H)}$.", *stable.steps)
            work.step("So the unit circle is not in the region of convergence, and the DTFT of $h[n]$ diverges.")
            work.ask("H", prompt, DOES_NOT_EXIST, kind="spectrum", periodic=True, label=NAME, points=2, check=found)
            work.note("The system has no frequency response, so its magnitude and phase are not asked.")
            return

        answer = on_circle(H.in_delays())
        work.step(
            ("" if H.is_finite_length else "The poles lie inside the unit circle, so the frequency response exists. ")
            + ("Gather the terms in $y$ on the left and take" if equation.order else "Take")
            + " the DTFT of both sides. A delay of $k$ samples becomes a factor "
            + rf"$e^{{-j\omega k}}$: {transformed(equation)}",
            f"The frequency response is the ratio $Y/X$: {chain(NAME, tex(output_over_input(equation)), tex(answer))}",
        )
        slip = on_circle(equation.with_feedback_reversed().H.in_delays())
        mistakes = [Mistake(slip, "Past outputs change sign when they cross the = sign.")] if equation.order else []
        work.ask("H", prompt, answer, kind="spectrum", label=NAME, check=found, mistakes=mistakes, periodic=True)

        form = polar_form(H)
        if tex(form) != tex(answer):
            work.step(f"Write the response in factors: {chain(NAME, tex(form))}")
        work.step(*form.symmetry_steps())
        size = work.include(form.magnitude())
        squared = [Mistake(raised(size, 2), "That is the squared magnitude.")] if H.order and form.factors else []
        work.ask(
            "magnitude",
            f"Find the magnitude $|{NAME}|$ as a real formula.",
            size,
            kind="spectrum",
            label=f"|{NAME}|",
            periodic=True,
            points=2,
            check=found and magnitudes(found),
            mistakes=squared,
            follows=follows("H", "frequency.magnitude"),
        )
        phase = work.include(form.phase())
        work.ask(
            "phase",
            rf"Find the phase $\angle {NAME}$ in radians. Multiples of $2\pi$ do not matter.",
            phase,
            kind="phase",
            label=rf"\angle {NAME}",
            periodic=True,
            points=2,
            check=found and phases(found),
            follows=follows("H", "frequency.phase"),
        )
        work.step(circle_plot(H))
