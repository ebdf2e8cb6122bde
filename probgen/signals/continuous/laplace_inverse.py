"""The inverse Laplace transform of rational functions times delays, on any region of convergence."""

from math import factorial

from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation.tree import Name, Node, Sample
from probgen.signals.algebra.numbers import (
    INFINITY,
    ZERO,
    approximate,
    compare,
    exact,
    imaginary_part,
    is_real,
    product,
    real_part,
    tidy,
)
from probgen.signals.algebra.partial_fractions import (
    Expansion,
    PartialFraction,
    conjugate_fractions,
    partial_fractions,
    pole_factor,
)
from probgen.signals.algebra.rational import RationalFunction
from probgen.signals.algebra.roots import Roots
from probgen.signals.continuous.laplace_table import table_pairs
from probgen.signals.continuous.signal import Signal
from probgen.signals.continuous.signal_writer import shifted_time, write_exponential
from probgen.signals.continuous.terms import BEGINNING, Impulse, Term
from probgen.signals.continuous.transform import Transform
from probgen.signals.region import Region
from probgen.signals.worked import Worked, aligned, chain, in_words
from probgen.signals.writing import multiplied, over, raised, scaled, summed, tex


def invert_laplace(
    X: Transform | RationalFunction, roc: Region | None = None, *, names: tuple[str, str] = ("X", "x")
) -> Worked[Signal]:
    """The signal that has this transform on the region; with no region, the right-sided one.

    `names` are the LaTeX letters of the transform and of the signal.
    """
    X = Transform.of(X)
    if all(part.delay is ZERO and part.offset is ZERO for part in X.parts):
        inverse = _invert_rational(X.at_delay(ZERO), roc, names)
    else:
        inverse = _invert_delayed(X, roc, names)
    if roc is not None:
        _require_fit(inverse.value, roc)
    return inverse


def _require_fit(x: Signal, roc: Region) -> None:
    """A pole may lie in the region if the delayed terms cancel it, as in (1 - e^(-s))/s, or if the edge is rounded."""
    if roc.is_empty:
        raise Unsolvable("An empty region of convergence belongs to no signal.")
    for term in x.right_tail + x.left_tail:
        if not _rounds_to(real_part(term.pole), roc.low):
            roc.is_right_sided(term.pole)


def _rounds_to(value: Expr, edge: Expr) -> bool:
    if value.is_Rational or not edge.is_Rational:
        return False
    return bool(abs(approximate(value) - approximate(edge)) < 0.005 * abs(approximate(edge)))


def poles_of(X: Transform) -> Roots:
    """After cancellation, which can also take place between delays."""
    if len(X.delays) <= 1:
        return X.at_delay(X.delays[0] if X else ZERO).poles()
    times: dict[Expr, int] = {}
    for term in invert_laplace(X).value.right_tail:
        times[term.pole] = max(times.get(term.pole, 0), term.power + 1)
    return Roots(pole for pole, count in times.items() for _ in range(count))


def signal_of(expansion: Expansion, roc: Region | None = None) -> Signal:
    """Term by term from the table."""
    impulses = [Impulse(c, ZERO, order) for order, c in enumerate(expansion.polynomial.coefficients)]
    return Signal.of((_mode(fraction, _is_right(fraction.pole, roc)) for fraction in expansion.fractions), impulses)


def _is_right(pole: Expr, roc: Region | None) -> bool:
    return roc is None or compare(real_part(pole), roc.high) < 0


def _mode(fraction: PartialFraction, right_sided: bool) -> Term:
    scale, power = fraction.residue, fraction.order - 1
    if power > 1:
        scale /= factorial(power)
    if right_sided:
        return Term(scale, power, fraction.pole, ZERO, INFINITY)
    return Term(-scale, power, fraction.pole, BEGINNING, ZERO)


def _invert_rational(X: RationalFunction, roc: Region | None, names: tuple[str, str]) -> Worked[Signal]:
    big, small = f"{names[0]}(s)", f"{names[1]}(t)"
    if not X:
        return Worked(Signal(), (f"The transform is 0, and so is ${small}$.",))
    # A lone pair is matched to the table, so no steps of its expansion are shown.
    is_quadratic = X.excess < 0 and X.denominator.degree == 2 and X.numerator.is_rational and X.denominator.is_rational
    is_lone_pair = is_quadratic and not is_real(X.poles().values[0])
    expansion = Worked(conjugate_fractions(X)) if is_lone_pair else partial_fractions(X, big)
    fractions = expansion.value.fractions
    x = signal_of(expansion.value, roc)
    pairs = [f for f in fractions if not f.pole.is_Rational and compare(imaginary_part(f.pole), 0) > 0 and X.is_real]
    steps = list(expansion.steps)
    if pairs and X.denominator.degree == 2:
        table_form = summed([expansion.value.polynomial.falling("s"), _pair_form(pairs[0])])
        steps = steps[: X.excess >= 0]
        how = "" if real_part(pairs[0].pole) is ZERO else "complete the square and "
        steps.append(
            f"The poles are complex, so {how}match the cosine and sine of the table: {chain(big, tex(table_form))}"
        )
    else:
        if len(steps) > 1:
            steps.append(f"So {chain(big, tex(expansion.value))}")
        steps += map(_pair_step, pairs)
    if fractions and (roc is not None or names[1] == "x"):
        steps.append(_sides([f.pole for f in fractions], roc))
    steps.append(
        f"{'Invert term by term' if len(x.terms + x.impulses) > 1 else 'Invert'} with the table: "
        + table_pairs(x.terms, x.impulses, sinusoids=X.is_real, backwards=True)
    )
    return Worked(x.in_steps(), tuple(steps))


def _pair_form(fraction: PartialFraction) -> Node:
    """c/(s - p) plus its conjugate, as the table's entries for e^(at)cos(bt) and e^(at)sin(bt)."""
    shifted, b = pole_factor(real_part(fraction.pole), 1, "s"), imaginary_part(fraction.pole)
    bottom = summed([raised(shifted, 2), raised(b, 2) if b.is_Integer else tidy(b**2)])
    cosine, sine = product(exact(2), real_part(fraction.residue)), product(exact(-2), imaginary_part(fraction.residue))
    return summed([scaled(cosine, over(shifted, bottom)), scaled(sine, over(b, bottom))])


def _pair_step(fraction: PartialFraction) -> str:
    if fraction.order > 1:
        return (
            rf"The conjugate terms of order {fraction.order} add to twice the real part of one, "
            r"since $z + z^* = 2\operatorname{Re}(z)$."
        )
    mirror = PartialFraction(fraction.residue.conjugate(), fraction.pole.conjugate())
    both = summed(over(tidy(f.residue), pole_factor(tidy(f.pole), 1, "s")) for f in (fraction, mirror))
    return f"Join the conjugate terms into real ones: {chain(tex(both), tex(_pair_form(fraction)))}"


def _sides(poles: list[Expr], roc: Region | None) -> str:
    if roc is None:
        return "The signal is right-sided, so every term is."
    poles = list(dict.fromkeys(poles))
    if any(pole in roc and not _rounds_to(real_part(pole), roc.low) for pole in poles):
        return "The delayed terms will cancel the poles inside the ROC, so take those as right-sided."
    sentences = []
    for right, side in ((True, "right"), (False, "left")):
        if named := [f"${tex(pole)}$" for pole in poles if _is_right(pole, roc) == right]:
            subject = "the pole at {}, so its term is" if len(named) == 1 else "the poles at {}, so their terms are"
            sentences.append(f"lies to the {side} of {subject.format(in_words(named))} {side}-sided.")
    return f"The ROC ${tex(roc)}$ " + " It ".join(sentences)


def _invert_delayed(X: Transform, roc: Region | None, names: tuple[str, str]) -> Worked[Signal]:
    big, small = f"{names[0]}(s)", f"{names[1]}(t)"
    shapes = X.shapes()
    if all(shape.denominator.degree == 0 for shape, _ in shapes):
        x = Signal.of(
            (),
            (
                Impulse(c, p.delay, k, p.offset)
                for p in X.parts
                for k, c in enumerate(p.function.numerator.coefficients)
            ),
        )
        derivatives = ", and a factor $s$ differentiates it" if any(i.order for i in x.impulses) else ""
        return Worked(x, (rf"Each $e^{{-st_0}}$ is the transform of an impulse $\delta(t - t_0)${derivatives}.",))
    marks = [""] if len(shapes) == 1 else [f"_{{{i}}}" for i in range(1, len(shapes) + 1)]
    products = [
        multiplied(weights, Sample(f"G{mark}", Name("s"))) for (_, weights), mark in zip(shapes, marks, strict=True)
    ]
    rows = [f"G{mark}(s) &= {tex(Transform.of(shape))}" for (shape, _), mark in zip(shapes, marks, strict=True)]
    steps = [f"Set the exponentials aside: {aligned([f'{big} &= {tex(summed(products))}', *rows])}"]
    x, copies = Signal(), []
    for (shape, weights), mark in zip(shapes, marks, strict=True):
        w = _invert_rational(shape, roc, (f"G{mark}", f"g{mark}"))
        steps += [*w.steps, f"This gives {chain(f'g{mark}(t)', tex(w.value))}"]
        for weight, delay, offset in weights.parts:
            x += w.value.delayed(delay) * Signal.of([Term(weight.numerator[0], offset=offset)])
            copy = Sample(f"g{mark}", shifted_time(delay))
            copies.append(scaled(weight.numerator[0], write_exponential(ZERO, offset), copy))
    steps.append(f"A factor $e^{{-st_0}}$ delays by $t_0$, step included: {chain(small, tex(summed(copies)))}")
    return Worked(x.in_steps(), tuple(steps))
