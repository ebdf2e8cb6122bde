"""The page that a template writes on: statement, steps, and questions with their checked answers."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, TypeVar

from sympy import Expr

from probgen.answers import read_key
from probgen.answers.key import Key, KnownMistake
from probgen.errors import CheckFailed, NoClosedForm
from probgen.figures.figure import Figure
from probgen.notation import restyle, to_latex, to_text, walk
from probgen.notation import tree as t
from probgen.notation.limits import MAX_CHARACTERS
from probgen.notation.style import current_style
from probgen.numeric.confirm import confirm
from probgen.problems.problem import Follows, Part
from probgen.signals.algebra.long_numbers import has_long_decimal
from probgen.signals.formula import to_sympy
from probgen.signals.worked import Worked
from probgen.signals.writing import decimal, tex, text, tree

T = TypeVar("T")


@dataclass(frozen=True)
class Mistake:
    """A wrong answer to expect, a plain-text message that does not give the right one away, and its share of credit."""

    answer: Any
    message: str
    credit: float = 0.0


def follows(part: str, operation: str, **inputs: Any) -> Follows:
    """Names the earlier part, and the operation of `signals.follow_through` that leads from it."""
    return Follows(part, operation, {name: v if isinstance(v, str) else text(v) for name, v in inputs.items()})


class Solution:
    """Steps belong to the next part that is asked. Those after the last part close the solution."""

    def __init__(self, asked: tuple[str, ...] | None = None) -> None:
        self._asked = asked
        self.statement: list[str] = []
        self.hints: list[str] = []
        self.notes: list[str] = []
        self.steps: list[str] = []
        self.parts: list[Part] = []
        self.figures: list[Figure] = []

    def state(self, *blocks: str | Figure) -> None:
        """Adds paragraphs or figures to the statement."""
        self.statement += map(self._block, blocks)

    def hint(self, hint: str) -> None:
        self.hints.append(restyle(hint))

    def note(self, note: str) -> None:
        """Says why a part is not asked."""
        self.notes.append(restyle(note))

    def step(self, *blocks: str | Figure) -> None:
        self.steps += map(self._block, blocks)

    def include(self, worked: Worked[T]) -> T:
        """Takes over an operation's steps and returns its result."""
        self.step(*worked.steps)
        return worked.value

    def wants(self, *parts: str) -> bool:
        """Whether any of these parts is asked. Skip the steps of those that are not."""
        return self._asked is None or any(part in self._asked for part in parts)

    @contextmanager
    def if_closed_form(self, what: str) -> Iterator[None]:
        """Leaves the block's steps and parts out, with a note that begins with `what`, if it meets NoClosedForm."""
        steps, parts, figures = list(self.steps), list(self.parts), list(self.figures)
        try:
            yield
        except NoClosedForm:
            self.steps, self.parts, self.figures = steps, parts, figures
            self.note(f"Not asked, for lack of a closed form: {what}.")

    def ask(
        self,
        name: str,
        prompt: str,
        answer: Any,
        *,
        check: Any,
        label: str = "",
        kind: str | None = None,
        points: float = 1,
        options: Iterable[str] = (),
        domain: str | None = None,
        periodic: bool = False,
        form: str | None = None,
        mistakes: Iterable[Mistake] = (),
        follows: Follows | None = None,
    ) -> None:
        """Asks a part, once its printed answer agrees with `check` (see `numeric.references`).

        `label` is the LaTeX before the boxed answer, such as "h[n]". `kind` is needed only where the answer's type does
        not settle it. True and False make a yes-or-no choice.
        """
        if not self.wants(name):
            return
        if any(part.name == name for part in self.parts):
            raise ValueError(f"the part {name} is asked twice")
        options = ("yes", "no") if isinstance(answer, bool) else tuple(options)
        kind = kind or ("choice" if options else _kind_of(answer))
        node = _written(answer, styled=form is None)
        expected = _text_of(getattr(answer, "closed_form", None) or node)
        if len(expected) > MAX_CHARACTERS:
            raise NoClosedForm("The exact answer is too long to write down; try simpler givens.")
        wrong = {_text_of(m.answer): m for m in mistakes if not _coincide(m.answer, answer)}
        usable = [typed for typed in wrong if typed != expected and len(typed) <= MAX_CHARACTERS]
        known = tuple(KnownMistake(typed, wrong[typed].message, wrong[typed].credit) for typed in usable)
        key = Key(
            kind,
            expected,
            domain,
            periodic,
            form,
            options,
            current_style().sinc,
            None,
            known,
            has_long_decimal(expected),
        )
        try:
            confirm(kind, node if options else read_key(key), check, domain=domain, periodic=periodic)
        except CheckFailed as failure:
            raise CheckFailed(f"part {name} ({expected}): {failure}") from None
        if follows and all(part.name != follows.part for part in self.parts):
            follows = None
        display = restyle(f"${_display(node, kind, label, domain)}$")[1:-1]
        steps = [*self.steps[:-1], *(last.removesuffix(f"$${display}$$").strip() for last in self.steps[-1:])]
        # Where the last step ended on the answer, the box now finishes its sentence.
        self.parts.append(Part(name, restyle(prompt), key, points, follows, tuple(filter(None, steps)), display))
        self.steps = []

    def _block(self, block: str | Figure) -> str:
        if isinstance(block, str):
            # A full stop after a brace of cases would float beside its middle row.
            return restyle(block.strip().replace(r"\end{cases}.$$", r"\end{cases}$$"))
        self.figures.append(block)
        description = "".join(f"\\{c}" if c in "\\[]*_$`<" else c for c in " ".join(block.alt.split()))
        return f"![{description}](figure:{len(self.figures) - 1})"


def _kind_of(answer: Any) -> str:
    if hasattr(answer, "KIND"):
        return str(answer.KIND)
    if getattr(answer, "is_Matrix", False):
        return "matrix"
    if isinstance(answer, list | tuple):
        return "vector"
    if isinstance(answer, t.Quantity):
        return "quantity"
    if isinstance(answer, int) or (isinstance(answer, Expr) and answer.is_number):
        return "number"
    raise TypeError("give this part its kind=")


def _written(answer: Any, *, styled: bool = False) -> t.Node:
    if isinstance(answer, bool):
        return t.Word("yes" if answer else "no")
    if isinstance(answer, str):
        return t.Word(answer)
    return tree(answer.in_course_style() if styled and hasattr(answer, "in_course_style") else answer)


def _text_of(answer: Any) -> str:
    node = _written(answer)
    return node.text if isinstance(node, t.Word) else to_text(node)


def _coincide(mistake: Any, answer: Any) -> bool:
    """For some numbers a mistake makes no difference, and then it is not one."""
    return type(mistake) is type(answer) and bool(mistake == answer)


def _needs_decimal(value: t.Node, kind: str) -> bool:
    irrational = any(isinstance(part, t.Call) or part == t.Name("e") for part in walk(value))
    return irrational or (kind != "angle" and t.Name("pi") in walk(value))


def _display(node: t.Node, kind: str, label: str, domain: str | None) -> str:
    latex = tex(node)
    value = node.value if isinstance(node, t.Quantity) else node
    if kind in ("number", "angle", "quantity") and _needs_decimal(value, kind):
        rounded = decimal(to_sympy(value), 4)
        latex += rf" \approx {to_latex(t.Quantity(rounded, node.unit) if isinstance(node, t.Quantity) else rounded)}"
    if domain and domain.replace(" ", "").endswith(">=0"):
        latex += rf", \quad {tex(t.Name(domain[0]))} \ge 0"
    if not label:
        return latex
    is_value = not isinstance(node, t.Word) and kind not in ("roc", "interval", "roots", "equation", "state-space")
    return f"{label} = {latex}" if is_value else rf"{label}\text{{: }} {latex}"
