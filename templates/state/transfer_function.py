"""Transfer function of a state model."""

from dataclasses import replace
from typing import Literal, Self

from probgen.authoring import Mistake, Rng, Solution, Template, by_hand, follows, ratio, tex
from probgen.figures.pole_zero import s_plane, z_plane
from probgen.numeric.state import factor_model
from probgen.numeric.systems import response_of
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.algebra.roots import roots_of
from probgen.signals.stability import is_stable
from probgen.signals.state.model import StateModel
from probgen.signals.state.realization import controller_form
from probgen.signals.state.resolvent import function_of, in_factors, model_function, resolvent
from probgen.signals.z_transform.roots import roots_to_plot


class TransferFunction(Template):
    model: StateModel
    time: Literal["continuous", "discrete"]

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        discrete = rng.case("continuous", "discrete") == "discrete"
        cases = {1: ("diagonal", "controller form"), 2: ("full", "complex poles"), 3: ("hidden mode", "three states")}
        case = rng.case(*cases[level])
        unit = ratio(1, rng.choice([2, 3, 4])) if discrete else ratio(1)
        p, q, r = (unit * k for k in rng.sample([-3, -2, -1, 1, 2, 3] if discrete else [-5, -4, -3, -2, -1, 1, 2], 3))
        B, C = [rng.nonzero(3), rng.nonzero(3)], [rng.integer(1, 3), rng.nonzero(3)]
        model = StateModel.of([[p, 0], [0, q]], B, C, rng.nonzero(2) if case == "full" else 0)
        if case == "controller form":
            model = controller_form(Polynomial(C), Polynomial.from_roots([p, q]))
        elif case == "complex poles":
            model = StateModel.of([[p, -q], [q, p]], [rng.integer(0, 1), 1], [1, rng.integer(0, 2)])
        elif case == "hidden mode":
            model = StateModel.of([[p, 0], [rng.nonzero(2), q]], [0, B[1]], C)
        elif case == "full":
            model = StateModel.of(
                [[p, 0], [rng.nonzero(2), q]], [rng.integer(0, 1), 1], [1, rng.integer(0, 2)], model.D
            )
        elif case == "three states":
            model = StateModel.of([[p, 1, 0], [0, q, rng.nonzero(2)], [0, 0, r]], [0, rng.integer(0, 2), 1], [*C, 0])
        if case in ("full", "complex poles", "hidden mode"):
            model = model.sheared(rng.sign())
        H = function_of(model, "s")
        rng.require(H.denominator.degree == model.order - (case == "hidden mode"))
        rng.require(by_hand(*model.A, H.numerator.coefficients, H.denominator.coefficients, largest=24))
        return cls(model, "discrete" if discrete else "continuous")

    def solve(self, work: Solution) -> None:
        model, s, found = self.model, "z" if self.time == "discrete" else "s", factor_model(self.model)
        work.state(model.introduction(discrete=s == "z"))
        work.hint(rf"Transform both equations with zero initial state, and eliminate $\mathbf{{V}}({s})$.")
        work.hint("Look for a common factor before you list the poles.")

        inverse_tex = rf"({s}\mathbf{{I}} - \mathbf{{A}})^{{-1}}\mathbf{{B}}"
        work.step(
            rf"From zero state, the state equation transforms to ${s}\mathbf{{V}} = \mathbf{{AV}} + \mathbf{{B}}X$. "
            rf"So $\mathbf{{V}} = {inverse_tex}X$, and the output equation gives "
            rf"$$H({s}) = \mathbf{{C}}{inverse_tex} + D$$"
        )
        inverse = work.include(resolvent(model.A, s))
        H = work.include(model_function(model, s, inverse))
        work.ask(
            "H",
            f"Find the transfer function $H({s})$.",
            H,
            label=f"H({s})",
            points=3 + (model.order > 2),
            check=lambda points: response_of(model, points),
            mistakes=[Mistake(function_of(replace(model, D=ratio(0)), s, inverse), "Add the direct path, D.")],
        )

        earlier = follows("H", "rational.stable")
        with work.if_closed_form("the poles"):
            poles = H.poles()
            if poles:
                work.step(
                    f"The poles are the roots of the denominator: solve ${tex(in_factors(H.denominator, s))} = 0$."
                )
                work.step((z_plane if s == "z" else s_plane)(roots_to_plot(H)[0]))
            else:
                work.step("The transfer function is a constant.")
            message = "Those are the eigenvalues of A. Look for a factor that cancels."
            work.ask(
                "poles",
                f"List the poles of $H({s})$ after any cancellation, with repeats, or write none.",
                poles,
                label=r"\text{poles}",
                check=found.poles,
                mistakes=[Mistake(roots_of(inverse.determinant), message)] if model.order <= 3 else [],
                follows=follows("H", "rational.poles"),
            )
            earlier = follows("poles", "rational.stable_from_poles", variable=s)
        stable = work.include(is_stable(H))
        work.ask("stable", "Is the system BIBO stable?", stable, check=found.is_stable(s), follows=earlier)
