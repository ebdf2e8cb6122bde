"""The pages. None holds an answer, a hint or a step: the script asks for those, in actions.py."""

import secrets
from typing import Annotated, Literal

from fastapi import APIRouter, Query, Request, Response
from fastapi.responses import RedirectResponse

from probgen.errors import ProbgenError
from probgen.problems.codes import SHORT_SEEDS, Code
from probgen.web import tasks
from probgen.web.messages import page
from probgen.web.refusal import Refusal
from probgen.web.site import Site, TheSite

router = APIRouter()

MOST_PROBLEMS = 20


@router.api_route("/", methods=["GET", "HEAD"])
async def home(site: TheSite) -> Response:
    return page("home", topics={topic: (title, site.select([topic])) for topic, title in site.topics.items()})


@router.get("/t/{topic}")
async def topic_page(site: TheSite, topic: str) -> Response:
    if topic not in site.topics:
        raise Refusal(404, "There is no such topic.")
    entries = site.select([topic])
    return page("topic", topic=topic, title=site.topics[topic], entries=entries, most_problems=MOST_PROBLEMS)


@router.get("/new/{what}")
async def new_problem(site: TheSite, what: str, level: int | None = None) -> Response:
    """A link to share. On our own pages the script takes it over, so that progress has its say."""
    entry = secrets.choice(site.select([] if what == "all" else [what]))
    return RedirectResponse(f"/p/{await site.draw(entry, level or entry.levels[0])}", 303)


@router.get("/p")
async def typed_code(code: str = "") -> Response:
    try:
        return RedirectResponse(f"/p/{Code.read(code)}", 303)
    except ProbgenError:
        return _no_such_code(code)


@router.api_route("/p/{code}", methods=["GET", "HEAD"])
async def problem_page(site: TheSite, code: str) -> Response:
    try:
        return _problem_page(site, await site.open_code(code))
    except Refusal as refusal:
        if refusal.status != 404:
            raise
        return _no_such_code(code)


@router.get("/own/{template}")
async def own_numbers_form(site: TheSite, template: str, request: Request) -> Response:
    return await _form(site, template, dict(request.query_params))


@router.get("/own/{template}/solve")
async def own_numbers(site: TheSite, template: str, request: Request) -> Response:
    givens = {name: text for name, text in request.query_params.items() if text.strip()}
    try:
        return _problem_page(site, await site.solve(template, givens))
    except Refusal as refusal:
        if refusal.status not in (400, 422):
            raise
        return await _form(site, template, givens, refusal)


@router.get("/worksheet.pdf")
async def worksheet(
    site: TheSite,
    what: Annotated[list[str], Query(max_length=MOST_PROBLEMS)],
    count: Annotated[int, Query(ge=1, le=MOST_PROBLEMS)] = 6,
    level: Annotated[int, Query(ge=0, le=3)] = 0,
    seed: Annotated[int | None, Query(ge=0)] = None,
    paper: Literal["a4", "letter"] = "a4",
) -> Response:
    """Level 0 runs from easy to hard."""
    site.select(what)
    seed = secrets.randbelow(SHORT_SEEDS) if seed is None else seed
    pdf = await site.slow.run(tasks.worksheet, what, count, level or None, seed, paper)
    headers = {"Content-Disposition": 'attachment; filename="worksheet.pdf"'}
    return Response(pdf, media_type="application/pdf", headers=headers)


def _problem_page(site: Site, shown: tasks.Shown) -> Response:
    problem = shown.problem
    entry = site.entry(problem.template)
    return page(
        "problem",
        shown=shown,
        problem=problem,
        entry=entry,
        topic_title=site.topics[entry.topic],
        own_numbers=site.own_numbers,
        name={"code": problem.code} if problem.code else {"template": entry.id, "givens": problem.givens},
    )


async def _form(site: Site, template: str, typed: dict[str, str], refusal: Refusal | None = None) -> Response:
    site.require_own_numbers()
    entry = site.entry(template)
    return page(
        "own_numbers",
        refusal.status if refusal else 200,
        entry=entry,
        topic_title=site.topics[entry.topic],
        fields=await site.quick.run(tasks.fields, entry.id),
        typed=typed,
        message=str(refusal or ""),
    )


def _no_such_code(code: str) -> Response:
    message = (
        "Check it against your sheet for a slip. A code has three groups, like 7YVW-1D96-4ECB, in either case. "
        "If it is typed rightly, the sheet was made with a template that this server does not have."
    )
    return page("error", 404, code=code[:70], heading="No problem has this code", message=message)
