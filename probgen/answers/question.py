"""A key, checked and read, against which trees are tried."""

from math import isfinite
from typing import Any

from probgen.answers.arithmetic.rounding import LongNumbers, Rounding
from probgen.answers.arithmetic.work import Unusable, Work
from probgen.answers.key import Key
from probgen.answers.kind import kind_named
from probgen.errors import ProbgenError
from probgen.notation import ReadError
from probgen.notation.tree import DOES_NOT_EXIST, Node

WORK_TO_JUDGE = 140_000


class Question:
    def __init__(self, key: Key) -> None:
        self.key = key
        self.work = Work(WORK_TO_JUDGE)
        self._meanings: dict[tuple[int, int], tuple[Node, Any]] = {}
        _check_settings(key)
        try:
            self.kind = kind_named(key.kind)(key)
            self.work.run(lambda: self.exact_meaning(self.kind.expected))
        except (ReadError, Unusable) as error:
            raise ProbgenError(f"The expected answer cannot be used as a {key.kind}. {error}") from None

    def meaning(self, tree: Node, rounding: Rounding) -> Any:
        """None stands for "does not exist"."""
        return None if self.is_absent(tree) else self.kind.meaning(tree, rounding)

    def is_absent(self, tree: Node) -> bool:
        return self.kind.may_not_exist and tree == DOES_NOT_EXIST

    def exact_meaning(self, tree: Node) -> Any:
        place = id(tree), self.work.precision
        if place not in self._meanings:
            self._meanings[place] = tree, self.meaning(tree, LongNumbers() if self.key.long_numbers else Rounding(0))
        return self._meanings[place][1]

    def equals(self, tree: Node, rounding: Rounding, target: Node | None = None) -> bool:
        """Whether the tree is equal to the expected answer, or to `target`. Raises Unusable if that cannot be told."""
        wanted = target or self.kind.expected

        def claim() -> bool:
            self.last_meaning = answer = self.meaning(tree, rounding)
            if self.is_absent(tree) or self.is_absent(wanted):
                return self.is_absent(tree) and self.is_absent(wanted)
            if self.kind.same(answer, self.exact_meaning(wanted), rounding):
                return True
            # An exact answer to a key with long numbers: here it is the key that was rounded.
            return self.key.long_numbers and self.kind.same(
                self.exact_meaning(wanted), self.meaning(tree, Rounding(0)), LongNumbers()
            )

        return self.work.prove(claim)

    def might_equal(self, tree: Node, rounding: Rounding | None = None, target: Node | None = None) -> bool:
        """For guesses at what was meant, where a tree that cannot be judged is simply not the one."""
        try:
            return self.equals(tree, rounding or Rounding(self.key.tolerance), target)
        except Unusable:
            return False


def _check_settings(key: Key) -> None:
    kind = kind_named(key.kind)
    if key.form and key.form not in kind.forms:
        choices = f"Its forms are {', '.join(kind.forms)}." if kind.forms else "It has no forms."
        raise ProbgenError(f"An answer of kind {key.kind} cannot be asked for in the form '{key.form}'. {choices}")
    for setting in ("domain", "periodic", "options"):
        if getattr(key, setting) and setting not in kind.settings:
            raise ProbgenError(f"The setting '{setting}' does not apply to an answer of kind {key.kind}.")
    if key.sinc not in ("unnormalized", "normalized"):
        raise ProbgenError(f"sinc is 'unnormalized' or 'normalized', not '{key.sinc}'.")
    if key.tolerance is not None and not (isfinite(key.tolerance) and 0 <= key.tolerance < 1):
        raise ProbgenError(f"The tolerance is relative, at least 0 and under 1 (0.05 is 5 %), not {key.tolerance}.")
    if any(not 0 <= mistake.credit <= 1 for mistake in key.mistakes):
        raise ProbgenError("The credit for a known mistake is a share of the points, from 0 to 1.")
