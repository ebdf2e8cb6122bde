"""The conjugate symmetry of a real signal's DFT, and its energy by Parseval's relation."""

from collections.abc import Iterable

from sympy import Expr

from probgen.errors import Unsolvable
from probgen.notation.tree import Sum
from probgen.signals.algebra.numbers import conjugate, is_real, ratio, same, tidy, total
from probgen.signals.dft.block import Entries
from probgen.signals.worked import Worked, aligned, chain
from probgen.signals.writing import tex, tree


def completed(known: Entries, N: int) -> Worked[Entries]:
    """All N entries from X[0..⌊N/2⌋]. Any further known entries must agree with them."""
    half = N // 2 + 1
    if not half <= len(known) <= N:
        raise Unsolvable(f"For N = {N}, known must list X[0] to X[{half - 1}], which is {half} entries.")
    for k in (0, N // 2 if N % 2 == 0 else 0):
        if not is_real(known[k]):
            raise Unsolvable(f"X[{k}] must be real, as it is for every real signal of {N} samples.")
    X = known[:half] + tuple(conjugate(known[N - k]) for k in range(half, N))
    for k in range(half, len(known)):
        if not same(known[k], X[k]):
            raise Unsolvable(f"X[{k}] must be the conjugate of X[{N - k}], as it is for every real signal.")
    rule = f"The DFT of a real signal is conjugate symmetric: $X[k] = X^*[{N} - k]$."
    if half == N:
        return Worked(X, (f"{rule} Here each entry is its own partner, so none is missing.",))
    rows = [f"X[{k}] &= X^*[{N - k}] = {tex(X[k])}" for k in range(half, min(N, half + 12))]
    alone = f"$X[0]$ and $X[{N // 2}]$ have" if N % 2 == 0 else "$X[0]$ has"
    return Worked(X, (f"{rule} Only {alone} no partner. So {aligned(rows)}",))


def with_mirrors(low: int, high: int, N: int) -> list[int]:
    """The bins low..high and their mirror images, each once."""
    return [k for k in range(N) if low <= k <= high or low <= N - k <= high]


def energy_in(X: Entries, bins: Iterable[int], name: str = "E") -> Worked[Expr]:
    """(1/N) Σ |X[k]|² over these bins."""
    squares = [tidy(X[k] * conjugate(X[k])) for k in bins]
    energy, share = tidy(total(squares) / len(X)), rf"\frac{{1}}{{{len(X)}}}"
    added = tex(Sum(tuple(map(tree, squares))) if len(squares) > 1 else squares[0])
    sides = [rf"{share}\left({added}\right)"] if len(squares) <= 16 else []
    return Worked(energy, (chain(name, *sides or [tex(energy)]),))


def first_sample(X: Entries) -> Worked[Expr]:
    """x[0], the mean of the entries."""
    value = tidy(total(X) * ratio(1, len(X)))
    sums = chain("x[0]", rf"\frac{{1}}{{{len(X)}}} \sum_k X[k]", rf"\frac{{{tex(total(X))}}}{{{len(X)}}}")
    reason = "At $n = 0$ every exponential of the inverse DFT is 1. The imaginary parts cancel in pairs, which leaves"
    return Worked(value, (f"{reason} {sums}",))
