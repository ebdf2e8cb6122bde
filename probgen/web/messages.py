"""JSON in and out, and pages from the layouts."""

import json
import re
from pathlib import Path
from typing import Any, TypeVar

import jinja2
from fastapi import Request
from fastapi.responses import HTMLResponse, JSONResponse
from pydantic import BaseModel, ValidationError

from probgen.errors import ProbgenError

Model = TypeVar("Model", bound=BaseModel)

_layouts = jinja2.Environment(
    loader=jinja2.FileSystemLoader(Path(__file__).with_name("layouts")),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)
# Splits a sentence so that every second piece is a relation such as "n = 1", which should stay on one line.
_layouts.filters["around_relations"] = re.compile(r"(\S{1,12} [=<>≤≥≠] \S{1,12})").split


class Json(JSONResponse):
    def render(self, content: Any) -> bytes:
        return json.dumps(content).encode()  # as ASCII, which half of a surrogate pair cannot break


def fill(layout: str, **variables: Any) -> str:
    return _layouts.get_template(f"{layout}.html").render(variables)


def page(layout: str, status: int = 200, **variables: Any) -> HTMLResponse:
    return HTMLResponse(fill(layout, **variables).encode(errors="replace"), status)


async def json_object(request: Request) -> dict[str, Any]:
    """Whatever its content type says, so that a bare `curl -d` works."""
    try:
        data = json.loads(await request.body())
    except json.JSONDecodeError as error:
        raise ProbgenError(f"The request is not JSON: {error.msg.lower()} at character {error.pos + 1}.") from None
    except (ValueError, RecursionError):
        raise ProbgenError("The request is not Unicode, has too long a number, or is nested too deeply.") from None
    if not isinstance(data, dict):
        raise ProbgenError("The request is not a JSON object.")
    if _depth_exceeds(data, 8):
        raise ProbgenError("The request is nested too deeply.")
    return data


async def json_as(model: type[Model], request: Request) -> Model:
    try:
        return model.model_validate(await json_object(request))
    except ValidationError as error:
        raise ProbgenError(complaint(error.errors()[0])) from None


def complaint(fault: Any) -> str:
    """One of Pydantic's findings as a sentence."""
    place = ".".join(str(name)[:40] for name in fault["loc"] if name not in ("query", "path"))
    return f'"{place}" cannot be used: {fault["msg"][:1].lower()}{fault["msg"][1:]}.'


def _depth_exceeds(value: Any, depth: int) -> bool:
    inside = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    return depth < 0 or any(_depth_exceeds(item, depth - 1) for item in inside)
