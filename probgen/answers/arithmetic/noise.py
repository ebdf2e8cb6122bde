"""How far a value could move if the decimals behind it were replaced by what they were rounded from.

This is affine arithmetic. Decimal number i may move by any share e[i], from -1 to 1, of its own margin. The value then
moves by the sum of parts[i] * e[i], plus at most `slack` for the terms of higher order.
"""

from __future__ import annotations

from math import inf


class Noise:
    __slots__ = ("parts", "radius", "slack")

    def __init__(self, parts: dict[int, complex], slack: float = 0.0) -> None:
        self.parts = parts
        self.slack = slack
        radius = sum(map(abs, parts.values()), slack)
        self.radius = radius if radius < inf else inf  # never NaN

    def times(self, factor: complex, more_slack: float = 0.0) -> Noise:
        return Noise({i: part * factor for i, part in self.parts.items()}, self.slack * abs(factor) + more_slack)

    def through(self, slope: complex, reach: float) -> Noise:
        """After a function with this slope, whose nearest singular point is `reach` away."""
        if self.radius >= reach:
            return Noise({}, inf)
        return self.times(slope, abs(slope) * self.radius * (self.radius / (reach - self.radius)))

    def mapped(self, real: float, imaginary: complex) -> Noise:
        """After the map x + jy -> real * x + imaginary * y."""
        return Noise({i: real * part.real + imaginary * part.imag for i, part in self.parts.items()}, self.slack)


def of_sum(a: Noise | None, b: Noise | None) -> Noise | None:
    if a is None or b is None:
        return a or b
    parts = a.parts.copy()
    for i, part in b.parts.items():
        parts[i] = parts.get(i, 0) + part
    return Noise(parts, a.slack + b.slack)


def of_product(x: complex, a: Noise | None, y: complex, b: Noise | None) -> Noise | None:
    if a is None:
        return b and b.times(x)
    if b is None:
        return a.times(y)
    parts = {i: part * y for i, part in a.parts.items()}
    for i, part in b.parts.items():
        parts[i] = parts.get(i, 0) + part * x
    return Noise(parts, a.slack * abs(y) + b.slack * abs(x) + a.radius * b.radius)
