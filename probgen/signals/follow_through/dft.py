"""From a DFT, its length, its bin spacing or one of its bins."""

from probgen.errors import Unsolvable
from probgen.notation.tree import Listing, Node
from probgen.signals.algebra.numbers import ZERO, as_integer, compare, is_real
from probgen.signals.convolution.circular import convolve_circularly
from probgen.signals.dft import bins, symmetry
from probgen.signals.dft.block import Block, Entries, wrapped
from probgen.signals.dft.transform import inverse_of
from probgen.signals.follow_through import Carried
from probgen.signals.formula import read_number, to_number
from probgen.signals.quantities import value_in


def inverse(earlier: Node, N: str) -> Carried:
    Y = _entries(earlier, N)
    return Carried(inverse_of(Y), _effort(Y))


def energy(earlier: Node, N: str, among: str) -> Carried:
    """By Parseval's relation, in the bins listed in `among`."""
    X = _entries(earlier, N)
    return Carried(symmetry.energy_in(X, map(int, among.split())).value, _effort(X))


def first_sample(earlier: Node, N: str) -> Carried:
    X = _entries(earlier, N)
    return Carried(symmetry.first_sample(X).value, _effort(X))


def circular_convolution(earlier: Node, x: str, h: str) -> Carried:
    """At the earlier length, if both blocks fit into it."""
    N, blocks = as_integer(to_number(earlier), "The length"), [Block.read(text).entries for text in (x, h)]
    if not max(map(len, blocks)) <= N <= 2 * sum(map(len, blocks)):
        raise Unsolvable("The length is far from what is needed.")
    return Carried(convolve_circularly(*(wrapped(block, N) for block in blocks)).value, N)


def wrapped_round(earlier: Node, N: str) -> Carried:
    if not isinstance(earlier, Listing) or len(earlier.items) <= int(N):
        raise Unsolvable("The list is too short to wrap.")
    y = tuple(map(to_number, earlier.items))
    return Carried(wrapped(y, int(N)), _effort(y) if _effort(y[int(N) :]) else 0)


def nearest_bin(earlier: Node, f: str, N: str) -> Carried:
    spacing = value_in(earlier, "Hz")
    if not is_real(spacing) or compare(spacing, 0) <= 0:
        raise Unsolvable("A spacing must be above 0.")
    k = bins.nearest_bin(read_number(f), spacing, int(N)).value
    return Carried(k, int(k != 0))


def mirror_bin(earlier: Node, N: str) -> Carried:
    k = _bin(earlier, N)
    return Carried(-k % int(N), int(k != 0))


def bin_frequency(earlier: Node, N: str) -> Carried:
    k = _bin(earlier, N)
    return Carried(bins.bin_frequency(k, int(N)), int(k != 0))


def _entries(earlier: Node, N: str) -> Entries:
    if not isinstance(earlier, Listing) or len(earlier.items) != int(N):
        raise Unsolvable("The list has the wrong length.")
    return tuple(map(to_number, earlier.items))


def _effort(X: Entries) -> int:
    return len(X) - X.count(ZERO)


def _bin(earlier: Node, N: str) -> int:
    if not 0 <= (k := as_integer(to_number(earlier), "A bin")) < int(N):
        raise Unsolvable("There is no such bin.")
    return k
