"""Randomized signals-and-systems problems, with worked solutions and a grader."""

from typing import TYPE_CHECKING, Any

from probgen.errors import ProbgenError

if TYPE_CHECKING:
    from probgen.answers.verdict import Verdict
    from probgen.api import build_worksheet, check, compare, grade, make_problem
    from probgen.problems.marking import Marks
    from probgen.problems.problem import Problem

__all__ = [
    "Marks",
    "ProbgenError",
    "Problem",
    "Verdict",
    "build_worksheet",
    "check",
    "compare",
    "grade",
    "make_problem",
]


def __getattr__(name: str) -> Any:
    """Loads the API on first use, so that the command line starts quickly."""
    if name not in __all__:
        raise AttributeError(f"module 'probgen' has no attribute {name!r}")
    from probgen import api

    return getattr(api, name)
