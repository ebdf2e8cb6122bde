"""Turns ids and titles into file names that every system takes."""

import re

from probgen.classroom.making.seeds import derive

_WINDOWS_DEVICES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)


def safe_name(text: str) -> str:
    """The text itself where it is safe. Otherwise a hash is added, so that different texts keep different names."""
    cleaned = re.sub(r"[^\w@+.-]+", "_", text)[:60].strip(".").lstrip("-")
    if cleaned and cleaned == text and not _WINDOWS_DEVICES.match(text):
        return text
    return f"{cleaned.replace('.', '_')[:50]}_{derive(text) % 16**8:08x}"
