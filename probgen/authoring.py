"""What nearly every template needs. The maths, checks and figures of a topic come from `probgen.signals`,
`probgen.numeric` and `probgen.figures`.
"""

from probgen.errors import NoClosedForm, Unsolvable
from probgen.notation.tree import DOES_NOT_EXIST
from probgen.problems.givens import (
    FunctionOfS,
    FunctionOfZ,
    Hertz,
    Number,
    Positive,
    Reader,
    Ring,
    Seconds,
    Strip,
    Vector,
    whole_number,
)
from probgen.problems.rng import Rng, by_hand
from probgen.problems.solution import Mistake, Solution, follows
from probgen.problems.template import Template
from probgen.signals.algebra.numbers import PI, J, ratio
from probgen.signals.worked import aligned, chain
from probgen.signals.writing import tex, text

__all__ = [
    "DOES_NOT_EXIST",
    "PI",
    "FunctionOfS",
    "FunctionOfZ",
    "Hertz",
    "J",
    "Mistake",
    "NoClosedForm",
    "Number",
    "Positive",
    "Reader",
    "Ring",
    "Rng",
    "Seconds",
    "Solution",
    "Strip",
    "Template",
    "Unsolvable",
    "Vector",
    "aligned",
    "by_hand",
    "chain",
    "follows",
    "ratio",
    "tex",
    "text",
    "whole_number",
]
