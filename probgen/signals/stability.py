"""BIBO stability of a causal system, from where its poles lie."""

from probgen.errors import NoClosedForm
from probgen.signals.algebra.numbers import approximate, compare
from probgen.signals.algebra.rational import RationalFunction
from probgen.signals.algebra.roots import Roots, approximate_roots
from probgen.signals.region import Region
from probgen.signals.worked import Worked
from probgen.signals.writing import tex

_RULES = {
    "z": "A causal system is stable when every pole lies strictly inside the unit circle.",
    "s": "A causal system is stable when every pole lies strictly in the left half-plane.",
}


def poles_are_stable(poles: Roots, variable: str = "z") -> Worked[bool]:
    if not poles:
        return Worked(True, (f"{_RULES[variable]} This one has no poles.",))
    measure, edge = Region(variable=variable).measure, int(variable == "z")
    worst = max(poles, key=lambda pole: approximate(measure(pole)).real)
    side = compare(measure(worst), edge)
    which, size = (
        ("farthest from the origin", "|p|") if variable == "z" else ("farthest right", r"\operatorname{Re}(p)")
    )
    verdict = "" if side == 0 else f" {'<' if side < 0 else '>'} {edge}"
    found = f"The pole {which} is $p = {tex(worst)}$, with ${size} = {tex(measure(worst))}{verdict}$"
    boundary = ": it lies on the boundary, which is not enough." if side == 0 else "."
    return Worked(side < 0, (f"{_RULES[variable]} {found}{boundary}",))


def is_causal_and_stable(H: RationalFunction, name: str = "H") -> Worked[bool]:
    """Whether some causal and stable system has this function of z."""
    if H.excess > 0:
        reason = "has more finite zeros than poles, so its impulse response starts before $n = 0$: it is not causal."
        return Worked(False, (f"${name}(z)$ {reason}",))
    stable = is_stable(H)
    return Worked(stable.value, (f"${name}(z)$ has no more finite zeros than poles, so it is causal.", *stable.steps))


def is_stable(H: RationalFunction) -> Worked[bool]:
    """Decided even where the poles have no closed form."""
    if H.variable == "s" and H.excess > 0:
        return Worked(False, ("With more zeros than poles, the system differentiates its input, so it is not stable.",))
    try:
        return poles_are_stable(H.poles(), H.variable)
    except NoClosedForm:
        worst = max(abs(p) if H.variable == "z" else p.real for p in approximate_roots(H.denominator))
        size = "magnitude" if H.variable == "z" else "real part"
        found = f"Found numerically, the largest {size} of a pole is {float(worst):.4f}."
        return Worked(bool(worst - (H.variable == "z") < -1e-50), (f"{_RULES[H.variable]} {found}",))
