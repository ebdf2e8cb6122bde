"""The grammar of a function given in pieces, each with its condition."""

import re

from probgen.notation.grammar.conditions import ConditionGrammar
from probgen.notation.grammar.functions import ONE
from probgen.notation.labels import label_at
from probgen.notation.read_error import ReadError
from probgen.notation.tokens import Token, spelled
from probgen.notation.tree import Name, Node, Pieces, Relation
from probgen.notation.walking import names

CONDITIONAL = frozenset({"relation", "for", "otherwise", "in"})
_ONE_SAMPLE = re.compile(r"[fghrvxy][(\[]-?[0-9]+[)\]]=")
_EVERYWHERE = re.compile(r"(?:all|every|any)(?:integers?|real)?(?:[ntwk]|omega)|[ntwk]in[ZR]")


class PiecesGrammar(ConditionGrammar):
    has_conditions = False  # whether any token could start one; most answers have none

    def inside_brackets(self, opener: Token) -> Node:
        if not self.has_conditions:
            return self.sum()
        kinds = {token.kind for token in self.level(self.place)}
        if not kinds & CONDITIONAL:
            return self.sum()
        if kinds & {",", ";", "for", "otherwise", ":"} or opener.word == "environment":
            return self.pieces()
        condition = self.condition()
        if not names(condition) & {"n", "k", "t", "w"}:
            raise ReadError("These brackets hold a comparison, not a value.", opener.start, "Check the signs in them.")
        return Pieces(((ONE, condition),))  # MATLAB's (n>=0), which is 1 where it holds

    def at_trailing_remark(self) -> bool:
        token = self.token
        if not (self.has_conditions and token.kind == "(" and token.spaced):
            return False
        inside = self.kinds_inside()
        is_condition = self.peek().kind in ("for", "otherwise") or not inside & {"for", "otherwise", ";"}
        return self.peek(token.span + 1).kind in ("end", ",", ";") and is_condition and bool(inside & CONDITIONAL)

    def function(self) -> Node:
        """An expression, or one given in pieces."""
        start = self.place
        if not (self.has_conditions and self._starts_with_condition()):
            value = self.sum()
            if self.at_end() or (self.token.kind == ";" and self.peek().kind == "end" and self.take(";")):
                return value
            rest = self.tokens[self.place : -1]
            if _EVERYWHERE.fullmatch(spelled([token for token in rest if token.kind not in (",", "for")])):
                self.advance(len(rest))
                return value
            if not self.has_conditions:
                raise self.unexpected()
            self.move_to(start)
        return self.pieces()

    def _starts_with_condition(self) -> bool:
        return self.token.kind in ("for", "otherwise") or self._at_one_sample() or self._condition_comes_first()

    def _at_one_sample(self) -> bool:
        """At "h[2] =" in a sequence given sample by sample."""
        if self.peek().span not in (2, 3) or "n" not in self.vocabulary.variables:
            return False
        return _ONE_SAMPLE.fullmatch(spelled(self.ahead(self.peek().span + 3))) is not None

    def _condition_comes_first(self) -> bool:
        return self.relation_ahead(self.place) and any(token.kind == ":" for token in self.level(self.place))

    def pieces(self) -> Node:
        outer, self.in_pieces = self.in_pieces, True
        pieces: list[tuple[Node, Node | None]] = []
        fallback: list[tuple[Node, Node | None]] = []
        while not self.at_end():
            position = self.token.start
            value, condition = self._piece()
            if condition is None and fallback:
                raise ReadError("Two pieces both say 'otherwise'.", position, "Give one of them a condition.")
            (fallback if condition is None else pieces).append((value, condition))
            if not self.skip(",", ";", "and", ".") and not self.at_end() and self.token.kind != "otherwise":
                raise self.unexpected()
        self.in_pieces = outer
        if not pieces:
            raise self.error("No piece has a condition.", "Write it like 1 for n>=0; 0 otherwise.")
        return Pieces((*pieces, *fallback))

    def _piece(self) -> tuple[Node, Node | None]:
        if self._at_one_sample():
            self.advance()
            only_there = Relation((Name("n"), self.group()), ("=",))
            self.advance()
            return self.sum(), only_there
        if self.token.kind == "otherwise" and self.peek().kind == "for":
            self.advance()
        if self.take("otherwise"):
            self.skip(":", ",", "&")
            return self._value(), None
        if self.take("for") or (self._condition_comes_first() and not self._label()):
            condition = self.condition()
            if not self.skip(":", ",", "&"):
                raise self.error("The value of this piece is missing.", "Write it like 1 for n>=0; 0 otherwise.")
            return self._value(), condition
        value = self._value()
        if self.token.kind == "relation":
            raise self.unexpected()
        self.skip(",", "&", ":")
        if self.token.kind == "(" and self.peek().kind in ("for", "otherwise"):
            opener = self.advance()
            remark = self._where()
            self.close(opener)
            return value, remark
        return value, self._where()

    def _where(self) -> Node | None:
        if not self.take("for"):
            self.take_word("at", "on")
        if self.take("otherwise"):
            return None
        if self.take_word("all") and self.take_word("other"):
            self.atom()
            return None
        if self.at_end() or self.token.kind == ";":
            raise self.error("This piece has no condition.", "Add one, as in 'for n>=0', or the word 'otherwise'.")
        return self.condition()

    def _label(self) -> int:
        label = label_at(self.tokens, self.place, self.vocabulary.variables)
        has_argument = label is not None and self.peek(label.length - 2).kind in (")", "]")
        return label.length if label and has_argument and self.peek(label.length - 1).text == "=" else 0

    def _value(self) -> Node:
        self.advance(self._label())
        return self.sum()
