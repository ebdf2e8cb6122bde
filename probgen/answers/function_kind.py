"""What the kinds that are functions of one variable have in common."""

from typing import ClassVar

from probgen.answers.arithmetic.evidence import Evidence
from probgen.answers.arithmetic.rounding import Rounding
from probgen.answers.arithmetic.scalar import Scalar, ratio
from probgen.answers.arithmetic.work import TooLarge
from probgen.answers.changes import beyond_tolerance, plus, scaled
from probgen.answers.functions.comparison import Comparison
from probgen.answers.functions.diagnosis import diagnose
from probgen.answers.functions.function import Function
from probgen.answers.functions.translation import INDICES, Translator
from probgen.answers.key import Key
from probgen.answers.kind import Kind
from probgen.answers.mistakes import Diagnosis
from probgen.errors import ProbgenError
from probgen.notation import ReadError, names, read
from probgen.notation.tree import Node, Samples

PERIOD = "-pi < w <= pi"


def variable_of(tree: Node | None, candidates: str) -> str | None:
    """The one variable that a key uses, if any."""
    used = sorted(names(tree).intersection(candidates.split())) if tree else []
    if len(used) > 1:
        raise ProbgenError(f"The expected answer mixes {' and '.join(used)}.")
    return used[0] if used else None


def read_window(key: Key, variables: str) -> Node | None:
    """The condition under which an answer is compared."""
    text = PERIOD if key.periodic else key.domain
    try:
        return read(text, "region", variables=variables) if text else None
    except ReadError as error:
        raise ProbgenError(f"The domain '{text}' cannot be read. {error.message}") from None


def window_function(window: Node | None, variable: str) -> Function | None:
    return None if window is None else Function(Translator(Rounding(0), variable).condition(window), variable)


def _is_not_zero(function: Function, x: Scalar) -> bool:
    """False where that cannot be told, as far down a fast decay."""
    try:
        return bool(function.at(x))
    except TooLarge:
        return False


class FunctionKind(Kind[Function]):
    """`variables` lists those that a key may use, the usual one first. An answer uses its key's."""

    may_not_exist = True
    angles: ClassVar[bool] = False
    stray_term: ClassVar[str]  # in {x}: nowhere zero, so that adding it makes any answer wrong

    def __init__(self, key: Key) -> None:
        super().__init__(key)
        self.window = read_window(key, self.variables)
        own = variable_of(self.expected, self.variables) if len(self.variables) > 1 else None
        own = own or variable_of(self.window, self.variables)
        self.variable = own or self.variables[0]
        if own:
            self.variables = f"{own} n" if own in INDICES else own

    def meaning(self, tree: Node, rounding: Rounding) -> Function:
        return Function.of(tree, self.variable, rounding)

    def comparison(self, answer: Function, expected: Function, rounding: Rounding) -> Comparison:
        window = window_function(self.window, self.variable)
        return Comparison(answer, expected, Evidence(rounding), window, self.angles)

    def same(self, answer: Function, expected: Function, rounding: Rounding) -> bool:
        return self.comparison(answer, expected, rounding).equal()

    def diagnose(self, answer: Function, expected: Function, rounding: Rounding) -> Diagnosis:
        return diagnose(self.comparison(answer, expected, rounding))

    def wrong_answers(self, expected: Function) -> list[Node]:
        if isinstance(self.expected, Samples):
            return []
        wrong = [plus(self.expected, self.read(self.stray_term.format(x=self.variable)))]
        window = window_function(self.window, self.variable)
        points = [Scalar(n) if expected.discrete else ratio(10 * n + 3, 23) for n in (1, 0, 2, 3, -1, -2, 7)]
        points += [] if expected.discrete else [ratio(1, 10**7 + 19)]
        if not self.angles and any(_is_not_zero(expected, x) and (window is None or window.at(x)) for x in points):
            # A tolerance may cover the stray term.
            wrong = [] if self.key.tolerance else wrong
            wrong += [scaled(self.expected, -1), scaled(self.expected, beyond_tolerance(self.key))]
        return wrong
