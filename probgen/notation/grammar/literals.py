"""The grammar of a number as it is written: with a point, a decimal comma, an exponent or groups of thousands."""

from fractions import Fraction
from functools import lru_cache
from typing import Literal

from probgen.notation import limits
from probgen.notation.grammar.cursor import Cursor
from probgen.notation.read_error import ReadError
from probgen.notation.tokens import Token
from probgen.notation.tree import Number


@lru_cache(maxsize=1024)
def number(digits: str) -> Number:
    if digits.removesuffix(".").isdigit():
        return Number(Fraction(int(digits.removesuffix("."))))
    return Number(Fraction(digits), digits.lower().replace(".e", "e"))


class LiteralGrammar(Cursor):
    decimal_commas = True
    # Whether a space ends an entry of a list: always as in MATLAB, or only before a number or a sign.
    spaces_split: Literal["never", "numbers", "always"] = "never"

    def digits(self) -> str:
        """Passes a number, and gives it with a point for its comma."""
        token = self.advance()
        digits = token.text
        if self.token.kind == "," and self.decimal_commas and digits.isdigit():
            digits = self._with_comma(digits)
        elif _is_thousands(self.token) and digits.isdigit() and len(digits) < 4 and self._is_alone():
            while self.token.kind == "number":
                digits += self.advance().text  # 16 000
        exponent = digits.lower().partition("e")[2]
        if exponent and abs(int(exponent)) > limits.MAX_SIZE:
            raise ReadError(f"This exponent is past the limit of {limits.MAX_SIZE:,}.", token.start)
        return digits

    def _is_alone(self) -> bool:
        """Whether this number and its groups of three digits are the whole of a single value."""
        rest = self.tokens[self.place : -1]
        return self.place == 1 and self.spaces_split == "never" and all(map(_is_thousands, rest))

    def _with_comma(self, whole: str) -> str:
        comma, after = self.token, self.peek()
        if comma.spaced or after.spaced or after.kind != "number" or "." in after.text:
            return whole
        self.advance()
        if len(whole) < 4 and whole[0] != "0" and _is_thousands(after) and self.loosely("thousands"):
            return whole + self.advance().text
        return f"{whole}.{self.advance().text}"

    def check_side_by_side(self) -> None:
        """Refuses a number as an unmarked factor where it is more likely a slip: 2 3, 1.2.3, w0."""
        token = self.token
        if token.kind != "number":
            return
        before = self.tokens[self.place - 1]
        if before.kind == "number":
            earlier = [other.kind for other in self.tokens[max(0, self.place - 3) : self.place - 1]]
            after_operand = earlier[-1:] == ["^"] or earlier in (["^", "-"], ["frac", "number"])
            if not token.spaced and "frac" not in earlier:
                raise self.error("This number has two decimal points.")
            if not after_operand and self.peek().kind != "^":
                raise self.error("Two numbers stand side by side.", "Put an operator or a comma between them.")
        elif before.kind == "name" and before.text not in ("j", "i") and not token.spaced and token.text in ("0", "1"):
            name = (before.typed or before.text) + token.text
            raise ReadError(f"The symbol {name} has no meaning in this answer.", before.start, "Put in its value.")


def _is_thousands(token: Token) -> bool:
    return token.kind == "number" and len(token.text) == 3 and token.text.isdigit()
