"""The poles and zeros of a function of z, with the steps that find them or that lead back from them."""

from collections.abc import Iterable

from sympy import Expr

from probgen.notation.tree import Name
from probgen.signals.algebra.long_numbers import is_long
from probgen.signals.algebra.numbers import PI, angle, imaginary_part, is_real, real_part, tidy
from probgen.signals.algebra.partial_fractions import pole_factor
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.algebra.rational import RationalFunction, Z
from probgen.signals.algebra.roots import Roots, any_roots
from probgen.signals.worked import Worked, chain
from probgen.signals.writing import multiplied, over, scaled, tex


def poles_of(X: RationalFunction, name: str = "X") -> Worked[Roots]:
    """The finite poles. `name` is the function's LaTeX letter. Raises NoClosedForm."""
    poles = X.poles()
    if not poles:
        return Worked(poles, (f"${name}(z)$ is a polynomial in $z$, so it has no finite pole.",))
    whole = f"As one fraction in positive powers of $z$, {chain(f'{name}(z)', tex(X.factored()))}"
    return Worked(poles, (f"{whole} The poles are the roots of the denominator.{_how(X.denominator, poles)}",))


def zeros_of(X: RationalFunction) -> Worked[Roots]:
    """The finite zeros. Raises NoClosedForm."""
    zeros = X.zeros()
    if not zeros:
        return Worked(zeros, ("In positive powers of $z$ the numerator is a constant, so there is no finite zero.",))
    if X.numerator.lowest_power == X.numerator.degree:
        return Worked(
            zeros, (f"The numerator is a multiple of ${tex(Z ** len(zeros))}$, which is 0 only at the origin.",)
        )
    top = tex(RationalFunction.of(X.numerator.monic(), known=X.known_factors).factored())
    return Worked(
        zeros, (f"The zeros are the roots of the numerator, so solve ${top} = 0$.{_how(X.numerator, zeros)}",)
    )


def roots_to_plot(X: RationalFunction) -> tuple[list[Expr | complex], list[Expr | complex]]:
    """The poles and the zeros, as floats where they have no short form."""
    poles, zeros = (
        [complex(root) if is_long(root) else root for root in any_roots(polynomial, X.known_factors)]
        for polynomial in (X.denominator, X.numerator)
    )
    return poles, zeros


def from_plot(zeros: Roots, poles: Roots, gain: Expr, *, by_dc: bool = False) -> Worked[RationalFunction]:
    """H = gain·Π(z - zero)/Π(z - pole). With `by_dc`, the steps find the gain from H(1)."""
    shape = RationalFunction.from_roots(zeros, poles)
    top, bottom = (
        multiplied(*(pole_factor(r, times, "z") for r, times in roots.counted())) for roots in (zeros, poles)
    )
    read_off = f"The plot shows {_listed(zeros, 'zero')}, and {_listed(poles, 'pole')}. Each gives one factor:"
    steps = [f"{read_off} {chain('H(z)', tex(multiplied(Name('G'), over(top, bottom))))}"]
    if shape.denominator.degree < len(poles):
        steps.append("A pole and a zero at the same place cancel.")
    if shape.is_real and not all(map(is_real, (*zeros, *poles))):
        steps.append(
            r"Multiply out each conjugate pair, by $(z - p)(z - p^*) = z^2 - 2\operatorname{Re}(p)\,z "
            f"+ |p|^2$: {chain('H(z)', tex(multiplied(Name('G'), shape.factored())))}"
        )
    if by_dc:
        at_one = tex(scaled(shape(1), Name("G")))
        steps.append(
            f"At $z = 1$ this is ${at_one}$, which must equal ${tex(tidy(gain * shape(1)))}$. So $G = {tex(gain)}$."
        )
    return Worked((shape * gain).factored(), tuple(steps))


def are_plainer_in_polar(roots: Iterable[Expr]) -> bool:
    """Whether r e^(jθ) is exact for all of them, and for some is shorter than a + jb, as for (1 + j√3)/2."""
    off_axis = [root for root in roots if not is_real(root)]
    parts = [part(root) for root in off_axis for part in (real_part, imaginary_part)]
    exact = all((angle(root) / PI).is_Rational or (100 * angle(root)).is_Integer for root in off_axis)
    return exact and not all(part.is_Rational for part in parts)


def _listed(roots: Roots, kind: str) -> str:
    if not roots:
        return f"no {kind}"
    return f"a {kind} at {roots.in_words()}" if len(roots.counted()) == 1 else f"{kind}s at {roots.in_words()}"


def _how(polynomial: Polynomial, roots: Roots) -> str:
    if not roots.are_short:
        return " Their closed forms are long, so they are rounded here."
    return (
        " The quadratic gives a conjugate pair."
        if polynomial.is_real and sum(map(is_real, roots)) == len(roots) - 2
        else ""
    )
