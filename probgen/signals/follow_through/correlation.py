"""From a correlation, or from the phase between two sinusoids."""

import sympy

from probgen.errors import Unsolvable
from probgen.notation.tree import Node, Quantity
from probgen.signals.algebra.numbers import tidy
from probgen.signals.convolution.correlation import peak_lag
from probgen.signals.discrete.sequence import Sequence
from probgen.signals.discrete.sequence_reader import sequence_from_tree
from probgen.signals.follow_through import Carried, limited
from probgen.signals.formula import to_number
from probgen.signals.z_transform.forward import region_of, transform_of


def transform(earlier: Node) -> Carried:
    r = _correlation(earlier)
    if region_of(r).is_empty:
        raise Unsolvable("The sequence has no transform.")
    return Carried(transform_of(r), len(r.terms))


def at_lag_zero(earlier: Node) -> Carried:
    r = _correlation(earlier)
    return Carried(r[0], len(r.terms))


def peak(earlier: Node) -> Carried:
    r = _correlation(earlier)
    return Carried(lag := peak_lag(r), 0 if lag is None else len(r.terms))


def cosine(earlier: Node) -> Carried:
    return Carried(tidy(sympy.cos(to_number(earlier.value if isinstance(earlier, Quantity) else earlier))), 1)


def _correlation(earlier: Node) -> Sequence:
    r = sequence_from_tree(earlier)
    limited(sum(term.start != term.end for term in r.terms))
    return r
