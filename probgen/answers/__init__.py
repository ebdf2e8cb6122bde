"""The grader: reads a typed answer, compares it with a key, and says what is wrong with it."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from probgen.answers.key import Key, KnownMistake
from probgen.answers.kinds import kinds
from probgen.answers.verdict import Verdict

if TYPE_CHECKING:
    from probgen.answers.grader import how_to_type, judge, perturb, preview, read_key, sample_values

__all__ = [
    "Key",
    "KnownMistake",
    "Verdict",
    "how_to_type",
    "judge",
    "kinds",
    "perturb",
    "preview",
    "read_key",
    "sample_values",
]


def __getattr__(name: str) -> Any:
    """The grader is imported on first use, so that commands that only store keys start quickly."""
    if name not in __all__:
        raise AttributeError(name)
    globals()[name] = getattr(import_module("probgen.answers.grader"), name)
    return globals()[name]
