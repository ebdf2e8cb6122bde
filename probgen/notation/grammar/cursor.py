"""A place in a list of tokens, with the look-ahead and the error messages that every part of the grammar uses."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from probgen.notation.read_error import ReadError
from probgen.notation.spellings import FUNCTIONS
from probgen.notation.tokens import CLOSERS, OPENERS, Token


class Doubt(NamedTuple):
    """A place where the writer may have meant something looser than the rules say."""

    position: int
    kind: str
    spaced: bool


@dataclass(frozen=True)
class Vocabulary:
    """The names that an answer may use."""

    variables: frozenset[str]
    signals: frozenset[str]
    normalized_sinc: bool
    long_names: frozenset[str]


class Cursor:
    def __init__(self, tokens: list[Token], vocabulary: Vocabulary, loosen: Callable[[Doubt], bool] | None) -> None:
        self.tokens = tokens
        self.vocabulary = vocabulary
        self.loosen = loosen
        self.place, self.last = 0, len(tokens) - 1
        self.token = tokens[0]

    def advance(self, count: int = 1) -> Token:
        """Moves on, never past the end, and returns the token that it was at."""
        token, place = self.token, self.place + count
        self.place = place = place if place < self.last else self.last
        self.token = self.tokens[place]
        return token

    def move_to(self, place: int) -> None:
        self.advance(place - self.place)

    def peek(self, count: int = 1) -> Token:
        return self.tokens[min(self.place + count, self.last)]

    def ahead(self, count: int) -> list[Token]:
        return self.tokens[self.place : self.place + count]

    def take(self, *kinds: str) -> bool:
        if self.token.kind not in kinds:
            return False
        self.advance()
        return True

    def skip(self, *kinds: str) -> bool:
        place = self.place
        while self.token.kind in kinds:
            self.advance()
        return self.place > place

    def take_word(self, *words: str) -> str:
        """Passes a whole run of letters if it is one of `words`, and returns it in lower case."""
        word = (self.token.word or self.token.text).lower()
        if word not in words or not word.startswith(self.token.typed.lower()):
            return ""
        letters = len(self.advance().typed) or len(word)
        while letters < len(word) and self.token.typed:
            letters += len(self.advance().typed)
        return word

    def at_end(self) -> bool:
        """At the end of the text, or of the brackets that it is in."""
        return self.token.kind == "end" or self.token.kind in CLOSERS

    def level(self, start: int) -> Iterator[Token]:
        """The tokens from `start` until the brackets around it close, without those in inner brackets."""
        while (token := self.tokens[start]).kind != "end" and token.kind not in CLOSERS:
            yield token
            start += token.span + 1

    def kinds_inside(self) -> set[str]:
        """The kinds of token directly inside the bracket that opens here."""
        return {token.kind for token in self.level(self.place + 1)}

    def loosely(self, kind: str) -> bool:
        """Whether to take the looser reading at this token. `read` never does."""
        return self.loosen is not None and self.loosen(Doubt(self.token.start, kind, self.token.spaced))

    def close(self, opener: Token) -> None:
        expected = OPENERS[opener.kind]
        if self.token.kind in CLOSERS and self.token.kind != expected:
            raise self.error(f"This bracket does not match the {opener.text} before it.", f"Use {expected[0]} here.")
        if not self.take(expected):
            raise self.unexpected()

    def error(self, message: str, fix: str = "") -> ReadError:
        return ReadError(message, self.token.start, fix)

    def missing_value(self) -> ReadError:
        before = self.tokens[self.place - 1] if self.place else None
        if self.token.kind in ("unknown", "...") or (before is None and self.token.kind != "end"):
            return self.unexpected()
        if before is None:
            return self.error("There is no value to read.")
        if before.kind in OPENERS and self.token.kind in CLOSERS:
            return self.error("These brackets are empty.", "Put a value in them, or remove them.")
        shown = before.typed or before.text.strip() or "the line break"
        return self.error(f"A value is missing after '{shown}'.", f"Add one, or remove the '{shown}'.")

    def unexpected(self) -> ReadError:
        token = self.token
        if token.kind == "end":
            return self.error("The answer stops too soon.")
        if token.kind in ("unknown", "name"):
            return self.unknown_name()
        if token.text == "\n":
            return self.error("A second value starts here.", "Give one answer, on one line.")
        fix = "Give only the final answer." if token.text == "=" else _FIXES.get(token.kind, "")
        return self.error(f"'{token.typed or token.text}' does not belong here.", fix)

    def unknown_name(self) -> ReadError:
        token = self.token
        name = token.typed or token.text
        allowed = sorted(self.vocabulary.variables - {"*"})
        if name.startswith("\\"):
            return self.error(f"The LaTeX command {name} is not known here.", _nearest(name[1:]))
        if not name.isalpha() or not (name.isascii() or token.kind == "name"):
            shown = f"'{name}'" if name.isprintable() else f"U+{ord(name[0]):04X}"
            return self.error(f"The character {shown} has no meaning here.", "Remove it.")
        calls = self.peek().kind in ("(", "[")
        joins_known = any(len(other.typed) > 1 and other.word == token.word for other in self.tokens[: self.place])
        is_word = len(token.word) > 3 or (len(token.word) == 3 and token.word[0] == name)
        if token.kind == "unknown" or (is_word and not joins_known):
            start = token.start - max(0, token.word.find(name))
            return ReadError(f"The word '{(token.word or name)[:30]}' is not known here.", start, _nearest(token.word))
        if name in allowed or name in ("j", "i", "e", "pi"):
            return self.error(f"'{name}' does not belong here.")
        if name in ("u", "d") and not calls:
            fix = f"A step or an impulse needs its argument in brackets, as in {name}[n] or {name}(t)."
        elif name.lower() in (*allowed, "e", "j", "i"):
            fix = f"Did you mean {name.lower()}?"
        elif name == "x" and self.peek().kind == "number":
            fix = "Use * to multiply."
        else:
            fix = f"Write it in terms of {' and '.join(allowed)}." if allowed else "It should have no variable."
        return self.error(f"The symbol {name} has no meaning in this answer.", fix)


_KNOWN = (*FUNCTIONS, "pi", "omega", "inf", "otherwise", "frac")
_FIXES = {
    ",": "Give one value, not a list.",
    ";": "Give one value, not a list.",
    "relation": "Put 'for' between a value and its condition.",
    "±": "Give one value, with one sign.",
    "...": "Write a formula, or every entry.",
    "number": "Put an operator or a comma before it.",
    ".": "Use * to multiply.",
    "|": "Bars come in pairs; abs(...) also works.",
    "_": "A subscript has no meaning here.",
}


def _nearest(word: str) -> str:
    import difflib

    nearest = difflib.get_close_matches(word.lower(), _KNOWN, n=1, cutoff=0.65) if len(word) < 20 else []
    return f"Did you mean {nearest[0]}?" if nearest else "Write only the maths."
