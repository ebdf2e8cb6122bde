"""The cells of an XLSX workbook, as text."""

import datetime
import io
import re
import warnings
from typing import Any

import openpyxl

from probgen.classroom import limits
from probgen.classroom.files.archives import open_zip
from probgen.errors import ProbgenError

Sheets = dict[str, list[list[str]]]


def read_workbook(name: str, data: bytes) -> Sheets:
    with open_zip(name, io.BytesIO(data)) as archive:
        if "xl/workbook.xml" not in archive.namelist():
            raise ProbgenError(f"{name} is not plain text or an XLSX workbook: save it as text, CSV or XLSX.")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            sheets = _read(name, data, results=False)
            if any(cell.startswith("=") for rows in sheets.values() for row in rows for cell in row):
                _put_in_results(sheets, _read(name, data, results=True))
    except ProbgenError:
        raise
    except Exception:  # openpyxl has no one error for a damaged file
        raise ProbgenError(f"{name} is a damaged workbook: open it in a spreadsheet and save it again.") from None
    return sheets


def _read(name: str, data: bytes, *, results: bool) -> Sheets:
    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=results)
    sheets: Sheets = {}
    cells = 0
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # some programs declare a wrong size
        rows = sheets[sheet.title] = []
        for row in sheet.iter_rows():
            rows.append([_text(cell) for cell in row])
            cells += len(row)
            if len(rows) > limits.ROWS or cells > limits.CELLS:
                raise ProbgenError(f"{name} has more than the limit of {limits.ROWS:,} rows or {limits.CELLS:,} cells.")
    book.close()
    return {title: rows for title, rows in sheets.items() if any(map(any, rows))} if not results else sheets


def _put_in_results(sheets: Sheets, results: Sheets) -> None:
    """A formula stands for its stored result. An error keeps the formula, which shows what the student typed."""
    for title, rows in sheets.items():
        for row, computed in zip(rows, results[title], strict=True):
            for column, (typed, result) in enumerate(zip(row, computed, strict=True)):
                if result and result != typed:
                    row[column] = f"{result} ({typed})" if re.match(r"#[A-Z]", result) else result


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        if value == int(value) and abs(value) < 1e18:
            # The format 0000000 is how a spreadsheet shows an id with its leading zeros.
            width = len(cell.number_format) if re.fullmatch("0+", cell.number_format or "") else 0
            return str(int(value)).zfill(width)
        return f"{value:.15g}"
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ", "seconds").removesuffix(" 00:00:00")
    return str(getattr(value, "text", value))  # an array formula has its text apart
