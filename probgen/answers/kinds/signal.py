"""A function of continuous time, with impulses."""

from probgen.answers.function_kind import FunctionKind


class Signal(FunctionKind):
    how_to_type = "A function of t, like (1-e^(-2t))u(t) + delta(t) or 2t for 0<t<2; 0 otherwise"
    variables = "t"
    forms = ("real",)
    settings = ("domain",)
    stray_term = "e^(-{x}/17)/100"


KIND = Signal
