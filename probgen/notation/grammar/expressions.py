"""The grammar of arithmetic: sums, products, powers, numbers and names."""

from abc import ABC, abstractmethod

from probgen.notation import limits
from probgen.notation.grammar.literals import LiteralGrammar, number
from probgen.notation.read_error import ReadError
from probgen.notation.spellings import GREEK
from probgen.notation.tokens import OPENERS, STARTS_VALUE, Token
from probgen.notation.tree import (
    Call,
    Degrees,
    Name,
    Negative,
    Node,
    Number,
    PlusMinus,
    Polar,
    Power,
    Product,
    Quotient,
    Sum,
)

E = Name("e")
_SIGNS = ("+", "-", "±", "∓")
_CONSTANTS = {"pi": Name("pi"), "e": E, "j": Name("j"), "i": Name("j"), "inf": Name("inf")}
_ALIASES = {"omega": "w", "W": "w", "Z": "z", "S": "s", "l": "n"}
_NOT_FACTORS = ("in", "at", "on", "with", "even", "odd", "rad", "rads", "radian", "radians")


def product(factors: list[Node]) -> Node:
    return factors[0] if len(factors) == 1 else Product(tuple(factors))


class ExpressionGrammar(LiteralGrammar, ABC):
    both_signs = False  # whether ± may be used
    in_bars = False
    nesting = 0

    @abstractmethod
    def applied(self) -> Node | None:
        """The function, signal or derivative that starts here, if one does."""

    @abstractmethod
    def inside_brackets(self, opener: Token) -> Node: ...

    @abstractmethod
    def at_trailing_remark(self) -> bool:
        """At a bracket that holds a condition or a multiplicity, and not a factor."""

    def sum(self) -> Node:
        terms = [self.signed_term()]
        while self.token.kind in _SIGNS and not self._sign_starts_entry():
            terms.append(self.signed_term())
        return terms[0] if len(terms) == 1 else Sum(tuple(terms))

    def _sign_starts_entry(self) -> bool:
        if self.spaces_split == "never" or not self.token.spaced or self.peek().spaced:
            return False
        if self.spaces_split == "always":
            return self.token.kind != "±"
        return self.token.kind == "-" and not self.loosely("space")

    def signed_term(self) -> Node:
        signs = self.signs() if self.token.kind in _SIGNS else ""
        term = self.term()
        if self.token.kind == "∠":
            self.advance()
            term = Polar(term, signed(self.signs(), self.term()))
            self.take_word("rad", "rads", "radian", "radians")
        return signed(signs, term) if signs else term

    def signs(self) -> str:
        """A run of signs, without those that change nothing."""
        found = ""
        while self.token.kind in _SIGNS:
            if self.token.kind == "∓" or (self.token.kind == "±" and not self.both_signs):
                raise self.error(f"'{self.token.kind}' stands for two values.", "Write each value with its own sign.")
            sign = self.advance()
            # In a list of roots "+-" is how ± is typed. Elsewhere it adds a negative.
            if sign.kind == "+" and self.both_signs and self.token.kind == "-" and not self.token.spaced:
                self.advance()
                found += "±"
            elif sign.kind != "+":
                found += sign.kind
        if len(found) > 2:
            return "±" if "±" in found else found[: 2 - len(found) % 2]
        return found

    def term(self) -> Node:
        factors = [self.power()]
        divisions = 0
        while True:
            if self.token.kind == "*":
                self.advance()
                factors.append(signed(self.signs(), self.power()))
            elif self.token.kind == "/":
                self.advance()
                divisions += 1
                factors = [self._divided(factors, self._divisor(), regroup=divisions > 2)]
            elif self.at_factor():
                self.check_side_by_side()
                factors.append(self.power())
            else:
                return product(factors)

    def _divisor(self) -> Node:
        signs = self.signs()
        factors = [self.power()]
        while self.loosen and self.at_factor() and not self.at_signal() and self.loosely("divisor"):
            factors.append(self.power())
        return signed(signs, product(factors))

    def _divided(self, factors: list[Node], divisor: Node, *, regroup: bool) -> Node:
        ends_in_degrees = self.tokens[self.place - 1].kind == "°"
        if ends_in_degrees and isinstance(divisor, Degrees) and not any(isinstance(f, Degrees) for f in factors):
            return Degrees(Quotient(product(factors), divisor.operand))  # 45/2°
        first = factors[0]
        if regroup and isinstance(first, Quotient):
            # A long chain a/b/c/... becomes one fraction, so that the tree stays shallow.
            top, bottom = (list(p.factors) if isinstance(p, Product) else [p] for p in (first.top, first.bottom))
            return Quotient(product(top + factors[1:]), product([*bottom, divisor]))
        return Quotient(product(factors), divisor)

    def at_factor(self) -> bool:
        """Whether a factor follows with no sign of multiplication."""
        token = self.token
        if token.kind not in STARTS_VALUE and (token.kind != "|" or self.in_bars):
            return False
        if token.spaced:
            if self.spaces_split == "always":
                return False
            if self.spaces_split == "numbers" and token.kind == "number" and self.peek().kind != "^":
                return False
            if token.word in _NOT_FACTORS and (token.word != "in" or self.peek(2).spaced or self.peek(2).span):
                return False
        return not self.at_trailing_remark()

    def at_signal(self) -> bool:
        """At a step, an impulse or a named signal, which nobody means to divide by or to put in an exponent."""
        return self.token.text in ("u", "U", "d", "delta") or self.token.text in self.vocabulary.signals

    def at_plain_factor(self) -> bool:
        """At a number, a fraction or a lone name: what may have been meant as more of an exponent or an angle."""
        token = self.token
        if token.kind == "name":
            return token.text != "e" and not self.at_signal()
        return token.kind in ("number", "frac") or token.text == "sqrt"

    def power(self) -> Node:
        node = self.atom()
        if self.token.kind == "^" and not self._at_conjugate_star():
            node = self.raised(node)
        elif self.loosen and node is E and self._at_lost_caret():
            self.advance()
            node = Power(E, Negative(self.loose_exponent(E, self.atom())))
        elif self.token.kind == "^":
            self.advance(2 if self.peek().kind == "*" else 4)
            node = Call("conj", (node,))
        return Degrees(node) if self.token.kind == "°" and self.take("°") else node

    def _at_lost_caret(self) -> bool:
        """e-2t, as e^(-2t) comes out when it is copied from a PDF."""
        tight = self.token.kind == "-" and not self.token.spaced and not self.peek().spaced
        return tight and self.peek().kind in ("number", "name") and self.loosely("exponent")

    def _at_conjugate_star(self) -> bool:
        return self.peek().kind == "*" or (self.peek().span == 2 and self.peek(2).kind == "*")

    def raised(self, base: Node) -> Node:
        position = self.advance().start
        self.descend()
        signs = self.signs()
        bracketed = self.token.kind in OPENERS
        exponent = self.atom()
        if self.token.kind == "^":
            exponent = self.raised(exponent)
        elif self.loosen and not bracketed:
            exponent = self.loose_exponent(base, exponent)
        self.nesting -= 1
        exponent = signed(signs, exponent)
        limits.check_power(base, exponent, position)
        return Power(base, exponent)

    def loose_exponent(self, base: Node, first: Node) -> Node:
        """Takes in what follows an exponent that has no brackets: e^-2t, e^-t/2, e^j(w-1)."""
        factors = [first]
        # Nobody who types n^2/2 means n^(2/2).
        halves = base == E or not isinstance(first, Number) or first.value == 1 or isinstance(base, Number)
        while True:
            token = self.token
            if self.at_factor():
                grouped = token.kind in ("(", "|") and (base == E or (isinstance(base, Number) and not token.spaced))
                if not ((grouped or self.at_plain_factor()) and self.loosely("exponent")):
                    break
                factors.append(self.power())
            elif (token.kind == "/" and halves) or (token.kind == "*" and base == E):
                self.advance()
                plain = self.at_plain_factor()
                self.advance(-1)
                if not (plain and self.loosely("exponent" + token.kind)):
                    break
                self.advance()
                following = self.power()
                factors = (
                    [*factors, following] if token.kind == "*" else [self._divided(factors, following, regroup=True)]
                )
            else:
                break
        return product(factors)

    def descend(self) -> None:
        """Counts the nesting that needs no brackets, as in 2^2^2 and sin sin x."""
        self.nesting += 1
        if self.nesting > limits.MAX_BRACKETS:
            raise self.error(f"This is nested more than {limits.MAX_BRACKETS} levels deep.")

    def atom(self) -> Node:
        kind = self.token.kind
        if kind == "number":
            return self._number()
        if kind in OPENERS:
            return self.group()
        if kind == "|":
            return self._bars()
        if (applied := self.applied()) is not None:
            return applied
        if kind == "name":
            return self._name()
        if kind not in ("frac", "underline"):
            raise self.missing_value()
        self.advance()
        self.descend()
        node = Quotient(self.atom(), self.atom()) if kind == "frac" else self.atom()
        self.nesting -= 1
        return node

    def group(self) -> Node:
        opener = self.advance()
        outer = self.spaces_split, self.in_bars
        self.spaces_split, self.in_bars = "never", False
        node = self.inside_brackets(opener)
        if self.take("over"):
            node = Quotient(node, self.sum())
        self.spaces_split, self.in_bars = outer
        self.close(opener)
        return Call("abs", (node,)) if opener.kind == "(|" else node

    def _bars(self) -> Node:
        opener = self.advance()
        outer = self.spaces_split, self.in_bars
        self.spaces_split, self.in_bars = "never", True
        self.descend()
        node = self.sum()
        self.nesting -= 1
        self.spaces_split, self.in_bars = outer
        if not self.take("|"):
            raise ReadError("This bar is never closed.", opener.start, "Add the missing |, or use abs(...).")
        return Call("abs", (node,))

    def _number(self) -> Node:
        digits = self.digits()
        mantissa, _, exponent = digits.lower().partition("e")
        if exponent and self.loosen and self.at_factor() and self.at_plain_factor() and self.loosely("exponent"):
            rate = self.loose_exponent(E, Product((number(exponent.lstrip("+-")), self.power())))
            return Product((number(mantissa), Power(E, Negative(rate) if exponent[0] == "-" else rate)))
        if self.token.text in ("x", "X") and self.peek().text == "10" and self.peek(2).kind == "^":
            self.advance()  # 2.5 x 10^-4
            return Product((number(digits), self.power()))
        return number(digits)

    def _name(self) -> Node:
        variables = self.vocabulary.variables
        name = self.token.text
        if self.vocabulary.long_names and (numbered := self.numbered_name(variables)):
            return Name(numbered)
        node: Node
        if name in variables:
            node = Name(name)
        elif name in _CONSTANTS:
            node = _CONSTANTS[name]
        elif _ALIASES.get(name) in variables:
            node = Name(_ALIASES[name])
        elif name == "sigma" and "s" in variables:
            node = Call("Re", (Name("s"),))
        elif "*" in variables and len(self.token.word) < 4 and len(name) == 1:
            node = Name(name)
        elif "*" in variables and (name == "omega" or name in GREEK.values()):
            node = Name(_ALIASES.get(name, name))
        elif self.token.word in ("I", "J") or (name == "E" and self.peek().kind == "^"):
            node = _CONSTANTS[name.lower()]  # as computer algebra writes them
        else:
            raise self.unknown_name()
        self.advance()
        if "*" in variables and self.token.kind == "_" and len(name) == 1 and self.peek().text.isalnum():
            self.advance()
            return Name(f"{name}_{self.advance().text}")  # K_p
        return node

    def numbered_name(self, known: frozenset[str]) -> str:
        """Passes H1, H_1 or H_{1} if H1 is known."""
        at = 1 if self.peek().kind != "_" else 3 if self.peek(2).span == 2 else 2
        name = _ALIASES.get(self.token.text, self.token.text) + self.peek(at).text
        if self.peek(at).kind != "number" or self.peek().spaced or name not in known:
            return ""
        self.advance(at + 1 + (at == 3))
        return name


def signed(signs: str, node: Node) -> Node:
    for sign in reversed(signs):
        node = Negative(node) if sign == "-" else PlusMinus(node)
    return node
