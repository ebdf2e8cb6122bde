"""(sI - A)⁻¹, and the transfer function of a state model."""

from __future__ import annotations

from dataclasses import dataclass

from probgen.notation.tree import Node
from probgen.signals.algebra.numbers import ONE, ZERO, tidy, total
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.algebra.rational import RationalFunction
from probgen.signals.state.matrices import Rows, factor_tex, matrix, plus_identity, product, rows_of
from probgen.signals.state.model import StateModel
from probgen.signals.worked import Worked, chain
from probgen.signals.writing import over, summed, tex


@dataclass(frozen=True)
class Resolvent:
    """(sI - A)⁻¹ = Σ adjugate[k]·sᵏ / determinant"""

    adjugate: tuple[Rows, ...]
    determinant: Polynomial

    @classmethod
    def of(cls, A: Rows) -> Resolvent:
        """By the Faddeev-LeVerrier recursion, which never divides by an entry."""
        term = rows_of([ZERO] * len(A) for _ in A)
        terms, coefficients = [], [ONE]
        for step in range(1, len(A) + 1):
            terms.append(plus_identity(term, coefficients[-1]))
            term = product(A, terms[-1])
            coefficients.append(tidy(-total(term[i][i] for i in range(len(A))) / step))
        return cls(tuple(reversed(terms)), Polynomial(reversed(coefficients)))

    def numerators(self, left: Rows | None = None, right: Rows | None = None) -> list[list[Polynomial]]:
        """The entries of left·adj(sI - A)·right."""
        terms = [product(left, term) if left else term for term in self.adjugate]
        terms = [product(term, right) if right else term for term in terms]
        return [[Polynomial(term[i][k] for term in terms) for k in range(len(row))] for i, row in enumerate(terms[0])]


def resolvent(A: Rows, variable: str) -> Worked[Resolvent]:
    found, name = Resolvent.of(A), _shifted_name(variable)
    shifted = [[Polynomial([-a, int(i == k)]) for k, a in enumerate(row)] for i, row in enumerate(A)]
    expanded, factored = tex(found.determinant.falling(variable)), tex(in_factors(found.determinant, variable))
    if len(A) == 1:
        return Worked(found, (f"With one state, ${name}$ is just ${expanded}$.",))
    rule = "swap the diagonal entries and negate the other two" if len(A) == 2 else "transpose the matrix of cofactors"
    steps = (
        f"Start from $${name} = {tex(matrix(_written(shifted, variable)))}$$ Its determinant is "
        + chain(rf"\det({name})", expanded, factored),
        f"To invert it, {rule}, then divide by the determinant: "
        rf"$$({name})^{{-1}} = \frac{{1}}{{{factored}}} {tex(matrix(_written(found.numerators(), variable)))}$$",
    )
    return Worked(found, steps)


def in_factors(polynomial: Polynomial, variable: str) -> Node:
    """Written as a product of real factors."""
    return RationalFunction.of(polynomial, variable=variable).factored().tree()


def _shifted_name(variable: str) -> str:
    return rf"{variable}\mathbf{{I}} - \mathbf{{A}}"


def function_of(model: StateModel, variable: str, inverse: Resolvent | None = None) -> RationalFunction:
    """The transfer function alone, with no steps."""
    inverse = inverse or Resolvent.of(model.A)
    top = inverse.numerators(model.C, model.B)[0][0] + inverse.determinant * model.D
    return RationalFunction.of(top, inverse.determinant, variable)


def model_function(model: StateModel, variable: str, inverse: Resolvent) -> Worked[RationalFunction]:
    """C(sI - A)⁻¹B + D, from the resolvent that has just been worked out."""
    H, bottom = function_of(model, variable, inverse), inverse.determinant
    column, top = inverse.numerators(right=model.B), inverse.numerators(model.C, model.B)[0][0]
    below = in_factors(bottom, variable)
    through = rf"\frac{{1}}{{{tex(below)}}} {factor_tex(model.C)} {factor_tex(_written(column, variable))}"
    fraction = over(top.falling(variable), below)
    name = rf"\mathbf{{C}}({_shifted_name(variable)})^{{-1}}\mathbf{{B}}"
    steps = [
        r"Multiply by $\mathbf{B}$ on the right, then by $\mathbf{C}$ on the left: "
        + chain(name, through, tex(fraction))
    ]
    if model.D is not ZERO:
        whole = over((top + bottom * model.D).falling(variable), below)
        steps.append(f"Add $D$: {chain(f'H({variable})', tex(summed([fraction, model.D])), tex(whole))}")
    if H and H.denominator.degree < model.order:
        common = tex((bottom // H.denominator).falling(variable))
        steps.append(
            f"The factor ${common}$ cancels: it belongs to a mode that the input does not reach or the output "
            "does not show."
        )
    return Worked(H, tuple(steps))


def _written(entries: list[list[Polynomial]], variable: str) -> list[list[Node]]:
    return [[entry.falling(variable) for entry in row] for row in entries]
