"""Makes output appear whole or not at all: it is written beside its place, then moved in."""

import secrets
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from probgen.errors import ProbgenError


@dataclass(frozen=True)
class Stage:
    target: Path
    scratch: Path

    @property
    def root(self) -> Path:
        return self.scratch / "new"

    def path(self, name: str | Path) -> Path:
        path = self.root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        return path

    def publish(self, names: Iterable[str | Path]) -> None:
        """Each named file or folder of the target gives way to the staged one, if any. The rest stays as it is."""
        if not self.target.exists():
            self.target.parent.mkdir(parents=True, exist_ok=True)
            self.root.rename(self.target)
            return
        moves: list[tuple[Path, Path]] = []
        try:
            for index, name in enumerate(names):
                new, place, old = self.root / name, self.target / name, self.scratch / f"old-{index}"
                if new.is_file() and place.is_file():
                    # Replacing in one step means that even a power cut leaves a whole key.
                    shutil.copy2(place, old)
                    moves.append((place, old))
                    new.replace(place)
                    continue
                for source, destination in ((place, old), (new, place)):
                    if source.exists():
                        destination.parent.mkdir(parents=True, exist_ok=True)
                        moves.append((source, destination))
                        source.rename(destination)
        except BaseException:
            for source, destination in reversed(moves):
                with suppress(OSError):
                    destination.replace(source)
            raise


@contextmanager
def staging(target: Path) -> Iterator[Stage]:
    scratch = None
    try:
        nearest = next(folder for folder in (target.absolute(), *target.absolute().parents) if folder.exists())
        if not nearest.is_dir():
            raise ProbgenError(f"{target} cannot be made, because {nearest} is a file and not a folder.")
        scratch = nearest / f".probgen-unfinished-{secrets.token_hex(4)}"
        (scratch / "new").mkdir(parents=True)
        yield Stage(target, scratch)
    except OSError as error:
        open_elsewhere = " (is one of its files open in another program?)" if getattr(error, "winerror", 0) else ""
        raise ProbgenError(f"Cannot write to {target}: {error.strerror or error}{open_elsewhere}.") from error
    finally:
        if scratch:
            shutil.rmtree(scratch, ignore_errors=True)


def write_whole(path: Path, data: bytes) -> None:
    if path.is_dir():
        raise ProbgenError(f"{path} is a folder: name a file to write.")
    with staging(path.parent) as stage:
        stage.path(path.name).write_bytes(data)
        stage.publish([path.name])
