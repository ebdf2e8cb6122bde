"""Text files as people really save them: with a byte-order mark, in UTF-16, or in a legacy code page."""

import codecs
from pathlib import Path

from probgen.errors import ProbgenError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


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
    from charset_normalizer import from_bytes

    # A short file fits many code pages equally well, and then the commonest one is the best guess.
    common = [
        "cp1252",
        "cp1250",
        "cp1251",
        "cp1253",
        "cp1254",
        "mac_roman",
        "cp850",
        "cp932",
        "gb18030",
        "cp949",
        "big5",
    ]
    matches = from_bytes(data, cp_isolation=common)
    best = matches.best()
    if best is None or any("cp1252" in m.could_be_from_charset and m.chaos <= best.chaos + 0.02 for m in matches):
        return "cp1252"
    return best.encoding
