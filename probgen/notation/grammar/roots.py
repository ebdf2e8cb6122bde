"""The grammar of a list of roots, with ± and multiplicities."""

import re

from probgen.notation import limits
from probgen.notation.grammar.expressions import product
from probgen.notation.grammar.lists import SEPARATORS, ListGrammar
from probgen.notation.labels import label_at
from probgen.notation.read_error import ReadError
from probgen.notation.tokens import spelled
from probgen.notation.tree import Listing, Negative, Node, Number, PlusMinus, Product, Repeated
from probgen.notation.walking import has_both_signs, walk

_TIMES = {"simple": 1, "single": 1, "once": 1, "double": 2, "twice": 2, "triple": 3, "thrice": 3, "quadruple": 4}
_COUNTS = {"two": 2, "three": 3, "four": 4, "five": 5}
_COUNT = rf"([0-9]{{1,6}}|{'|'.join(_COUNTS)})"
_MULTIPLICITY = re.compile(
    rf"(?:repeated)?(?:({'|'.join(_TIMES)})|{_COUNT}(?:x|times|-?fold))(?:poles?|zeros?|roots?)?|x{_COUNT}"
    rf"|(?:with|of)?(?:multiplicity|mult\.?|order|m)(?:of|=|:)?{_COUNT}|\*{_COUNT}|([0-9]{{1,6}})\*"
)


class RootsGrammar(ListGrammar):
    def roots(self) -> Listing:
        self.both_signs = True
        letters: set[str] = set()
        with self.unwrapped() as wrapped:
            entries = self.entries(lambda: self._root(letters), "always" if wrapped and self._square() else "numbers")
        total = 0
        for entry in entries:
            signs = sum(isinstance(part, PlusMinus) for part in walk(entry))
            total += (entry.times if isinstance(entry, Repeated) else 1) * 2**signs
        limits.check_length(total, 0)
        return Listing(tuple(entries))

    def _square(self) -> bool:
        return self.tokens[self.place - 1].kind == "["

    def _root(self, letters: set[str]) -> Node:
        position = self.token.start
        times = _TIMES.get(self.take_word(*_TIMES), 1)
        plural = self.take_word("pole", "poles", "zero", "zeros", "root", "roots") if self._word_then_at() else ""
        self.take_word("at")
        named = 0
        while self.has_conditions and (label := label_at(self.tokens, self.place, frozenset())):
            self.advance(label.length)
            named += len(label.numbers)
            plural = label.name.lower() if len(label.name) > 3 else plural
        letters.update({plural[0]} & {"p", "z"} if plural else ())
        if len(letters) > 1:
            raise ReadError("Both poles and zeros are listed.", position, "Give only those that were asked for.")
        root = self.sum()
        count = self._multiplicity()
        if count is not None:
            self.advance(count[1])
            times = count[0]
        elif named > 1 and not has_both_signs(root) and not self._unlabelled_follows():
            times = named  # p1 = p2 = 0.5
        elif self.loosen and (counted := _last_factor_as_count(root)) and self.loosely("count"):
            root, times = counted
        if times < 1:
            raise ReadError("A root cannot occur 0 times.", position, "Leave it out.")
        return root if times == 1 else Repeated(root, times)

    def _word_then_at(self) -> bool:
        return any(token.word.lower() == "at" for token in self.ahead(8))

    def _unlabelled_follows(self) -> bool:
        if self.at_end() or self.peek().kind == "end":
            return False
        return label_at(self.tokens, self.place + (self.token.kind in SEPARATORS), frozenset()) is None

    def _multiplicity(self) -> tuple[int, int] | None:
        """The count in "(x2)", "x2" or "(double)" here, and how many tokens it takes."""
        if self.token.kind in ("(", "["):
            length = self.token.span + 1
            tokens = self.ahead(min(length - 1, 30))[1:]
        elif self.token.typed:
            tokens = []
            for token in self.ahead(30):
                if token.kind in (*SEPARATORS, "end", ")", "]", "}"):
                    break
                tokens.append(token)
            length = len(tokens)
        else:
            return None
        match = _MULTIPLICITY.fullmatch(spelled(tokens).lower())
        if match is None:
            return None
        count = next(filter(None, match.groups()))
        return _TIMES.get(count) or _COUNTS.get(count) or int(count), length

    def at_trailing_remark(self) -> bool:
        return (self.both_signs and self._multiplicity() is not None) or super().at_trailing_remark()


def _last_factor_as_count(root: Node) -> tuple[Node, int] | None:
    """0.5 (2) and 0.5 × 2, taken as a double root."""
    body = root.operand if isinstance(root, Negative) else root
    if not isinstance(body, Product) or not isinstance(last := body.factors[-1], Number):
        return None
    rest = product(list(body.factors[:-1]))
    return (rest if body is root else Negative(rest), int(last.value)) if last.value in range(2, 10) else None
