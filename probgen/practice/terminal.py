"""Practice as a dialogue in the terminal."""

import re
import time
from collections.abc import Sequence
from contextlib import suppress
from random import Random

from probgen.answers import how_to_type
from probgen.figures.figure import Figure
from probgen.practice import coach
from probgen.practice.attempt import Attempt, mark_part
from probgen.practice.console import Console
from probgen.practice.plots import PLOTTED_KINDS, plot_answer
from probgen.practice.progress import STRONG, Progress
from probgen.practice.steps import solution_steps
from probgen.practice.store import ProgressFile
from probgen.practice.viewer import Viewer
from probgen.problems.bank import Bank, Entry
from probgen.problems.marking import Mark
from probgen.problems.problem import Part, Problem
from probgen.render.terminal import to_terminal

COMMANDS = {
    "hint": "a hint",
    "solution": "the worked solution of this part",
    "plot": "a plot of your last answer",
    "figure": "the statement again, with its figures",
    "skip": "leave this part",
    "new": "the same kind of problem with new numbers",
    "next": "another kind of problem",
    "help": "this list, and how to type the answer",
    "quit": "stop; your progress is kept",
}
_SYNONYMS = {"?": "help", "q": "quit", "exit": "quit"}


class Drill:
    """Problem after problem from `entries`. A `level` fixes the level; without one it follows the student."""

    def __init__(
        self, bank: Bank, entries: Sequence[Entry], level: int | None, file: ProgressFile, viewer: Viewer | None
    ) -> None:
        self._bank, self._entries, self._level = bank, entries, level
        self._file, self._viewer = file, viewer
        self._progress = file.load()
        self._console = Console()
        self._say = self._console.say
        self._scores: dict[str, float] = {}

    def run(self, first: Problem | None = None) -> None:
        self._say("Type an answer, or one of: hint, solution, skip, new, next, help, quit.", "dim")
        with suppress(KeyboardInterrupt, EOFError):
            problem = first or self._draw(self._choose(""))
            while (command := self._work_on(problem)) != "quit":
                entry = self._bank.entry(problem.template) if command == "new" else self._choose(problem.template)
                problem = self._draw(entry, problem)
        self._sign_off()

    def _choose(self, after: str) -> Entry:
        return coach.next_template(self._entries, self._progress, time.time(), Random(), after)

    def _draw(self, entry: Entry, unlike: Problem | None = None) -> Problem:
        level = self._level if self._level in entry.levels else None
        return coach.draw_variant(self._bank, entry.id, level or coach.level_for(entry, self._progress), unlike)

    def _work_on(self, problem: Problem) -> str:
        """Returns how the student left it: "new", "next" or "quit"."""
        self._problem, self._attempt, self._hints_seen = problem, Attempt(), 0
        self._answers: dict[str, str] = {}
        self._say(f"\n{problem.title}", "bold")
        self._say(f"{problem.template} · level {problem.level} · code {problem.code}\n", "dim")
        self._show(problem.statement)
        for number, part in enumerate(problem.parts, 1):
            if (command := self._ask(part, number)) != "skip":
                return command
        self._say(f"\n{len(self._attempt.solved)} of {len(problem.parts)} solved.", "bold")
        while True:
            self._say("Press Enter for the next problem, or type new, solution or quit.", "dim")
            command = _command(self._console.ask("> ") or "next") or "help"
            if command in ("new", "next", "quit"):
                return command
            if command == "solution":
                for part in problem.parts:
                    self._say(f"\n{to_terminal(part.prompt)}", "bold")
                    self._show_solution(part)

    def _ask(self, part: Part, number: int) -> str:
        """Returns "skip" to go on to the next part, or the command that leaves the problem."""
        count = len(self._problem.parts)
        self._say(f"\n{f'({number} of {count}) ' if count > 1 else ''}{to_terminal(part.prompt)}", "bold")
        self._say(_typing_help(part), "dim")
        while not self._attempt.is_settled(part.name):
            typed = self._console.ask(f"{part.name}> ")
            match None if typed in part.key.options else _command(typed):
                case "skip" | "new" | "next" | "quit" as command:
                    return command
                case "hint":
                    self._show_hint()
                case "solution":
                    self._show_solution(part)
                case "plot":
                    self._show_plot(part)
                case "figure":
                    self._show(self._problem.statement)
                case "help":
                    self._say("\n".join(f"  {name:<9} {does}" for name, does in COMMANDS.items()))
                    self._say(_typing_help(part))
                case _ if typed:
                    self._check(part, typed)
        return "skip"

    def _check(self, part: Part, typed: str) -> None:
        marked = mark_part(self._problem.parts, part.name, self._answers | {part.name: typed})
        if marked.verdict.verdict != "invalid":
            self._answers[part.name] = typed
        self._attempt.note_answer(part.name, marked)
        self._save()
        self._report(part, marked)

    def _report(self, part: Part, marked: Mark) -> None:
        verdict = marked.verdict
        if verdict.read_as:
            self._say(f"  Read as: {verdict.read_as}")
        if verdict.verdict == "correct":
            self._say("  ✓ Correct.", "bold green")
        elif marked.followed:
            self._say("  → This follows from your earlier answer, but that one is wrong. It costs no try.", "yellow")
        elif verdict.verdict == "incorrect":
            self._say(f"  ✗ Not right. {verdict.feedback}", "red")
            plot = "plot, " if part.kind in PLOTTED_KINDS else ""
            self._say(f"  Try again, or type hint, {plot}solution, skip or new.", "dim")
        else:
            self._say(f"  ? {verdict.feedback}", "yellow")
            self._say("  That costs no try.", "dim")

    def _show_hint(self) -> None:
        hints = self._problem.hints
        if self._hints_seen == len(hints):
            self._say(f"  There {'are no more hints' if hints else 'is no hint'}; solution shows the method.")
            return
        self._hints_seen += 1
        self._attempt.note_hint(self._problem)
        self._save()
        self._say(f"  Hint {self._hints_seen} of {len(hints)}: {to_terminal(hints[self._hints_seen - 1])}")

    def _show_solution(self, part: Part) -> None:
        self._attempt.note_solution(part.name)
        self._save()
        self._say()
        self._show("\n\n".join(solution_steps(self._problem, part)))
        self._say(f"\nTyped as: {part.answer}")

    def _show_plot(self, part: Part) -> None:
        figure = plot_answer(part.key, self._answers[part.name]) if part.name in self._answers else None
        if figure is None:
            self._say("  There is nothing to plot: that takes an answer that is a sequence, a signal or a spectrum.")
            return
        self._say(f"[Figure: {figure.alt}]")
        self._open(figure)

    def _show(self, markdown: str) -> None:
        self._say(to_terminal(markdown))
        for number in re.findall(r"\]\(figure:(\d+)\)", markdown):
            self._open(self._problem.figures[int(number)])

    def _open(self, figure: Figure) -> None:
        if self._viewer:
            try:
                self._say(f"The figure is in {self._viewer.show(figure)}", "dim")
            except OSError as error:
                self._say(f"The figure could not be opened: {error.strerror}.", "dim")

    def _save(self) -> None:
        if result := self._attempt.result(self._problem, time.time()):
            self._file.save(result)
            self._progress.record(result)
            self._scores[result.code] = result.score

    def _sign_off(self) -> None:
        self._say()
        if count := len(self._scores):
            strong = sum(score >= STRONG for score in self._scores.values())
            well = f", and {strong} went well" if strong else ""
            self._say(f"You worked on {count} problem{'s' * (count != 1)}{well}.")
        if waiting := coach.due(self._entries, self._progress, time.time())[:3]:
            self._say(f"To work on next: probgen practice {' '.join(skill.entry.id for skill in waiting)}")


def progress_report(bank: Bank, entries: Sequence[Entry], progress: Progress, now: float) -> str:
    """A line for each topic, and under it one for each template that was practised."""
    lines = []
    for topic, title in bank.topics().items():
        if skills := [progress.skill(entry) for entry in entries if entry.topic == topic]:
            passed, levels = sum(s.levels_passed for s in skills), sum(len(s.entry.levels) for s in skills)
            lines.append(f"{title} ({topic}): {passed} of {levels} levels passed")
            lines += [
                f"  {s.entry.id:<32} {s.status(now):<15} next at level {coach.level_for(s.entry, progress)}"
                for s in skills
                if s.results
            ]
    return "\n".join(lines)


def _command(typed: str) -> str | None:
    word = typed.lower().lstrip(":/")
    return word if word in COMMANDS else _SYNONYMS.get(word)


def _typing_help(part: Part) -> str:
    return f"Choose one: {', '.join(part.key.options)}." if part.key.options else f"{how_to_type(part.kind)}."
