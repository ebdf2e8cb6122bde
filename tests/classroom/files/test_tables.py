import datetime
import io
import zipfile

import openpyxl
import pytest

from probgen.classroom import limits
from probgen.classroom.files.tables import read_tables
from probgen.errors import ProbgenError

CLEAN = 'id,name\n007,"Álvarez, José"\n8,Zoë\n'


def cells(data):
    (table,) = read_tables("t", data, lambda row: sum(cell.lower() in ("id", "name") for cell in row))
    return [list(row.cells) for row in table.rows]


def workbook(rows, **formats):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for place, number_format in formats.items():
        book.active[place].number_format = number_format
    book.save(saved := io.BytesIO())
    return saved.getvalue()


@pytest.mark.parametrize(
    "data",
    [
        *(CLEAN.encode(encoding) for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252")),
        CLEAN.replace("\n", "\r").encode(),
        "sep=;\nID;Name;;\r\n007;Álvarez, José;;\r\n;;;\r\n 8 ; Zoë\r\n".encode(),
        "Class list, autumn\n\nid\tname\n007\tÁlvarez, José\nid\tname\n8\tZoë".encode(),
        'id, name\n="007", "A\u0301lvarez, José"\n\'8,Zoë\u200b\n'.encode(),
        workbook([["Class list"], [], ["id", "name"], [7, "Álvarez, José"], [8.0, "Zoë"]], A4="000"),
    ],
    ids=range(10),
)
def test_a_file_as_people_save_it_reads_as_the_clean_one(data):
    assert cells(data) == [["007", "Álvarez, José"], ["8", "Zoë"]]


def test_a_stray_quote_does_not_swallow_the_rows_after_it():
    assert cells(b'id,name\n1,"Al\n2,Bo\n3,"C, D"\n') == [["1", '"Al'], ["2", "Bo"], ["3", "C, D"]]


def test_workbook_cells_keep_what_shows_that_they_were_changed():
    data = workbook([["id", "name"], [0.1 + 0.2, datetime.datetime(2026, 1, 2)], [True, "=-exp(-t)"]])
    assert cells(data) == [["0.3", "2026-01-02"], ["TRUE", "=-exp(-t)"]]


def test_a_formula_stands_for_its_stored_result():
    source = zipfile.ZipFile(io.BytesIO(workbook([["id", "name"], ["=1+1", "=-exp(-t)"]])))
    with zipfile.ZipFile(saved := io.BytesIO(), "w") as computed:
        for name in source.namelist():
            xml = source.read(name).decode().replace("<v />", "<v/>").replace("<v></v>", "<v/>")
            xml = xml.replace("1+1</f><v/>", "1+1</f><v>2</v>").replace("(-t)</f><v/>", "(-t)</f><v>#NAME?</v>")
            computed.writestr(name, xml.replace('r="B2"', 'r="B2" t="e"'))
    assert cells(saved.getvalue()) == [["2", "#NAME? (=-exp(-t))"]]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"\xd0\xcf\x11\xe0rest", "old Office format"),
        (b"%PDF-1.7", "not plain text"),
        (workbook([["id"]])[:99], "damaged"),
    ],
    ids=["xls", "pdf", "cut"],
)
def test_what_is_no_table_is_refused_with_its_cause(data, cause):
    with pytest.raises(ProbgenError, match=cause):
        cells(data)


@pytest.mark.parametrize("data", [b"id\n1\n2\n3\n4\n", workbook([["id"], [1], [2], [3], [4]])], ids=["csv", "xlsx"])
def test_too_many_rows_are_refused(data, monkeypatch):
    monkeypatch.setattr(limits, "ROWS", 3)
    with pytest.raises(ProbgenError, match="limit of 3 rows"):
        cells(data)
