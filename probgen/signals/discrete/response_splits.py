"""A response split into transient and steady state, or into homogeneous and particular solutions."""

from __future__ import annotations

from math import inf

from sympy import Expr

from probgen.notation.tree import Name
from probgen.signals.algebra.numbers import (
    ZERO,
    J,
    compare,
    imaginary_part,
    is_real,
    magnitude,
    real_part,
    same,
    tidy,
    total,
)
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.algebra.roots import Roots, roots_of
from probgen.signals.discrete.initial_value_problem import InitialValueProblem, iterate
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.discrete.sequence_terms import Term, shifted_index
from probgen.signals.worked import Worked, aligned, chain, in_words
from probgen.signals.writing import multiplied, raised, scaled, summed, tex

_MOST_ROWS = 10


def lasting_terms(y: Sequence) -> Sequence:
    """The terms that do not die away as n → ∞, written for n ≥ 0."""
    return Sequence.of(t for t in y.right_tail.terms if compare(magnitude(t.pole), 1) >= 0).without_step()


def transient(y: Sequence) -> Worked[Sequence]:
    """The terms that die away, for n ≥ 0."""
    dying = (y.between(0) - lasting_terms(y)).simplified().without_step()
    poles = Roots(t.pole for t in dying.right_tail.terms).counted()
    found = f"Here that is so for $p = {_listed([p for p, _ in poles])}$." if poles else "There is no such term here."
    impulses = " Impulses end, so they belong to the transient too." if dying != dying.right_tail else ""
    return Worked(dying, (f"A term in $p^n$ dies away when $|p| < 1$. {found}{impulses}",))


def steady_state(problem: InitialValueProblem, y: Sequence) -> Worked[Sequence | None]:
    """What the transient leaves. None where a mode of the system makes the output grow without bound."""
    lasting = lasting_terms(y)
    for term in lasting.terms:
        if (term.power or compare(magnitude(term.pole), 1) > 0) and _multiplicity(problem, term.pole):
            root = f"The term at the characteristic root ${tex(term.pole)}$"
            return Worked(None, (f"{root} grows without bound, so the output never settles.",))
    step = "The steady state is what remains of $y[n]$ once the transient has died away."
    return Worked(lasting, (step if lasting else "Every term dies away, so nothing remains.",))


def particular_solution(problem: InitialValueProblem, y: Sequence) -> Worked[Sequence]:
    """All of the total response y that is not a mode of the system, with the steps of undetermined coefficients."""
    roots = _roots(problem)
    particular = (y.between(0) - _homogeneous(problem, y)).simplified().without_step()
    steps = [*problem.preparation]
    if roots:
        equation = tex(_characteristic(problem).falling("z"))
        steps.append(
            f"The characteristic equation ${equation} = 0$ has the {'root' if len(roots) == 1 else 'roots'} "
            f"${_listed(list(roots))}$."
        )
    forcing = problem.x.right_tail
    paired = forcing.is_real and problem.equation.H.is_real
    for pole, _ in Roots(term.pole for term in forcing.terms).counted():
        if not (paired and compare(imaginary_part(pole), 0) < 0):
            steps.append(_trial(problem, pole, particular, paired and not is_real(pole)))
    if particular != particular.right_tail:
        steps.append(
            "At the first few $n$ the right side of the equation does not follow this pattern. Impulses make up the "
            "difference from the samples that recursion gives there."
        )
    elif not forcing:
        steps.append("No input lasts, so there is no forced term.")
    return Worked(particular, tuple(steps))


def _trial(problem: InitialValueProblem, pole: Expr, particular: Sequence, paired: bool) -> str:
    """The guess for the input's terms at one pole, and what substituting it gives."""
    equation, times = problem.equation, _multiplicity(problem, pole)
    terms = [t for t in problem.x.right_tail.terms if same(t.pole, pole)]
    degree = max(t.power for t in terms)
    unknowns = ["B"] if degree == 0 else [f"B_{{{i}}}" for i in range(degree + 1)]
    shapes = [Sequence.exponential(pole, power=times + i, start=-inf) for i in range(degree + 1)]
    guess = _combination(unknowns, shapes)
    text = f"Take the input term ${tex(Sequence.of(terms).without_step())}$. "
    if times:
        text += (
            f"Since ${tex(pole)}$ is a characteristic root, the usual trial would solve the equation with no input. "
        )
        text += f"This is resonance: multiply by ${tex(Sequence.exponential(1, power=times, start=-inf))}$ and try "
    else:
        text += "Try a term of the same shape, "
    found = [_coefficient(particular, pole, times + i) for i in range(degree + 1)]
    values = r", \quad ".join(f"{name} = {tex(value)}" for name, value in zip(unknowns, found, strict=True))
    if degree:
        text += f"${guess}$. Substitute it and match each power of $n$: $${values}$$"
    else:
        left = summed(
            scaled(tidy(c * pole**-k), Name("B"), raised(shifted_index(k), times)) for k, c in enumerate(equation.a)
        )
        right = terms[0].coefficient * total(c * pole**-k for k, c in enumerate(equation.b))
        divide = "" if pole == 1 else f" and divide by ${tex(Sequence.exponential(pole, start=-inf))}$"
        balance = f"{tex(left)} = {tex(tidy(right))}"
        cancel = "; the terms in $n$ cancel" if times else ""
        text += rf"${guess}$. Substitute it{divide}{cancel}: $${balance} \quad\Longrightarrow\quad {values}$$"
    return text + (" The conjugate input term gives the conjugate, so take twice the real part." if paired else "")


def homogeneous_solution(problem: InitialValueProblem, y: Sequence) -> Worked[Sequence]:
    """The modes of the system in the total response y, with the steps that fit their constants."""
    homogeneous = _homogeneous(problem, y).without_step()
    modes = _modes(problem, homogeneous)
    if not modes:
        return Worked(homogeneous, ("The equation uses no past outputs, so it has no modes.",))
    unknowns = ["C"] if len(modes) == 1 else [f"C_{{{i}}}" for i in range(1, len(modes) + 1)]
    forced = y.between(0) - homogeneous
    impulses = forced - forced.right_tail
    first = int(impulses.support[1]) + 1 if impulses else 0
    times = range(first, first + len(modes))
    rows = [
        f"y[{n}] &= "
        + _combination(unknowns, [Sequence.exponential(1, mode[n], start=-inf) for mode, _ in modes], forced[n])
        + f" = {tex(y[n])}"
        for n in times
    ]
    values = in_words([f"${name} = {tex(value)}$" for name, (_, value) in zip(unknowns, modes, strict=True)])
    steps = (
        f"Each characteristic root gives a mode: {chain('y_h[n]', _combination(unknowns, [m for m, _ in modes]))}",
        "The constants must fit the whole response, $y_h[n] + y_p[n]$, so its first samples are needed.",
        *(iterate(problem, times[-1] + 1).steps if times[-1] < _MOST_ROWS else ()),
        f"Match these: {aligned(rows)}",
        f"Solving, {values}.",
    )
    return Worked(homogeneous, steps)


def _modes(problem: InitialValueProblem, homogeneous: Sequence) -> list[tuple[Sequence, Expr]]:
    """Each mode with its constant. A conjugate pair of a real response gives a cosine and a sine."""
    paired, modes = _characteristic(problem).is_real and homogeneous.is_real, list[tuple[Sequence, Expr]]()
    for root, times in _roots(problem).counted():
        for power in range(times):
            c, ramp = _coefficient(homogeneous, root, power), Sequence.exponential(1, power=power, start=-inf)
            if is_real(root) or not paired:
                modes.append((Sequence.exponential(root, power=power, start=-inf), c))
            elif compare(imaginary_part(root), 0) > 0:
                modes.append((Sequence.sinusoid(root, start=-inf) * ramp, tidy(2 * real_part(c))))
                modes.append((Sequence.sinusoid(root, -J, start=-inf) * ramp, tidy(-2 * imaginary_part(c))))
    return modes


def _combination(unknowns: list[str], shapes: list[Sequence], constant: Expr = ZERO) -> str:
    """C₁·shape + C₂·shape + constant. A shape that is a plain number goes in front of its unknown."""
    terms = []
    for name, shape in zip(unknowns, shapes, strict=True):
        letter = Name(name.translate(str.maketrans("", "", "_{}")))
        is_number = all(t.power == 0 and t.pole == 1 for t in shape.terms)
        terms.append(scaled(shape[0], letter) if is_number else multiplied(letter, shape))
    return tex(summed([*terms, constant]))


def _homogeneous(problem: InitialValueProblem, y: Sequence) -> Sequence:
    return Sequence.of(t for t in y.right_tail.terms if t.power < _multiplicity(problem, t.pole))


def _coefficient(y: Sequence, pole: Expr, power: int) -> Expr:
    wanted = Term(ZERO, power, pole, 0, inf)
    return next((t.coefficient for t in y.right_tail.terms if t.is_like(wanted)), ZERO)


def _characteristic(problem: InitialValueProblem) -> Polynomial:
    return Polynomial(problem.equation.a).reversed()


def _roots(problem: InitialValueProblem) -> Roots:
    return roots_of(_characteristic(problem))


def _multiplicity(problem: InitialValueProblem, pole: Expr) -> int:
    return _characteristic(problem).shifted(pole).lowest_power


def _listed(values: list[Expr]) -> str:
    return r",\ ".join(map(tex, values))
