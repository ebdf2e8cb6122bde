"""Text files as people really save them: with a byte-order mark, in UTF-16, or in a legacy code page."""

import codecs
import re
from itertools import pairwise
from pathlib import Path

from probgen.errors import ProbgenError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ("cp1252", "cp1250", "mac_roman", "cp850", "cp949", "cp932", "gb18030", "big5", "cp1251", "cp1253")
_USUAL_SIGNS = "\xa0°±²³¹·×÷¼½¾‘’“”–—…€£§«»¿¡、。，：（）　"
# The bytes of the characters in daily use, in the code pages that take two for each.
_EVERYDAY = {
    "cp949": re.compile(rb"[\xa1\xb0-\xc8][\xa1-\xfe]"),
    "cp932": re.compile(rb"[\x81-\x83\x88-\x98]."),
    "gb18030": re.compile(rb"[\xa1\xa3\xb0-\xd7][\xa1-\xfe]"),
    "big5": re.compile(rb"[\xa1\xa4-\xc6]."),
}


def read_text(path: Path, limit_bytes: int) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(limit_bytes + 1)
    except OSError as error:
        raise ProbgenError(f"Cannot read {path}: {error.strerror}.") from None
    if len(data) > limit_bytes:
        raise ProbgenError(f"{path} is larger than the limit of {limit_bytes:,} bytes.")
    return decode(data)


def decode(data: bytes) -> str:
    """The text, with every line ending as a newline."""
    return data.decode(_encoding(data), errors="replace").lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) > len(data[:2000]) / 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return _legacy_encoding(data)
    return "utf-8"


def _legacy_encoding(data: bytes) -> str:
    """Judged by the words that are not ASCII alone: in a table or a settings file, the rest drowns them out."""
    sample = b" ".join(re.findall(rb"[A-Za-z]*(?:[\x80-\xff][@-~]*)+", data[:200_000]))
    as_utf8 = sample.decode(errors="replace")
    if len(re.findall(r"[^\0-\x7f\ufffd]", as_utf8)) > 2 * as_utf8.count("\ufffd"):
        return "utf-8"  # with a stray byte
    # The commonest code page wins a tie.
    return min(_CODE_PAGES, key=lambda page: _oddness(sample.decode(page, errors="replace"), page))


def _oddness(text: str, page: str) -> int:
    """How much of the text nobody would have typed."""
    letters = {char for char in text if char.isalpha() and char not in "ªºƒˆˇ"}
    count = 2 * sum(not (char.isascii() or char in letters or char in _USUAL_SIGNS) for char in text)
    count += 2 * sum(a.islower() and b.isupper() for a, b in pairwise(text))
    count += len(re.findall(r"[A-Za-z][^\w\0-\x7f’\xa0][A-Za-z]", text))
    count += len(re.findall(r"[A-Z][a-z]+[³¹]|[£¯][^\W\d]", text))  # Polish, read as Western
    count += sum(map(len, re.findall(r"[À-ɏ]{3,}", text)))
    count += 2 * len(re.findall(r"[A-Za-z][\u0370-\uffdf](?<=\w)|(?=\w)[\u0370-\uffdf][A-Za-z]", text))
    if everyday := _EVERYDAY.get(page):
        count += 2 * sum(char > "\u2e80" and not everyday.match(char.encode(page, errors="replace")) for char in text)
    return count
