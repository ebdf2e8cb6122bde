"""The grammar of conditions: comparisons, intervals and lists of values, alone or joined."""

from probgen.notation.grammar.expressions import signed
from probgen.notation.grammar.functions import ONE, FunctionGrammar
from probgen.notation.grammar.literals import number
from probgen.notation.limits import estimate
from probgen.notation.read_error import ReadError
from probgen.notation.tokens import OPENERS
from probgen.notation.tree import Interval, Logic, Name, Negative, Node, Power, Relation

_ENDS_CLAUSE = (",", ";", "&", ":", "for", "otherwise", "and", "or")


def joined(operator: str, operands: list[Node]) -> Node:
    return operands[0] if len(operands) == 1 else Logic(operator, tuple(operands))


class ConditionGrammar(FunctionGrammar):
    in_pieces = False

    def relation_ahead(self, start: int) -> bool:
        """Whether the clause that begins at `start` is a condition."""
        place = start
        for token in self.level(start):
            if token.kind in ("relation", "in") or token.word in ("in", "even", "odd"):
                return True
            if token.kind in _ENDS_CLAUSE:
                break
            place += token.span + 1
        first = self.tokens[start]
        is_one_group = first.kind in OPENERS and place == start + first.span + 1
        return is_one_group and any(token.kind == "relation" for token in self.level(start + 1))

    def condition(self) -> Node:
        alternatives = [self._conjunction()]
        while self.token.kind == "or" or (self.token.text in ("U", "u") and isinstance(alternatives[-1], Interval)):
            self.advance()
            alternatives.append(self._conjunction())
        return joined("or", alternatives)

    def _conjunction(self) -> Node:
        parts = [self._comparison()]
        while self.token.kind in ("and", "&") and (not self.in_pieces or self.relation_ahead(self.place + 1)):
            self.advance()
            parts.append(self._comparison())
        return joined("and", parts)

    def _comparison(self) -> Node:
        if self.token.kind in OPENERS and self.token.kind != "(|":
            inside, after = self.kinds_inside(), self.peek(self.token.span + 1)
            if inside & {"relation", "and", "or", "in"}:
                opener = self.advance()
                condition = self.condition()
                self.close(opener)
                return condition
            if inside & {",", ";"} and after.kind not in ("relation", "^", "*", "/") and not self.in_pieces:
                return self._interval()
        if parity := self.take_word("even", "odd"):
            return _parity(self.atom(), parity)
        outer = self.decimal_commas
        self.decimal_commas = outer and not (self.in_pieces and "n" in self.vocabulary.variables)
        condition = self._chain()
        self.decimal_commas = outer
        return condition

    def _chain(self) -> Node:
        operands = [self.sum()]
        operators: list[str] = []
        self.take("is")
        if self.take("in") or self.take_word("in"):
            return self._membership(operands[0])
        if parity := self.take_word("even", "odd"):
            return _parity(operands[0], parity)
        while self.token.kind == "relation":
            if operators and {"=", "!="} & {*operators, self.token.text}:
                raise self.error("Only <, <=, > and >= can be chained.", "Join the conditions with 'and'.")
            operators.append(self.advance().text)
            if operators in (["="], ["!="]) and self.in_pieces:
                return self._values_of(operands[0], operators[0])
            operands.append(self.sum())
        if not operators:
            if self.at_end() or self.token.kind in _ENDS_CLAUSE:
                raise self.error("A comparison is missing.", "A condition needs <, >, <=, >=, = or !=.")
            raise self.unexpected()
        return Relation(tuple(operands), tuple(operators))

    def _interval(self) -> Interval:
        separators = [token.kind for token in self.level(self.place + 1) if token.kind in (",", ";")]
        if self.token.kind == "{":
            raise self.error("Curly brackets make a set of points.", "Write an interval like (-1, 3) or -1<K<3.")
        outer, self.decimal_commas = self.decimal_commas, len(separators) > 1
        opener = self.advance()
        low = self.sum()
        if not self.take(",", ";"):
            raise self.unexpected()
        high = self.sum()
        self.decimal_commas = outer
        if self.token.kind not in (")", "]"):
            raise self.error("An interval has two ends.", "Write it like (-1, 3).")
        return Interval(low, high, opener.kind == "[", self.advance().kind == "]")

    def _membership(self, subject: Node) -> Node:
        """K in (-1, 3) or (5, 6), and n in {0, 1}."""
        if self.token.kind == "{":
            opener = self.advance()
            values = self._values_of(subject, "=")
            self.close(opener)
            return values
        ranges: list[Node] = []
        while True:
            if self.token.kind not in ("(", "["):
                raise self.error("An interval is missing.", "Write it like K in (-1, 3).")
            ends = self._interval()
            operators = ("<=" if ends.includes_low else "<", "<=" if ends.includes_high else "<")
            ranges.append(Relation((ends.low, subject, ends.high), operators))
            is_union = self.token.kind == "or" or self.token.text in ("U", "u")
            if not (is_union and self.peek().span and not self.relation_ahead(self.place + 1)):
                return joined("or", ranges)
            self.advance()

    def _values_of(self, subject: Node, operator: str) -> Node:
        """What follows "n =": 3, or ±1, or 0, 1, 2, or 0, 1, ..., 5, or 0, 1, 2, ..."""
        position = self.token.start
        values: list[Node | None] = []  # None stands for the dots
        while True:
            if self.take("..."):
                values.append(None)
            elif self.take("±"):
                value = self.term()
                values += [value, Negative(value)]
            else:
                values.append(self.sum())
            if self.token.kind == "..." or (values[-1] is None and self.token.kind in ("number", "-")):
                continue
            if not (self.token.kind in (",", "or", "and") and self._another_value()):
                break
            self.advance()
        known = [value for value in values if value is not None]
        if len(known) == len(values):
            return joined("or" if operator == "=" else "and", [Relation((subject, v), (operator,)) for v in known])
        run = _run_of(subject, values) if operator == "=" else None
        if run is None:
            raise ReadError("These dots do not stand for steps of 1.", position, "Write a range like 0<=n<=5.")
        return run

    def _another_value(self) -> bool:
        """After "n = 0,": whether one more value of n follows, and not the next piece."""
        at = 1 + (self.peek().kind in ("-", "±"))
        if self.peek().kind == "...":
            return True
        after = self.peek(at + 1)
        if self.peek(at).kind != "number":
            return False
        if after.kind == ",":
            if self.peek(at + 2).kind in ("otherwise", "for"):
                return self.peek(at + 2).kind == "otherwise" and self.peek(at + 3).kind in ("number", "-", ":")
            return not self.relation_ahead(self.place + at + 2)
        if after.kind == "otherwise":
            return self.peek(at + 2).kind in ("number", "-")
        return after.kind in ("end", ";", ":", "...", "or", "and", ")", "]", "}")


def _parity(subject: Node, parity: str) -> Node:
    return Relation((Power(Negative(ONE), subject), signed("-" * (parity == "odd"), ONE)), ("=",))


def _run_of(subject: Node, values: list[Node | None]) -> Node | None:
    """The range that 0, 1, ..., 5 or -1, -2, ... stands for."""
    if values[0] is None:
        values = values[::-1]
    dots = values.index(None)
    first, last = values[0], values[-1]
    before = [estimate(value) for value in values[:dots] if value is not None]
    if first is None or values.count(None) > 1 or len(values) > dots + 2 or not isinstance(subject, Name):
        return None
    steps = {None if a is None or b is None else b - a for a, b in zip(before, before[1:], strict=False)}  # noqa: RUF007
    if steps not in (set(), {1}, {-1}) or subject.name not in ("n", "k"):
        return None
    falls = steps == {-1} or (not steps and last is not None and (estimate(last) or 0) < (before[0] or 0))
    if last is None:
        return Relation((subject, first), ("<=" if falls else ">=",)) if steps or first == number("0") else None
    return Relation((last, subject, first) if falls else (first, subject, last), ("<=", "<="))
