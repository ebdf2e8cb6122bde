"""Linearity, time invariance and causality."""

from typing import Self

from probgen.authoring import Rng, Solution, Template, tex
from probgen.numeric.continuous.probing import Probed
from probgen.signals.continuous.system_properties import is_causal, is_linear, is_time_invariant, solved_form
from probgen.signals.continuous.system_rule import SystemRule


class Properties(Template):
    equation: SystemRule

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        a, b = rng.sample(range(2, 6), 2)
        shifted, other = (f"x(t{shift:+})" for shift in rng.sample([-4, -3, -2, -1, 1, 2, 3], 2))
        sample, sign = rng.choice(["x(t)", shifted, shifted]), rng.choice("+-")
        weight = rng.choice(["t", f"cos({a}t)", f"e^(-{a}t)", f"(t+{a})", "t^2", f"sin({b}t)"])
        bent = rng.choice([f"{sample}^2", f"|{sample}|", f"cos({sample})", f"e^({sample})", f"x(t) {other}"])
        # Each level has one list to choose from, so that neither the case nor the level gives an answer away.
        rules = {
            1: [f"{a}{shifted}", f"{weight} {sample}", f"{a}{sample} {sign} {b}", bent, f"{a}{sample} {sign} {other}"],
            2: [
                f"x({a}t{sign}{b})",
                f"x({rng.choice([f't/{a}', f'{a}-t'])})",
                f"{weight} {bent}",
                f"{sample}/({a} + cos({b}t))",
                f"{a}{other} {sign} {bent}",
                f"{a}x'(t) {sign} {b}{shifted}",
                f"{a}{other} {sign} {b}{sample}",
            ],
            3: [
                f"x(t/{a}) u(t{rng.choice([f'-{b}', f'+{b}'])})",
                f"x({rng.choice(['t^2', 'sin(t)', '-|t|', '|t|'])} - {b})",
                f"{a}{sample} for t >= 0; 0 otherwise",
                f"{sample} {sign} {other} for x(t) >= 0; 0 otherwise",
                f"x({a}t) u({b} - t)",
            ],
        }[level]
        if level == 3 and rng.case("switched or warped", "differential equation") == "differential equation":
            left = rng.choice([f"{a}y(t)", f"{a}y(t)", f"{weight} y(t)", f"{a}y(t)^2", f"{a}x(t) y(t)"])
            return cls(SystemRule.read(f"y'(t) + {left} = {rng.choice([sample, f'{b}{sample}'])}"))
        return cls(SystemRule.read(f"y(t) = {rng.choice(rules)}"))

    def solve(self, work: Solution) -> None:
        system = self.equation
        at_rest = "" if system.is_explicit else ", which starts at rest,"
        work.state(f"A system{at_rest} has the input $x(t)$ and the output $y(t)$, where $${tex(system)}.$$")
        if conventions := system.conventions():
            work.state(conventions)
        work.hint("One counterexample settles a no. Try a constant input, or $x(t) = t$, then scale it or delay it.")
        work.hint("For causality, look at the times at which $x$ is taken. Try negative $t$ as well as positive.")
        probed = Probed(system)

        work.step(*solved_form(system))
        work.ask("linear", "Is it linear?", work.include(is_linear(system)), check=probed.is_linear())
        invariant = work.include(is_time_invariant(system))
        work.ask("time_invariant", "Is it time-invariant?", invariant, check=probed.is_time_invariant())
        work.ask("causal", "Is it causal?", work.include(is_causal(system)), check=probed.is_causal())
