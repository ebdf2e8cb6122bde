"""From a template to a checked problem: draw, write the givens as text, read them back, solve."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from probgen.errors import CheckFailed, ProbgenError, Unsolvable
from probgen.notation.style import STANDARD, Style, using_style
from probgen.problems.catalogue import Entry
from probgen.problems.codes import Code
from probgen.problems.givens import name_givens, read_givens, write_givens
from probgen.problems.loading import blaming, load_template
from probgen.problems.problem import Problem
from probgen.problems.rng import Rejected, Rng
from probgen.problems.solution import Solution
from probgen.problems.template import Template

_MOST_ATTEMPTS = 2000


@dataclass(frozen=True)
class Draw:
    """The givens are in the standard notation, so that a code means the same in every course."""

    entry: Entry
    level: int
    seed: int
    givens: dict[str, str]
    asked: tuple[str, ...] | None
    case: str

    @property
    def code(self) -> Code:
        return Code.of(self.entry.id, self.level, self.seed, self.givens)


def draw_givens(entry: Entry, level: int, seed: int, case_seed: int | None = None) -> Draw:
    template, rng = load_template(entry), Rng(entry.id, level, seed, case_seed)
    with blaming(entry, f"at level {level}, seed {seed}"), using_style(STANDARD):
        for _ in range(_MOST_ATTEMPTS):
            rng.start_attempt()
            try:
                drawn = template.draw(rng, level)
            except Rejected:
                continue
            return Draw(entry, level, seed, write_givens(drawn), drawn._asked, ", ".join(rng.cases))
        raise ProbgenError(f"{_MOST_ATTEMPTS} draws in a row were rejected")


def solve_draw(draw: Draw, style: Style) -> Problem:
    template, texts = load_template(draw.entry), draw.givens
    with blaming(draw.entry, f"at level {draw.level}, seed {draw.seed}", passing=CheckFailed):
        if style.sinc != STANDARD.sinc and any("sinc" in text for text in texts.values()):
            with using_style(STANDARD):
                drawn = template(**read_givens(template, texts))
            with using_style(Style(sinc=style.sinc)):
                texts = write_givens(drawn)
        problem = _solve(draw.entry, template, texts, draw.asked, style, f" at level {draw.level}, seed {draw.seed}")
    return replace(problem, level=draw.level, code=str(draw.code), case=draw.case)


def solve_givens(entry: Entry, texts: Mapping[str, str], style: Style) -> Problem:
    template = load_template(entry)
    named = name_givens(template, entry.id, texts)
    with blaming(entry, "on these givens", passing=ProbgenError):
        return _solve(entry, template, named, None, style, " on these givens")


def _solve(
    entry: Entry,
    template: type[Template],
    texts: dict[str, str],
    asked: tuple[str, ...] | None,
    style: Style,
    where: str,
) -> Problem:
    work = Solution(asked)
    with using_style(style):
        try:
            template(**read_givens(template, texts)).solve(work)
        except CheckFailed as failure:
            raise CheckFailed(f"{entry.id} failed its numeric check{where}, so it is not issued: {failure}.") from None
    if not work.parts:
        raise Unsolvable(" ".join([f"{entry.id} has nothing to ask about these givens.", *work.notes]))
    return Problem(
        entry.id,
        entry.title,
        "\n\n".join(work.statement),
        texts,
        tuple(work.parts),
        hints=tuple(work.hints),
        remarks=tuple(work.steps),
        notes=tuple(work.notes),
        figures=tuple(work.figures),
    )
