"""Opens zip files, workbooks among them, within the limits. Nothing is ever unpacked to disk."""

import zipfile
from typing import IO

from probgen.classroom import limits
from probgen.errors import ProbgenError


def is_zip(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def open_zip(name: str, file: IO[bytes]) -> zipfile.ZipFile:
    try:
        archive = zipfile.ZipFile(file)
    except (zipfile.BadZipFile, OSError, ValueError, NotImplementedError):
        raise ProbgenError(f"{name} is damaged or was not downloaded whole.") from None
    members = archive.infolist()
    if len(members) > limits.ZIP_MEMBERS:
        raise ProbgenError(f"{name} holds more than the limit of {limits.ZIP_MEMBERS:,} files.")
    # zipfile never yields more than a member's declared size, so the declared sizes can be trusted.
    limits.check_size(f"{name}, unpacked,", sum(member.file_size for member in members), limits.UNPACKED_BYTES)
    return archive
