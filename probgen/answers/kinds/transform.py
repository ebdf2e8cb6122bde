"""A function of z or of s."""

from probgen.answers.function_kind import FunctionKind


class Transform(FunctionKind):
    how_to_type = "A function of z or s, like z/(z-1/2), 1/(1-0.5z^-1) or e^(-2s)/(s+1)"
    variables = "z s"
    forms = ("real", "partial-fractions", "sections")
    stray_term = "1/(100({x}-17))"


KIND = Transform
