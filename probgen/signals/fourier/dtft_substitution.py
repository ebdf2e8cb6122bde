"""Operations that the table of properties lacks, such as x[2n + 1] or x[n]², worked through the sequence itself."""

from dataclasses import dataclass

import sympy

from probgen.errors import Unsolvable
from probgen.notation import read, transform, walk
from probgen.notation.tree import Call, Node, Power, Product, Sample
from probgen.signals.algebra.numbers import J
from probgen.signals.discrete.operations import Operation
from probgen.signals.formula import n, to_sympy
from probgen.signals.fourier.discrete import DiscreteSignal
from probgen.signals.fourier.dtft_forward import dtft
from probgen.signals.fourier.dtft_inverse import inverse_dtft
from probgen.signals.fourier.rates import downsampled
from probgen.signals.fourier.spectrum import Spectrum
from probgen.signals.worked import Worked, chain
from probgen.signals.writing import tex

_LONGEST_SHIFT = 32


@dataclass(frozen=True)
class Substitution:
    """y[n] as a formula in samples x[Mn + k]."""

    written: Node

    def tree(self) -> Node:
        return self.written


def read_operation(text: str) -> Operation | Substitution:
    try:
        return Operation.read(text)
    except Unsolvable:
        parts = list(walk(node := read(text, variables="n", signals="x")))
        lines = [_line(part) for part in parts if isinstance(part, Sample)]
        # x[n] * x[-n] is often meant as a convolution, so it is not read as a product.
        products = (part for part in parts if isinstance(part, Product))
        if None in lines or any(sum(map(_has_x, product.factors)) > 1 for product in products):
            raise
        has_power = any(isinstance(part, Power) and _has_x(part.base) for part in parts)
        if not has_power and not any(line and abs(line[0]) > 1 for line in lines):
            raise
        weights = (to_sympy(part) for part in parts if isinstance(part, Power | Call) and not _has_x(part))
        if any(_grows(weight) for weight in weights):
            raise Unsolvable("A power of x, or x[Mn + k], may not be multiplied by a real exponential.") from None
        return Substitution(node)


def spectrum_by_substitution(operation: Substitution, X: Spectrum) -> Worked[Node]:
    """Y(e^(jω)), by way of x[n] and y[n]."""
    x = inverse_dtft(X)

    def filled(part: Node) -> Node | None:
        if not isinstance(part, Sample) or (line := _line(part)) is None:
            return None
        slope, offset = line
        early = DiscreteSignal(x.value.plain.delayed(-offset), x.value.band.modulated(J * offset))
        kept = downsampled(early if slope > 0 else early.reversed(), abs(slope)).value
        return DiscreteSignal(kept.plain.standard, kept.band).tree()

    y = DiscreteSignal.from_tree(transform(operation.written, filled)).simplified()
    found = dtft(y, ("y", "Y"))
    opening = "No single property gives this, so find $x[n]$ first."
    return Worked(found.value, (opening, *x.steps, f"Then {chain('y[n]', tex(operation), tex(y))}", *found.steps))


def _grows(weight: sympy.Expr) -> bool:
    """Whether it holds an exponential that grows in either direction."""
    powers = (part for part in weight.atoms(sympy.Pow, sympy.exp) if part.exp.has(n))
    return any(abs(abs(complex(part.subs(n, 1))) - abs(complex(part.subs(n, 0)))) > 1e-12 for part in powers)


def _has_x(node: Node) -> bool:
    return any(isinstance(part, Sample) for part in walk(node))


def _line(sample: Sample) -> tuple[int, int] | None:
    """M and k of x[Mn + k], if they are small whole numbers."""
    if sample.index is None or _has_x(sample.index):
        return None
    offset, rest = sympy.expand(to_sympy(sample.index)).as_independent(n, as_Add=True)
    if rest == 0 or not all(value.is_Integer and abs(value) <= _LONGEST_SHIFT for value in (rest / n, offset)):
        return None
    return int(rest / n), int(offset)
