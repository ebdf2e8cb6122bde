"""Reads an answer sheet: a line "1a: ..." for each part, under "student:" and perhaps "version:"."""

import re
import unicodedata
from collections.abc import Collection
from html.parser import HTMLParser

from probgen.classroom.files.tables import INVISIBLE, is_rule, title_key
from probgen.classroom.marks.labels import label_in, looks_like_label
from probgen.classroom.marks.review import ReviewItem
from probgen.classroom.people.columns import IDENTIFYING, role_of
from probgen.classroom.submissions.submission import Origin, Submission, unreadable

MOST_LINES = 10_000
_WITH_COLON = re.compile(r"(?P<label>[^:：=]{1,40}?)\s*[:：](?P<text>.*)")
# 1a) x, (1a) x, 1(a) x, 1a. x, 1a = x, 1a x, 2) x, 2. x: but not 2 x or 2.5, which may carry on the line above.
_WITHOUT_COLON = re.compile(
    r"(?P<label>(?:q|question\s*|problem\s*)?(?:\(?\d+\.?[a-z]\)?|\d+\s?\([a-z]\)|\(?\d+(?:\)|(?=\.\s|\.$|\s*=|\t))))"
    r"(?:\s*=|\.(?=\s|$)|(?=\s|$)|(?<=\)))(?P<text>.*)",
    re.IGNORECASE,
)


def read_sheets(origin: Origin, text: str, labels: Collection[str]) -> list[Submission]:
    """Usually one submission; several if sheets were pasted one after another."""
    lines = text.translate(INVISIBLE).splitlines()
    if len(lines) > MOST_LINES:
        return [
            unreadable(origin, f"{origin.name} has more than the limit of {MOST_LINES:,} lines for an answer sheet.")
        ]
    sheets = [Submission(origin, origin.name)]
    titles: list[ReviewItem] = []
    may_run_on = after_gap = False
    for number, line in enumerate(map(str.strip, lines), 1):
        sheet = sheets[-1]
        label, typed = _split(line, labels)
        role = (role_of(label) or ("", 0))[0]
        if not line or is_rule(line) or line.startswith(("#", "//", "%")):
            after_gap = True
            continue
        if role in IDENTIFYING:
            if sheet.answers and sheet.identifiers and role == "student" and typed not in sheet.identifiers:
                sheets.append(sheet := Submission(origin, f"{origin.name}, line {number}"))
            sheet.identifiers += [typed] if typed else []
        elif role:
            sheet.name = f"{sheet.name} {typed}".strip()
        elif title_key(label) == "version":
            sheet.version = typed
        elif label and looks_like_label(label):
            sheet.answers.append((label, typed))
        elif may_run_on and (not after_gap or not sheet.answers[-1][1] or _is_unfinished(sheet.answers[-1][1])):
            # Part of an answer is never graded in place of the whole.
            label, so_far = sheet.answers[-1]
            sheet.answers[-1] = (label, f"{so_far}\n{line}".strip())
        else:
            stray = ReviewItem("unreadable-line", f"Line {number} has no label, so it was not marked.", answer=line)
            (sheet.review if sheet.answers else titles).append(stray)
            continue
        may_run_on, after_gap = bool(label) and looks_like_label(label), False

    answered = {label_in(label, labels) for label, _ in sheets[0].answers}
    if titles and not answered:
        sheets[0].readable = False
        sheets[0].review.append(ReviewItem("unreadable-file", _no_answers(origin.name, labels)))
    elif not answered.issuperset(labels):  # what stood above the first label may have been an answer, not a title
        sheets[0].review += titles
    return sheets


def _split(line: str, labels: Collection[str]) -> tuple[str, str]:
    loose = _WITHOUT_COLON.fullmatch(line)
    if loose and label_in(loose["label"], labels) and not loose["text"].lstrip().startswith((":", "：")):
        return loose["label"], loose["text"].strip()
    if found := _WITH_COLON.fullmatch(line):
        return unicodedata.normalize("NFKC", found["label"]).lstrip("-*• "), found["text"].strip()
    if (found := re.fullmatch(r"(student|version)\s*[=\t]\s*(.*)", line, re.IGNORECASE)) is not None:
        return found[1], found[2]
    return "", line


def _is_unfinished(answer: str) -> bool:
    return answer[-1] in "+-*/^,;=" or sum(map(answer.count, "([{")) > sum(map(answer.count, ")]}"))


def _no_answers(name: str, labels: Collection[str]) -> str:
    first = next(iter(labels), "1a")
    return (
        f'{name} has no line like "{first}: ...", and no header row with a column student and '
        f"either a column for each label ({first}, ...) or the columns question and answer."
    )


def html_to_text(html: str) -> str:
    """What a student typed into an LMS's text box, which its zip holds as a web page."""
    parser = _TextOnly()
    parser.feed(html)
    parser.close()
    return "".join(parser.pieces)


class _TextOnly(HTMLParser):
    _BREAKS = frozenset({"br", "p", "div", "li", "tr", "pre", "h1", "h2", "h3", "h4"})
    _HIDDEN = frozenset({"title", "style", "script"})

    def __init__(self) -> None:
        super().__init__()
        self.pieces: list[str] = []
        self._hidden = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._hidden = tag in self._HIDDEN
        if tag in self._BREAKS:
            self.pieces.append("\n")
        # Dropping these would turn z² into z2, and an equation editor's picture into nothing.
        self.pieces.append({"sup": "^(", "img": dict(attrs).get("data-equation-content") or "[picture]"}.get(tag, ""))

    def handle_endtag(self, tag: str) -> None:
        self._hidden = False
        if tag == "sup":
            self.pieces.append(")")

    def handle_data(self, data: str) -> None:
        if not self._hidden and (data.strip() or "\n" not in data):
            self.pieces.append(data)
