"""A course's settings, from an optional probgen.toml."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from probgen.errors import ProbgenError, did_you_mean
from probgen.notation.style import STANDARD, Style

FILE_NAME = "probgen.toml"

# Each setting's spellings, with the Style value that they stand for.
_NOTATION = {
    "brackets": {"square": "square", "x[n]": "square", "round": "round", "x(n)": "round"},
    "frequency": {"omega": "omega", "ω": "omega", "Omega": "Omega", "Ω": "Omega"},
    "powers": {"mixed": "mixed", "z": "z", "z^-1": "z^-1", "z⁻¹": "z^-1"},
    "imaginary": {"j": "j", "i": "i"},
    "numbers": {"fractions": "fractions", "decimals": "decimals"},
    "sinc": {"unnormalized": "unnormalized", "normalized": "normalized"},
}


@dataclass(frozen=True)
class Course:
    style: Style = STANDARD
    template_folders: tuple[Path, ...] = ()


def load_course(folder: Path) -> Course:
    path = folder / FILE_NAME
    if not path.is_file():
        return Course()
    import tomllib

    from probgen.problems.text_files import read_text

    try:
        settings = _known(tomllib.loads(read_text(path, 1_000_000)), ["templates", "notation"], path)
    except tomllib.TOMLDecodeError as error:
        raise ProbgenError(f"{path} is not valid TOML: {error}.") from None
    folders = settings.get("templates", [])
    folders = [folders] if isinstance(folders, str) else folders
    if not isinstance(folders, list) or not all(isinstance(name, str) for name in folders):
        raise ProbgenError(f"In {path}, templates must be a folder's name or a list of them.")
    notation = _known(settings.get("notation", {}), list(_NOTATION), path)
    style: dict[str, Any] = {name: _choice(name, value, path) for name, value in notation.items()}
    return Course(Style(**style), tuple(folder / name for name in folders))


def _known(table: object, names: list[str], path: Path) -> dict[str, Any]:
    if not isinstance(table, dict):
        raise ProbgenError(f"In {path}, notation must be a table: [notation].")
    for name in table:
        if name.lower() not in names:
            advice = did_you_mean(name, names) or f" It takes {', '.join(names)}."
            raise ProbgenError(f"{path} has no setting {name!r} there.{advice}")
    return {name.lower(): value for name, value in table.items()}


def _choice(name: str, value: object, path: Path) -> str:
    spellings = _NOTATION[name]
    if found := spellings.get(str(value)) or spellings.get(str(value).lower()):
        return found
    raise ProbgenError(f"In {path}, {name} is one of {', '.join(dict.fromkeys(spellings.values()))}, not {value!r}.")
