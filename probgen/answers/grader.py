"""From a key and typed text to a verdict."""

from collections.abc import Iterable
from contextlib import suppress
from math import nan
from typing import Any

from probgen.answers import slips
from probgen.answers.arithmetic.rounding import ALWAYS_WRONG, Coarse, Rounding
from probgen.answers.arithmetic.scalar import from_complex
from probgen.answers.arithmetic.work import Unusable
from probgen.answers.changes import without_decimals
from probgen.answers.functions.function import Function
from probgen.answers.key import Key, KnownMistake
from probgen.answers.kind import kind_named
from probgen.answers.mistakes import Diagnosis, named
from probgen.answers.number_lists import NOT_EXACT
from probgen.answers.question import Question
from probgen.answers.verdict import Verdict
from probgen.errors import ProbgenError
from probgen.notation import ReadError, to_latex, to_text
from probgen.notation.style import STANDARD, Style, using_style
from probgen.notation.tree import DOES_NOT_EXIST, Node

WORK_FOR_READINGS = 25_000
WORK_TO_DIAGNOSE = 25_000


def judge(key: Key, text: str) -> Verdict:
    """Any text gets a verdict. A key that cannot be used raises ProbgenError."""
    question = Question(key)
    tree = _read(question, text)
    if isinstance(tree, Verdict):
        return tree
    read_as, latex = _printed(key, tree)
    rounding = Rounding(key.tolerance)
    try:
        equal = question.equals(tree, rounding)
        if equal and _in_form(question, tree):
            return Verdict("correct", read_as, latex, credit=1.0)
    except Unusable as error:
        return Verdict("invalid", read_as, latex, feedback=str(error))
    meaning = question.last_meaning
    if equal:
        from probgen.answers.forms import ASKED

        diagnosis, known = named("form", ASKED[key.form or ""]), None
    else:
        question.work.left = WORK_FOR_READINGS
        for other in question.kind.other_readings(text):
            if question.might_equal(other):
                return Verdict("invalid", read_as, latex, feedback=_ambiguity(read_as, _printed(key, other)[0]))
        known = _known_mistake(question, tree)
        diagnosis = _diagnose(question, tree, meaning, rounding)
    if known:
        return Verdict("incorrect", read_as, latex, diagnosis.mistake, known.message or diagnosis.advice, known.credit)
    return Verdict("incorrect", read_as, latex, diagnosis.mistake, diagnosis.advice)


def preview(key: Key, text: str) -> Verdict | None:
    """How the text is read, with no hint of right or wrong. None if it is blank.

    Text that can be judged gets the verdict "blank", since it has not been; the rest is "invalid".
    """
    question = Question(key)
    tree = _read(question, text)
    if isinstance(tree, Verdict):
        return None if tree.verdict == "blank" else tree
    try:
        question.work.run(lambda: question.meaning(tree, Rounding(key.tolerance)))
    except Unusable as error:
        return Verdict("invalid", *_printed(key, tree), feedback=str(error))
    return Verdict("blank", *_printed(key, tree))


def read_key(key: Key) -> Node:
    """The tree of the expected answer."""
    return Question(key).kind.expected


def how_to_type(kind: str) -> str:
    """One short line with an example."""
    return kind_named(kind).how_to_type


def perturb(key: Key) -> list[str]:
    """Nearby answers that are wrong by construction, for sweeps to try on the grader."""
    question = Question(key)
    kind = question.kind
    if question.is_absent(kind.expected):
        return ["0", "1"]
    try:
        wrong = question.work.run(lambda: kind.wrong_answers(question.exact_meaning(kind.expected)))
    except Unusable as error:
        raise ProbgenError(f"The expected answer cannot be used. {error}") from None
    return [_printed(key, without_decimals(tree))[0] for tree in wrong + [DOES_NOT_EXIST] * kind.may_not_exist]


def sample_values(key: Key, text: str, points: Iterable[complex]) -> list[complex]:
    """The values of a typed function, without its Dirac impulses. NaN where it has none."""
    question = Question(key)
    work = question.work
    try:
        tree = question.kind.read(text)
        function = work.run(lambda: question.meaning(tree, Rounding(0)))
    except Unusable as error:
        raise ProbgenError(str(error)) from None
    if not isinstance(function, Function):
        raise ProbgenError("Only a function of one variable has values to plot.")

    def at(point: complex) -> complex:
        work.left, work.plotting = WORK_TO_DIAGNOSE, True
        with suppress(Unusable):
            if (value := work.run(lambda: function.at(from_complex(complex(point))))) is not None:
                return value.approx
        return complex(nan, nan)

    return [at(point) for point in points]


def _read(question: Question, text: str) -> Node | Verdict:
    if not text.replace("\u200b", "").replace("\ufeff", "").strip():
        return Verdict("blank", feedback="No answer was given.")
    try:
        return question.kind.read(text)
    except ReadError as error:
        return Verdict("invalid", feedback=str(error))


def _printed(key: Key, tree: Node) -> tuple[str, str]:
    """As text that reads back the same under this key, whatever the course's style, and as LaTeX."""
    with using_style(Style(sinc="normalized") if key.sinc == "normalized" else STANDARD):
        return to_text(tree), to_latex(tree)


def _in_form(question: Question, tree: Node) -> bool:
    form, kind = question.key.form, question.kind
    if not form or question.is_absent(tree):
        return True
    from probgen.answers.forms import in_form

    return question.work.run(lambda: in_form(form, tree, kind.variable, Rounding(question.key.tolerance)))


def _ambiguity(*readings: str) -> str:
    """In alphabetical order, which favours neither."""
    first, second = sorted(readings)
    return f"This can be read in two ways: as {first} or as {second}. Add brackets to show which you mean."


def _known_mistake(question: Question, tree: Node) -> KnownMistake | None:
    question.work.left = WORK_FOR_READINGS
    for known in question.key.mistakes:
        try:
            target = question.kind.read(known.answer)
        except ReadError as error:
            raise ProbgenError(f"The known wrong answer '{known.answer}' cannot be read. {error.message}") from None
        if question.might_equal(tree, target=target):
            return known
    return None


def _diagnose(question: Question, tree: Node, meaning: Any, rounding: Rounding) -> Diagnosis:
    kind, tolerance = question.kind, question.key.tolerance
    if question.is_absent(tree) or question.is_absent(kind.expected):
        return Diagnosis()
    question.work.left = WORK_TO_DIAGNOSE
    survey = slips.Survey(tree)
    if any(map(question.might_equal, kind.in_other_angle_unit(tree) + survey.with_other_angle_units())):
        return named("degrees")
    may_be_rounded = rounding.strict_shares or survey.has_decimals
    if (may_be_rounded or kind.shape == "quantity") and question.might_equal(tree, Coarse()):
        return (
            Diagnosis("rounding", "Close, but an exact answer is asked for.") if tolerance == 0 else named("rounding")
        )
    found = Diagnosis()
    question.work.left = WORK_TO_DIAGNOSE
    with suppress(Unusable):
        found = question.work.run(lambda: kind.diagnose(meaning, question.exact_meaning(kind.expected), rounding))
    if any(map(question.might_equal, survey.with_bracketed_bases())):
        return Diagnosis(found.mistake, "A negative base needs brackets: -a^n means -(a^n), not (-a)^n.")
    may_be_a_near_fraction = found.mistake in (None, "scale") and not may_be_rounded and survey.long_numbers > 1
    if may_be_a_near_fraction and tolerance is None and question.might_equal(tree, Rounding(ALWAYS_WRONG / 4)):
        return Diagnosis(None, NOT_EXACT)
    return found
