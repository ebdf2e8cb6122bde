"""Properties of the DTFT."""

from typing import Annotated, Self

from probgen.authoring import J, Mistake, Reader, Rng, Solution, Template, tex
from probgen.figures.spectrum_plot import dtft_plots
from probgen.numeric.fourier.inversion import operated_on
from probgen.numeric.fourier.sums import summed_spectrum
from probgen.signals.algebra.rational import Z
from probgen.signals.discrete.operations import Operation
from probgen.signals.fourier.dtft_properties import modulated, spectrum_after
from probgen.signals.fourier.dtft_substitution import Substitution, read_operation, spectrum_by_substitution
from probgen.signals.fourier.spectrum import Spectrum
from probgen.signals.fourier.wording import ONE_PERIOD, stated

OPERATIONS = {
    1: {"delay": "x[n-{k}]", "advance": "x[n+{k}]", "reversal": "x[-n]", "modulation": "e^(j{angle}) x[n]"},
    2: {"times n": "n x[n]", "conjugation": "conj(x[n])", "alternation": "(-1)^n x[n]", "cosine": "cos({angle}) x[n]"},
    3: {
        "reversal, shift": "x[-n+{k}]",
        "shift, times n": "n x[n-{k}]",
        "modulation, shift": "e^(j{angle}) x[n-{k}]",
        "conjugation, reversal": "conj(x[-n])",
        "band, cosine": "cos({angle}) x[n]",
    },
}


class Properties(Template):
    X: Spectrum
    operation: Annotated[Operation | Substitution, Reader(Operation.DESCRIPTION, read_operation)]

    @classmethod
    def draw(cls, rng: Rng, level: int) -> Self:
        case, (a, b), c = rng.case(*OPERATIONS[level]), rng.inside(2), rng.integer(1, 4)
        X = Spectrum(c * Z / (Z - a))
        if "conjugation" in case:
            X = Spectrum((c + J * rng.nonzero(3)) * Z / (Z - J * a))
        elif case == "band, cosine":
            X = Spectrum.read(f"{2 * c} for |w| < pi/{rng.choice([3, 4, 6, 8])}; 0 otherwise")
        elif level == 1 or case == "alternation":
            X = rng.choice([X, Spectrum((Z - rng.nonzero(3)) / (Z - b))])
        angle = rng.choice(["pi n/2", "pi n/3", "pi n/4", "2pi n/3", "3pi n/4"])
        return cls(X, Operation.read(OPERATIONS[level][case].format(k=rng.integer(1, 4), angle=angle)))

    def solve(self, work: Solution) -> None:
        X, operation = self.X, self.operation
        work.state(f"A sequence $x[n]$ has the DTFT {stated(X)} Let $y[n] = {tex(operation)}$.")
        check, label = summed_spectrum(operated_on(operation, X)), r"Y(e^{j\omega})"
        if isinstance(operation, Substitution):
            work.hint("Find $x[n]$ first, and write out $y[n]$.")
            found = work.include(spectrum_by_substitution(operation, X))
            prompt = f"Find ${label}$ {ONE_PERIOD}."
            work.ask("Y", prompt, found, label=label, kind="spectrum", periodic=True, points=4, check=check)
            return
        steps = [step for branch in operation.chains() for step in branch.steps]
        if any(step.kind == "stretch" for step in steps):
            work.state("Where its index is not a whole number, $x$ counts as 0.")
        work.hint("Build $y[n]$ from $x[n]$ one step at a time, and use the property for each step in that order.")
        work.hint("If a property slips your mind, put $y[n]$ into the sum that defines the DTFT and change the index.")

        Y = work.include(spectrum_after(operation, X))
        work.ask(
            "Y",
            rf"Use the properties of the DTFT to find $Y(e^{{j\omega}})$ {ONE_PERIOD}.",
            Y,
            label=label,
            periodic=True,
            points=min(1 + len(steps), 4),
            check=check,
            mistakes=self._slips(operation, Y),
        )
        work.step(*(dtft_plots({r"X(e^{j\omega})": X.tree(), r"Y(e^{j\omega})": Y.tree()}) if X.shape else []))

    def _slips(self, operation: Operation, Y: Spectrum) -> list[Mistake]:
        branch, *others = operation.chains()
        if others or len(branch.steps) != 1 or Y.shape:
            return []
        step, X = branch.steps[0], self.X * branch.gain
        if step.kind == "delay":
            slip = X * Spectrum(Z**step.amount), "Check the sign in the exponent: a delay makes the phase lag."
        elif step.kind == "ramp":
            slip = Y * -J, "The derivative is multiplied by j."
        elif step.kind == "conjugate":
            slip = X.conjugate(), "Conjugating a sequence also turns the frequency axis round."
        elif step.carrier and len(step.carrier.terms) == 1 and abs(step.carrier.terms[0].pole) == 1:
            slip = modulated(X, step.carrier.conjugate()), "The spectrum has moved the wrong way."
        else:
            return []
        return [] if slip[0].rational == Y.rational else [Mistake(*slip)]
