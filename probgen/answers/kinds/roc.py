"""A region of convergence: a set of radii in the z-plane, or of real parts in the s-plane."""

from probgen.answers.arithmetic.evidence import Evidence
from probgen.answers.arithmetic.rounding import Rounding
from probgen.answers.arithmetic.work import Unusable
from probgen.answers.function_kind import variable_of
from probgen.answers.functions import formula as f
from probgen.answers.functions.translation import Translator
from probgen.answers.key import Key
from probgen.answers.kind import Kind
from probgen.answers.mistakes import Diagnosis, named
from probgen.answers.number_lists import same_numbers
from probgen.answers.real_sets import RealSet
from probgen.notation import children, names, transform, walk
from probgen.notation.tree import (
    Call,
    Interval,
    Name,
    Negative,
    Node,
    Number,
    Power,
    Product,
    Quotient,
    Relation,
    Sum,
    Word,
)

MEASURE = Name("r")  # |z| or Re(s)

Region = RealSet | None  # None is a set of points that no ring or strip is, like |z - 1| > 1


class Roc(Kind[Region]):
    how_to_type = "A region, like |z|>1/2, 1/2<|z|<2, Re(s)>-1, z != 0, all z or empty"
    shape = "region"
    variables = "z s"

    def __init__(self, key: Key) -> None:
        super().__init__(key)
        own = self._plane(self.expected)
        self.variable, self.variables = own or "z", own or self.variables

    def _plane(self, tree: Node) -> str | None:
        if isinstance(tree, Word):
            return tree.text[-1] if tree.text in ("all z", "all s") else None
        return variable_of(tree, "z s")

    def meaning(self, tree: Node, rounding: Rounding) -> Region:
        if {"z", "s"} <= names(tree):
            raise Unusable("The answer mixes z and s: use one variable.")
        plane = self._plane(tree) or self.variable
        measured = transform(tree, _radius if plane == "z" else _real_part)
        if any(isinstance(node, Interval) for node in walk(tree)) or any(map(_compares_plane, walk(measured))):
            example = "|z| > 1/2" if plane == "z" else "Re(s) > -1"
            raise Unusable(f"A complex {plane} is not larger or smaller than a number. Write it like {example}.")
        if plane in names(measured):
            if tree is self.expected:
                raise Unusable("A region of convergence depends on |z| alone, or on Re(s) alone.")
            return None
        condition = Translator(rounding, "r").condition(measured)
        if self.variable == "z":
            condition = f.multiply((f.gate(f.X, f.NOT_NEGATIVE), condition))
        return RealSet.of(condition, "r")

    def same(self, answer: Region, expected: Region, rounding: Rounding) -> bool:
        evidence = Evidence(rounding)
        if answer is None or expected is None or not answer.equals(expected, evidence):
            return False
        return all(
            evidence.same_side(*pair, self.variable == "z") for pair in zip(answer.edges, expected.edges, strict=True)
        )

    def diagnose(self, answer: Region, expected: Region, rounding: Rounding) -> Diagnosis:
        if answer is None or expected is None:
            return Diagnosis(
                None, "A region of convergence is a ring around z = 0, or a vertical strip of the s-plane."
            )
        if self.variable == "z":
            answer, expected = _without_origin(answer), _without_origin(expected)
            if answer.equals(expected, Evidence(rounding)):
                return Diagnosis(None, "Only the point z = 0 is wrong. Is there a pole there?")
        if expected.edges and answer.has_edges_of(expected, Evidence(rounding)):
            if answer.has_stretch != expected.has_stretch:
                return named("roc-inverted")
            if answer.has_edge != expected.has_edge:
                return named("roc-boundary")
        if answer.has_stretch in (expected.has_stretch, expected.has_stretch[::-1]) and answer.edges:
            mirrored = [edge.inverse() if self.variable == "z" else -edge for edge in reversed(expected.edges)]
            if same_numbers(answer.edges, mirrored, rounding):
                return named("reciprocal" if self.variable == "z" else "sign")
        return Diagnosis()

    def wrong_answers(self, expected: Region) -> list[Node]:
        assert expected is not None
        return expected.wrong_conditions(Call("abs" if self.variable == "z" else "Re", (Name(self.variable),)))


def _without_origin(radii: RealSet) -> RealSet:
    skip = int(bool(radii.edges) and not radii.edges[0])
    return RealSet(radii.edges[skip:], radii.has_edge[skip:], radii.has_stretch[skip:])


def _radius(node: Node) -> Node | None:
    """|c z^k| is |c r^k|, and z != 0 is r != 0."""
    if isinstance(node, Call) and node.name == "abs" and "z" in names(node) and _is_monomial(node.args[0]):
        return _in_magnitudes(node.args[0])
    about_z = isinstance(node, Relation) and node.operators in (("!=",), ("=",)) and Name("z") in node.operands
    if about_z and any(side == Name("inf") or (isinstance(side, Number) and not side.value) for side in children(node)):
        return transform(node, lambda side: MEASURE if side == Name("z") else None)
    return None


def _is_monomial(node: Node) -> bool:
    if isinstance(node, Power):
        return _is_monomial(node.base) and "z" not in names(node.exponent)
    if isinstance(node, Product | Quotient | Negative):
        return all(map(_is_monomial, children(node)))
    return node == Name("z") or "z" not in names(node)


def _in_magnitudes(node: Node) -> Node:
    if "z" not in names(node):
        return Call("abs", (node,))
    if isinstance(node, Power):
        return Power(_in_magnitudes(node.base), node.exponent)
    if isinstance(node, Quotient):
        return Quotient(_in_magnitudes(node.top), _in_magnitudes(node.bottom))
    return Product(tuple(map(_in_magnitudes, children(node)))) if children(node) else MEASURE


def _real_part(node: Node) -> Node | None:
    """Re(a s + b) is Re(a r + b) for a real a."""
    if isinstance(node, Call) and node.name == "Re" and _is_real_line(node.args[0]):
        return transform(node, lambda part: MEASURE if part == Name("s") else None)
    if isinstance(node, Relation) and node == Relation((Name("s"), Name("inf")), ("!=",)):
        return Word("all")
    return None


def _is_real_line(node: Node) -> bool:
    if isinstance(node, Sum | Negative):
        return all(map(_is_real_line, children(node)))
    if isinstance(node, Product | Quotient) and "s" in names(node):
        others = [part for part in children(node) if not isinstance(part, Number)]
        return (
            len(others) == 1
            and _is_real_line(others[0])
            and not (isinstance(node, Quotient) and others[0] is node.bottom)
        )
    return node == Name("s") or "s" not in names(node)


def _compares_plane(node: Node) -> bool:
    bare = isinstance(node, Relation) and any(side in (Name("z"), Name("s")) for side in node.operands)
    return bare and isinstance(node, Relation) and not set(node.operators) <= {"=", "!="}


KIND = Roc
