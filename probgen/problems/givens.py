"""The types of a template's givens, and how each is read from text and written back.

A given's annotation is one of the aliases here, `int`, a `Literal` of words, or any class that has `read(text)`,
`tree()` and a `DESCRIPTION`. Add `| None = None` to make it optional.
"""

import dataclasses
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache, partial
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin, get_type_hints

from sympy import Expr

from probgen.errors import ProbgenError, Unsolvable, did_you_mean
from probgen.notation import ReadError, read
from probgen.notation.tree import Listing
from probgen.signals.algebra.numbers import as_integer, compare, is_real
from probgen.signals.algebra.rational import RationalFunction
from probgen.signals.formula import read_number, to_number
from probgen.signals.quantities import read_quantity
from probgen.signals.region import Region
from probgen.signals.writing import text as write_text


@dataclass(frozen=True)
class Reader:
    """Annotated[T, Reader(...)] makes a new type of given. The description completes "x is ..."."""

    description: str
    read: Callable[[str], Any]
    write: Callable[[Any], str] = write_text


@dataclass(frozen=True)
class Given:
    name: str
    required: bool
    reader: Reader

    @property
    def description(self) -> str:
        return self.reader.description


def _positive(value: Expr) -> Expr:
    if not is_real(value) or compare(value, 0) <= 0:
        raise Unsolvable("It must be above 0.")
    return value


def _vector(text: str) -> tuple[Expr, ...]:
    node = read(text, "vector")
    return tuple(map(to_number, node.items if isinstance(node, Listing) else [node]))


def _measured(unit: str, description: str) -> Reader:
    return Reader(description, lambda text: _positive(read_quantity(text, unit)), lambda v: f"{write_text(v)} {unit}")


def whole_number(low: int, high: int) -> Reader:
    """For Annotated[int, whole_number(1, 20)]."""

    def read_in_range(text: str) -> int:
        if not low <= (value := as_integer(read_number(text), "It")) <= high:
            raise Unsolvable(f"{value} is out of range.")
        return value

    return Reader(f"a whole number from {low} to {high}", read_in_range)


Number = Annotated[Expr, Reader("a number such as -3/4 or 1+2j", read_number)]
Positive = Annotated[Expr, Reader("a positive number", lambda text: _positive(read_number(text)))]
Vector = Annotated[tuple[Expr, ...], Reader("a list such as [1, 2, -1]", _vector)]
Seconds = Annotated[Expr, _measured("s", "a time such as 0.5 s or 125 us")]
Hertz = Annotated[Expr, _measured("Hz", "a frequency such as 50 Hz or 8 kHz")]
FunctionOfZ = Annotated[RationalFunction, Reader("a rational function such as z/(z-1/2)", RationalFunction.read)]
FunctionOfS = Annotated[
    RationalFunction, Reader("a rational function such as 1/(s+2)", partial(RationalFunction.read, variable="s"))
]
Ring = Annotated[Region, Reader("a region such as |z|>1/2 or 1/2<|z|<2", Region.read)]
Strip = Annotated[Region, Reader("a region such as Re(s)>-1", partial(Region.read, variable="s"))]


@cache
def givens_of(template: type) -> list[Given]:
    hints = get_type_hints(template, include_extras=True)
    return [
        Given(field.name, field.default is dataclasses.MISSING, _reader(hints[field.name], field.name))
        for field in dataclasses.fields(template)
    ]


def _reader(hint: Any, name: str) -> Reader:
    origin, arguments = get_origin(hint), get_args(hint)
    if origin in (Union, UnionType) and len(arguments) == 2 and NoneType in arguments:
        return _reader(next(a for a in arguments if a is not NoneType), name)
    if origin is Annotated and isinstance(reader := arguments[-1], Reader):
        return reader
    if origin is Literal:
        return Reader(f"one of {', '.join(arguments)}", partial(_option, arguments), str)
    if hint is int:
        return whole_number(-1000, 1000)
    if hasattr(hint, "read") and hasattr(hint, "DESCRIPTION"):
        return Reader(hint.DESCRIPTION, hint.read)
    raise TypeError(f"the given {name} has a type that cannot be read from text; use one from probgen.authoring")


def _option(options: tuple[str, ...], text: str) -> str:
    for option in options:
        if [c for c in option.lower() if c.isalnum()] == [c for c in text.lower() if c.isalnum()]:
            return option
    raise Unsolvable(f"{text[:40]!r} is none of these.")


def write_givens(instance: Any) -> dict[str, str]:
    """A given that is None or at its default is left out. A draw may hold text in place of a value."""
    template: type = type(instance)
    defaults = {field.name: field.default for field in dataclasses.fields(template)}
    values = {given: getattr(instance, given.name) for given in givens_of(template)}
    return {
        given.name: value if isinstance(value, str) else given.reader.write(value)
        for given, value in values.items()
        if value is not None and (given.required or value != defaults[given.name])
    }


def name_givens(template: type, template_id: str, texts: Mapping[str, str]) -> dict[str, str]:
    """The texts under the template's own names and in its order. Another letter case is taken where it is clear."""
    givens = {given.name: given for given in givens_of(template)}
    named = {}
    for name, text in texts.items():
        alike = [name] if name in givens else [n for n in givens if n.lower() == name.lower() and n not in texts]
        if len(alike) != 1:
            advice = did_you_mean(name, givens)
            raise ProbgenError(f"{template_id} has no given {name!r}; it takes {', '.join(givens)}.{advice}")
        named[alike[0]] = text.strip()
    if missing := [f"{g.name} ({g.description})" for g in givens.values() if g.required and g.name not in named]:
        raise ProbgenError(f"{template_id} also needs {' and '.join(missing)}.")
    return {name: named[name] for name in givens if name in named}


def read_givens(template: type, texts: Mapping[str, str]) -> dict[str, Any]:
    values = {}
    for given in givens_of(template):
        if given.name in texts:
            try:
                values[given.name] = given.reader.read(texts[given.name])
            except ProbgenError as error:
                cause = error.message if isinstance(error, ReadError) else str(error)
                place = f" (at character {error.position + 1})" if isinstance(error, ReadError) else ""
                cause = f"{cause[:1].lower() if cause[1:2].islower() or cause[1:2] == ' ' else cause[:1]}{cause[1:]}"
                raise Unsolvable(
                    f"The given {given.name} must be {given.description}: {cause.rstrip('.')}{place}."
                ) from None
    return values
