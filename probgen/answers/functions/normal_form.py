"""Brings a formula to its normal form on one stretch between breakpoints."""

from collections.abc import Container

from probgen.answers.arithmetic import elementary
from probgen.answers.arithmetic.scalar import HALF, MINUS_ONE, ONE, ZERO, J, Scalar
from probgen.answers.arithmetic.work import current_work
from probgen.answers.functions import formula as f
from probgen.answers.functions.exponentials import ExpPoly
from probgen.answers.functions.formula import Formula
from probgen.answers.functions.ratios import Form
from probgen.answers.functions.values import chosen_case, value


class NoForm(Exception):
    """The formula is not a ratio of exponential polynomials on this stretch, so it has to be sampled."""


class Normalizer:
    """`inside` is a point of the stretch, or None for the complex plane. Forms are in the distance from `origin`.

    `opaque` holds the steps, magnitudes and quotients whose breakpoints could not be found.
    """

    def __init__(
        self, discrete: bool, inside: Scalar | None, origin: Scalar = ZERO, opaque: Container[Formula] = ()
    ) -> None:
        self.discrete = discrete
        self.inside = inside
        self.origin = origin
        self.opaque = opaque
        self.work = current_work()

    def form(self, formula: Formula) -> Form:
        """Away from zero, t - 1.79 can vanish only because the origin is 1.79, so its noise must stay."""
        return self._form(formula) if self.origin else self._form(formula).pruned()

    def _form(self, formula: Formula) -> Form:
        if isinstance(formula, f.Constant):
            return self._term(formula.value)
        if formula is f.X:
            return self._term(ONE, 1) + self._term(self.origin) if self.origin.counts else self._term(ONE, 1)
        self.work.spend(2)
        if formula in self.opaque:
            raise NoForm
        if isinstance(formula, f.Multiply):
            return self._product(formula)
        if isinstance(formula, f.Add):
            total = Form(self.discrete, [])
            for term in formula.args:
                total += self._form(term)
            return total
        if isinstance(formula, f.Raise):
            return self._raised(formula.args[0], formula.exponent)
        if isinstance(formula, f.Apply):
            return self._applied(formula)
        if self.inside is None:
            raise NoForm
        if isinstance(formula, f.Cases):
            if self.opaque and any(part in self.opaque for when in formula.args[::2] for part in f.parts(when)):
                raise NoForm
            return self._form(chosen_case(formula, self.inside))
        return self._term(value(formula, self.inside))

    def _term(self, coefficient: Scalar, power: int = 0, rate: Scalar | None = None) -> Form:
        return Form.of(ExpPoly.term(self.discrete, coefficient, power, rate))

    def _product(self, formula: f.Multiply) -> Form:
        scale, product = ONE, None
        for factor in formula.args:
            if isinstance(factor, f.Constant):
                scale *= factor.value
            elif factor.switch and not self.opaque and self.inside is not None:
                scale *= value(factor, self.inside)
                if not scale.counts:
                    return Form(self.discrete, [])
            else:
                form = self._form(factor)
                if factor.switch and not form:
                    return form
                product = form if product is None else product * form
        return self._term(scale) if product is None else product.scaled(scale)

    def _raised(self, base: Formula, exponent: int) -> Form:
        if base is f.X and not self.origin:
            return self._term(ONE, exponent)
        if exponent < 0 and isinstance(base, f.Raise) and base.exponent > 0:
            return self._raised(base.args[0], exponent * base.exponent)
        if exponent < 0 and isinstance(base, f.Multiply):
            product = self._raised(base.args[0], exponent)
            for factor in base.args[1:]:
                product *= self._raised(factor, exponent)
            return product
        return self._form(base) ** exponent

    def _applied(self, formula: f.Apply) -> Form:
        name, arg = formula.name, formula.args[0]
        if name == "power":
            return self._power(arg, formula.args[1])
        if name == "exp":
            return self._exponential(*self._line(arg))
        if name in ("sin", "cos"):
            slope, intercept = self._line(arg)
            forward = self._exponential(J * slope, J * intercept)
            backward = forward**-1 if slope.im or intercept.im else forward.conjugate()
            if name == "cos":
                return (forward + backward).scaled(HALF)
            return (forward + backward.scaled(MINUS_ONE)).scaled(Scalar(0, -1, 2))
        if self.inside is not None and name in ("conj", "Re", "Im", "abs"):
            form = self.form(arg)
            if name == "abs":
                return self._magnitude(form, value(arg, self.inside) or value(arg, self.inside + ONE))
            return form.conjugate() if name == "conj" else (form if name == "Re" else form.scaled(-J)).real()
        return self._term(elementary.FUNCTIONS[name](self._constant(arg)))

    def _magnitude(self, form: Form, sample: Scalar) -> Form:
        if not form:
            return form
        if sample.im or not sample or any(c.im for top, _ in form.ratios for _, _, c in top.terms()):
            raise NoForm
        return form if sample.re > 0 else form.scaled(MINUS_ONE)

    def _power(self, base: Formula, exponent: Formula) -> Form:
        number = self._constant(base)
        slope, intercept = self._line(exponent)
        if not slope:
            return self._term(elementary.power(number, intercept))
        if not number:
            raise NoForm
        rate = elementary.power(number, slope) if self.discrete else slope * elementary.log(number)
        return self._term(elementary.power(number, intercept), 0, rate)

    def _exponential(self, slope: Scalar, intercept: Scalar) -> Form:
        return self._term(elementary.exp(intercept), 0, elementary.exp(slope) if self.discrete else slope)

    def _constant(self, formula: Formula) -> Scalar:
        slope, intercept = self._line(formula)
        if slope:
            raise NoForm
        return intercept

    def _line(self, formula: Formula) -> f.Line:
        if line := f.as_line(formula):
            return line[0], line[1] + line[0] * self.origin if self.origin else line[1]
        whole = self._form(formula).pruned().whole()
        powers = None if whole is None else whole.powers()
        if powers is None or not powers.keys() <= {0, 1}:
            raise NoForm
        return powers.get(1, ZERO), powers.get(0, ZERO)
