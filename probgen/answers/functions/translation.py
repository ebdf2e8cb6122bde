"""From the tree that was read to a formula."""

from probgen.answers.arithmetic import elementary
from probgen.answers.arithmetic.rounding import Rounding
from probgen.answers.arithmetic.scalar import HALF, MINUS_ONE, ONE, ZERO, J, Scalar
from probgen.answers.arithmetic.work import Unusable, current_work
from probgen.answers.functions import formula as f
from probgen.answers.functions.formula import NOTHING, UNITY, Constant, Formula
from probgen.notation import tree
from probgen.notation.tree import Node

LIMIT = 1000
INDICES = ("n", "k", "l")
SIGNS = {"<": (-1,), "<=": (-1, 0), ">": (1,), ">=": (0, 1), "=": (0,), "!=": (-1, 1)}
INFINITY = tree.Name("inf")


def constant(node: Node, rounding: Rounding) -> Scalar:
    result = Translator(rounding).formula(node)
    if not isinstance(result, Constant):
        raise Unusable("A number is needed here, with no variable in it.")
    return result.value


def infinite_sign(node: Node) -> int:
    """1 for inf, -1 for -inf, and 0 for anything else."""
    return -infinite_sign(node.operand) if isinstance(node, tree.Negative) else int(node == INFINITY)


class Translator:
    def __init__(self, rounding: Rounding, variable: str = "") -> None:
        self.rounding = rounding
        self.variable = variable
        self.discrete = variable in INDICES
        self.limits_shifts = self.discrete or variable == "t"
        self.names: set[str] = set()
        self.has_impulses = False
        self.has_towers = False  # exponents that are not linear

    def formula(self, node: Node) -> Formula:
        if isinstance(node, tree.Number):
            return Constant(self.rounding.number(node))
        if isinstance(node, tree.Name):
            return self._name(node.name)
        if isinstance(node, tree.Product):
            return f.multiply([self.formula(factor) for factor in node.factors])
        if isinstance(node, tree.Negative):
            return f.negated(self.formula(node.operand))
        if isinstance(node, tree.Quotient):
            return f.divide(self.formula(node.top), self.formula(node.bottom))
        if isinstance(node, tree.Sum):
            return self._sum([self.formula(term) for term in node.terms])
        if isinstance(node, tree.Power):
            return self._power(node)
        if isinstance(node, tree.Call):
            return self._call(node, self.formula(node.args[0]))
        if isinstance(node, tree.Degrees):
            return f.times(elementary.pi() / Scalar(180), self.measure(node.operand))
        if isinstance(node, tree.Polar):
            return f.multiply((self.formula(node.magnitude), f.apply("exp", f.times(J, self.formula(node.angle)))))
        if isinstance(node, tree.Pieces):
            pairs = [(UNITY if when is None else self.condition(when), self.formula(v)) for v, when in node.pieces]
            return f.Cases(tuple(part for pair in pairs for part in pair))
        if isinstance(node, tree.Samples) and self.discrete:
            return f.Table([constant(item, self.rounding) for item in node.items], -(node.origin or 0))
        if isinstance(node, tree.Word):
            raise Unusable(f'"{node.text}" is not an answer to this kind of question.')
        raise Unusable("One expression is needed here.")

    def measure(self, node: Node) -> Formula:
        """A value before a unit, where an integer of three or more digits may be a rounded one."""
        if isinstance(node, tree.Number):
            return Constant(self.rounding.number(node, integer_may_be_rounded=True))
        if isinstance(node, tree.Negative):
            return f.times(MINUS_ONE, self.measure(node.operand))
        if isinstance(node, tree.Product):
            return f.multiply([self.measure(factor) for factor in node.factors])
        return self.formula(node)

    def condition(self, node: Node) -> Formula:
        """1 where it holds, and 0 elsewhere."""
        if isinstance(node, tree.Relation):
            links = zip(node.operands, node.operators, node.operands[1:], strict=False)
            return f.multiply([self._comparison(*link) for link in links])
        if isinstance(node, tree.Logic):
            conditions = [self.condition(operand) for operand in node.operands]
            if node.operator == "and":
                return f.multiply(conditions)
            return f.subtract(UNITY, f.multiply([f.subtract(UNITY, condition) for condition in conditions]))
        if isinstance(node, tree.Interval):
            operators = ("<=" if node.includes_low else "<", "<=" if node.includes_high else "<")
            return self.condition(tree.Relation((node.low, tree.Name(self.variable), node.high), operators))
        if isinstance(node, tree.Word) and node.text.startswith("all"):
            return UNITY
        if isinstance(node, tree.Word) and node.text in ("empty", "none", tree.DOES_NOT_EXIST.text):
            return NOTHING
        raise Unusable("A condition is needed here, with <, > or =.")

    def _comparison(self, left: Node, operator: str, right: Node) -> Formula:
        if infinite_sign(left) or infinite_sign(right):
            gap = infinite_sign(left) - infinite_sign(right)
            return UNITY if (gap > 0) - (gap < 0) in SIGNS[operator] else NOTHING
        return self._gate(f.subtract(self.formula(left), self.formula(right)), SIGNS[operator])

    def _gate(self, arg: Formula, signs: tuple[int, ...]) -> Formula:
        result = f.gate(arg, signs)
        if isinstance(result, f.Gate) and result.root is not None:
            self._limit_shift(result.root)
        return result

    def _limit_shift(self, place: Scalar) -> None:
        if self.limits_shifts and abs(place.approx) > LIMIT:
            raise Unusable(f"A shift is past the limit of {LIMIT:,}.")

    def _name(self, name: str) -> Formula:
        if name == "j":
            return Constant(J)
        if name == "pi":
            return Constant(elementary.pi())
        if name == "e":
            return Constant(elementary.exp(ONE))
        if name == "inf":
            raise Unusable("Infinity cannot be calculated with here.")
        self.names.add(name)
        if len(self.names) > 1:
            raise Unusable(f"The answer mixes {' and '.join(sorted(self.names))}: use one variable.")
        return f.X

    def _sum(self, terms: list[Formula]) -> Formula:
        """Decimals that nearly cancel make one number, which is no freer than the limit: 100.0 - 99.0 is not 1.05."""
        values = [term.value for term in terms if isinstance(term, Constant)]
        if len(values) > 1:
            total = sum(values, ZERO)
            allowed = self.rounding.limit * abs(total.approx)
            if total.noise and total.noise.radius > allowed:
                total = total.with_noise(total.noise.times(allowed / total.noise.radius))
            terms = [term for term in terms if not isinstance(term, Constant)] + [Constant(total)]
        return f.add(terms)

    def _power(self, node: tree.Power) -> Formula:
        exponent = self.formula(node.exponent)
        if isinstance(node.base, tree.Name) and node.base.name == "e":
            return self._exponential(exponent)
        base = self.formula(node.base)
        self._limit_exponent(exponent)
        if isinstance(exponent, Constant):
            whole = exponent.value.integer()
            if whole is not None:
                result = f.raised(base, whole)
            elif isinstance(base, Constant):
                result = Constant(elementary.power(base.value, exponent.value))
            else:
                return f.Apply("power", base, exponent)
            return self._noted(result)
        return f.Apply("power", base, exponent)

    def _exponential(self, exponent: Formula) -> Formula:
        self._limit_exponent(exponent)
        return self._noted(f.apply("exp", exponent))

    def _noted(self, result: Formula) -> Formula:
        """A tiny or huge constant calls for the precision at which it shows beside ordinary ones."""
        if isinstance(result, Constant):
            current_work().want(128 + 2 * abs(result.value.magnitude_bits))
        return result

    def _limit_exponent(self, exponent: Formula) -> None:
        line = f.as_line(exponent)
        if line is None:
            self.has_towers = True
        elif (self.discrete or not line[0]) and abs(line[1].approx.real) > LIMIT * max(abs(line[0].approx), 1):
            raise Unusable(f"An exponent is past the limit of {LIMIT:,}.")

    def _call(self, node: tree.Call, x: Formula) -> Formula:
        name = node.name
        if name == "u":
            return self._gate(x, f.NOT_NEGATIVE)
        if name == "delta":
            return self._impulse(x, node.primes)
        if name == "exp":
            return self._exponential(x)
        if name in elementary.FUNCTIONS:
            return f.apply(name, x)
        if name in ("sinc", "sincpi"):
            x = f.times(elementary.pi(), x) if name == "sincpi" else x
            return UNITY if isinstance(x, Constant) and not x.value else f.divide(f.apply("sin", x), x)
        if name in ("rect", "tri"):
            self._gate(x, f.NULL)
            edge = Constant(HALF) if name == "rect" else UNITY
            inside = [f.gate(f.add((edge, x)), f.POSITIVE), f.gate(f.subtract(edge, x), f.POSITIVE)]
            return f.multiply(inside if name == "rect" else [*inside, f.subtract(UNITY, f.apply("abs", x))])
        if name in ("sinh", "cosh", "tanh"):
            rising, falling = self._exponential(x), self._exponential(f.times(MINUS_ONE, x))
            sinh, cosh = f.times(HALF, f.subtract(rising, falling)), f.times(HALF, f.add((rising, falling)))
            return f.divide(sinh, cosh) if name == "tanh" else sinh if name == "sinh" else cosh
        if name == "sgn":
            return f.subtract(self._gate(x, f.POSITIVE), f.gate(x, (-1,)))
        if name == "tan":
            return f.divide(f.apply("sin", x), f.apply("cos", x))
        if name == "acos":
            return f.subtract(Constant(elementary.pi() * HALF), f.apply("asin", x))
        if name == "atan2":
            return f.apply("arg", f.add((self.formula(node.args[1]), f.times(J, x))))
        if name == "log10":
            return f.times(elementary.log(Scalar(10)).inverse(), f.apply("log", x))
        raise Unusable(f"The function {name} cannot be used in an answer.")

    def _impulse(self, x: Formula, order: int) -> Formula:
        if self.discrete or not self.variable:
            if order:
                raise Unusable("Only an impulse in continuous time or frequency has a derivative.")
            return self._gate(x, f.NULL)
        if self.variable not in ("t", "w"):
            raise Unusable(f"A function of {self.variable} has no impulses.")
        if isinstance(x, Constant) and x.value:
            return NOTHING
        self._gate(x, f.NULL)
        self.has_impulses = True
        return f.Impulse(x, order)
