"""What the pages' scripts ask for. The browser keeps the attempt and the progress, and sends them along."""

import time
from copy import deepcopy
from dataclasses import asdict
from random import Random
from typing import Annotated, Any

from fastapi import APIRouter, Request
from pydantic import BaseModel, Field

from probgen.errors import ProbgenError
from probgen.practice import coach
from probgen.practice.attempt import Attempt
from probgen.practice.plots import PLOTTED_KINDS
from probgen.practice.progress import REMEMBERED, Progress, Result
from probgen.problems.problem import Part, Problem
from probgen.web import tasks
from probgen.web.messages import Json, fill, json_as
from probgen.web.site import Site, TheSite

router = APIRouter(prefix="/site")

SUGGESTIONS = 4


class Action(BaseModel):
    """`number` counts the hints or steps already seen. `everything` asks for all steps, or for the right plot too."""

    code: str | None = None
    template: str = ""
    givens: dict[str, str] = {}
    part: str = ""
    answers: dict[str, str] = {}
    attempt: Attempt = Attempt()
    number: Annotated[int, Field(ge=0, le=1000)] = 0
    everything: bool = False


class Standing(BaseModel):
    """`what` are the topics or templates to choose from, and `after` is the code of the problem just left."""

    results: list[Any] = []
    what: Annotated[list[str], Field(max_length=20)] = []
    level: int | None = None
    after: str | None = None

    @property
    def progress(self) -> Progress:
        return Progress(filter(None, map(Result.read, self.results)))


class _Turn:
    """One action on one problem."""

    def __init__(self, action: Action, problem: Problem) -> None:
        self.action, self.problem = action, problem
        self.attempt = deepcopy(action.attempt)
        self.typed = action.answers.get(action.part, "")

    @classmethod
    async def of(cls, site: Site, request: Request) -> "_Turn":
        action = await json_as(Action, request)
        shown = await (site.open_code(action.code) if action.code else site.solve(action.template, action.givens))
        return cls(action, shown.problem)

    @property
    def part(self) -> Part:
        for part in self.problem.parts:
            if part.name == self.action.part:
                return part
        raise ProbgenError("This problem has no such part; load the page again.")

    def reply(self, **content: Any) -> Json:
        """With the attempt as it now is and, if that changed, the result to keep."""
        attempt = self.attempt
        result = attempt.result(self.problem, time.time()) if attempt != self.action.attempt else None
        state = {
            "attempt": asdict(attempt) | {"solved": sorted(attempt.solved), "shown": sorted(attempt.shown)},
            "result": result and asdict(result),
            "remembered": REMEMBERED,
        }
        return Json(content | state)


@router.post("/preview")
async def preview(site: TheSite, request: Request) -> Json:
    turn = await _Turn.of(site, request)
    return Json({"html": fill("preview", **await site.quick.run(tasks.preview, turn.part.key, turn.typed))})


@router.post("/check")
async def check(site: TheSite, request: Request) -> Json:
    turn = await _Turn.of(site, request)
    marked = await site.quick.run(tasks.check, turn.problem.parts, turn.part.name, turn.action.answers)
    turn.attempt.note_answer(turn.part.name, marked)
    verdict = marked.verdict.verdict
    has_plot = verdict == "incorrect" and turn.part.kind in PLOTTED_KINDS
    return turn.reply(verdict=verdict, has_plot=has_plot, html=fill("verdict", mark=marked))


@router.post("/plot")
async def plot(site: TheSite, request: Request) -> Json:
    turn = await _Turn.of(site, request)
    svg = await site.quick.run(tasks.plot, turn.part.key, turn.typed, turn.action.everything)
    if svg and turn.action.everything:
        turn.attempt.note_solution(turn.part.name)
    return turn.reply(html=svg)


@router.post("/hint")
async def hint(site: TheSite, request: Request) -> Json:
    turn = await _Turn.of(site, request)
    number, count = turn.action.number, len(turn.problem.hints)
    if number >= count:
        raise ProbgenError("There are no more hints.")
    turn.attempt.note_hint(turn.problem)
    return turn.reply(html=await site.quick.run(tasks.hint, turn.problem, number), left=count - number - 1)


@router.post("/steps")
async def steps(site: TheSite, request: Request) -> Json:
    turn = await _Turn.of(site, request)
    start, stop = turn.action.number, None if turn.action.everything else turn.action.number + 1
    pieces, count = await site.quick.run(tasks.steps, turn.problem, turn.part, start, stop)
    left = max(0, count - start - len(pieces))
    if start == 0 and left:  # the first step only points the way
        turn.attempt.note_hint(turn.problem)
    else:
        turn.attempt.note_solution(turn.part.name)
    html = fill("steps", steps=pieces, answer=None if left else turn.part.answer)
    return turn.reply(html=html, seen=count - left, left=left)


@router.post("/next")
async def next_problem(site: TheSite, request: Request) -> Json:
    standing = await json_as(Standing, request)
    progress = standing.progress
    left = (await site.open_code(standing.after)).problem if standing.after else None
    entry = coach.next_template(
        site.select(standing.what), progress, time.time(), Random(), left.template if left else ""
    )
    return Json({"code": await site.draw(entry, standing.level or coach.level_for(entry, progress), left)})


@router.post("/progress")
async def overview(site: TheSite, request: Request) -> Json:
    progress, now = (await json_as(Standing, request)).progress, time.time()
    entries = site.select([])
    skills = {
        skill.entry.id: {
            "topic": skill.entry.topic,
            "status": skill.status(now),
            "passed": skill.levels_passed,
        }
        for skill in map(progress.skill, entries)
        if skill.results
    }
    due = coach.due(entries, progress, now)[:SUGGESTIONS]
    return Json({"skills": skills, "due": fill("due", skills=due, now=now)})
