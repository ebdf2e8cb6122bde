"""The shapes of the JSON API, as /openapi.json describes them."""

from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, Field


class ProblemRequest(BaseModel):
    """`code`, or `template`: with `givens` to solve, or drawn from `level` and `seed`."""

    model_config = ConfigDict(coerce_numbers_to_str=True)

    code: str | None = None
    template: str | None = Field(None, examples=["z.inverse"])
    level: int | None = None
    seed: int | None = None
    givens: dict[str, str] | None = None
    solution: bool = Field(False, description="Adds the worked solution, and each part's answer.")


class CheckRequest(BaseModel):
    """`code`, or `template` with `givens` or with `seed` and `level`."""

    code: str | None = None
    template: str | None = None
    level: int | None = None
    seed: int | None = None
    givens: dict[str, str] | None = None
    answers: dict[str, str] = Field(description="From part name to typed text. A part left out is blank.")


class CompareRequest(BaseModel):
    kind: str = Field(examples=["sequence"])
    expected: str = Field(examples=["(1/2)^n u[n]"])
    answer: str = Field(examples=["2^-n u[n]"])
    domain: str | None = Field(None, description="Compare only there, as in n>=0.")
    form: Literal["real", "partial-fractions", "sections"] | None = None
    sinc: Literal["unnormalized", "normalized"] = "unnormalized"
    periodic: bool = Field(False, description="Compare a spectrum on -pi < w <= pi.")
    options: list[str] = Field([], description="The options of a choice.")
    tolerance: float | None = Field(None, description="Relative: 0.05 is 5 %, and 0 is exact.")


class Template(BaseModel):
    id: str
    topic: str
    title: str
    levels: list[int]


class Part(BaseModel):
    name: str
    kind: str
    prompt: str
    points: float
    options: list[str] | None = None
    answer: str | None = Field(None, description="Only when the solution is asked for.")


class Problem(BaseModel):
    """Text is Markdown with LaTeX maths."""

    code: str | None
    template: str
    level: int | None
    statement: str
    givens: dict[str, str]
    parts: list[Part]
    notes: list[str] | None = None
    solution: str | None = Field(None, description="Only when asked for.")


class Verdict(BaseModel):
    verdict: Literal["correct", "incorrect", "invalid", "blank"]
    read_as: str | None
    latex: str | None
    mistake: str | None
    feedback: str


class MarkedPart(Verdict):
    score: float
    follow_through: bool


class Check(BaseModel):
    score: float
    max_score: float
    parts: dict[str, MarkedPart]
    not_asked: list[str] | None = Field(None, description="Answers to parts that the problem does not have.")


class Error(BaseModel):
    error: str


def body(model: type[BaseModel]) -> dict[str, Any]:
    """Describes a request body that the endpoint reads itself, as the command line's --batch does."""
    return {"requestBody": {"required": True, "content": {"application/json": {"schema": model.model_json_schema()}}}}
