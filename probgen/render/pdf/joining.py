"""Joins PDFs one at a time. pypdf's own writer keeps every object in memory, 400 kB for each student's sheet."""

import io
from collections.abc import Iterable

from pypdf import PageObject, PdfReader
from pypdf.generic import ArrayObject, DictionaryObject, IndirectObject, NameObject, PdfObject

_CATALOGUE, _PAGE_TREE = 1, 2


def join(pdfs: Iterable[bytes]) -> bytes:
    joined = _Joined()
    for pdf in pdfs:
        if len(joined.pages) % 2:
            joined.add_blank_page()
        joined.add_pages(PdfReader(io.BytesIO(pdf)).pages)
    return joined.finish()


class _Joined:
    def __init__(self) -> None:
        self.pages: list[int] = []
        self._file = io.BytesIO()
        self._file.write(b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n")
        self._offsets = [0, 0]  # of each object, the first being number 1
        self._paper = ""

    def add_pages(self, pages: Iterable[PageObject]) -> None:
        """Writes the pages, and all that they refer to, under new object numbers."""
        numbers: dict[int, int] = {}
        waiting: list[tuple[int, PdfObject]] = []

        def renumber(value: PdfObject) -> PdfObject:
            if isinstance(value, IndirectObject) and value.pdf is not None:  # not yet renumbered
                if value.idnum not in numbers:
                    numbers[value.idnum] = self._new_number()
                    waiting.append((numbers[value.idnum], value.get_object() or DictionaryObject()))
                return IndirectObject(numbers[value.idnum], 0, None)
            if isinstance(value, DictionaryObject):
                value.update({key: renumber(value.raw_get(key)) for key in value})
            elif isinstance(value, ArrayObject):
                value[:] = map(renumber, value)
            return value

        for page in pages:
            assert page.indirect_reference
            numbers[page.indirect_reference.idnum] = number = self._new_number()
            self.pages.append(number)
            self._paper = " ".join(str(float(edge)) for edge in page.mediabox)
            numbers[page.raw_get("/Parent").idnum] = _PAGE_TREE
            page.pop(NameObject("/StructParents"), None)
            waiting.append((number, page))
        while waiting:
            number, value = waiting.pop()
            written = io.BytesIO()
            renumber(value).write_to_stream(written)
            self._write(number, written.getvalue())

    def add_blank_page(self) -> None:
        self.pages.append(self._new_number())
        page = f"<< /Type /Page /Parent {_PAGE_TREE} 0 R /MediaBox [{self._paper}] /Resources << >> >>"
        self._write(self.pages[-1], page.encode())

    def finish(self) -> bytes:
        kids = " ".join(f"{page} 0 R" for page in self.pages)
        self._write(_PAGE_TREE, f"<< /Type /Pages /Count {len(self.pages)} /Kids [{kids}] >>".encode())
        self._write(_CATALOGUE, f"<< /Type /Catalog /Pages {_PAGE_TREE} 0 R >>".encode())
        size, start = len(self._offsets) + 1, self._file.tell()
        entries = "".join(f"{offset:010} 00000 n \n" for offset in self._offsets)
        trailer = f"trailer\n<< /Size {size} /Root {_CATALOGUE} 0 R >>\nstartxref\n{start}\n%%EOF\n"
        self._file.write(f"xref\n0 {size}\n0000000000 65535 f \n{entries}{trailer}".encode())
        return self._file.getvalue()

    def _new_number(self) -> int:
        self._offsets.append(0)
        return len(self._offsets)

    def _write(self, number: int, content: bytes) -> None:
        self._offsets[number - 1] = self._file.tell()
        self._file.write(b"%d 0 obj\n%b\nendobj\n" % (number, content))
