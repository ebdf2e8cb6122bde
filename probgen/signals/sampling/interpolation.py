"""Values between samples: by sincs, by straight lines and by holding."""

import sympy
from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation.tree import Call, Name, Node, Quantity, Sample
from probgen.signals.algebra.numbers import ONE, PI, ZERO, approximate, compare, magnitude, precise, tidy, total
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.formula import n
from probgen.signals.sampling.tones import nearest_multiple
from probgen.signals.worked import Worked, aligned, chain
from probgen.signals.writing import argument, multiplied, over, scaled, summed, tex, tree

MOST_SAMPLES = 41


def sine_ratio(x: Expr) -> Expr:
    """sin(πx)/(πx), with a sine outside the table left standing."""
    return ONE if x is ZERO else _sine(x) / (PI * x)


def _sine(x: Expr) -> Expr:
    """sin(πx)"""
    if not x.is_Rational or x.q in (1, 2, 3, 4, 6):
        return sympy.sin(PI * x)
    within = x % 1
    return (-1) ** int((x - within) % 2) * sympy.sin(PI * min(within, 1 - within), evaluate=False)


def in_decibels(gain: Expr) -> Node:
    """20 log₁₀|gain|, as a quantity."""
    size = abs(approximate(gain))
    if size in (0, 1):
        return Quantity(tree(ZERO if size else -sympy.oo), "dB")
    return Quantity(scaled(20, Call("log10", (tree(gain if compare(gain, 0) > 0 else -gain),))), "dB")


def samples_of(x: Sequence) -> dict[int, Expr]:
    """Every sample of a finite sequence by its n, from the first that is not 0 to the last."""
    if not x or not x.is_finite_length or x.support[1] - x.support[0] >= MOST_SAMPLES:
        raise Unsolvable(f"x must be a list of at most {MOST_SAMPLES} samples, such as {{1, [2], 3}}, not all 0.")
    first, last = map(int, x.support)
    return dict(enumerate(x.samples(first, last), first))


def by_sincs(samples: dict[int, Expr], place: Expr) -> Worked[Expr]:
    """The band-limited signal at t = place·T."""
    rule = (
        r"Ideal interpolation puts a sinc on every sample: $$x_s(t) = \sum_n x[n]\,"
        rf"\frac{{\sin(\pi(t/T - n))}}{{\pi(t/T - n)}}$$ Here $t/T = {tex(place)}$"
    )
    if place.is_Integer:
        reason = f"{rule} is whole, so every sinc is 0 but the one at $n = {place}$, which is 1."
        return Worked(samples.get(int(place), ZERO), (reason,))
    used = {k: value for k, value in samples.items() if value is not ZERO}
    weights = {k: tidy((-1) ** (k % 2) / (place - k)) for k in used}
    front, inner = _sine(place) / PI, total(used[k] * weights[k] for k in used)
    angles = {k: tex(argument(PI * tidy(place - k))) for k in used}
    rows = [
        rf"n = {k}: &\quad \frac{{\sin\left({a}\right)}}{{{a}}} = {tex(front * weights[k])}" for k, a in angles.items()
    ]
    working = tex(multiplied(front, summed(multiplied(used[k], weights[k]) for k in used)))
    steps = (
        f"{rule}, so the samples have the weights {aligned(rows)}",
        f"Multiply each sample by its weight and add, with the common factor in front: $${working}$$",
    )
    return Worked(front * inner, steps)


def by_lines(samples: dict[int, Expr], place: Expr) -> Worked[Expr]:
    """The straight line between the two nearest samples, at t = place·T."""
    if place.is_Integer:
        return Worked(samples.get(int(place), ZERO), ("The straight lines pass through the samples too.",))
    k = int(precise.floor(approximate(place).real))
    share, before, after = tidy(place - k), samples.get(k, ZERO), samples.get(k + 1, ZERO)
    rest = tidy(1 - share)
    weights = (rest, k), (share, k + 1)
    step = (
        f"Only the neighbours $x[{k}] = {tex(before)}$ and $x[{k + 1}] = {tex(after)}$ count. The time lies "
        f"${tex(share)}$ of the way from the first to the second, so "
        + chain(r"x_\ell(t)", tex(summed(scaled(c, Sample("x", tree(i), discrete=True)) for c, i in weights)))
    )
    return Worked(tidy(rest * before + share * after), (step,))


def delay_response(delay: Expr) -> Worked[Node]:
    """The h[n] of e^(-jω·delay) on |ω| < π."""
    gap = summed([Name("n"), tidy(-delay)])
    angle = multiplied(PI, gap)
    exponent = rf"j\omega\left({tex(gap)}\right)" if delay is not ZERO else r"j\omega n"
    steps = [
        r"A delay of $d$ samples multiplies every frequency in $|\omega| < \pi$ by $H(e^{j\omega}) = e^{-j\omega d}$. "
        f"Take the inverse DTFT with $d = {tex(delay)}$: "
        + chain("h[n]", rf"\frac{{1}}{{2\pi}}\int_{{-\pi}}^{{\pi}} e^{{{exponent}}}\,d\omega")
    ]
    if delay.is_Integer:
        steps.append(f"The integral is 1 at $n = {delay}$, and covers whole periods, which give 0, at every other $n$.")
        return Worked(Sequence.impulse(int(delay)).tree(), tuple(steps))
    top = rf"e^{{j{tex(angle)}}} - e^{{-j{tex(angle)}}}"
    steps[0] = steps[0].removesuffix("$$") + rf" = \frac{{{top}}}{{2j{tex(angle)}}}$$"
    steps.append("By Euler's formula this is a sinc centred on the delay, sampled at whole $n$.")
    return Worked(over(Call("sin", (angle,)), angle), tuple(steps))


def delayed_cosine(frequency: Expr, delay: Expr) -> Worked[tuple[Node, Node]]:
    """cos(frequency·n), and what a band-limited delay makes of it."""

    def cosine(w: Expr, phase: Expr = ZERO) -> Node:
        return tree(ONE) if w is ZERO else Call("cos", (summed([argument(sympy.expand(w * n)), argument(phase)]),))

    alias = magnitude(tidy(frequency - 2 * PI * nearest_multiple(frequency, 2 * PI)))
    steps = []
    if alias != frequency:
        steps.append(
            r"The interpolator sees only the samples, so first bring the frequency into the range from $0$ to $\pi$: "
            + chain("x[n]", tex(cosine(frequency)), tex(cosine(alias)))
        )
    steps.append(
        rf"These are the samples of $x_c(t) = \cos(\omega_0 t/T)$ with $\omega_0 = {tex(alias)}$. The delay keeps the "
        rf"amplitude, and changes the phase by $-\omega_0 d = {tex(tidy(-alias * delay))}$."
    )
    return Worked((cosine(frequency), cosine(alias, tidy(-alias * delay))), tuple(steps))
