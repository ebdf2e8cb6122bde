"""The units that may follow a quantity."""

import re

from probgen.notation.tokens import Token, spelled

_UNITS = {
    "Hz": "Hz hertz samples/s samples/sec samples/second sample/s Sa/s sps cycles/s samplespersecond",
    "kHz": "kHz kilohertz ksps kS/s ksamples/s",
    "MHz": "MHz megahertz Msps",
    "GHz": "GHz gigahertz",
    "mHz": "millihertz",
    "rad/s": "rad/s rads/s rad/sec rads/sec rad/second radian/s radians/s radians/sec radians/second "
    "radianspersecond radpersecond rads^-1 rad*s^-1",
    "krad/s": "krad/s krad/sec",
    "Mrad/s": "Mrad/s Mrad/sec",
    "s": "s sec secs second seconds",
    "ms": "ms msec msecs millisecond milliseconds",
    "us": "us usec mus musec microsecond microseconds",
    "ns": "ns nsec nanosecond nanoseconds",
    "ps": "ps picosecond picoseconds",
    "min": "min minute minutes",
    "dB": "dB decibel decibels",
    "rad": "rad rads radian radians",
    "rad/sample": "rad/sample rads/sample rad/samp radian/sample radians/sample radianspersample radpersample",
    "cycles/sample": "cycles/sample cycle/sample cyclespersample",
    "samples": "samples sample",
}
# Looked up as typed and then in lower case, so that only "mHz" itself is millihertz.
UNITS = {way.lower(): unit for unit, ways in _UNITS.items() for way in ways.split()} | {"mHz": "mHz", "MS/s": "MHz"}


def unit_at_end(tokens: list[Token]) -> tuple[int, str] | None:
    """Where the unit starts, and its plain spelling."""
    if not any(token.typed for token in tokens[-7:]):
        return None
    for place in range(max(0, len(tokens) - 22), len(tokens) - 1):
        token, before = tokens[place], tokens[place - 1]
        inside_word = place and token.typed and before.typed and not token.spaced and before.text != "pi"
        if token.kind == "number" or inside_word:
            continue
        text = spelled(tokens[place:])
        if token.kind == "frac":
            text = text.removeprefix("frac").replace("}{", "/")
        elif (token.span and tokens[place + token.span + 1].kind != "end") or (
            not token.span and token.kind not in ("name", "function", "unknown")
        ):
            continue
        text = re.sub(r"[(){}\[\]]", "", text)
        if (name := UNITS.get(text) or UNITS.get(text.lower())) and _balanced(tokens[place:]):
            return place, name
    return None


def _balanced(tokens: list[Token]) -> bool:
    return sum(token.kind in (")", "]", "}") for token in tokens) == sum(bool(token.span) for token in tokens)
