"""Parallel and cascade forms."""

from typing import Self

from probgen.authoring import FunctionOfZ, Rng, Solution, Template, Unsolvable, by_hand, ratio, tex
from probgen.figures.blocks import Parallel, Series, block_diagram
from probgen.notation.tree import Negative, Sum
from probgen.numeric.evaluate import evaluate
from probgen.signals.algebra.numbers import imaginary_part
from probgen.signals.algebra.pole_pairs import STABLE_PAIRS
from probgen.signals.algebra.rational import RationalFunction, Z
from probgen.signals.discrete.cascade import cascade
from probgen.signals.discrete.difference_equation import factoring_aid
from probgen.signals.writing import multiplied
from probgen.signals.z_transform.fractions import z_fractions


class Decompose(Template):
    H: FunctionOfZ

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        cases = {1: ("two poles",), 2: ("direct term", "three poles"), 3: ("complex pair", "repeated pole")}
        case = rng.case(*cases[level])
        p, q, r = rng.inside(3)
        if case in ("two poles", "direct term"):
            H = rng.integer(1, 6) * Z / (Z - p) + rng.nonzero(5) * Z / (Z - q) + (rng.nonzero(3) if level > 1 else 0)
            rng.require(H.excess == 0 and by_hand(H.numerator.coefficients, H.denominator.coefficients, largest=16))
            # A second-order function is a single section as it stands, so there is no cascade to find.
            return cls(H.in_delays(factored=level == 1)).asking("parallel")

        p, q, r = rng.sample([ratio(top, bottom) for top in (1, -1) for bottom in (2, 3, 4)], 3)
        pair = rng.choice([pair for pair in STABLE_PAIRS if imaginary_part(pair[0]).is_Rational])
        poles = {"three poles": [p, q, r], "repeated pole": [p, p, q], "complex pair": [p, *pair]}[case]
        zeros = [rng.choice([1, -1, 2, -2, 3]), rng.choice([0, 1, -1, r]), 0]
        H = RationalFunction.from_roots(zeros, poles, rng.integer(1, 6))
        rng.require(H.order == 3 and by_hand(H.numerator.coefficients, H.denominator.coefficients, largest=24))
        simple = q if case == "repeated pole" else p
        residues = [(H * (Z - pole) / Z)(pole) for pole in (poles if case == "three poles" else [simple])]
        if case == "repeated pole":
            residues.append((H * (Z - p) ** 2 / Z**2)(p))
        rng.require(by_hand(residues, largest=30) and all(residue.q <= 5 for residue in residues))
        return cls(H.in_delays())

    def solve(self, work: Solution) -> None:
        H = self.H
        if not H:
            raise Unsolvable("The transfer function must not be 0.")
        work.state(f"A system has the transfer function $$H(z) = {tex(H)}.$${factoring_aid(H)}")
        work.hint("Both forms start from the poles. Keep a conjugate pair together as one real quadratic.")

        if work.wants("cascade") and H.is_real:
            with work.if_closed_form("the cascade form"):
                sections = work.include(cascade(H))
                work.step(block_diagram(Series(*map(tex, sections))))
                work.ask(
                    "cascade",
                    "Write $H(z)$ in cascade form: a product of real sections of order one or two.",
                    H.shown_as(multiplied(*sections)),
                    label="H(z)",
                    points=2,
                    form="sections",
                    check=lambda z: evaluate(H, z),
                )
        elif not H.is_real:
            work.note("The cascade is not asked: with complex coefficients there are no real sections.")

        with work.if_closed_form("the parallel form"):
            parallel = work.include(z_fractions(H, "H"))
            work.ask(
                "parallel",
                "Write $H(z)$ in parallel form: a sum of partial fractions, in powers of $z$ or of $z^{-1}$.",
                parallel,
                label="H(z)",
                points=3,
                form="partial-fractions",
                check=lambda z: evaluate(H, z),
            )
            if isinstance(terms := parallel.tree(), Sum):
                signs = [-1 if isinstance(term, Negative) else 1 for term in terms.terms]
                branches = [tex(term.operand if isinstance(term, Negative) else term) for term in terms.terms]
                work.step("Each term is one branch.", block_diagram(Parallel(*branches, signs=signs)))
