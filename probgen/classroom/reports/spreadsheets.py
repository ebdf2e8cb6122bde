"""Writes CSV and XLSX in which text stays text: nothing that a student typed is ever evaluated."""

import csv
import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

Cell = str | float | None
LONGEST_CELL = 32_000  # characters; Excel's limit is a little above


def write_csv(
    path: Path,
    rows: Iterable[Sequence[Cell]],
    *,
    delimiter: str = ",",
    encoding: str = "utf-8-sig",
    quote_all: bool = False,
) -> None:
    """The byte-order mark is what makes Excel read UTF-8. With semicolons go decimal commas."""

    def text(cell: Cell) -> str:
        if isinstance(cell, str):
            cell = _printable(cell)
            return f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@")) and cell != "-" else cell
        return "" if cell is None else str(cell).replace(".", "," if delimiter == ";" else ".")

    with path.open("w", encoding=encoding, newline="") as file:
        writer = csv.writer(file, delimiter=delimiter, quoting=csv.QUOTE_ALL if quote_all else csv.QUOTE_MINIMAL)
        writer.writerows([text(cell) for cell in row] for row in rows)


def write_workbook(path: Path, sheets: Mapping[str, Sequence[Sequence[Cell]]]) -> None:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book, bold = Workbook(write_only=True), Font(bold=True)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.freeze_panes = "B2"
        for number, column in enumerate(zip(*rows[:200], strict=True), 1):
            widest = max(len(str(value or "")) for value in column)
            sheet.column_dimensions[get_column_letter(number)].width = min(max(widest + 2, 6), 70)
        for index, row in enumerate(rows):
            cells: list[object] = list(row)
            for place, value in enumerate(row):
                if isinstance(value, str):
                    cell = cells[place] = WriteOnlyCell(sheet, _printable(value))
                    cell.data_type = "s"  # or else openpyxl stores "=..." as a formula and "#NAME?" as an error
                    cell.number_format = "@"
                    if index == 0:
                        cell.font = bold
            sheet.append(cells)
    book.save(path)


def _printable(text: str) -> str:
    return re.sub("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]", "\ufffd", text[:LONGEST_CELL])
