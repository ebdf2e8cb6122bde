"""The z-transform of a changed sequence from that of the original, one property at a time."""

from collections.abc import Mapping
from functools import reduce

from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation import transform
from probgen.notation.tree import Name, Node, Power, Sample
from probgen.signals.algebra import numbers
from probgen.signals.algebra.numbers import INFINITY, ONE, ZERO, magnitude, tidy
from probgen.signals.algebra.rational import RationalFunction, Z
from probgen.signals.algebra.roots import Roots
from probgen.signals.discrete.operations import Operation, Step
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.discrete.sequence_terms import write_exponentials, write_polar
from probgen.signals.formula import to_number
from probgen.signals.region import Region
from probgen.signals.worked import Worked, chain, in_words
from probgen.signals.writing import multiplied, raised, scaled, summed, tex, tree
from probgen.signals.z_transform.forward import ZTransform
from probgen.signals.z_transform.limits import first_samples
from probgen.signals.z_transform.regions import whole_region

_RULES = {
    "conjugate": r"The conjugation property is $v^*[n] \leftrightarrow V^*(z^*)$, which conjugates each coefficient",
    "reverse": r"The reversal property is $v[-n] \leftrightarrow V(z^{-1})$",
    "stretch": r"The expansion property is $v[n/L] \leftrightarrow V(z^L)$",
    "delay": r"The shift property is $v[n - k] \leftrightarrow z^{-k}\,V(z)$",
    "ramp": r"The derivative property is $n\,v[n] \leftrightarrow -z\,V'(z)$",
    "modulate": r"The scaling property is $a^n v[n] \leftrightarrow V(z/a)$",
}
_EFFECTS = {
    "conjugate": "Conjugation keeps each pole's distance from the origin",
    "reverse": "Reversal turns each radius $r$ into $1/r$",
    "stretch": "Spreading the samples turns each radius $r$ into $r^{1/L}$",
    "delay": "A shift can only add or remove poles at $z = 0$",
    "ramp": "Differentiating raises the order of the poles but does not move them",
    "modulate": "The factor $a^n$ multiplies each radius by $|a|$",
}


def transform_after(
    operation: Operation, X: RationalFunction, before: Mapping[int, Expr] | None = None
) -> Worked[RationalFunction]:
    """Y(z), for y[n] given by the operation. With `before`, the samples of x at n < 0, the transforms are one-sided."""
    chains = operation.chains(shift_first=before is not None)
    alone = len(chains) == 1 and chains[0].gain == 1
    total, terms, steps, rules = X * 0, [], list[str](), set[str]()
    for branch in chains:
        V, name, past = X, "X", before
        for step in branch.steps:
            following = "Y" if alone and step is branch.steps[-1] else f"V_{len(steps) + 1}"
            if past is not None and step.kind in ("reverse", "stretch"):
                raise Unsolvable("With the one-sided transform, x may be shifted but not reversed or stretched.")
            if past is not None and step.kind == "delay":
                rule, sides, V = _one_sided_shift(V, name, step.amount, past)
            else:
                rule, (sides, V) = _rule(step), _apply(step, V, name)
                past = past and {n: numbers.conjugate(v) if step.kind == "conjugate" else v for n, v in past.items()}
            V = _like(X, V)
            lead = "In the same way," if rule in rules else f"{rule}. So"
            rules.add(rule)
            steps.append(f"{lead} ${tex(step.result)}$ has the transform {chain(f'{following}(z)', *sides, tex(V))}")
            name = following
        total += V * branch.gain
        terms.append(scaled(branch.gain, Sample(name, tree(Z))))
    total = _like(X, total)
    if not alone or not steps:
        steps.append(f"By linearity, {chain('Y(z)', tex(summed(terms)), tex(total))}")
    return Worked(total, tuple(steps))


def region_after(operation: Operation, X: ZTransform, Y: RationalFunction) -> Worked[Region]:
    """The region of convergence of Y, which `transform_after` gave."""
    chains = operation.chains()
    shared = reduce(Region.__and__, (reduce(_moved, branch.steps, X.roc) for branch in chains))
    effects = dict.fromkeys(_effect(step) for branch in chains for step in branch.steps)
    sentences = [f"The ROC starts as ${tex(X.roc)}$.", *effects]
    if len(chains) > 1:
        sentences.append("A sum converges at least where all its terms do.")
    if shared.is_empty:
        return Worked(shared, (" ".join([*sentences, "No $z$ lies in the regions of all the terms at once."]),))
    roc = whole_region(Y, shared)
    if not (roc & Region(ZERO)).is_same(shared & Region(ZERO)):
        sentences.append("A pole on the edge has cancelled, so the ROC grows as far as the next one.")
    elif roc.low is ZERO:
        sentences.append("$Y(z)$ has a pole at $z = 0$, so that point is left out.")
    return Worked(roc, (" ".join(sentences),))


def _effect(step: Step) -> str:
    radii = Roots(magnitude(term.pole) for term in (step.carrier.terms if step.carrier else ())).counted()
    return _EFFECTS[step.kind] + (f", which is ${tex(radii[0][0])}$ here." if len(radii) == 1 else ".")


def _substituted(V: RationalFunction, factor: Expr, power: int) -> str:
    """V as it is written, with factor·z^power for z."""
    inner = scaled(factor, raised(Z, power))

    def replaced(node: Node) -> Node | None:
        if factor == 1 and isinstance(node, Power) and node.base == inner:
            return raised(Z, power * to_number(node.exponent))
        return inner if node == Name("z") else None

    return tex(transform(V.tree(), replaced))


def _like(X: RationalFunction, V: RationalFunction) -> RationalFunction:
    return V.in_delays(factored=True) if X.is_in_delays or V.is_finite_length else V.factored()


def _rule(step: Step) -> str:
    if step.carrier is None or len(step.carrier.terms) == 1:
        return _RULES[step.kind]
    split = chain(tex(step.carrier), tex(write_exponentials(step.carrier.terms)))
    return f"Write the factor as exponentials: {split} {_RULES[step.kind]}"


def _apply(step: Step, V: RationalFunction, name: str) -> tuple[list[str], RationalFunction]:
    """The sides of the equation that lead to the new transform, and that transform."""
    if step.kind == "conjugate":
        return [f"{name}^*(z^*)"], V.conjugate()
    if step.kind == "delay":
        return [rf"{tex(raised(Z, -step.amount))}\,{name}(z)"], V * Z**-step.amount
    if step.kind == "ramp":
        slope = V.derivative()
        return [rf"-z\,{name}'(z)", rf"-z \left[{tex(_like(V, slope))}\right]"], -Z * slope
    if step.carrier is None:
        power = -1 if step.kind == "reverse" else step.amount
        return [f"{name}({tex(raised(Z, power))})", _substituted(V, ONE, power)], V.of_function(Z**power)
    terms = step.carrier.terms
    copies = [V.scaled_by(term.pole) for term in terms]
    calls = summed(scaled(term.coefficient, Sample(name, _shrunk(term.pole))) for term in terms)
    total = sum((copy * term.coefficient for copy, term in zip(copies, terms, strict=True)), V * 0)
    if len(terms) == 1:
        factor = tidy(1 / terms[0].pole)
        return [tex(calls), *([_substituted(V, factor, 1)] if factor.is_Rational else [])], total
    parts = summed(scaled(term.coefficient, _like(V, copy)) for copy, term in zip(copies, terms, strict=True))
    return [tex(calls), tex(parts)], total


def _shrunk(pole: Expr) -> Node:
    """z/pole"""
    factor = tidy(1 / pole)
    return scaled(factor, Z) if numbers.is_real(factor) else multiplied(write_polar(factor), Z)


def _one_sided_shift(
    V: RationalFunction, name: str, delay: int, past: Mapping[int, Expr]
) -> tuple[str, list[str], RationalFunction]:
    if delay > 0:
        rule = "A delay moves samples from before $n = 0$ into the sum, and they must be added"
        moved = {n: past.get(n, ZERO) for n in range(-delay, 0)}
    else:
        first = first_samples(V, -delay)
        values = in_words([f"$x[{n}] = {tex(value)}$" for n, value in enumerate(first)])
        rule = f"An advance moves samples out of the sum, and they must be subtracted; ${name}(z)$ begins with {values}"
        moved = dict(enumerate(-value for value in first))
    sign, shift = 1 if delay > 0 else -1, raised(Z, -delay)
    symbols = (scaled(sign, Sample("x", tree(n), discrete=True), raised(Z, -n - delay)) for n in moved)
    numbers_in = (scaled(value, raised(Z, -n - delay)) for n, value in moved.items())
    sides = [summed([multiplied(shift, Sample(name, tree(Z))), *symbols]), summed([multiplied(shift, V), *numbers_in])]
    result = sum((Z ** (-n - delay) * value for n, value in moved.items()), V * Z**-delay)
    return rule, [tex(side) for side in sides], result


def _moved(roc: Region, step: Step) -> Region:
    """The region after the step, leaving aside z = 0."""
    low = ZERO if roc.low == -INFINITY else roc.low
    if roc.is_empty:
        return roc
    if step.kind == "reverse":
        return Region(tidy(1 / roc.high), INFINITY if low is ZERO else tidy(1 / low))
    if step.kind == "stretch":
        return Region(*(tidy(edge ** (ONE / step.amount)) for edge in (low, roc.high)))
    radii = [magnitude(term.pole) for term in (step.carrier or Sequence.step()).terms]
    return reduce(
        Region.__and__, (Region(tidy(low * r), roc.high if roc.high is INFINITY else tidy(roc.high * r)) for r in radii)
    )
