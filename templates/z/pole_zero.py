"""Reading a pole-zero plot."""

from typing import Literal, Self

from probgen.authoring import PI, J, Mistake, Number, Rng, Solution, Template, Unsolvable, follows, ratio, tex
from probgen.figures.pole_zero import z_plane
from probgen.numeric.poles import Factored, product
from probgen.signals.algebra.numbers import polar
from probgen.signals.algebra.rational import RationalFunction
from probgen.signals.algebra.roots import Roots
from probgen.signals.stability import poles_are_stable
from probgen.signals.z_transform.roots import are_plainer_in_polar, from_plot

# Upper poles of conjugate pairs: inside the unit circle, and on it or beyond.
INSIDE = [J / 2, 3 * J / 4, (1 + J) / 2, (J - 1) / 2, (1 + 2 * J) / 4, (2 * J - 1) / 3, polar(ratio(1, 2), PI / 3)]
OTHERS = [1 + J, J - 1, 3 * J / 2, (1 + 2 * J) / 2, J, polar(1, PI / 3), polar(ratio(3, 2), 2 * PI / 3)]


class PoleZero(Template):
    poles: Roots
    zeros: Roots
    gain: Number
    told_by: Literal["gain", "dc"] = "gain"  # with dc, the statement gives H(1) in place of the gain

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        stable, gain = rng.choice([True, False]), ratio(rng.integer(2, 6))
        grid = [ratio(top, 4) for top in (-3, -2, -1, 1, 2, 3)]
        pole, zero = rng.sample(grid, 2)
        far = rng.choice([ratio(top, 2) for top in (-4, -3, -2, 2, 3, 4)])
        pair = rng.choice(INSIDE if stable else OTHERS)
        if level == 1:
            poles, zeros = [pole, zero if stable else far], rng.sample([0, 0, -1, 1, ratio(3, 2)], rng.integer(1, 2))
        elif level == 2 and rng.case("complex poles", "double pole") == "double pole":
            poles, zeros = [pole, pole, zero if stable else far], [0, rng.choice([-1, 1, ratio(-3, 2), 0])]
        elif level == 2:
            poles, zeros = [pair, pair.conjugate()], [rng.choice([0, -1, 1]), zero]
        else:
            notch = polar(1, rng.choice([PI / 2, PI / 3, 2 * PI / 3]))
            poles, zeros = [pair, pair.conjugate(), pole], [notch, notch.conjugate(), rng.choice([0, -1])]
        H = RationalFunction.from_roots(zeros, poles, gain)
        rng.require(H.denominator.degree == len(poles))
        rng.require(level < 3 or max(H(1).p, H(1).q) <= 48)
        return cls(Roots(poles), Roots(zeros), gain, "dc" if level == 3 else "gain")

    def solve(self, work: Solution) -> None:
        poles, zeros, by_dc = self.poles, self.zeros, self.told_by == "dc"
        if self.gain == 0:
            raise Unsolvable("With a gain of 0 there are no poles or zeros to plot.")
        H = RationalFunction.from_roots(zeros, poles, self.gain)
        if by_dc and 0 in (H.numerator(1), H.denominator(1)):
            raise Unsolvable("H(1) does not fix the gain when there is a pole or a zero at z = 1.")
        system = "a causal system" if len(zeros) <= len(poles) else "a system whose ROC lies outside its poles"
        form = r"H(z) = G\,\frac{\prod_i (z - z_i)}{\prod_i (z - p_i)}"
        scale = (
            f"It has $H(1) = {tex(H(1))}$."
            if by_dc
            else f"With $G = {tex(self.gain)}$, its transfer function has the form $${form}.$$"
        )
        in_polar = are_plainer_in_polar([*poles, *zeros])
        work.state(
            f"The plot shows the unit circle and the finite poles (crosses) and zeros (circles) of {system}. {scale}",
            z_plane(poles.values, zeros.values, coordinates="polar" if in_polar else True),
        )
        work.hint("A zero at $a$ is a factor $z - a$ above the bar and a pole is one below. Count those at the origin.")
        work.hint("Stability depends only on where the poles lie against the unit circle.")

        found = product(Factored(complex(self.gain), tuple(map(complex, zeros)), tuple(map(complex, poles))))
        mirrored = RationalFunction.from_roots([-z for z in zeros], [-p for p in poles], self.gain)
        work.ask(
            "H",
            "Find the transfer function $H(z)$.",
            work.include(from_plot(zeros, poles, self.gain, by_dc=by_dc)),
            label="H(z)",
            points=2,
            check=found,
            mistakes=[
                Mistake(mirrored, "A root at a gives the factor z - a, not z + a."),
                Mistake(self.gain**2 / H, "Crosses are poles, which go below the bar."),
            ],
        )
        stable = work.include(poles_are_stable(H.poles()))
        by_H = follows("H", "rational.stable")
        work.ask("stable", "Is the system BIBO stable?", stable, check=found.is_stable(), follows=by_H)
