"""Going over trees."""

import dataclasses

import pytest

from probgen.notation import children, expand_roots, names, read, to_text, transform, tree, walk
from probgen.notation.tree import Name

EXAMPLES = [
    ("expression", "-n/2 + 3n^2 + sin(n) + 1∠n° for n>0 and n<5; n otherwise"),
    ("sequence", "{1, [2]}"),
    ("quantity", "8 kHz"),
    ("region", "(0, 1]"),
    ("region", "empty"),
    ("roots", "±1 (x2)"),
    ("matrix", "[n 1; 2 n]"),
    ("equation", "y[n] = x"),
]


def test_every_kind_of_node_is_reached_and_rebuilt():
    kinds = set()
    for shape, typed in EXAMPLES:
        node = read(typed, shape, variables="n")
        kinds |= {type(part) for part in walk(node)}
        renamed = transform(node, lambda part: Name("k") if part == Name("n") else None)
        assert repr(renamed) == repr(node).replace("'n'", "'k'")
    assert kinds == {
        kind for kind in vars(tree).values() if isinstance(kind, type) and dataclasses.is_dataclass(kind)
    } - {tree.Node}


def test_order_is_as_typed():
    node = read("n + 2pi", variables="n")
    assert [to_text(part) for part in children(node)] == ["n", "2pi"]
    assert [to_text(part) for part in walk(node)] == ["n + 2pi", "n", "2pi", "2", "pi"]
    assert names(node) == {"n", "pi"}


@pytest.mark.parametrize(
    ("typed", "roots"),
    [
        ("0.5 (x2), -1", ["0.5", "0.5", "-1"]),
        ("3±4j (x2)", ["3 + 4j", "3 - 4j"] * 2),
        ("±1±j", ["1 + j", "-1 + j", "1 - j", "-1 - j"]),
        ("none", []),
    ],
)
def test_expand_roots(typed, roots):
    assert [to_text(root) for root in expand_roots(read(typed, "roots"))] == roots
