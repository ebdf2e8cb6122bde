"""The largest inputs that are read. Each is far above what a real course has."""

from pathlib import Path

from probgen.errors import ProbgenError

MB = 1_000_000

ASSIGNMENT_BYTES = 1 * MB
FILE_BYTES = 50 * MB
KEY_BYTES = 1000 * MB
UNPACKED_BYTES = 500 * MB
ZIP_MEMBERS = 50_000
ROWS = 500_000
COLUMNS = 2_000
CELLS = 10_000_000
STUDENTS = 20_000
PROBLEMS = 200
VERSIONS = 26
VARIANTS = 1_000


def check_size(name: str, size: int, limit: int) -> None:
    if size > limit:
        raise ProbgenError(f"{name} is larger than the limit of {limit // MB:,} MB.")


def read_bytes(path: Path, limit: int = FILE_BYTES) -> bytes:
    try:
        size = path.stat().st_size
        check_size(str(path), size, limit)
        with path.open("rb") as file:
            data = file.read() if size else file.read(limit + 1)  # a pipe has no size
    except FileNotFoundError:
        raise ProbgenError(f"There is no file {path}.") from None
    except OSError as error:
        raise ProbgenError(f"{path} cannot be read: {error.strerror}.") from None
    check_size(str(path), len(data), limit)
    return data
