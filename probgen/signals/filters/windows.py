"""Windows on -M ≤ n ≤ M, and the FIR filters that they cut out of ideal ones."""

from collections.abc import Callable
from dataclasses import dataclass

import sympy
from sympy import Expr

from probgen.errors import Unsolvable
from probgen.signals.filters.ideal import IdealFilter
from probgen.signals.long_numbers import collapsed
from probgen.signals.numbers import ONE, PI, ratio, tidy
from probgen.signals.surds import to_surd
from probgen.signals.worked import Worked, aligned
from probgen.signals.writing import decimal, tex, text

_LONGEST_EXACT = 32  # characters of one tap, past which all are written as decimals
_MOST_ROWS = 12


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


def windowed_taps(ideal: IdealFilter, window: Window, M: int) -> Worked[list[Expr]]:
    """h[-M], ..., h[M]"""
    pairs = [(ideal.sample(k), window.shape(ratio(k, M))) for k in range(M + 1)]
    taps = [tidy(a * b * PI) / PI if to_surd(a * b * PI) is not None else a * b for a, b in pairs]
    if M > _MOST_ROWS or any(len(text(tap)) > _LONGEST_EXACT for tap in taps):
        taps = [collapsed(tap) for tap in taps]
        pairs = [(collapsed(a), collapsed(b)) for a, b in pairs]
    rows = []
    for k, ((sample, weight), tap) in enumerate(zip(pairs[: _MOST_ROWS + 1], taps, strict=False)):
        factors = r" \cdot ".join(rf"\left({tex(v)}\right)" if v.is_Add else tex(v) for v in (sample, weight))
        index = rf"\pm {k}" if k else "0"
        product = "" if window.formula == "1" else f"{factors} = "
        rounded = rf" \approx {tex(decimal(tap, 4))}" if tap.has(PI, sympy.Pow) else ""
        rows.append(f"h[{index}] &= {product}{tex(tap)}{rounded}")
    lead = "Keep the samples inside the window" if window.formula == "1" else "Multiply each $h_d[n]$ by $w[n]$"
    steps = [f"{lead}. Both are even in $n$, so only $n \\ge 0$ needs work: {aligned(rows)}"]
    steps += ["The other taps follow in the same way."] * (M > _MOST_ROWS)
    return Worked(taps[:0:-1] + taps, tuple(steps))
