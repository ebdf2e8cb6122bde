"""The grammar of things applied to an argument: functions, signals such as y[n-1], and derivatives."""

import re
from dataclasses import replace

from probgen.notation import limits
from probgen.notation.grammar.expressions import E, ExpressionGrammar, product, signed
from probgen.notation.grammar.literals import number
from probgen.notation.read_error import ReadError
from probgen.notation.tokens import OPENERS, Token, spelled
from probgen.notation.tree import Call, Name, Negative, Node, Number, Power, Quotient, Sample
from probgen.notation.walking import names

ONE = number("1")
_BRACKETS = ("(", "[", "{")
_LETTERS = {"u": "u", "U": "u", "d": "delta"}
_INVERSES = {"sin": "asin", "cos": "acos", "tan": "atan"}
_RECIPROCALS = {"cot": "tan", "sec": "cos", "csc": "sin"}
_NEED_BRACKETS = ("u", "delta", "rect", "tri", "atan2", "pow")
_TWO = ("atan2", "pow", "u")  # may have two arguments
_ORDER = r"(?:\^?([1-9])|\^[({]([1-9])[)}])?"
_OF_TIME = r"(?:\(t\))?"
_DERIVATIVES = [
    re.compile(rf"d{_ORDER}(?:([A-Za-z]){_OF_TIME})?/(?:dt{_ORDER}|\(dt{_ORDER}\))"),
    re.compile(rf"frac\{{d{_ORDER}(?:([A-Za-z]){_OF_TIME})?\}}\{{dt{_ORDER}\}}"),
    re.compile(rf"\(d{_ORDER}(?:([A-Za-z]){_OF_TIME})?/dt{_ORDER}\)"),
    re.compile(rf"\(d{_ORDER}(?:([A-Za-z]){_OF_TIME})?\)/\(dt{_ORDER}\)"),
]


class FunctionGrammar(ExpressionGrammar):
    def applied(self) -> Node | None:
        token = self.token
        if token.kind == "function":
            return self._call(token.text)
        if token.kind == "∠" and self.peek().kind == "(":
            return self._call("arg")
        if self.vocabulary.signals and (sample := self._derivative() or self._sample()):
            return sample
        if token.text in _LETTERS and token.text not in self.vocabulary.variables:
            after = self.peek().kind
            if after in _BRACKETS or (token.text == "d" and after == "'"):
                return self._call(_LETTERS[token.text])
        if token.kind == "dot" and self.peek(1 + (self.peek().kind == "{")).text == "delta":
            self.advance(3 if self.peek().kind == "{" else 1)
            impulse = self._call("delta")
            return replace(impulse, primes=int(token.text)) if isinstance(impulse, Call) else impulse
        return None

    def _call(self, name: str) -> Node:
        token = self.advance()
        self.descend()
        index = self._index_of(name)
        if name == "atan" and index is not None:
            name, index = "atan2", None
        primes = self._primes() if name == "delta" else 0
        exponent = None
        if self.take("^"):
            exponent = signed(self.signs(), self.atom())
            limits.check_power(E, exponent, token.start)
            if exponent == Negative(ONE):
                if name not in _INVERSES:
                    raise ReadError(f"The inverse of {name} is not known here.", token.start, "For 1 over it, use /.")
                name, exponent = _INVERSES[name], None
        if name in _NEED_BRACKETS and self.token.kind not in _BRACKETS:
            raise self.error(f"{token.typed or name} needs its argument in brackets.")
        args = self._arguments(name) if self.token.kind in _BRACKETS else [self._bare_argument(name)]
        self.nesting -= 1
        node = self._standard_call(name, args, index, primes, token)
        return node if exponent is None else Power(node, exponent)

    def _index_of(self, name: str) -> Node | None:
        """The 10 of log10 and log_{10}, the 2 of atan2, or the 3 of \\sqrt[3]{x}."""
        token = self.token
        if name == "log" and self.take("_"):
            return self.atom()
        numbered = {"log": ("10", "2"), "atan": ("2",)}.get(name, ())
        is_ln = self.tokens[self.place - 1].typed.lower() in ("ln", "")
        if token.text in numbered and not token.spaced and not is_ln and self.peek().kind in (*_BRACKETS, "|", "(|"):
            return number(self.advance().text)
        if name == "sqrt" and token.kind == "[" and self.peek(token.span + 1).kind == "{":
            return self.group()
        return number("3") if name == "cbrt" else None

    def _primes(self) -> int:
        """Counts ''' or ^(3), which is an order only when an argument follows or it is in double brackets."""
        count = 0
        while self.take("'"):
            count += 1
        if not count and self.token.kind == "^" and (span := self.peek().span):
            order = re.fullmatch(r"\{\(([0-9]{1,2})\)\}|\(([0-9]{1,2})\)", spelled(self.ahead(span + 2)[1:]))
            if order and (order[1] or self.peek(span + 2).kind == "("):
                self.advance(span + 2)
                return int(order[1] or order[2])
        return count

    def _arguments(self, name: str) -> list[Node]:
        commas = sum(token.kind in (",", ";") for token in self.level(self.place + 1)) if name in _TWO else 0
        if not commas or (name == "u" and self.tokens[self.place - 1].typed.lower() != "heaviside"):
            return [self.group()]
        outer = self.decimal_commas, self.spaces_split, self.in_bars
        self.decimal_commas, self.spaces_split, self.in_bars = commas > 1, "never", False
        opener = self.advance()
        args = [self.sum()]
        while self.take(",", ";"):
            args.append(self.sum())
        self.decimal_commas, self.spaces_split, self.in_bars = outer
        self.close(opener)
        return args

    def _bare_argument(self, name: str) -> Node:
        """The argument of sin 2t runs over numbers and names. That of √2 t is one token."""
        signs = self.signs()
        is_root = name in ("sqrt", "cbrt")
        factors = [self.atom() if is_root else self.power()]
        greedy = name not in ("sqrt", "cbrt", "log", "Re", "Im", "abs", "conj", "arg")
        while True:
            if self.at_factor():
                plain = self.at_plain_factor() and not (self.token.kind != "name" and self.token.spaced)
                doubtful = self.at_plain_factor() or (self.token.kind in OPENERS and not is_root)
                if not ((greedy and plain) or (doubtful and self.loosely("argument"))):
                    break
                self.check_side_by_side()
                factors.append(self.power())
            elif self.token.kind in ("*", "/") and not is_root and self.peek().kind in ("number", "name"):
                if self.peek().text in _LETTERS or len(factors) > 8 or not self.loosely("argument"):
                    break
                divides = self.advance().kind == "/"
                factors = [Quotient(product(factors), self.power())] if divides else [*factors, self.power()]
            else:
                break
        return signed(signs, product(factors))

    def _standard_call(self, name: str, args: list[Node], index: Node | None, primes: int, token: Token) -> Node:
        if name == "u" and len(args) == 2:
            # NumPy's second argument is the value at 0, which matters only for a sequence.
            if args[1] != ONE and names(args[0]) & {"n", "k"}:
                raise ReadError("The step is 1 at n = 0 here.", token.start, "Write u[n].")
            args = args[:1]
        wanted = 2 if name in ("atan2", "pow") else 1
        if len(args) != wanted:
            raise ReadError(f"{name} takes {'two arguments' if wanted == 2 else 'one argument'}.", token.start)
        if name in ("u", "delta"):
            limits.check_shift(args[0], token.start)
        elif name == "exp":
            limits.check_power(E, args[0], token.start)
        elif name == "pow":
            limits.check_power(args[0], args[1], token.start)
            return Power(*args)
        elif name in _RECIPROCALS:
            return Quotient(ONE, Call(_RECIPROCALS[name], tuple(args)))
        elif name == "sinc" and self.vocabulary.normalized_sinc:
            name = "sincpi"
        elif index is not None and name != "log":
            limits.check_power(args[0], Quotient(ONE, index), token.start)
            return Power(args[0], Quotient(ONE, index))
        elif isinstance(index, Number) and index.value == 10:
            name = "log10"
        elif index is not None and index != E:
            return Quotient(Call("log", tuple(args)), Call("log", (index,)))
        return Call(name, tuple(args), primes)

    def _sample(self) -> Sample | None:
        """y[n-1], y(t), y_{n-1}, y'', \\dot{y} or a bare y."""
        signals = self.vocabulary.signals
        start, primes = self.place, 0
        braced = self.token.kind == "dot" and self.peek().kind == "{"
        if self.token.kind == "dot":
            primes = int(self.advance(1 + braced).text)
        token = self.token
        signal = self.numbered_name(signals) if token.kind == "name" else ""
        if not signal:
            signal = token.text
            if signal not in signals and signal not in self.vocabulary.variables and self.peek().kind in ("(", "["):
                signal = signal.lower()
            if token.kind != "name" or signal not in signals:
                self.move_to(start)
                return None
            self.advance()
        closed = braced and self.take("}")
        sample = self._indexed(Sample(signal, None, primes + self._primes()))
        if braced and not closed and not self.take("}"):
            raise self.unexpected()
        return sample

    def _indexed(self, sample: Sample) -> Sample:
        opener = self.token
        if self.take("_"):
            self.descend()
            index = self.atom()
            self.nesting -= 1
        elif opener.kind not in ("(", "["):
            return sample
        elif re.fullmatch(r"0(-|[\^_]-|[\^_][({]-[)}])", spelled(self.ahead(min(opener.span, 8))[1:])):
            self.advance(opener.span + 1)  # y(0-) is the initial value
            index = number("0")
        elif re.fullmatch(r"0[\^_({]*\+[)}]?", spelled(self.ahead(min(opener.span, 8))[1:])):
            raise self.error("Values just after 0 are not taken.", "Give the value just before it, as y(0-) or y(0).")
        else:
            index = self.group()
        limits.check_shift(index, opener.start)
        used = names(index)
        discrete = bool(used & {"n", "k"}) or (opener.kind != "(" and "t" not in used)
        primes = self._primes() if index == Name("t") and self.token.kind == "'" else 0  # y(t)'
        return replace(sample, index=index, primes=sample.primes + primes, discrete=discrete)

    def group(self) -> Node:
        if self.vocabulary.signals and self.peek().text == "d" and (derivative := self._derivative()):
            return derivative
        return super().group()

    def _derivative(self) -> Sample | None:
        """dy/dt, d^2y(t)/dt^2, d/dt y(t), and the same with \\frac."""
        if self.token.text not in ("d", "frac", "("):
            return None
        tokens = self.ahead(28)
        text = spelled(tokens)
        match = next((found for pattern in _DERIVATIVES if (found := pattern.match(text))), None)
        if match is None:
            return None
        above, below = int(match[1] or match[2] or 1), int(next(filter(None, match.groups()[3:]), 1))
        length = next((count for count in range(len(tokens)) if spelled(tokens[:count]) == match[0]), 0)
        if above != below or not length:
            raise self.error("The orders above and below this derivative differ.", "Write it like d^2y/dt^2 or y''.")
        if match[3] and match[3] not in self.vocabulary.signals:
            raise self.error(f"There is no signal {match[3]} in this answer.")
        self.advance(length)
        if match[3]:
            sample = Sample(match[3], None, above)
            return self._indexed(sample) if self.token.kind == "(" and self.token.span == 2 else sample
        self.descend()
        position = self.token.start
        operand = self.atom()
        self.nesting -= 1
        if not isinstance(operand, Sample) or operand.index not in (None, Name("t")):
            raise ReadError("Only a signal can follow d/dt.", position, "Write each derivative alone, as in y'.")
        return replace(operand, primes=operand.primes + above)
