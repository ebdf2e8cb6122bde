"""Joins a class's handouts into one PDF, each starting on a new leaf when printed on both sides.

pypdf's own writer keeps every page in memory, which is over 1 GB for 3,000 students. Here pypdf reads and
serializes the objects, and each goes to the file at once under a new number.
"""

import io
from array import array
from collections.abc import Iterable
from pathlib import Path
from typing import IO, Any

from pypdf import PdfReader
from pypdf.generic import IndirectObject, NameObject

CATALOG, PAGE_TREE = 1, 2


def join_for_printing(pdfs: Iterable[bytes], path: Path) -> None:
    with path.open("wb") as file:
        joined = _Joined(file)
        for pdf in pdfs:
            joined.add(PdfReader(io.BytesIO(pdf)))
        joined.finish()


class _Joined:
    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self._offsets = array("q", [0] * (PAGE_TREE + 1))  # by object number
        self._pages: list[int] = []
        file.write(b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n")

    def add(self, reader: PdfReader) -> None:
        if len(self._pages) % 2:
            box = " ".join(f"{float(edge):.2f}" for edge in reader.pages[0].mediabox)
            self._pages.append(self._new_number())
            self._write(self._pages[-1], f"<</Type/Page/Parent {PAGE_TREE} 0 R/MediaBox[{box}]/Resources<<>>>>")
        numbers: dict[int, int] = {}
        waiting: list[tuple[int, Any]] = []

        def renumbered(value: Any) -> Any:
            if isinstance(value, IndirectObject) and value.pdf is reader:
                if value.idnum not in numbers:
                    numbers[value.idnum] = self._new_number()
                    waiting.append((numbers[value.idnum], value.get_object()))
                return IndirectObject(numbers[value.idnum], 0, None)
            if isinstance(value, dict | list):
                for place, item in list(value.items() if isinstance(value, dict) else enumerate(value)):
                    value[place] = renumbered(item)
            return value

        for page in reader.pages:  # pypdf has copied into each what it inherits from its page tree
            assert page.indirect_reference
            page[NameObject("/Parent")] = IndirectObject(PAGE_TREE, 0, None)
            page.pop("/StructParents", None)
            number = numbers[page.indirect_reference.idnum] = self._new_number()
            self._pages.append(number)
            waiting.append((number, page))
        while waiting:
            number, value = waiting.pop()
            self._write(number, "null" if value is None else renumbered(value))

    def finish(self) -> None:
        kids = "\n".join(f"{number} 0 R" for number in self._pages)
        self._write(PAGE_TREE, f"<</Type/Pages/Count {len(self._pages)}/Kids[{kids}]>>")
        self._write(CATALOG, f"<</Type/Catalog/Pages {PAGE_TREE} 0 R>>")
        start, size = self._file.tell(), len(self._offsets)
        self._file.write(b"xref\n0 %d\n0000000000 65535 f \n" % size)
        self._file.writelines(b"%010d 00000 n \n" % offset for offset in self._offsets[1:])
        self._file.write(b"trailer\n<</Size %d/Root %d 0 R>>\nstartxref\n%d\n%%%%EOF\n" % (size, CATALOG, start))

    def _new_number(self) -> int:
        self._offsets.append(0)
        return len(self._offsets) - 1

    def _write(self, number: int, value: Any) -> None:
        self._offsets[number] = self._file.tell()
        self._file.write(b"%d 0 obj\n" % number)
        if type(value) is str:
            self._file.write(value.encode())
        else:
            value.write_to_stream(self._file)
        self._file.write(b"\nendobj\n")
