"""Recognizes an answer that a spreadsheet has changed: 1/2 into a date, -exp(-t) into #NAME?."""

import re

_MONTH = (
    r"(?:jan|feb|fév|fev|mar|mär|mrz|apr|avr|abr|may|mai|mei|mag|jun|juin|giu|jul|juil|lug|aug|aoû|ago|sep|set|oct|"
    r"okt|out|ott|nov|dec|déc|dez|dic|ene|gen)[a-zé]*\.?"
)
_CLOCK = r"\d\d?:\d\d(?::\d\d)?(?: ?[ap]m)?"
_DATE = re.compile(
    rf"(?:\d\d?\.?[-/ ]?{_MONTH}(?:[-/ ]\d{{2,4}})?|{_MONTH}[-/ ]\d{{1,4}}(?:, \d{{4}})?|(?:\d+年)?\d\d?月(?:\d\d?日)?|"
    rf"(?:19|20)\d\d([-/.])\d\d?\1\d\d?|\d\d?([-/.])\d\d?\2(?:\d\d|\d{{4}}))(?:[ T]{_CLOCK})?|{_CLOCK}",
    re.IGNORECASE,
)
_ERROR = re.compile(r"#(?:[^\W\d]+[?!]|DIV/0!|N/A|NV|¿\w+\?|#+)|Err:\d+")
_DAYS_SINCE_1900 = range(43_831, 54_789)  # 2020 to 2049: a date such as 1/2 gets the current year


def damage_to(answer: str) -> str | None:
    """What the cell seems to have been turned into. Ask only of an answer that is not correct as it stands."""
    if _ERROR.match(answer):
        return "an error"
    if _DATE.fullmatch(answer):
        return "a date"
    if re.fullmatch(r"[0-9]{5}(\.0)?", answer) and int(answer[:5]) in _DAYS_SINCE_1900:
        return "the number of a date"
    return None


def before_number_format(answer: str) -> str | None:
    """What a number may have been before a spreadsheet formatted it: 0,2 was 0.2 or 1.2 was 1,2; (0.6) was -0.6."""
    if re.fullmatch(r"-?\d+[.,]\d+", answer):
        return answer.translate(str.maketrans(".,", ",."))
    return f"-{found[1]}" if (found := re.fullmatch(r"\((\d+(?:\.\d+)?)\)", answer)) else None
