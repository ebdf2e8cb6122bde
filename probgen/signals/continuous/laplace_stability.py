"""Whether a system's region of convergence holds the jω axis, and whether the system is stable."""

from probgen.errors import NoClosedForm
from probgen.notation.tree import Quotient
from probgen.signals.algebra.numbers import ZERO, real_part
from probgen.signals.algebra.roots import approximate_roots
from probgen.signals.continuous.laplace_forward import region_of
from probgen.signals.continuous.laplace_inverse import invert_laplace, poles_of
from probgen.signals.continuous.terms import BEGINNING, position
from probgen.signals.continuous.transform import Transform
from probgen.signals.region import Region
from probgen.signals.worked import Worked, chain
from probgen.signals.writing import over, tex


def whole_region(H: Transform, roc: Region | None) -> Region:
    """The strip from pole to pole that holds `roc`; with none, that of the right-sided system."""
    if roc is not None:
        return region_of(invert_laplace(H, roc).value)
    return Region(max(map(real_part, poles_of(H)), key=position, default=BEGINNING), variable="s")


def side_that_names(H: Transform, roc: Region) -> str:
    """ "left-sided" or "two-sided", where that alone settles the region; else nothing."""
    region = whole_region(H, roc)
    if region.high.is_infinite:
        return ""
    return "left-sided" if region.low.is_infinite else "two-sided" * (len(set(map(real_part, poles_of(H)))) == 2)


def factoring(H: Transform) -> tuple[str, ...]:
    """The steps that bring the poles into view."""
    if H.delays != [ZERO]:
        return (
            f"A delay has no poles, so look at the denominators of {chain('H(s)', tex(H.shown_as(None)))}"
            + " A root counts only if the numerator does not vanish there as well." * (len(H.delays) > 1),
        )
    sides, how = ["H(s)", tex(H.at_delay(ZERO).factored(complex_pairs=True))], "Factor"
    if isinstance(typed := H.tree(), Quotient):
        top, bottom = (Transform.from_tree(side).at_delay(ZERO) for side in (typed.top, typed.bottom))
        if top and bottom.order > H.at_delay(ZERO).denominator.degree and bottom.denominator.degree == 0:
            sides.insert(1, tex(over(top.factored(), bottom.factored())))
            how = "Factor, and cancel what is common"
    return (f"{how}: {chain(*sides)} The poles are the roots of this denominator.",)


def holds_axis(H: Transform, roc: Region | None) -> Worked[bool]:
    """Decided even where the poles have no closed form."""
    rule = "A causal system's ROC lies to the right of every pole"
    try:
        region = whole_region(H, roc)
    except NoClosedForm:
        if roc is not None or len(H.delays) > 1:
            raise
        worst = max(root.real for root in approximate_roots(H.at_delay(H.delays[0]).denominator))
        holds, found = bool(worst < -1e-50), f"{rule}. Found numerically, their largest real part is {float(worst):.4f}"
        return Worked(holds, (rf"{found}, so the ROC {'holds' if holds else 'does not hold'} the $j\omega$ axis.",))
    opening = f"{rule}, so it is ${tex(region)}$." if roc is None else _bounded(region)
    if 0 in region:
        return Worked(True, (rf"{opening} It holds the $j\omega$ axis, where $\operatorname{{Re}}(s) = 0$.",))
    if 0 in (region.low, region.high):
        return Worked(
            False, (rf"{opening} A pole lies on the $j\omega$ axis, so the axis is only its edge and is not in it.",)
        )
    return Worked(False, (rf"{opening} It does not hold the $j\omega$ axis, where $\operatorname{{Re}}(s) = 0$.",))


def is_bibo_stable(H: Transform, roc: Region | None) -> Worked[bool]:
    axis = holds_axis(H, roc)
    steps = [r"A stable system's ROC holds the $j\omega$ axis.", *axis.steps]
    if axis.value and any(part.function.excess > 0 for part in H.parts):
        steps.append(
            "That is not enough here. With more zeros than poles the system differentiates its input, and a bounded "
            "input can have an unbounded derivative."
        )
        return Worked(False, (" ".join(steps),))
    return Worked(axis.value, (" ".join(steps),))


def _bounded(region: Region) -> str:
    if region.high.is_infinite:
        return f"The ROC is ${tex(region)}$."
    where = "to the left of every pole" if region.low.is_infinite else "in a strip between two poles"
    return f"This impulse response's transform converges {where}: the ROC is ${tex(region)}$."
