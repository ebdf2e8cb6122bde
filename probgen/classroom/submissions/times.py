"""Reads a column of submission times, to tell which of a student's submissions came last."""

import re
from collections.abc import Sequence
from datetime import UTC, datetime, timedelta

_CLOCK = r"(?:,?[ T]+(?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<second>\d\d))?(?:\.\d+)?\s*(?P<half>[ap]\.?m\.?)?)?"
_ZONE = r"\s*(?:Z|[A-Z]{3,4})?\s*(?:(?P<sign>[+-])(?P<zone_hours>\d\d?):?(?P<zone_minutes>\d\d)?)?"
_TIME = re.compile(
    rf"(?P<a>\d{{1,4}})[-/. ](?P<b>\d\d?|[a-z]{{3,9}})[-/. ](?P<c>\d{{1,4}}){_CLOCK}{_ZONE}", re.IGNORECASE
)
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")


def read_times(cells: Sequence[str]) -> list[tuple[datetime, datetime] | None]:
    """Each time read month first and day first. Where the column rules one order out, both are the other."""
    month_first, day_first = ([_read(cell, day_first=order) for cell in cells] for order in (False, True))
    if month_first.count(None) < day_first.count(None):
        day_first = month_first
    elif day_first.count(None) < month_first.count(None):
        month_first = day_first
    return [(one, other) if one and other else None for one, other in zip(month_first, day_first, strict=True)]


def _read(cell: str, *, day_first: bool) -> datetime | None:
    found = _TIME.fullmatch(cell)
    if not found:
        return None
    try:
        named = not found["b"].isdigit()
        a, b, c = (
            int(found["a"]),
            _MONTHS.index(found["b"][:3].lower()) + 1 if named else int(found["b"]),
            int(found["c"]),
        )
        year, month, day = (a, b, c) if len(found["a"]) == 4 else (c, b, a) if day_first or named else (c, a, b)
        hour, minute, second, zone_hours, zone_minutes = (
            int(found[name] or 0) for name in ("hour", "minute", "second", "zone_hours", "zone_minutes")
        )
        if found["half"]:
            hour = hour % 12 + (12 if found["half"][0] in "pP" else 0)
        zone = timedelta(hours=zone_hours, minutes=zone_minutes) * (-1 if found["sign"] == "-" else 1)
        return datetime(year + 2000 if year < 100 else year, month, day, hour, minute, second, tzinfo=UTC) - zone
    except (ValueError, OverflowError):
        return None
