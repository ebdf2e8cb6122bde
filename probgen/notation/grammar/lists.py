"""The grammar of lists: vectors, finite sequences, matrices and initial conditions."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Literal, TypeVar

from probgen.notation import limits
from probgen.notation.grammar.expressions import signed
from probgen.notation.grammar.regions import RegionGrammar
from probgen.notation.labels import Label, label_at
from probgen.notation.read_error import ReadError
from probgen.notation.tokens import Token, spelled
from probgen.notation.tree import Listing, Matrix, Node, Relation, Sample, Samples, Sum

Entry = TypeVar("Entry")
_BRACKETS = ("(", "[", "{")
SEPARATORS = (",", ";", "&", "and")


class ListGrammar(RegionGrammar):
    @contextmanager
    def unwrapped(self) -> Iterator[bool]:
        """Steps inside the brackets around a whole list, and np.array( ). Gives whether there were any."""
        openers: list[Token] = []
        self.take_word("array", "matrix", "asarray")
        while self.token.kind in _BRACKETS and self._ends_list(self.peek(self.token.span + 1)):
            # The inner brackets of [[1, 2]] hold a row, and those of {[2]} mark the origin.
            if openers and openers[-1].kind != "(" and self.token.kind == "[" and self.token.word != "environment":
                break
            openers.append(self.advance())
        yield bool(openers)
        for opener in reversed(openers):
            self.close(opener)

    def _ends_list(self, token: Token) -> bool:
        return token.kind in ("end", ")", "]", "}")

    def entries(self, entry: Callable[[], Entry], spaces: Literal["numbers", "always"]) -> list[Entry]:
        """Entries up to the closing bracket, separated by commas, semicolons or else spaces."""
        separators = {token.text for token in self.level(self.place) if token.kind in SEPARATORS}
        self.decimal_commas = ";" in separators or ("," in separators and self._commas_look_decimal())
        self.spaces_split = "never" if separators - {"\n"} else spaces
        entries = [entry()]
        while not self.at_end():
            if self.take(*SEPARATORS):
                self.take("and")
                if self.at_end() and self.token.kind != "end":
                    break  # [1, 2,]
            elif self.spaces_split == "never" or not self.token.spaced:
                raise self.unexpected()
            entries.append(entry())
        limits.check_length(len(entries), self.token.start)
        return entries

    def _commas_look_decimal(self) -> bool:
        """In 0,5, 0,25 every comma could separate, so decimals are only the looser reading."""
        if self.loosen is None:
            return False
        tokens = list(self.level(self.place))
        spacings = {after.spaced for comma, after in zip(tokens, tokens[1:], strict=False) if comma.kind == ","}  # noqa: RUF007
        return len(spacings) == 2 and self.loosely("comma")

    def vector(self) -> Listing:
        labels: list[Label] = []
        position = self.token.start

        def entry() -> Node:
            if self.has_conditions and (label := label_at(self.tokens, self.place, frozenset())):
                labels.append(label)
                self.advance(label.length)
            return self.sum()

        with self.unwrapped():
            if self.token.kind == "[" and self._holds_only_rows():
                rows = self._nested_rows()
                if len(rows) > 1 and max(map(len, rows)) > 1:
                    raise ReadError("This is a matrix, not a list.", position, "Write one row, like [1, 2, 3].")
                items = [item for row in rows for item in row]
            else:
                items = self.entries(entry, "always")
        numbers = [number for label in labels for number in label.numbers]
        if labels and (len(numbers) != len(items) or numbers != list(range(numbers[0], numbers[0] + len(items)))):
            raise ReadError("The entries are not labelled in order.", position, "List only the values: [1, 2, 3].")
        return Listing(tuple(items), bracketed=True)

    def at_samples(self) -> bool:
        """Whether a sequence is written as a list, and not as a formula."""
        start = self.place
        self.take_word("array")
        wrapped = self.token.kind in _BRACKETS and self._ends_list(self.peek(self.token.span + 1))
        opener = self.token
        while self.token.kind in _BRACKETS and self._ends_list(self.peek(self.token.span + 1)):
            self.advance()
        tokens = list(self.level(self.place))
        self.move_to(start)
        if wrapped:
            return opener.kind != "(" or len(tokens) != len([t for t in tokens if t.kind not in SEPARATORS])
        separators = [token for token in tokens if token.kind in SEPARATORS]
        if len(separators) == 1 and len(tokens) > 2 and not any(token.spaced for token in tokens[1:]):
            return self.loosely("comma")  # 0,5
        numbers = [token for token in tokens if token.kind != "-"]
        return bool(separators) or (len(numbers) > 2 and all(token.kind == "number" for token in numbers))

    def samples(self) -> Samples:
        starts: list[int] = []
        origins: list[int] = []

        def entry() -> Node:
            position = self.token.start
            value, marked = self._marked_entry()
            if marked and origins:
                raise ReadError("Two entries are marked as n = 0.", position, "Mark only one.")
            if marked:
                origins.append(position)
            starts.append(position)
            return value

        with self.unwrapped():
            items = self.entries(entry, "always")
        return Samples(tuple(items), starts.index(origins[0]) if origins else None)

    def _marked_entry(self) -> tuple[Node, bool]:
        start = self.place
        signs = self.signs()
        token = self.token
        if token.kind == "underset":
            self.advance(2 + self.peek().span)
            value = self.sum()
            return _with_sign(signs, value), True
        if token.kind in ("_", "↑"):
            self.advance()
            value = self.sum()
            if not self.token.spaced:
                self.take("_")
            return _with_sign(signs, value), True
        after = self.peek(token.span + 1)
        marked = token.kind == "underline" or (
            token.kind == "[" and (after.spaced or after.kind in SEPARATORS or self._ends_list(after))
        )
        self.move_to(start)
        value = self.sum()
        if self.token.kind in ("_", "↑") and not (self.token.spaced and self.spaces_split == "always"):
            marked = self.skip("_", "↑")
            if self.token.kind == "{" and spelled(self.ahead(3)) == "{↑}":
                self.advance(3)
        return value, marked

    def matrix(self) -> Matrix:
        """Commas separate, as in MATLAB, unless the rows only work out with decimal commas."""
        start = self.place
        try:
            return self._matrix(decimal_commas=False)
        except ReadError as error:
            self.move_to(start)
            try:
                return self._matrix(decimal_commas=True)
            except ReadError:
                raise error from None

    def _matrix(self, *, decimal_commas: bool) -> Matrix:
        position = self.token.start
        with self.unwrapped():
            if self.token.kind in _BRACKETS and self._holds_only_rows():
                rows = self._nested_rows()
            else:
                rows = [self._row(decimal_commas)]
                while self.skip(";") and not self.at_end():
                    rows.append(self._row(decimal_commas))
        if len({len(row) for row in rows}) > 1:
            lengths = " and ".join(map(str, sorted({len(row) for row in rows})))
            raise ReadError(f"The rows differ in length: {lengths} entries.", position, "Put commas between entries.")
        limits.check_length(len(rows) * len(rows[0]), position)
        return Matrix(tuple(map(tuple, rows)))

    def _holds_only_rows(self) -> bool:
        kinds = {token.kind for token in self.level(self.place)} - {",", ";"}
        return kinds == {"["} or (len(kinds) == 1 and "," in self.kinds_inside())

    def _nested_rows(self) -> list[list[Node]]:
        rows = []
        while not self.at_end():
            opener = self.advance()
            rows.append(self.entries(self.sum, "always"))
            self.close(opener)
            self.skip(",", ";")
        return rows

    def _row(self, decimal_commas: bool) -> list[Node]:
        kinds = set()
        for token in self.level(self.place):
            if token.kind == ";":
                break
            kinds.add(token.kind)
        in_environment = any(token.word == "environment" for token in self.tokens[:3])
        separated = in_environment or "&" in kinds or ("," in kinds and not decimal_commas)
        self.decimal_commas = decimal_commas or in_environment
        self.spaces_split = "never" if separated else "always"
        row = [self.sum()]
        while not self.at_end() and self.token.kind != ";":
            if not self.take(",", "&") and (separated or not self.token.spaced):
                raise self.unexpected()
            row.append(self.sum())
        return row

    def initial_conditions(self) -> Listing:
        def entry() -> list[Node]:
            position = self.token.start
            self.decimal_commas, self.spaces_split = True, "numbers"
            sides = [self.sum()]
            while self.token.text == "=":
                self.advance()
                sides.append(self.sum())
            *samples, value = sides
            if not samples or not all(isinstance(side, Sample) and side.index is not None for side in samples):
                raise ReadError("This is not an initial condition.", position, "Write y[-1]=5, or y(0)=1, y'(0)=0.")
            return [Relation((sample, value), ("=",)) for sample in samples]

        with self.unwrapped():
            return Listing(tuple(relation for chain in self.entries(entry, "numbers") for relation in chain))


def _with_sign(signs: str, value: Node) -> Node:
    """A sign in front of the origin's mark belongs to the first term: -_2+j is -2+j."""
    if isinstance(value, Sum):
        return Sum((signed(signs, value.terms[0]), *value.terms[1:]))
    return signed(signs, value)
