"""One module a kind of answer. The file's name is the kind's name, and the module sets KIND."""

from pathlib import Path


def kinds() -> list[str]:
    return sorted(file.stem.replace("_", "-") for file in Path(__file__).parent.glob("[!_]*.py"))
