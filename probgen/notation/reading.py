"""A stretch of tokens that must be read whole, with the names that it may use."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TypeVar

from probgen.notation.grammar.cursor import Doubt, Vocabulary
from probgen.notation.grammar.pieces import CONDITIONAL
from probgen.notation.grammar.roots import RootsGrammar
from probgen.notation.labels import label_at
from probgen.notation.tokens import Token, spelled

# Each part of the grammar builds on the one before, so the last has every rule.
Grammar = RootsGrammar
Read = TypeVar("Read")
_MARKS = CONDITIONAL | {":", "is"}


@dataclass(slots=True)
class Reading:
    """Tokens that end with the "end" token, and how to read them."""

    tokens: list[Token]
    vocabulary: Vocabulary
    loosen: Callable[[Doubt], bool] | None

    def part(self, start: int, stop: int = -1) -> "Reading":
        end = Token("end", "", self.tokens[stop].start, True)
        return Reading([*self.tokens[start:stop], end], self.vocabulary, self.loosen)

    def outermost(self) -> Iterator[int]:
        """The places of the tokens that are in no brackets."""
        place = 0
        while self.tokens[place].kind != "end":
            yield place
            place += self.tokens[place].span + 1

    def by(self, rule: Callable[[Grammar], Read], *, decimal_commas: bool = True) -> Read:
        """Reads every token by one rule of the grammar."""
        grammar = Grammar(self.tokens, self.vocabulary, self.loosen)
        grammar.decimal_commas = decimal_commas
        grammar.has_conditions = not _MARKS.isdisjoint([token.kind for token in self.tokens])
        node = rule(grammar)
        if grammar.token.kind != "end":
            raise grammar.unexpected()
        return node

    def says(self, phrase: re.Pattern[str]) -> bool:
        return len(self.tokens) < 30 and phrase.fullmatch(spelled(self.tokens).lower()) is not None

    def unlabelled(self, *, keep_numbered: bool = False) -> "Reading":
        start = 0
        while label := label_at(self.tokens, start, self.vocabulary.variables):
            if keep_numbered and label.numbers and any(t.text == "=" for t in self.tokens[start + label.length :]):
                break
            start += label.length
        if self.tokens[start].text == "=":
            start += 1
        return self.part(start) if start else self
