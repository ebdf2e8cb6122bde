"""A system found from one input and its output, and its response to another input."""

from itertools import pairwise

from probgen.errors import Unsolvable
from probgen.signals.algebra.numbers import INFINITY, ZERO, approximate, magnitude
from probgen.signals.algebra.rational import RationalFunction
from probgen.signals.algebra.roots import Roots
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.discrete.sequence_terms import Term
from probgen.signals.region import Region
from probgen.signals.worked import Worked, aligned, chain
from probgen.signals.writing import tex
from probgen.signals.z_transform.forward import region_of, transform_of
from probgen.signals.z_transform.inverse import invert_z


def shared_region(x: Sequence, y: Sequence) -> Region:
    """Where both transforms converge."""
    if not (x and y):
        raise Unsolvable("Neither the input nor the output may be 0 at every n.")
    if (shared := region_of(x) & region_of(y)).is_empty:
        raise Unsolvable("The input and the output need z-transforms whose regions of convergence overlap.")
    return shared


def identify(x: Sequence, y: Sequence) -> Worked[RationalFunction]:
    """H = Y/X."""
    shared_region(x, y)
    X, Y = transform_of(x), transform_of(y)
    rows = [_transformed("X", x), _transformed("Y", y)]
    steps = (
        rf"Transform both signals term by term, with $a^n u[n] \longleftrightarrow z/(z - a)$: {aligned(rows)}"
        if x.right_tail or y.right_tail
        else f"Transform both signals: {aligned(rows)}",
        "Divide, and cancel any common factor: " + chain("H(z)", r"\frac{Y(z)}{X(z)}", tex(Y / X)),
    )
    return Worked(Y / X, steps)


def _transformed(name: str, x: Sequence) -> str:
    whole = tex(transform_of(x))
    if len(x.terms) > 1 and all(term.pole.is_Rational for term in x.terms) and not x.is_finite_length:
        pieces = " + ".join(tex(transform_of(Sequence((term,)))) for term in x.terms).replace("+ -", "- ")
        whole = f"{pieces} = {whole}"
    return f"{name}(z) &= {whole}" + (rf", \quad {tex(region_of(x))}" if x.left_tail else "")


def system_region(H: RationalFunction, shared: Region) -> Region | None:
    """The ROC of H that meets the signals' shared region. None for the right-sided one, which is preferred."""
    if shared.high is INFINITY:
        return None
    radii = [radius for radius, _ in Roots(map(magnitude, H.poles())).counted() if radius is not ZERO]
    edges = [ZERO, *sorted(radii, key=lambda radius: approximate(radius).real), INFINITY]
    fitting = [ring for low, high in pairwise(edges) if not ((ring := Region(low, high)) & shared).is_empty]
    if fitting[-1].high is INFINITY:
        return None
    if len(fitting) > 1:
        raise Unsolvable("Several systems, none of them causal, turn this input into this output.")
    return fitting[0]


def right_sided_region(H: RationalFunction) -> Region:
    """Outside every pole."""
    return Region(max([ZERO, *map(magnitude, H.poles())], key=lambda radius: approximate(radius).real))


def response_to(H: RationalFunction, roc: Region | None, x: Sequence) -> Worked[Sequence | None]:
    """The output y₂ for the input x₂. None where the convolution sum diverges."""
    ring = roc or right_sided_region(H)
    halves = [x] if not region_of(x).is_empty else [x.between(start=0), x.between(end=-1)]
    steps = []
    if len(halves) > 1:
        steps.append(r"This input has no $z$-transform as a whole, so take its halves $n \ge 0$ and $n < 0$ in turn.")
    outputs = []
    for half, index in zip(halves, ["2"] if len(halves) == 1 else ["+", "-"], strict=True):
        X, overlap = transform_of(half), ring & region_of(half)
        if overlap.is_empty:
            regions = f"${tex(region_of(half))}$ does not meet the system's, ${tex(ring)}$"
            return Worked(None, (*steps, f"The input's ROC {regions}, so the convolution sum diverges."))
        product = chain(f"Y_{index}(z)", f"H(z)X_{index}(z)", tex(H * X))
        y = invert_z(H * X, None if overlap.high is INFINITY else overlap, names=(f"Y_{index}", f"y_{index}"))
        steps += [f"With $X_{index}(z) = {tex(X)}$, the output has the transform {product}", *y.steps]
        outputs.append(y.value)
    if len(outputs) == 1:
        return Worked(outputs[0], tuple(steps))
    whole = outputs[0] + outputs[1]
    everlasting = Sequence.of(Term(t.coefficient, t.power, t.pole) for t in whole.right_tail.terms)
    return Worked(everlasting if everlasting == whole else whole.simplified(), (*steps, "Add the two outputs."))
