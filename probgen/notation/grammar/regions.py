"""The grammar of a whole region or interval, with the phrases that stand for one."""

import re

from probgen.notation.grammar.conditions import joined
from probgen.notation.grammar.literals import number
from probgen.notation.grammar.pieces import PiecesGrammar
from probgen.notation.tokens import spelled
from probgen.notation.tree import Call, Logic, Name, Node, Relation, Word
from probgen.notation.walking import names

_EMPTY = re.compile(
    r"(?:the)?(?:empty|null)(?:set|region|roc)?|\{\}|none|nowhere|never|dne|(?:it|roc)?doesn(?:o|')texist"
    r"|(?:thereis)?no(?:roc|region(?:ofconvergence)?|solutions?|overlap|(?:such|real)?(?:values?(?:of[a-z])?|[a-z]))"
)
_PLANE = r"(?:the)?(?:(?:all(?:of)?(?:the)?|entire|whole|full)(?:complex)?(?P<plane>[zs])?|complex)-?plane"
_ALL = re.compile(
    rf"(?:for)?(?:{_PLANE}|everywhere|always|(?:(?P<member>[a-z])in)?[cr]"
    r"|(?:all|any|every)(?:finite)?(?:complex|reals?)?(?:numbers|values?(?:of)?)?(?P<letter>[a-z])?(?:in[cr])?)"
)
_EXCEPT = ("except", "excluding", "but", "without", "minus")
_INFINITY = Name("inf")


class RegionGrammar(PiecesGrammar):
    def region(self) -> Node:
        rest = self.tokens[self.place : -1]
        if len(rest) < 30 and _EMPTY.fullmatch(spelled(rest).lower()):
            self.advance(len(rest))
            return Word("empty")
        if everything := self._everything():
            return everything
        member = 4 if self.peek(2).kind == "in" else 2
        if self.token.kind == "{" and self.peek(member).kind in (":", "|") and self.peek().kind == "name":
            opener = self.advance(member + 1)  # {z : |z| > 1}
            condition = self.condition()
            self.close(opener)
            return condition
        self.take("for")
        parts = [self.condition()]
        operator = "and"
        while self.take(",", ";") and not self.at_end():
            last = parts[-1]
            if isinstance(last, Relation) and last.operators == ("!=",) and not self.relation_ahead(self.place):
                parts.append(self._excluded(last.operands[0]))
                continue
            if self.token.kind == "or" or (len(parts) == 1 and self.token.kind != "and" and self.loosely("comma")):
                operator = "or"
            self.take("and", "or")
            parts.append(self.condition())
        return joined(operator, parts)

    def _everything(self) -> Node | None:
        """The whole plane or line, with what it leaves out."""
        start = stop = self.place
        while self.tokens[stop].kind not in ("end", ",", "\\", "(", "{", "relation") and stop - start < 30:
            if self.tokens[stop].word.lower() in (*_EXCEPT, "such", "with") or (
                self.tokens[stop].kind == "for" and stop > start
            ):
                break
            stop += 1
        if self.tokens[stop].kind == "relation" and stop - start > 1:
            stop -= 1  # all z != 0
        match = _ALL.fullmatch(spelled(self.tokens[start:stop]).lower())
        # A lone C or R is the plane or the line only if nothing but exceptions follows it.
        is_letter = stop - start == 1 and len(self.token.text) == 1
        if (
            match is None
            or self.token.text == "sinc"
            or (is_letter and self.tokens[stop].kind not in ("end", "\\", "{", "unknown"))
        ):
            return None
        variables = self.vocabulary.variables
        letter = match["plane"] or match["member"] or match["letter"]
        if letter and "*" not in variables and letter not in {variable.lower() for variable in variables}:
            raise self.error(f"The symbol {letter} has no meaning in this answer.")
        planes = [plane for plane in "zs" if plane in variables and letter in (plane, None)]
        self.move_to(stop)
        if self.token.kind == "end":
            return Word(f"all {planes[0]}" if len(planes) == 1 else "all")
        self.take(",")
        opener = self.advance() if self.token.kind == "(" else None
        if self.take("\\") or self.take_word(*_EXCEPT) or self.token.kind == "{":
            region = self._exceptions(Name(planes[0] if planes else letter or "K"))
        else:
            self.take("for")
            if self.take_word("such"):
                self.take_word("that")
            self.take_word("with")
            region = self.condition()
        if opener:
            self.close(opener)
        return region

    def _exceptions(self, subject: Node) -> Node:
        self.take("for")
        self.take_word("at")
        opener = self.advance() if self.token.kind == "{" else None
        self.decimal_commas = False
        parts = [self._excluded(subject)]
        while self.skip(",", "and", "or"):
            parts.append(self._excluded(subject))
        if opener:
            self.close(opener)
        return joined("and", parts)

    def _excluded(self, subject: Node) -> Node:
        self.take_word("the")
        if self.take_word("origin", "zero"):
            return Relation((subject, number("0")), ("!=",))
        point = self.sum()
        if self.token.text == "=":
            self.advance()
            subject, point = point, self.sum()
        if point == _INFINITY and isinstance(subject, Name):
            return Relation((Call("abs", (subject,)), point), ("<",))
        return Relation((subject, point), ("!=",))


def is_roc(region: Node) -> bool:
    """Whether a region only bounds |z| or Re(s), so that dropping it drops no part of a transform."""
    if isinstance(region, Logic):
        return all(map(is_roc, region.operands))
    if not isinstance(region, Relation):
        return isinstance(region, Word)
    subjects = [operand for operand in region.operands if names(operand) & {"z", "s"}]
    if len(subjects) != 1 or "=" in region.operators:
        return False
    return isinstance(subjects[0], Name) or (isinstance(subjects[0], Call) and subjects[0].name in ("abs", "Re"))
