"""What a kind of answer provides, and how kinds are found: by the names of the files in kinds/."""

from abc import ABC, abstractmethod
from functools import cache
from importlib import import_module
from typing import Any, ClassVar, Generic, TypeVar

from probgen.answers.arithmetic.rounding import Rounding
from probgen.answers.key import Key
from probgen.answers.kinds import kinds
from probgen.answers.mistakes import Diagnosis
from probgen.errors import ProbgenError, did_you_mean
from probgen.notation import other_readings, read
from probgen.notation.tree import Node

Meaning = TypeVar("Meaning")


class Kind(ABC, Generic[Meaning]):
    """Reads, compares and diagnoses the answers to one key. Unusable, from any method, makes an answer invalid."""

    how_to_type: ClassVar[str]
    shape: ClassVar[str] = "expression"
    forms: ClassVar[tuple[str, ...]] = ()
    settings: ClassVar[tuple[str, ...]] = ()  # which of a key's domain, periodic and options apply
    may_not_exist: ClassVar[bool] = False
    variables = ""
    variable = ""
    signals = ""

    def __init__(self, key: Key) -> None:
        self.key = key
        self.expected = self.read(key.expected)

    def read(self, text: str) -> Node:
        return read(text, self.shape, variables=self.variables, signals=self.signals, sinc=self.key.sinc)

    def other_readings(self, text: str) -> list[Node]:
        return other_readings(text, self.shape, variables=self.variables, signals=self.signals, sinc=self.key.sinc)

    @abstractmethod
    def meaning(self, tree: Node, rounding: Rounding) -> Meaning:
        """What a tree says, in the shape that `same` compares."""

    @abstractmethod
    def same(self, answer: Meaning, expected: Meaning, rounding: Rounding) -> bool: ...

    @abstractmethod
    def wrong_answers(self, expected: Meaning) -> list[Node]:
        """Nearby answers that are wrong by construction, not by the word of `same`."""

    def diagnose(self, answer: Meaning, expected: Meaning, rounding: Rounding) -> Diagnosis:
        return Diagnosis()

    def in_other_angle_unit(self, tree: Node) -> list[Node]:
        """The answer as it would be if the whole of it were an angle typed in the wrong unit."""
        return []


@cache
def kind_named(name: str) -> type[Kind[Any]]:
    if name not in kinds():
        advice = did_you_mean(name, kinds()) or f" The kinds are {', '.join(kinds())}."
        raise ProbgenError(f"There is no kind of answer called '{name}'.{advice}")
    kind: type[Kind[Any]] = import_module(f"probgen.answers.kinds.{name.replace('-', '_')}").KIND
    return kind
