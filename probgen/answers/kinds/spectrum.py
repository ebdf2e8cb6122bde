"""A function of real frequency, with impulses."""

from probgen.answers.function_kind import FunctionKind


class Spectrum(FunctionKind):
    how_to_type = "A function of w, like 1/(1-0.5e^(-jw)), pi delta(w-2) or 1 for |w|<pi/4; 0 otherwise"
    variables = "w"
    forms = ("real",)
    settings = ("periodic", "domain")
    stray_term = "1/(100+{x}^2)"


KIND = Spectrum
