"""Windows on -M ≤ n ≤ M, and the FIR filters that they cut out of ideal ones."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar

import sympy
from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation.limits import MAX_CHARACTERS
from probgen.notation.tree import Listing, Node
from probgen.signals.algebra.long_numbers import collapsed, is_long
from probgen.signals.algebra.numbers import ONE, PI, ratio
from probgen.signals.filters.ideal import IdealFilter
from probgen.signals.worked import Worked, aligned
from probgen.signals.writing import decimal, tex, text, tree

_LONGEST_SHOWN = 170  # characters of the exact list, past which it is shown in decimals
_MOST_ROWS = 12
_KEY_DIGITS = 10  # of each tap, where a key has no room for more


@dataclass(frozen=True)
class Window:
    """`shape` takes n/M. `formula` is LaTeX."""

    name: str
    formula: str
    shape: Callable[[Expr], Expr]


_COSINE = r"\cos\left(\frac{\pi n}{M}\right)"
_WINDOWS = (
    Window("rectangular", "1", lambda _: ONE),
    Window("Hann", rf"\frac{{1}}{{2}}\left(1 + {_COSINE}\right)", lambda x: (1 + sympy.cos(PI * x)) / 2),
    Window("Hamming", f"0.54 + 0.46{_COSINE}", lambda x: (54 + 46 * sympy.cos(PI * x)) / 100),
    Window("Bartlett", r"1 - \frac{|n|}{M}", lambda x: 1 - abs(x)),
    Window(
        "Blackman",
        rf"0.42 + 0.5{_COSINE} + 0.08\cos\left(\frac{{2\pi n}}{{M}}\right)",
        lambda x: (42 + 50 * sympy.cos(PI * x) + 8 * sympy.cos(2 * PI * x)) / 100,
    ),
)
_OTHER_NAMES = {"rect": "rectangular", "rectangle": "rectangular", "boxcar": "rectangular", "none": "rectangular"}
_OTHER_NAMES |= {"hanning": "hann", "von hann": "hann", "triangular": "bartlett"}


def window_named(name: str) -> Window:
    """In any letter case, and under its other usual names."""
    wanted = name.lower().removesuffix("window").strip()
    for window in _WINDOWS:
        if window.name.lower() == _OTHER_NAMES.get(wanted, wanted):
            return window
    raise Unsolvable(f"{name[:40]!r} is none of these.")


@dataclass(frozen=True)
class Taps:
    """h[-M], ..., h[M]. `closed_form` is the key: exact even where `values` are decimals, unless that is too long."""

    KIND: ClassVar[str] = "vector"

    values: list[Expr]
    closed_form: Node

    def tree(self) -> Node:
        return tree(self.values)


def windowed_taps(ideal: IdealFilter, window: Window, M: int) -> Worked[Taps]:
    pairs = [(ideal.sample(k), window.shape(ratio(k, M))) for k in range(M + 1)]
    taps = [a * b for a, b in pairs]
    exact = tree(taps[:0:-1] + taps)
    length = len(text(exact))
    is_rounded = length > _LONGEST_SHOWN or any(tap.has(sympy.Add, sympy.sin, sympy.cos) for tap in taps)
    if is_rounded:
        taps = [collapsed(tap) for tap in taps]
        pairs = [(collapsed(a), collapsed(b)) for a, b in pairs]
    rows = []
    for k, ((sample, weight), tap) in enumerate(zip(pairs[: _MOST_ROWS + 1], taps, strict=False)):
        factors = r" \cdot ".join(rf"\left({tex(v)}\right)" if v.is_Add else tex(v) for v in (sample, weight))
        index = rf"\pm {k}" if k else "0"
        sides = [] if window.formula == "1" else [factors]
        if is_long(tap):
            rows.append(rf"h[{index}] &\approx {' = '.join([*sides, tex(tap)])}")
        else:
            rounded = rf" \approx {tex(decimal(tap, 4))}" if tap.has(PI, sympy.Pow) else ""
            rows.append(f"h[{index}] &= {' = '.join([*sides, tex(tap)])}{rounded}")
    lead = "Keep the samples inside the window" if window.formula == "1" else "Multiply each $h_d[n]$ by $w[n]$"
    steps = [f"{lead}. Both are even in $n$, so only $n \\ge 0$ needs work: {aligned(rows)}"]
    steps += ["The other taps follow in the same way."] * (M > _MOST_ROWS)
    values = taps[:0:-1] + taps
    key = exact if length < MAX_CHARACTERS else tree(values)
    if len(text(key)) >= MAX_CHARACTERS:
        key = Listing(tuple(decimal(tap, _KEY_DIGITS) for tap in values))
    return Worked(Taps(values, key), tuple(steps))
