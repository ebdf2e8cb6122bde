"""One of a list of options. A key without options is a question of yes or no."""

import re
import unicodedata

from probgen.answers.arithmetic.rounding import Rounding
from probgen.answers.key import Key
from probgen.answers.kind import Kind
from probgen.errors import ProbgenError
from probgen.notation import ReadError
from probgen.notation.limits import MAX_CHARACTERS
from probgen.notation.tree import Node, Word

SYNONYMS = ({"yes", "y", "true"}, {"no", "n", "false"})


class Choice(Kind[Node]):
    how_to_type = "One of the options given, in upper or lower case"
    settings = ("options",)

    def __init__(self, key: Key) -> None:
        self.options = key.options or ("yes", "no")
        if len({_plain(option) for option in self.options}) < len(self.options):
            raise ProbgenError("Two of the options are the same.")
        super().__init__(key)

    def read(self, text: str) -> Node:
        if len(text) > MAX_CHARACTERS:
            raise ReadError(f"This is past the limit of {MAX_CHARACTERS:,} characters.")
        unlabelled = re.sub(r"^[^:=]{1,30}[:=]", "", text)
        for spelling in (_plain(text), _plain(unlabelled)):
            alike = next((words for words in SYNONYMS if spelling in words), {spelling})
            for accepted in ({spelling}, alike):
                for option in self.options:
                    if _plain(option) in accepted:
                        return Word(option)
        raise ReadError(f"Answer with one of: {', '.join(self.options)}.")

    def other_readings(self, text: str) -> list[Node]:
        return []

    def meaning(self, tree: Node, rounding: Rounding) -> Node:
        return tree

    def same(self, answer: Node, expected: Node, rounding: Rounding) -> bool:
        return answer == expected

    def wrong_answers(self, expected: Node) -> list[Node]:
        return [Word(option) for option in self.options if Word(option) != expected]


def _plain(text: str) -> str:
    """Without case, spacing, quotes, a full stop, LaTeX's \\text or hyphens inside words."""
    text = unicodedata.normalize("NFKC", text).casefold().strip()
    text = re.sub(r"\\(?:text|mathrm)\w*\{([^{}]*)\}", r"\1", text).strip("$\"'“”‘’ ").removesuffix(".")
    return re.sub(r"[\s\u200b\ufeff]+|(?<=[^\W\d])[-_‐–](?=[^\W\d])", "", text)


KIND = Choice
