"""The site as an ASGI application."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib.metadata import version

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException

from probgen.errors import ProbgenError
from probgen.problems.bank import Bank
from probgen.web import actions, api, assets, pages
from probgen.web.guard import Guard
from probgen.web.messages import Json, complaint, page
from probgen.web.refusal import Refusal
from probgen.web.site import Site


def create_app(bank: Bank, *, own_numbers: bool = True, rate: int = 100) -> FastAPI:
    site = Site(bank, own_numbers)

    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[None]:
        site.quick.warm_up()
        yield
        site.close()

    app = FastAPI(
        title="probgen",
        summary="Signals-and-systems problems, and a grader for their answers.",
        version=version("probgen"),
        lifespan=lifespan,
        default_response_class=Json,
        docs_url=None,  # these two pages load their scripts from another host
        redoc_url=None,
    )
    app.state.site = site
    app.include_router(api.router)
    for router in (pages.router, actions.router, assets.router):
        app.include_router(router, include_in_schema=False)
    for kind in (ProbgenError, RequestValidationError, HTTPException):
        app.add_exception_handler(kind, _refuse)
    app.add_middleware(Guard, rate=rate, refuse=_refuse)
    return app


def _refuse(request: Request, error: Exception) -> Response:
    """As JSON for a script, and as a page for a person."""
    status, message = 400, str(error)
    if isinstance(error, Refusal):
        status = error.status
    elif isinstance(error, RequestValidationError):
        message = complaint(error.errors()[0])
    elif isinstance(error, HTTPException):
        status = error.status_code
        message = "There is nothing at this address." if status == 404 else f"{error.detail}."
    if request.scope["path"].startswith(("/api/", "/site/")):
        response: Response = Json({"error": message}, status)
    else:
        response = page("error", status, code=None, heading="Not found" if status == 404 else "Sorry", message=message)
    if status in (429, 503):
        response.headers["Retry-After"] = "1"
    return response
