import io
from pathlib import Path

import typst
from pypdf import PdfReader

from probgen.classroom.making.printing import join_for_printing


def test_each_document_starts_on_a_new_leaf_and_keeps_its_pages():
    pdfs = [typst.compile(source) for source in (b"A", b"B #pagebreak() C", b"D #pagebreak() E #pagebreak() F", b"G")]
    join_for_printing(pdfs, Path("all.pdf"))
    pages = PdfReader("all.pdf", strict=True).pages
    assert [page.extract_text() for page in pages] == ["A", "", "B", "C", "D", "E", "F", "", "G"]
    assert pages[8].get_contents().get_data() == PdfReader(io.BytesIO(pdfs[3])).pages[0].get_contents().get_data()
