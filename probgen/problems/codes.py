"""A problem's printed code: 4 characters for the template, 1 for the level, the seed, and 4 that check the rest.

The check is made from the drawn givens, so that a slip or a changed draw never opens another problem.
"""

import hashlib
import re
from collections.abc import Mapping
from dataclasses import dataclass

from probgen.errors import ProbgenError

# Crockford's base 32, which leaves out the letters that look like digits.
_DIGITS = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
_LOOK_ALIKES = str.maketrans("OIL", "011")
SHORT_SEEDS = 32**3
LARGEST_SEED = 2**256


@dataclass(frozen=True)
class Code:
    tag: str
    level: int
    seed: int
    check: str

    @classmethod
    def of(cls, template_id: str, level: int, seed: int, givens: Mapping[str, str]) -> "Code":
        drawn = ";".join(f"{name}={''.join(text.split())}" for name, text in sorted(givens.items()))
        return cls(tag_of(template_id), level, seed, _digest(f"{template_id}|{level}|{seed}|{drawn}"))

    @classmethod
    def read(cls, text: str) -> "Code":
        plain = re.sub(r"[\s\-‐‑–—−]", "", text).upper().translate(_LOOK_ALIKES)
        found = re.fullmatch(rf"([{_DIGITS}]{{4}})([123])([{_DIGITS}]{{3,52}})([{_DIGITS}]{{4}})", plain)
        if found:
            seed = sum(_DIGITS.index(digit) * 32**place for place, digit in enumerate(reversed(found[3])))
            if _base_32(seed, 3) == found[3] and seed < LARGEST_SEED:
                return cls(found[1], int(found[2]), seed, found[4])
        raise mistyped(text)

    def __str__(self) -> str:
        return f"{self.tag}-{self.level}{_base_32(self.seed, 3)}-{self.check}"


def looks_like_code(text: str) -> bool:
    """Template ids have a dot, and topics no digit."""
    return "." not in text and any(character.isdigit() for character in text)


def mistyped(text: str) -> ProbgenError:
    return ProbgenError(
        f"No problem has the code {text[:70]!r}: check it for a slip, and that its template is installed and unchanged."
    )


def tag_of(template_id: str) -> str:
    return _digest(template_id)


def _digest(text: str) -> str:
    return _base_32(int.from_bytes(hashlib.sha256(text.encode()).digest()[:4]) % 32**4, 4)


def _base_32(number: int, width: int) -> str:
    places = max(width, -(-number.bit_length() // 5))
    return "".join(_DIGITS[number >> 5 * place & 31] for place in reversed(range(places)))
