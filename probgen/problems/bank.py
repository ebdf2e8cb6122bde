"""The templates that a course can use. Nothing heavy is imported until a problem is made."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from probgen.errors import ProbgenError, did_you_mean
from probgen.notation.style import STANDARD, Style
from probgen.problems.catalogue import BUILT_IN, Entry, as_id, describe_topic, find_templates
from probgen.problems.codes import LARGEST_SEED, Code, mistyped, tag_of
from probgen.problems.course import load_course

if TYPE_CHECKING:
    from probgen.problems.givens import Given
    from probgen.problems.problem import Problem

__all__ = ["Bank", "Entry"]


@dataclass(frozen=True)
class Bank:
    """`folders` are an instructor's own. Their templates join the built-in ones, and their layouts come first."""

    folders: tuple[Path, ...] = ()
    style: Style = STANDARD

    @classmethod
    def open(cls, templates: Iterable[Path | str] | None = None) -> Bank:
        """With the settings of probgen.toml in the working folder, if there is one."""
        course = load_course(Path.cwd())
        folders = (Path(folder).resolve() for folder in (*(templates or ()), *course.template_folders))
        return cls(tuple(dict.fromkeys(folder for folder in folders if folder != BUILT_IN)), course.style)

    @cached_property
    def _entries(self) -> dict[str, Entry]:
        found: dict[str, Entry] = {}
        for entry in (entry for folder in (BUILT_IN, *self.folders) for entry in find_templates(folder)):
            # An instructor's template wins, so that a new built-in one of the same name never displaces it.
            if entry.id not in found or found[entry.id].path.is_relative_to(BUILT_IN):
                found[entry.id] = entry
        return found

    def topics(self) -> dict[str, str]:
        folders = {entry.topic: entry.path.parent for entry in reversed(self._entries.values())}
        described = {t: describe_topic(BUILT_IN / t if (BUILT_IN / t).is_dir() else f) for t, f in folders.items()}
        return {topic: title for topic, (_, title) in sorted(described.items(), key=lambda item: item[1])}

    def entries(self) -> list[Entry]:
        order = list(self.topics())
        return sorted(self._entries.values(), key=lambda entry: (order.index(entry.topic), entry.id))

    def entry(self, template_id: str) -> Entry:
        if entry := self._entries.get(as_id(template_id)):
            return entry
        if as_id(template_id) in self.topics():
            raise ProbgenError(f"{template_id} is a topic; `probgen list {template_id}` shows its templates.")
        raise self._unknown(template_id, "template", list(self._entries))

    def select(self, what: Iterable[str]) -> list[Entry]:
        """The templates of these topics and ids, each once."""
        chosen: list[Entry] = []
        entries = self.entries()
        for name in what:
            matching = [entry for entry in entries if as_id(name).rstrip(".") in (entry.id, entry.topic)]
            if not matching:
                raise self._unknown(name, "topic or template", [*self.topics(), *self._entries])
            chosen += matching
        return list(dict.fromkeys(chosen))

    def _unknown(self, name: str, what: str, known: list[str]) -> ProbgenError:
        ending = [candidate for candidate in known if candidate.endswith(f".{as_id(name)}")]
        advice = f" Did you mean {' or '.join(ending)}?" if ending else did_you_mean(name, known)
        return ProbgenError(f"There is no {what} {name[:70]!r}.{advice or ' `probgen list` shows them all.'}")

    @property
    def layout_folders(self) -> tuple[Path, ...]:
        return tuple(folder / "layouts" for folder in (*self.folders, BUILT_IN) if (folder / "layouts").is_dir())

    def givens_of(self, template_id: str) -> list[Given]:
        from probgen.problems.givens import givens_of
        from probgen.problems.loading import load_template

        return givens_of(load_template(self.entry(template_id)))

    def draw(self, template_id: str, level: int, seed: int, *, case_seed: int | None = None) -> Problem:
        """All draws with one `case_seed` have the same structure and parts. They have no code."""
        from probgen.problems.making import draw_givens, solve_draw

        entry = self.entry(template_id)
        if level not in entry.levels:
            raise ProbgenError(f"{entry.id} has the levels {', '.join(map(str, entry.levels))}, not {level}.")
        if not 0 <= seed < LARGEST_SEED:
            raise ProbgenError("A seed is a whole number, 0 or more, of at most 77 digits.")
        problem = solve_draw(draw_givens(entry, level, seed, case_seed), self.style)
        return problem if case_seed is None else replace(problem, code=None)

    def solve(self, template_id: str, givens: Mapping[str, str]) -> Problem:
        from probgen.problems.making import solve_givens

        return solve_givens(self.entry(template_id), givens, self.style)

    def open_code(self, text: str) -> Problem:
        code = Code.read(text)
        for entry in self._entries.values():
            if tag_of(entry.id) == code.tag and code.level in entry.levels:
                from probgen.problems.making import draw_givens, solve_draw

                if (draw := draw_givens(entry, code.level, code.seed)).code == code:
                    return solve_draw(draw, self.style)
        raise mistyped(text)

    def problem(
        self, name: str, *, level: int | None = None, seed: int | None = None, givens: Mapping[str, str] | None = None
    ) -> Problem:
        """The problem that a code names, a template's problem for these givens, or a draw (a new one if no seed)."""
        import secrets

        from probgen.problems.codes import SHORT_SEEDS, looks_like_code

        if looks_like_code(name):
            if givens or level is not None or seed is not None:
                raise ProbgenError("A code fixes the whole problem, so it takes no level, seed or givens.")
            return self.open_code(name)
        if givens:
            return self.solve(name, givens)
        level = self.entry(name).levels[0] if level is None else level
        return self.draw(name, level, secrets.randbelow(SHORT_SEEDS) if seed is None else seed)
