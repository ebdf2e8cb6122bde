"""What a causal impulse response does in the long run, from its poles alone."""

from sympy import Expr

from probgen.signals.algebra.numbers import angle, approximate, compare, is_real, magnitude, same
from probgen.signals.algebra.roots import Roots
from probgen.signals.worked import Worked
from probgen.signals.writing import decimal, tex


def _dominant(poles: Roots) -> tuple[list[Expr], int]:
    """Of the poles farthest from 0, those that are repeated most often, and how often."""
    radius = max(map(magnitude, poles), key=lambda size: approximate(size).real)
    outermost = [(pole, times) for pole, times in poles.counted() if same(magnitude(pole), radius)]
    most = max(times for _, times in outermost)
    return [pole for pole, times in outermost if times == most], most


def long_run_size(poles: Roots) -> Worked[str]:
    """Whether the response decays, persists or grows."""
    if not any(pole != 0 for pole in poles):
        return Worked("decays", ("With no pole away from $z = 0$, the response ends after a few samples.",))
    leading, times = _dominant(poles)
    radius = magnitude(leading[0])
    rule = "A pole $p$ puts a term in $p^n$, of size $|p|^n$, into $h[n]$."
    if len(leading) < len(poles.counted()):
        rule += " In the long run the largest $|p|$ outweighs the rest."
    size = tex(radius) + ("" if radius.is_Rational else rf" \approx {tex(decimal(radius))}")
    found = f"The pole at ${tex(leading[0])}$ has" if len(leading) == 1 else "The outermost poles have"
    found += f" $|p| = {size}$"
    side = compare(radius, 1)
    if side < 0:
        repeated = " Repeating a pole only brings in powers of $n$, which $|p|^n$ overcomes." if times > 1 else ""
        return Worked("decays", (rule, f"{found}: inside the unit circle, so the response decays.{repeated}"))
    if side > 0:
        return Worked("grows", (rule, f"{found}: outside the unit circle, so the response grows."))
    if times > 1:
        reason = "on the unit circle, and repeated. That brings in a factor $n$, so the response grows."
        return Worked("grows", (rule, f"{found}: {reason}"))
    return Worked("persists", (rule, f"{found}: on the unit circle and not repeated, so the response persists."))


def long_run_sign(poles: Roots) -> Worked[str | None]:
    """Whether the sign is constant, alternates or oscillates. None where the poles alone do not settle it."""
    if not any(pole != 0 for pole in poles):
        return Worked(None)
    leading, _ = _dominant(poles)
    pole = leading[0]
    if not any(map(is_real, leading)):
        turn = angle(pole)
        step = (
            rf"A pole $re^{{j\beta}}$ off the real axis turns by $\beta$ at each step, and with its conjugate gives "
            rf"$r^n \cos(\beta n + \theta)$. Here $\beta = {tex(turn)}$, so the response oscillates."
        )
        return Worked("oscillates", (step,))
    if len(leading) > 1:
        return Worked(None)
    if compare(pole, 0) > 0:
        return Worked("constant", (f"The pole at ${tex(pole)}$ is positive, and so is every power of it.",))
    return Worked("alternates", (f"The pole at ${tex(pole)}$ is negative, so each step flips the sign of $p^n$.",))
