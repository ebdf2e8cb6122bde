"""Going over a tree, and building a changed copy of one."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from probgen.notation import tree
from probgen.notation.tree import Name, Negative, Node, PlusMinus, Repeated

# The fields of each kind of node that hold nodes, alone or in (nested) tuples.
_BRANCHES: dict[type[Node], tuple[str, ...]] = {
    tree.Negative: ("operand",),
    tree.Sum: ("terms",),
    tree.Product: ("factors",),
    tree.Quotient: ("top", "bottom"),
    tree.Power: ("base", "exponent"),
    tree.Call: ("args",),
    tree.Degrees: ("operand",),
    tree.Polar: ("magnitude", "angle"),
    tree.Sample: ("index",),
    tree.Relation: ("operands",),
    tree.Logic: ("operands",),
    tree.Interval: ("low", "high"),
    tree.Pieces: ("pieces",),
    tree.Samples: ("items",),
    tree.Listing: ("items",),
    tree.Repeated: ("item",),
    tree.PlusMinus: ("operand",),
    tree.Matrix: ("rows",),
    tree.Quantity: ("value",),
}


def children(node: Node) -> tuple[Node, ...]:
    """The nodes directly under `node`, in the order typed."""
    if type(node) is tree.Sum:  # the commonest kinds, without the cost of the table
        return node.terms
    if type(node) is tree.Product:
        return node.factors
    if type(node) is tree.Quotient:
        return node.top, node.bottom
    if type(node) is tree.Power:
        return node.base, node.exponent
    if type(node) is Negative:
        return (node.operand,)
    found: list[Node] = []
    for field in _BRANCHES.get(type(node), ()):
        held = getattr(node, field)
        if type(held) is not tuple:
            if held is not None:
                found.append(held)
        elif held and type(held[0]) is tuple:
            found.extend(entry for row in held for entry in row if entry is not None)
        else:
            found.extend(held)
    return tuple(found)


def walk(node: Node) -> Iterator[Node]:
    """Every node of the tree, each before its children."""
    waiting = [node]
    while waiting:
        current = waiting.pop()
        yield current
        if type(current) in _BRANCHES:
            waiting.extend(children(current)[::-1])


def transform(node: Node, fn: Callable[[Node], Node | None]) -> Node:
    """A copy with `fn` applied to every node, children first and left to right. None from `fn` keeps the node."""

    def rebuilt(held: Any) -> Any:
        if held is None:
            return None
        if type(held) is tuple:
            return tuple(map(rebuilt, held))
        fields = {}
        for field in _BRANCHES.get(type(held), ()):
            fields[field] = rebuilt(getattr(held, field))
        copy = replace(held, **fields) if fields else held
        return fn(copy) or copy

    result: Node = rebuilt(node)
    return result


def names(node: Node) -> set[str]:
    """Every Name in the tree: the variables, and also the constants pi, e, j and inf."""
    found, parts = set(), [node]
    for part in parts:
        if type(part) is Name:
            found.add(part.name)
        elif type(part) in _BRANCHES:
            parts += children(part)
    return found


def has_both_signs(node: Node) -> bool:
    return any(type(part) is PlusMinus for part in walk(node))


def expand_roots(listing: Node) -> list[Node]:
    """Each root as often as it occurs. The word "none" gives no roots.

    The signs of one entry are independent, as in ±1±j, which is four roots.
    """
    if isinstance(listing, tree.Word):
        return []
    roots: list[Node] = []
    for entry in listing.items if isinstance(listing, tree.Listing) else (listing,):
        root, times = (entry.item, entry.times) if isinstance(entry, Repeated) else (entry, 1)
        signs = sum(type(part) is PlusMinus for part in walk(root))
        roots += [_with_signs(root, choice) if signs else root for choice in range(2**signs)] * times
    return roots


def _with_signs(root: Node, choice: int) -> Node:
    """Each bit of `choice` settles one ±."""

    def settle(part: Node) -> Node:
        nonlocal choice
        if not isinstance(part, PlusMinus):
            return part
        choice, minus = divmod(choice, 2)
        return Negative(part.operand) if minus else part.operand

    return transform(root, settle)
