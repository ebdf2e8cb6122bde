"""The powers of A and the responses of a discrete-time state model, by the z-transform. All hold for n ≥ 0."""

from collections.abc import Iterable

from sympy import Expr

from probgen.notation.tree import Matrix
from probgen.signals.algebra.rational import RationalFunction
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.state.matrices import factor_tex, matrix
from probgen.signals.state.model import StateModel
from probgen.signals.state.resolvent import Resolvent, model_function
from probgen.signals.worked import Worked, aligned, chain
from probgen.signals.writing import multiplied, tex
from probgen.signals.z_transform.forward import transform_of
from probgen.signals.z_transform.fractions import expand_z
from probgen.signals.z_transform.inverse import invert_z

Powers = list[list[Sequence]]


def matrix_power(inverse: Resolvent) -> Worked[Powers]:
    """Aⁿ, entry by entry from z(zI - A)⁻¹. The steps work the hardest entry in full."""
    transforms = {
        (i, k): RationalFunction.of(top.times_power(1), inverse.determinant)
        for i, row in enumerate(inverse.numerators())
        for k, top in enumerate(row)
    }
    names = {(i, k): (rf"\Phi_{{{i + 1}{k + 1}}}", rf"\phi_{{{i + 1}{k + 1}}}") for i, k in transforms}
    inverted = {place: invert_z(X, names=names[place]) for place, X in transforms.items()}
    first = max(transforms, key=lambda place: transforms[place].order)
    steps = [
        r"$\mathbf{A}^n u[n]$ has the transform $\Phi(z) = z(z\mathbf{I} - \mathbf{A})^{-1}$. Invert it entry by entry."
    ]
    if transforms[first].order > 1:
        steps += [f"Take first $${names[first][0]}(z) = {tex(transforms[first])}$$", *inverted[first].steps]
    rows = []
    for place, X in transforms.items():
        if X and (place != first or X.order == 1):
            expansion = X if X.is_finite_length or X.order == 1 else expand_z(X).value
            is_short = all(term.pole.is_Rational for term in inverted[place].value.terms)
            sides = dict.fromkeys([tex(X), *[tex(expansion)] * is_short])
            sequence = tex(inverted[place].value.without_step())
            rows.append(rf"{names[place][0]}(z) = {' = '.join(sides)} &\longleftrightarrow {sequence}")
    lead = "In the same way" if transforms[first].order > 1 else "From the table"
    steps += [rf"{lead}, for $n \ge 0$: {aligned(rows)}"] if rows else []
    span = range(inverse.determinant.degree)
    return Worked([[inverted[i, k].value for k in span] for i in span], tuple(steps))


def written_power(power: Powers) -> Matrix:
    """As a matrix of formulas for n ≥ 0."""
    return matrix([entry.without_step() for entry in row] for row in power)


def free_output(power: Powers, C: Iterable[Expr], start: Iterable[Expr]) -> Worked[Sequence]:
    """C·Aⁿ·v[0]"""
    C, start = list(C), list(start)
    states = [_combined(row, start) for row in power]
    y = _combined(states, C).without_step()
    column = factor_tex([state.without_step()] for state in states)
    steps = (
        r"With no input, each step multiplies the state by $\mathbf{A}$: "
        + chain(r"\mathbf{v}[n]", r"\mathbf{A}^n\mathbf{v}[0]", column),
        rf"The output weights the states by $\mathbf{{C}} = {tex(matrix([C]))}$.",
    )
    return Worked(y, steps)


def forced_output(model: StateModel, inverse: Resolvent, x: Sequence) -> Worked[Sequence]:
    """The output from v[0] = 0, for an input that starts at n = 0."""
    if not x:
        return Worked(Sequence(), ("With no input and no initial state, the output stays 0.",))
    H, X = model_function(model, "z", inverse), transform_of(x)
    Y = H.value * X
    y = invert_z(Y, names=("Y_{zs}", "y_{zs}")) if Y else Worked(Sequence())
    steps = (
        r"From $\mathbf{v}[0] = 0$ the output has the transform $H(z)X(z)$, where "
        rf"$H(z) = \mathbf{{C}}(z\mathbf{{I}} - \mathbf{{A}})^{{-1}}\mathbf{{B}} + D$. {H.steps[0]}",
        *H.steps[1:],
        f"The input has the transform $X(z) = {tex(X)}$, so " + chain("Y_{zs}(z)", tex(multiplied(H.value, X)), tex(Y)),
        *y.steps,
    )
    return Worked(y.value.without_step(), steps)


def _combined(sequences: list[Sequence], weights: list[Expr]) -> Sequence:
    return sum((x * weight for x, weight in zip(sequences, weights, strict=True)), Sequence()).simplified()
