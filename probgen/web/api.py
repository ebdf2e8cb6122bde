"""JSON for scripts, in the shapes that the command line prints."""

from typing import Annotated

from fastapi import APIRouter, Path, Query, Request

from probgen.errors import ProbgenError
from probgen.problems.codes import looks_like_code
from probgen.web import schemas, tasks
from probgen.web.messages import Json, json_as, json_object
from probgen.web.site import Site, TheSite

router = APIRouter(
    prefix="/api",
    responses={
        "4XX": {
            "model": schemas.Error,
            "description": "400 bad input, 403 own numbers are off, 404 no such code or template, 413 too large, "
            "422 too hard to solve, 429 too many requests",
        }
    },
)

Solution = Annotated[bool, Query(description="Adds the worked solution, and each part's answer.")]


@router.get("/problems", response_model=list[schemas.Template] | schemas.Problem, summary="List the templates")
async def list_problems(
    site: TheSite,
    topic: str | None = None,
    code: str | None = None,
    template: str | None = None,
    level: int | None = None,
    seed: int | None = None,
    solution: Solution = False,
) -> Json:
    """All of them, or a topic's. With `code` or `template` it gives that one problem instead."""
    if name := code or template:
        return await _problem(site, name, level, seed, {}, solution)
    return Json([entry.to_json() for entry in site.select([topic] if topic else [])])


@router.get("/problems/{problem}", response_model=schemas.Problem, summary="Open a code, or draw a problem")
async def get_problem(
    site: TheSite,
    problem: Annotated[str, Path(description="A code, or a template id.")],
    level: int | None = None,
    seed: int | None = None,
    solution: Solution = False,
) -> Json:
    return await _problem(site, problem, level, seed, {}, solution)


@router.post(
    "/problems",
    response_model=schemas.Problem,
    openapi_extra=schemas.body(schemas.ProblemRequest),
    summary="Open, draw or solve a problem",
)
async def post_problem(site: TheSite, request: Request) -> Json:
    asked = await json_as(schemas.ProblemRequest, request)
    if not (name := asked.code or asked.template):
        raise ProbgenError('A problem needs "code" or "template".')
    return await _problem(site, name, asked.level, asked.seed, asked.givens or {}, asked.solution)


@router.post(
    "/check", response_model=schemas.Check, openapi_extra=schemas.body(schemas.CheckRequest), summary="Check answers"
)
async def check(site: TheSite, request: Request) -> Json:
    asked = await json_object(request)
    if has_own_numbers := bool(asked.get("givens")) and not asked.get("code"):
        site.require_own_numbers()
    return Json(await (site.slow if has_own_numbers else site.quick).run(tasks.check_json, asked))


@router.post(
    "/compare",
    response_model=schemas.Verdict,
    openapi_extra=schemas.body(schemas.CompareRequest),
    summary="Compare an answer with an expected one",
)
async def compare(site: TheSite, request: Request) -> Json:
    return Json(await site.quick.run(tasks.compare_json, await json_object(request)))


async def _problem(
    site: Site, name: str, level: int | None, seed: int | None, givens: dict[str, str], solution: bool
) -> Json:
    if givens:
        site.require_own_numbers()
    if not looks_like_code(name):
        site.entry(name)  # an unknown one is a 404
    return Json(
        await (site.slow if givens else site.quick).run(tasks.problem_json, name, level, seed, givens, solution)
    )
