"""Linear difference equations with constant coefficients, and their transfer functions."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import ClassVar

from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation import names, read, to_text, transform
from probgen.notation.tree import Name, Node, Relation, Sample
from probgen.signals.algebra.numbers import ZERO, tidy
from probgen.signals.algebra.polynomial import Polynomial
from probgen.signals.algebra.rational import HIGHEST_DEGREE, RationalFunction, Z
from probgen.signals.algebra.roots import Roots, factors_of
from probgen.signals.discrete.sequence_terms import shifted_index
from probgen.signals.formula import n, to_sympy
from probgen.signals.linear_form import linear_form
from probgen.signals.worked import Worked, chain
from probgen.signals.writing import multiplied, over, raised, scaled, summed, tex


@dataclass(frozen=True)
class DifferenceEquation:
    """Σ a[k] y[n - k] = Σ b[k] x[n + lead - k], with a[0] = 1. `lead` is 0 for a causal system."""

    KIND: ClassVar[str] = "equation"
    DESCRIPTION: ClassVar[str] = "a difference equation such as y[n] - 0.5y[n-1] = x[n]"

    b: tuple[Expr, ...]
    a: tuple[Expr, ...]
    lead: int = 0
    written: Node | None = field(default=None, compare=False)

    @classmethod
    def of(cls, b: Iterable[Expr | int], a: Iterable[Expr | int] = (1,), lead: int = 0) -> DifferenceEquation:
        top, bottom = Polynomial(b), Polynomial(a)
        scale = tidy(1 / bottom[0])
        return cls((top * scale).coefficients, (bottom * scale).coefficients, lead)

    @classmethod
    def from_function(cls, H: RationalFunction) -> DifferenceEquation:
        b = H.numerator.reversed().times_power(max(-H.excess, 0))
        return cls.of(b.coefficients, H.denominator.reversed().coefficients, max(H.excess, 0))

    @classmethod
    def from_roots(
        cls, zeros: Iterable[Expr | int], poles: Iterable[Expr | int], gain: Expr | int = 1, delay: int = 0
    ) -> DifferenceEquation:
        """The equation of gain·z^-delay·Π(1 - zero/z)/Π(1 - pole/z), with nothing cancelled."""
        top, bottom = (Polynomial.from_roots(roots).reversed() for roots in (zeros, poles))
        return cls.of((top * gain).times_power(delay).coefficients, bottom.coefficients)

    @classmethod
    def read(cls, text: str) -> DifferenceEquation:
        """The index may be k in place of n."""
        node = read(text, "equation", variables="n k", signals="x y")
        if {"n", "k"} <= names(node):
            raise Unsolvable("Its coefficients must be numbers, and its one index n.")
        return cls.from_tree(transform(node, lambda part: Name("n") if part == Name("k") else None))

    @classmethod
    def from_tree(cls, node: Node) -> DifferenceEquation:
        """Coefficients may hold a letter other than n, such as K."""
        sides: dict[str, dict[int, Expr]] = {"x": {}, "y": {}}
        for sample, weight in linear_form(node).items():
            shift = None if sample.index is None or sample.primes else to_sympy(sample.index) - n
            if shift is None or not shift.is_Integer or weight.has(n):
                raise Unsolvable(
                    f"A difference equation has constant multiples of samples such as y[n-1]; check {to_text(sample)}."
                )
            sides[sample.signal][int(shift)] = sides[sample.signal].get(int(shift), ZERO) + weight
        x, y = ({shift: c for shift, c in sides[name].items() if tidy(c) is not ZERO} for name in "xy")
        if not y:
            raise Unsolvable("The difference equation must hold the output y.")
        if max(x | y) - min(x | y) > HIGHEST_DEGREE:
            raise Unsolvable(f"A difference equation may span {HIGHEST_DEGREE} samples at most.")
        newest = max(x | y)
        a = [y.get(shift, ZERO) for shift in range(max(y), min(y) - 1, -1)]
        b = [-x.get(shift, ZERO) for shift in range(newest, min(x, default=newest) - 1, -1)]
        return replace(cls.of(b, a, newest - max(y)), written=node)

    @property
    def order(self) -> int:
        """How many past outputs the equation uses."""
        return len(self.a) - 1

    @property
    def H(self) -> RationalFunction:
        return RationalFunction.from_delays(self.b, self.a) * Z**self.lead

    def require_causal(self) -> None:
        if self.lead:
            raise Unsolvable("The equation needs future inputs, so it is not that of a causal system.")

    def require_input(self) -> None:
        if not self.b:
            raise Unsolvable("The difference equation must hold the input x.")

    def introduction(self) -> str:
        """The opening of a statement. An equation that needs future inputs is taken as right-sided."""
        system = "A system with a right-sided impulse response" if self.lead else "A causal system, initially at rest,"
        return f"{system} obeys $${tex(self)}.$$"

    def with_feedback_reversed(self) -> DifferenceEquation:
        """The usual slip: past outputs moved across the = sign with their signs unchanged."""
        return DifferenceEquation.of(self.b, [self.a[0], *(-c for c in self.a[1:])], self.lead)

    def tree(self) -> Node:
        return self.written or self.standard().tree()

    def standard(self) -> DifferenceEquation:
        """y[n] - (1/2)y[n - 1] = x[n]"""
        return replace(
            self, written=Relation((weighted_samples("y", self.a), weighted_samples("x", self.b, -self.lead)), ("=",))
        )

    def advanced(self) -> DifferenceEquation:
        """y[n + 1] - (1/2)y[n] = x[n + 1]"""
        sides = weighted_samples("y", self.a, -self.order), weighted_samples("x", self.b, -self.order - self.lead)
        return replace(self, written=Relation(sides, ("=",)))

    def recursive(self) -> DifferenceEquation:
        """y[n] = (1/2)y[n - 1] + x[n]"""
        right = summed([weighted_samples("y", [-c for c in self.a[1:]], 1), weighted_samples("x", self.b, -self.lead)])
        return replace(self, written=Relation((weighted_samples("y", self.a[:1]), right), ("=",)))


def weighted_samples(signal: str, coefficients: Iterable[Expr], first: int = 0) -> Node:
    """c₀·signal[n - first] + c₁·signal[n - first - 1] + ..."""
    return summed(scaled(c, Sample(signal, shifted_index(k), discrete=True)) for k, c in enumerate(coefficients, first))


def transfer_function(equation: DifferenceEquation) -> Worked[RationalFunction]:
    equation.require_input()
    H = equation.H
    top, bottom = in_delays(equation.b, equation.lead), in_delays(equation.a)
    left, right = (tex(multiplied(side, Sample(name, Name("z")))) for side, name in ((bottom, "Y"), (top, "X")))
    steps = []
    if set(linear_form(equation.tree()).items()) != set(linear_form(equation.standard().tree()).items()):
        steps.append(f"Shift and scale the equation so that it starts with $y[n]$: $${tex(equation.standard())}$$")
    elif isinstance(typed := equation.tree(), Relation) and equation.order and isinstance(typed.operands[0], Sample):
        steps.append(f"Gather the terms in $y$ on the left: $${tex(equation.standard())}$$")
    steps += [
        "Take the $z$-transform of both sides. A delay of $k$ samples becomes a factor $z^{-k}$: " + chain(left, right),
        "The transfer function is the ratio of output to input: "
        + chain("H(z)", r"\frac{Y(z)}{X(z)}", tex(over(top, bottom)), tex(H)),
    ]
    if H.denominator.degree - H.denominator.lowest_power < equation.order:
        common = Polynomial(equation.a).reversed().gcd(Polynomial(equation.b).reversed())
        steps.append(f"The factor ${tex(common.falling('z'))}$, common to top and bottom, has cancelled.")
    return Worked(H, tuple(steps))


def equation_of(H: RationalFunction) -> Worked[DifferenceEquation]:
    """The equation of lowest order that has this transfer function, solved for y[n]."""
    if not H:
        raise Unsolvable("The transfer function must not be 0.")
    equation = DifferenceEquation.from_function(H)
    top, bottom = in_delays(equation.b, equation.lead), in_delays(equation.a)
    left, right = (tex(multiplied(side, Sample(name, Name("z")))) for side, name in ((bottom, "Y"), (top, "X")))
    steps = []
    if tex(H) != tex(over(top, bottom)):
        power = tex(raised(Name("z"), H.denominator.degree))
        divide = "" if H.is_in_delays or power == "1" else f", then divide above and below by ${power}$"
        steps.append(
            f"Multiply $H(z)$ out as one fraction in lowest terms{divide}: "
            + chain("H(z)", *([tex(H.expanded())] if divide else []), tex(over(top, bottom)))
        )
    steps += [
        f"Since $H(z) = Y(z)/X(z)$, cross-multiply: {chain(left, right)}",
        f"Each factor $z^{{-k}}$ is a delay of $k$ samples: $${tex(equation.standard())}$$",
    ]
    if equation.order:
        steps.append("To get a recursion, move the past outputs to the right, which changes their signs.")
    return Worked(equation.recursive(), tuple(steps))


def in_delays(coefficients: Iterable[Expr], lead: int = 0) -> Node:
    """c₀ + c₁z⁻¹ + ..., times z^lead."""
    polynomial = Polynomial(coefficients)
    return polynomial.reversed().falling("z", lead - polynomial.degree)


def factoring_aid(H: RationalFunction) -> str:
    """A sentence that names one pole where a cubic or worse would have to be factored by hand, or else nothing."""
    bottom = H.denominator.times_power(-H.denominator.lowest_power)
    factors = factors_of(bottom) if bottom.degree > 2 and bottom.is_rational else ()
    poles = sorted(-factor[0] for factor, _ in factors if factor.degree == 1)
    return f" One pole lies at $z = {tex(poles[-1])}$." if poles else ""


def finding_roots(polynomial: Polynomial, roots: Roots) -> str:
    """A sentence that shows how the roots of a polynomial in z are reached."""
    written = tex(polynomial.falling("z"))
    if not roots:
        return f"It is the constant ${written}$, which has none."
    if len(roots) == 1 or not any(root != 0 for root in roots):
        return f"Solve ${written} = 0$."
    rest = polynomial.times_power(-polynomial.lowest_power).monic()
    text = f"Factor it: {chain(written, tex(RationalFunction.of(polynomial).factored()))}"
    if rest.degree != 2 or all(root.is_Rational for root in roots):
        return text
    middle = tidy(-rest[1] / 2)
    formula = rf"{tex(middle) if middle != 0 else ''} \pm \sqrt{{{tex(tidy(middle**2 - rest[0]))}}}"
    origin = "Apart from $z = 0$, solve" if polynomial.lowest_power else "Solve"
    return f"{origin} ${tex(rest.falling('z'))} = 0$ by the quadratic formula: $$z = {formula}$$"
