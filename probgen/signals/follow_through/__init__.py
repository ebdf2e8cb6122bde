"""Operations that carry a student's own earlier answer on to a later part.

An operation is named MODULE.FUNCTION within this package. Keys store that name, so it never changes. It takes the
earlier answer's tree and any further inputs as text, and returns a `Carried`.
"""

from dataclasses import dataclass
from importlib import import_module
from typing import Any

from probgen.errors import ProbgenError, Unsolvable
from probgen.notation import walk
from probgen.notation.tree import Node, Number, Power

_MOST_NODES = 150
_HIGHEST_EFFORT = 8


@dataclass(frozen=True)
class Carried:
    """The later answer, and how much there was to work on: the order of a system, the number of poles."""

    value: Any
    effort: int


def limited(effort: int) -> int:
    """The effort, unless it is past what is worth solving for a follow-through mark."""
    if effort > _HIGHEST_EFFORT:
        raise Unsolvable("The earlier answer is too large to carry on.")
    return effort


def apply(operation: str, earlier: Node, inputs: dict[str, str]) -> Carried:
    module, _, name = operation.partition(".")
    try:
        if not (module.isidentifier() and name.isidentifier()):
            raise ImportError(operation)
        function = getattr(import_module(f"{__name__}.{module}"), name)
        if function.__module__ != f"{__name__}.{module}" or name.startswith("_"):
            raise ImportError(operation)
    except (ImportError, AttributeError):
        raise ProbgenError(f"There is no follow-through operation {operation!r} in this version of probgen.") from None
    carried: Carried = function(earlier, **inputs)
    return carried


def carry_on(operation: str, typed: Node, right: Node, inputs: dict[str, str]) -> Any:
    """What the later answer would be if the typed one were right. None where that is trivial or cannot be worked."""
    nodes = list(walk(typed))
    exponents = [part for node in nodes if isinstance(node, Power) for part in walk(node.exponent)]
    if len(nodes) > _MOST_NODES or any(isinstance(part, Number) and part.value > 16 for part in exponents):
        return None
    try:
        needed = apply(operation, right, inputs).effort
        carried = apply(operation, typed, inputs)
    except (Unsolvable, ArithmeticError):
        return None
    return carried.value if carried.effort >= max(1, min(needed, 2)) else None
