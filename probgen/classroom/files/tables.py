"""The one reader of tables: CSV, TSV and XLSX, as people and spreadsheets really save them."""

import csv
import io
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from probgen.classroom import limits
from probgen.classroom.files.archives import is_zip
from probgen.errors import ProbgenError
from probgen.problems.text_files import decode

DELIMITERS = ",;\t|"
HEADER_WITHIN = 50  # rows
OLD_EXCEL = b"\xd0\xcf\x11\xe0"
INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u202a\u202c\u2060"))

# How much a row looks like the header that the caller wants; 0 for not at all.
HeaderScore = Callable[[Sequence[str]], int]


@dataclass(frozen=True)
class Row:
    line: int
    cells: tuple[str, ...]  # without empty cells at the end
    width: int = 0  # with them

    def __getitem__(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


@dataclass(frozen=True)
class Table:
    name: str
    header: tuple[str, ...]
    rows: list[Row]
    delimiter: str | None  # None for a workbook
    width: int  # of the header, with any untitled columns at its end

    def place(self, row: Row) -> str:
        return f"{self.name}, {'line' if self.delimiter else 'row'} {row.line}"

    def overflows(self, row: Row) -> bool:
        """Whether a row has more cells than the header, as when a cell with a comma in it was not quoted."""
        return self.delimiter is not None and len(row.cells) > self.width


def title_key(title: str) -> str:
    """A column title without case, accents, spaces or punctuation."""
    return "".join(char for char in unicodedata.normalize("NFKD", title).casefold() if char.isalnum())


def is_rule(line: str) -> bool:
    """A line that only sets text off, like ----- or the ``` of a chat message."""
    return bool(re.fullmatch(r"[-=_*~]{3,}|`{3,}\w*", line))


def is_unicode(data: bytes) -> bool:
    """If not, the code page is a guess."""
    return b"\0" in data[:2000] or data.decode(errors="ignore").encode() == data


def read_tables(name: str, data: bytes, score: HeaderScore) -> list[Table]:
    """The tables in a file that have a header which `score` accepts: at most one, or one a sheet of a workbook."""
    if data.startswith(OLD_EXCEL):
        raise ProbgenError(f"{name} is in an old Office format or has a password: save it as plain XLSX or CSV.")
    if is_zip(data):
        from probgen.classroom.files.workbooks import read_workbook

        sheets = read_workbook(name, data)
        found = [
            _table(f"{name} ({title})" if len(sheets) > 1 else name, _rows(name, enumerate(cells, 1)), score, None)
            for title, cells in sheets.items()
        ]
    else:
        found = [_text_table(name, text_of(name, data), score)]
    return [table for table in found if table]


def text_of(name: str, data: bytes) -> str:
    if data.startswith((b"%PDF", b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"{\\rtf", b"PK\x03\x04", OLD_EXCEL)):
        raise ProbgenError(f"{name} is a document or a picture, not plain text or a table.")
    text = decode(data).rstrip("\x00\x1a")
    if "\x00" in text:
        raise ProbgenError(f"{name} is not plain text or a table.")
    return text


def _text_table(name: str, text: str, score: HeaderScore) -> Table | None:
    if text.count("\n") > limits.ROWS:
        raise _too_many_rows(name)

    def fit(delimiter: str) -> int:
        top = islice(_rows(name, _records(text[:500_000], delimiter, strict=False)), HEADER_WITHIN)
        return max((score(row.cells) for row in top), default=0)

    delimiter = max(DELIMITERS, key=fit)
    try:
        return _table(name, _rows(name, _records(text, delimiter, strict=True)), score, delimiter)
    except csv.Error:
        # A stray quotation mark must not swallow the rows after it.
        return _table(name, _rows(name, _records_despite_quotes(text, delimiter)), score, delimiter)


def _records(text: str, delimiter: str, *, strict: bool) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=strict)
    line = 1
    try:
        for cells in reader:
            yield line, cells
            line = reader.line_num + 1
    except csv.Error:
        if strict:
            raise


def _records_despite_quotes(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    lines = text.split("\n")
    start = 0
    while start < len(lines):
        window = (line + "\n" for line in lines[start : start + 50])
        reader = csv.reader(window, delimiter=delimiter, skipinitialspace=True, strict=True)
        try:
            cells, used = next(reader), reader.line_num
        except csv.Error:
            alone = _records(lines[start], delimiter, strict=False) if lines[start].count('"') % 2 == 0 else iter(())
            cells, used = next(alone, (0, lines[start].split(delimiter)))[1], 1
        yield start + 1, cells
        start += used


def _rows(name: str, records: Iterable[tuple[int, Sequence[str]]]) -> Iterator[Row]:
    for line, raw in records:
        if line > limits.ROWS:
            raise _too_many_rows(name)
        cells = [_clean(cell) if cell else "" for cell in raw]
        while cells and not cells[-1]:
            cells.pop()
        if len(cells) > limits.COLUMNS:
            raise ProbgenError(f"{name} has more than the limit of {limits.COLUMNS:,} columns.")
        if cells and not (len(cells) == 1 and is_rule(cells[0])):
            yield Row(line, tuple(cells), len(raw))


def _clean(cell: str) -> str:
    """Drops what spreadsheets put around text to keep it from being evaluated: '-0.5 and ="007"."""
    cell = (cell if cell.isascii() else unicodedata.normalize("NFC", cell.translate(INVISIBLE))).strip()
    if cell.startswith(("'=", "'+", "'-", "'@")) or re.fullmatch(r"'\d[^']*", cell):
        return cell[1:]
    return quoted[1] if (quoted := re.fullmatch(r'="([^"]*)"', cell)) else cell


def _table(name: str, rows: Iterator[Row], score: HeaderScore, delimiter: str | None) -> Table | None:
    top = list(islice(rows, HEADER_WITHIN))
    header = max(top, key=lambda row: score(row.cells), default=None)
    if header is None or not score(header.cells):
        return None
    body = [row for row in (*top, *rows) if row.line > header.line and row.cells != header.cells]
    return Table(name, header.cells, body, delimiter, header.width)


def _too_many_rows(name: str) -> ProbgenError:
    return ProbgenError(f"{name} has more than the limit of {limits.ROWS:,} rows.")
