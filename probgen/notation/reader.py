"""Reads typed text into a tree, and finds the looser readings of text that is ambiguous."""

from collections import deque
from collections.abc import Callable
from functools import lru_cache, partial

from probgen.errors import ProbgenError
from probgen.notation import limits
from probgen.notation.grammar.cursor import Doubt, Vocabulary
from probgen.notation.read_error import ReadError
from probgen.notation.reading import Reading
from probgen.notation.shapes import SHAPES
from probgen.notation.tokens import Token, pair_brackets, tokenize
from probgen.notation.tree import Node

MAX_READINGS = 48
_TOKENS_FOR_READINGS = 12_000  # bounds the work: a longer answer is read again fewer times
_SHALLOW = 100  # so few tokens cannot make too deep a tree


def read(
    text: str, shape: str = "expression", *, variables: str = "", signals: str = "", sinc: str = "unnormalized"
) -> Node:
    """The tree of all of `text`, or a ReadError.

    `variables` and `signals` list the names allowed, with spaces between; the variable "*" allows any one letter.
    """
    vocabulary = _vocabulary(variables, signals, sinc)
    try:
        return _tree(_tokens(text, vocabulary), shape, vocabulary, None)
    except ReadError as error:
        error.text = text
        raise


def other_readings(
    text: str, shape: str = "expression", *, variables: str = "", signals: str = "", sinc: str = "unnormalized"
) -> list[Node]:
    """What else the writer of 1/2z, e^-2t, 2e-3t or a/(b)(c) may have meant. Empty if nothing, or if unreadable.

    Consistent habits are tried first, then each doubt alone, then pairs and so on, up to MAX_READINGS.
    """
    vocabulary = _vocabulary(variables, signals, sinc)

    def attempt(rule: Callable[[Doubt], bool]) -> tuple[Node | None, list[Doubt]]:
        met: list[Doubt] = []

        def loosen(doubt: Doubt) -> bool:
            met.append(doubt)
            return rule(doubt)

        try:
            return _tree(tokens, shape, vocabulary, loosen), met
        except ReadError:
            return None, met

    try:
        tokens = _tokens(text, vocabulary)
    except ReadError:
        return []
    strict, doubts = attempt(lambda doubt: False)
    if strict is None or not doubts:
        return []
    budget = min(MAX_READINGS, max(len(_HABITS), _TOKENS_FOR_READINGS // len(tokens)))
    trees = [attempt(habit)[0] for habit in _HABITS] if len(doubts) > 2 else []
    waiting = deque(frozenset({doubt}) for doubt in dict.fromkeys(doubts))
    seen = set(waiting)
    while waiting and len(trees) < budget:
        chosen = waiting.popleft()
        tree, doubts = attempt(chosen.__contains__)
        trees.append(tree)
        for doubt in doubts[:budget]:
            if (more := chosen | {doubt}) not in seen:
                seen.add(more)
                waiting.append(more)
    return [tree for tree in dict.fromkeys(trees) if tree is not None and tree != strict]


def _habit(kinds: tuple[str, ...], across_spaces: bool, doubt: Doubt) -> bool:
    return doubt.kind in kinds and (across_spaces or not doubt.spaced)


_EXPONENTS = ("exponent", "exponent*", "exponent/", "argument")
_HABITS = [
    partial(_habit, kinds, across_spaces)
    for kinds in (_EXPONENTS[:2], _EXPONENTS, ("divisor",), ("divisor", *_EXPONENTS))
    for across_spaces in (False, True)
]


@lru_cache(maxsize=128)
def _vocabulary(variables: str, signals: str, sinc: str) -> Vocabulary:
    long_names = frozenset(name for name in f"{variables} {signals}".split() if len(name) > 1)
    return Vocabulary(frozenset(variables.split()), frozenset(signals.split()), sinc == "normalized", long_names)


def _tokens(text: str, vocabulary: Vocabulary) -> list[Token]:
    if len(text) > limits.MAX_CHARACTERS:
        message = f"This is {len(text):,} characters long, past the limit of {limits.MAX_CHARACTERS:,}."
        raise ReadError(message, limits.MAX_CHARACTERS)
    tokens = tokenize(text, vocabulary.long_names)
    if len(tokens) > 2 and tokens[-2].kind == ";":
        del tokens[-2]  # MATLAB's habit
    if "{" in text and any(token.kind == "otherwise" for token in tokens):
        # The tall brace in front of pieces has no partner.
        braces = [place for place, token in enumerate(tokens) if token.kind in ("{", "}")]
        if len(braces) == 1 and tokens[braces[0]].kind == "{":
            del tokens[braces[0]]
    pair_brackets(tokens)
    return tokens


def _tree(tokens: list[Token], shape: str, vocabulary: Vocabulary, loosen: Callable[[Doubt], bool] | None) -> Node:
    if shape not in SHAPES:
        raise ProbgenError(f"There is no shape of answer called '{shape}'. The shapes are {', '.join(SHAPES)}.")
    try:
        tree = SHAPES[shape](Reading(tokens, vocabulary, loosen))
    except RecursionError:
        # Brackets, bars and powers are each limited, but a mix of all three can still fill the stack.
        raise ReadError("This is nested too deeply.", 0, "Write it with fewer levels of brackets.") from None
    if len(tokens) > _SHALLOW:
        limits.check_depth(tree)
    return tree
