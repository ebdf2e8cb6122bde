"""What the direct forms of a difference equation say, and how few delays they need."""

from probgen.notation.tree import Name, Sample
from probgen.signals.algebra.rational import RationalFunction
from probgen.signals.discrete.difference_equation import DifferenceEquation, in_delays, weighted_samples
from probgen.signals.worked import Worked, aligned
from probgen.signals.writing import multiplied, summed, tex


def read_direct_form(equation: DifferenceEquation, shared: bool) -> Worked[DifferenceEquation]:
    """The steps from direct form I, or from direct form II if the delays are `shared`, back to the equation."""
    if not shared:
        chains = "One chain of delays holds past inputs" if len(equation.b) > 1 else "The input is not delayed"
        chains += ", and a chain on the right holds past outputs." if equation.order else ", and nothing is fed back."
        return Worked(equation.recursive(), (f"{chains} The output is the sum of these samples, each times its gain.",))
    fed_back = summed([weighted_samples("x", equation.a[:1]), weighted_samples("v", [-c for c in equation.a[1:]], 1)])
    in_time = [f"v[n] &= {tex(fed_back)}", f"y[n] &= {tex(weighted_samples('v', equation.b))}"]
    X, Y = (tex(multiplied(in_delays(side), Sample("V", Name("z")))) for side in (equation.a, equation.b))
    left, right = (
        tex(multiplied(in_delays(side), Sample(name, Name("z"))))
        for side, name in ((equation.a, "Y"), (equation.b, "X"))
    )
    steps = (
        f"This is direct form II: the delays hold past values of $v$. The adders give {aligned(in_time)}",
        f"Transform both equations: {aligned([f'X(z) &= {X}', f'Y(z) &= {Y}'])}",
        f"Remove $V(z)$ by cross-multiplying, $${left} = {right},$$ and read each $z^{{-k}}$ as a delay.",
    )
    return Worked(equation.recursive(), steps)


def fewest_delays(H: RationalFunction) -> Worked[int]:
    """For a causal H."""
    least = DifferenceEquation.from_function(H)
    step = (
        f"In lowest terms, the longest delay in $H(z)$ is {len(least.b) - 1} in the numerator and {least.order} in the "
        "denominator. Direct form II lets the two share one chain, so the larger number is enough; no structure can "
        "have fewer delays than the order of the system."
    )
    return Worked(H.order, (step,))
