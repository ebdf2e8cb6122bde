"""The rounding rule: how far each typed decimal may be from the number that it stands for."""

from __future__ import annotations

from probgen.answers.arithmetic.noise import Noise
from probgen.answers.arithmetic.scalar import ONE, Scalar
from probgen.answers.arithmetic.work import current_work
from probgen.notation.tree import Number

ENOUGH_DIGITS = 3
FEW_DIGITS_MARGIN = 1e-3
EXTRA_DIGITS_MARGIN = 5e-4  # the least that three digits allow, so that a fourth is never held against anyone
ALWAYS_WRONG = 0.02
LONG_DIGITS, LONG_MARGIN = 20, 1e-14


class Rounding:
    """The standard rule, or with a `tolerance` a relative margin for every number. A key has tolerance 0."""

    def __init__(self, tolerance: float | None = None) -> None:
        self.tolerance = tolerance
        self.limit = tolerance or ALWAYS_WRONG  # no noise excuses a number that is this far off
        self.guards_poles = True
        self.strict_shares: list[float] = []  # for each decimal, the share of its margin that is true rounding

    def number(self, node: Number, integer_may_be_rounded: bool = False) -> Scalar:
        top, bottom = node.value.as_integer_ratio()
        value = ONE if top == bottom and node.decimal is None else Scalar(top, 0, bottom)
        if (top | bottom) >> 32:
            current_work().want(128 + 2 * (top.bit_length() + bottom.bit_length()))
        if (node.decimal is None and not integer_may_be_rounded) or self.tolerance == 0 or not top:
            return value
        if node.decimal is None:
            if value.re < 100:
                return value
            digits = str(value.re).rstrip("0").ljust(ENOUGH_DIGITS, "0")  # 50300 may be 50265
        else:
            digits = "".join(filter(str.isdigit, node.decimal.lower().partition("e")[0])).lstrip("0")
        half_unit = 0.5 / int(digits[:300] or "1")
        margin = self.margin(half_unit, len(digits), node.decimal is None)
        self.strict_shares.append(min(half_unit / margin, 1) if len(digits) >= ENOUGH_DIGITS else 0)
        return value.with_noise(Noise({len(self.strict_shares) - 1: value.approx * margin * (1 + 1e-6)}))

    def margin(self, half_unit: float, digits: int, integer: bool) -> float:
        """Relative to the typed number, as is half a unit of its last digit."""
        if self.tolerance:
            return self.tolerance / max(1 - self.tolerance, 0.5)
        if digits < ENOUGH_DIGITS:
            return FEW_DIGITS_MARGIN / (1 - FEW_DIGITS_MARGIN)
        return half_unit if integer else max(half_unit, EXTRA_DIGITS_MARGIN)

    def strict_radius(self, value: Scalar) -> float:
        if value.noise is None:
            return 0
        return sum(abs(part) * self.strict_shares[i] for i, part in value.noise.parts.items())


class LongNumbers(Rounding):
    """For a key whose longest decimals are themselves rounded, so that the exact value is right too."""

    def __init__(self) -> None:
        super().__init__(0)

    def number(self, node: Number, integer_may_be_rounded: bool = False) -> Scalar:
        value = super().number(node)
        if len((node.decimal or "").replace(".", "").lstrip("0")) < LONG_DIGITS:
            return value
        return value.with_noise(Noise({}, LONG_MARGIN * abs(value.approx)))


class Coarse(Rounding):
    """Lets a decimal be rounded to any number of digits, or be under 2 % off. It tells "close" from "wrong"."""

    def __init__(self) -> None:
        super().__init__()
        self.limit = 0.5
        self.guards_poles = False

    def number(self, node: Number, integer_may_be_rounded: bool = False) -> Scalar:
        value = super().number(node, integer_may_be_rounded)
        if not (integer_may_be_rounded and node.decimal is None and 10 <= node.value < 100):
            return value
        self.strict_shares.append(0)  # 37° for 36.87°
        return value.with_noise(Noise({len(self.strict_shares) - 1: 0.499}))

    def margin(self, half_unit: float, digits: int, integer: bool) -> float:
        return max(half_unit, ALWAYS_WRONG)
