"""Seeds and orders made by hashing, so that no new Python changes them."""

import hashlib
from collections.abc import Iterable
from typing import TypeVar

T = TypeVar("T")


def derive(*parts: object) -> int:
    """A 63-bit number that tells nothing about the parts it is made from."""
    digest = hashlib.sha256("\0".join(map(str, parts)).encode(errors="backslashreplace")).digest()
    return int.from_bytes(digest[:8]) >> 1


def shuffled(things: Iterable[T], *salt: object) -> list[T]:
    return [thing for _, thing in sorted(enumerate(things), key=lambda pair: derive(*salt, pair[0]))]
