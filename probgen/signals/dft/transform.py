"""The DFT and its inverse, summed entry by entry."""

from functools import cache
from typing import Any

from sympy import Expr

from probgen.notation.tree import Name, Node, Sum
from probgen.signals.algebra.long_numbers import long_number, wide, widened
from probgen.signals.algebra.numbers import PI, ZERO, conjugate, polar, ratio, tidy, total
from probgen.signals.dft.block import Entries, all_real
from probgen.signals.worked import Worked, aligned, in_words
from probgen.signals.writing import raised, scaled, summed, tex, tree

FORWARD_SUM = r"X[k] = \sum_{n=0}^{N-1} x[n]\,e^{-j 2\pi k n/N}"
INVERSE_SUM = r"x[n] = \frac{1}{N} \sum_{k=0}^{N-1} X[k]\,e^{j 2\pi k n/N}"
_MOST_ROWS = 12
_MOST_TERMS = 8


def dft_of(x: Entries) -> Entries:
    """The transform alone. It is in decimals where the powers of e^(j2π/N) are no plain square roots."""
    return _sums(x, -1)


def inverse_of(X: Entries) -> Entries:
    return tuple(tidy(value / len(X)) for value in _sums(X, 1))


def dft(x: Entries, names: tuple[str, str] = ("x", "X"), *, table: bool = True) -> Worked[Entries]:
    """`names` are the letters of the block and of its transform. `table` lists the powers of W first."""
    (small, big), X, N = names, dft_of(x), len(x)
    steps = [_powers_of_w(N, -1)] if table else []
    count = N // 2 + 1 if all_real(x) and N > 2 else N
    rows = [rf"{big}[{k}] &= {_summed_out(x, k, -1, X[k])}" for k in range(min(count, _MOST_ROWS))]
    lead = rf"Write out ${big}[k] = \sum_n {small}[n]\,W^{{kn}}$"
    steps.append(f"{lead}{', and go on in the same way' * (count > _MOST_ROWS)}: {aligned(rows)}")
    if count < N:
        mirrored = [f"${big}[{k}] = {big}^*[{N - k}] = {tex(X[k])}$" for k in range(count, N)]
        found = f": {in_words(mirrored)}" if len(mirrored) <= 3 else ""
        steps.append(f"Since ${small}[n]$ is real, ${big}[{N} - k] = {big}^*[k]$ gives the rest{found}.")
    return Worked(X, tuple(steps))


def inverse_dft(X: Entries, names: tuple[str, str] = ("x", "X")) -> Worked[Entries]:
    (small, big), sums, N = names, _sums(X, 1), len(X)
    rows = [rf"{N}\,{small}[{n}] &= {_summed_out(X, n, 1, sums[n])}" for n in range(min(N, _MOST_ROWS))]
    if N == 1:
        return Worked(X, (f"With one point the sum has one term, and ${small}[0] = {big}[0]$.",))
    lead = rf"Write out ${N}\,{small}[n] = \sum_k {big}[k]\,V^{{kn}}$"
    steps = _powers_of_w(N, 1), f"{lead}{', and go on in the same way' * (N > _MOST_ROWS)}: {aligned(rows)}"
    return Worked(inverse_of(X), (*steps, f"Divide each sum by $N = {N}$."))


def product_of(X: Entries, H: Entries, *, correlation: bool = False) -> Worked[Entries]:
    """The DFT of the circular convolution of x and h, or of their circular correlation."""
    X, star = (conjugated(X), "^*") if correlation else (X, "")
    Y = tuple(tidy(a * b) for a, b in zip(X, H, strict=True))
    rows = [
        rf"Y[{k}] &= X{star}[{k}]\,H[{k}] = \left({tex(X[k])}\right)\left({tex(H[k])}\right) = {tex(Y[k])}"
        for k in range(min(len(Y), _MOST_ROWS))
    ]
    lead = "Circular convolution multiplies the DFTs, bin by bin"
    if correlation:
        lead = "A correlation is a convolution with $x$ reversed, which conjugates its DFT. Multiply bin by bin"
    return Worked(Y, (f"{lead}{', and go on in the same way' * (len(Y) > _MOST_ROWS)}: {aligned(rows)}",))


def conjugated(x: Entries) -> Entries:
    return tuple(map(conjugate, x))


def _has_surds(N: int) -> bool:
    return 24 % N == 0


@cache
def _turns(N: int, sign: int) -> Entries:
    """e^(sign·j2πm/N) for m = 0..N-1"""
    if _has_surds(N):
        return tuple(polar(1, sign * 2 * PI * ratio(m, N)) for m in range(N))
    return tuple(long_number(wide.expjpi(wide.mpf(sign * 2 * m) / N)) for m in range(N))


def _sums(x: Entries, sign: int) -> Entries:
    N, turns = len(x), _turns(len(x), sign)
    used = [(n, value) for n, value in enumerate(x) if value is not ZERO]
    if _has_surds(N):
        return tuple(total(value * turns[k * n % N] for n, value in used) for k in range(N))
    sizes, circle = [(n, widened(value)) for n, value in used], [widened(turn) for turn in turns]
    noise = wide.mpf(10) ** -90 * sum(abs(size) for _, size in sizes)
    sums = (wide.mpc(wide.fsum(size * circle[k * n % N] for n, size in sizes)) for k in range(N))
    return tuple(long_number(size) if abs(size) > noise else ZERO for size in sums)


def _letter(sign: int) -> str:
    return "W" if sign < 0 else "V"


def _power(sign: int, exponent: int) -> str:
    return "" if exponent == 0 else _letter(sign) if exponent == 1 else f"{_letter(sign)}^{{{exponent}}}"


def _powers_of_w(N: int, sign: int) -> str:
    W, turns = _letter(sign), _turns(N, sign)
    root = rf"{W} = e^{{{'-' * (sign < 0)}j 2\pi/{N}}}"
    if N <= 2:
        return f"Let ${root} = {tex(turns[-1])}$."
    shown = range(1, min(N // 2 if N % 2 == 0 and N > 4 else N, 8))
    values = r", \quad ".join(f"{_power(sign, m)} = {tex(turns[m])}" for m in shown)
    half = f", and ${W}^{{m + {N // 2}}} = -{W}^m$" if N % 2 == 0 and N > 4 else ""
    return f"Let ${root}$. Then ${W}^{{{N}}} = 1$, so exponents count modulo {N}{half}: $${values}$$"


def _summed_out(x: Entries, k: int, sign: int, result: Expr) -> str:
    """One sum: with powers of W, with their values, and its result."""
    N, turns = len(x), _turns(len(x), sign)
    used = [(value, k * n % N) for n, value in enumerate(x) if value is not ZERO]
    sides = []
    if len(used) <= _MOST_TERMS:
        if any(m for _, m in used):
            sides.append(tex(_kept_apart([scaled(value, raised(Name(_letter(sign)), m)) for value, m in used])))
        if _has_surds(N) or k == 0:
            sides.append(tex(_kept_apart([tidy(value * turns[m]) for value, m in used])))
    sides.append(tex(result))
    return " = ".join(dict.fromkeys(sides))


def _kept_apart(terms: list[Any]) -> Node:
    """A sum in which each complex term keeps its brackets."""
    return Sum(tuple(map(tree, terms))) if len(terms) > 1 else summed(terms)
