import io
import re
import string
import subprocess
from dataclasses import replace

import pytest
from pypdf import PdfReader

from probgen import answers
from probgen.answers.verdict import Verdict
from probgen.errors import ProbgenError
from probgen.render.documents import Documents
from probgen.render.feedback import Feedback, FeedbackRow
from probgen.render.pdf.latex_text import lacking
from probgen.render.sheet import Sheet, labels

NO_FONT_HAS = "\U0003fffd"  # unassigned


def test_labels(problem):
    single, many = replace(problem, parts=problem.parts[:1]), replace(problem, parts=problem.parts * 14)
    first, second, third = labels([problem, single, many])
    assert (first, second, third[25:]) == (["1a", "1b"], ["2"], ["3z", "3aa", "3ab"])


def test_a_worksheet_has_all_its_furniture(documents, problem, pages_of):
    sheet = Sheet("Week 3", [problem], course="EE 301", due="1 May", instructions="Work alone.", version="B")
    (page,) = pages_of(documents.worksheet(sheet).pdf)
    expected = "Week3 EE301 Due:1May Workalone. VersionB Name: 3points K7QX-29MD Howtotype FIR/IIR leftout Page1 Given"
    assert [words for words in expected.split() if words not in page] == []
    assert page.count("1a") == page.count("1b") == 2


def test_the_typing_box_covers_only_the_kinds_on_the_sheet(by_typst, problem, pages_of):
    (page,) = pages_of(by_typst.worksheet(Sheet("T", [problem])).pdf)
    assert "".join(answers.how_to_type("choice").split()) in page
    assert "".join(answers.how_to_type("matrix").split()) not in page


def test_a_sheet_for_marks_holds_no_code_or_answer(documents, problem, pages_of):
    document = documents.worksheet(Sheet("T", [problem], codes=False))
    reader = PdfReader(io.BytesIO(document.pdf))
    objects = "".join(str(reader.get_object(number)) for number in reader.xref[0] if number)
    everything = "".join([*pages_of(document.pdf), document.tex, str(reader.metadata)])
    assert len(document.files) == 1
    assert "7919" not in everything
    for secret in "K7QX", "Worked", "system.example", "probgen check":
        assert secret not in everything + objects


def test_solutions_restate_work_and_answer(documents, problem, pages_of):
    document = documents.solutions(Sheet("T", [problem], paper="letter"))
    assert re.search("Solutions.*causal.*Given.*1a.*Divide.*Worked.*=7919u.*1b.*remark", pages_of(document.pdf)[0])
    assert r"\answer{h[n] = 7919 u[n]}" in document.tex
    assert PdfReader(io.BytesIO(document.pdf)).pages[0].mediabox.width == 612


def test_the_tex_compiles_on_its_own(by_typst, problem, program, tmp_path):
    document = by_typst.solutions(Sheet("T", [problem], student_name="Иван Петров"))
    for name, content in (document.files | {"s.tex": document.tex.encode()}).items():
        (tmp_path / name).write_bytes(content)
    run = subprocess.run([program("pdflatex"), "-interaction=nonstopmode", "s.tex"], cwd=tmp_path, capture_output=True)
    assert run.returncode == 0
    assert b"Overfull" not in run.stdout


def test_typst_gives_the_same_bytes_and_describes_figures(by_typst, layouts, problem):
    first = by_typst.worksheet(Sheet("T", [problem]))
    by_typst.solutions(Sheet("Another", [problem]))
    assert first == Documents([layouts]).worksheet(Sheet("T", [problem]))
    reader = PdfReader(io.BytesIO(first.pdf))
    assert "A drawing of Given" in str([reader.get_object(number) for number in reader.xref[0] if number])


def test_each_page_names_its_own_student(by_typst, problem, pages_of):
    for name in "Ann", "Bob":
        pages = pages_of(by_typst.solutions(Sheet("T", [problem] * 6, student_name=name)).pdf)
        assert len(pages) > 1
        assert all(page.endswith(f"T·{name}Page{number}") for number, page in enumerate(pages, 1))


def test_a_paragraph_longer_than_a_page_may_lead_into_a_display(by_typst, problem, pages_of):
    part = replace(problem.parts[0], steps=("Many words. " * 600 + "$$x = 1$$",))
    pages = pages_of(by_typst.solutions(Sheet("T", [replace(problem, parts=(part,))])).pdf)
    assert sum("Manywords" in page for page in pages) > 1


def test_plain_text_stays_text(documents, problem, pages_of):
    tricky = r"\input{a} #panic() $x$ *b* <c> @d // e ]" + "\n\n= f %g"
    letters = "".join(letter for letter in map(chr, range(0xA1, 0x180)) if not lacking(letter))
    sheet = Sheet(tricky, [problem], tricky, tricky, f"{string.punctuation} \x07 {letters}", tricky, tricky, tricky)
    document = documents.worksheet(sheet)
    text = "".join(pages_of(document.pdf))
    assert text.count("input{a}#panic()$x$*b*<c>@d//e]=f%g") >= 6
    assert "[U+0007]" in text
    assert b"/Type3" not in document.pdf


@pytest.mark.parametrize("name", ["Nguyễn Thị Ánh", "Анна Петрова", "Γιώργος Παππάς", "Þóra Wałęsa"])
def test_names_print_in_their_own_script(documents, problem, pages_of, name):
    document = documents.worksheet(Sheet("T", [problem], student_name=name, student_id="007"))
    assert "Name:" + name.replace(" ", "") in pages_of(document.pdf)[0]
    assert document.warnings == []


def test_a_name_that_no_font_has_gives_way_to_the_id(documents, problem, pages_of):
    document = documents.worksheet(Sheet("T", [problem], student_name=f"Li {NO_FONT_HAS}", student_id="s42"))
    assert "ID:s42" in pages_of(document.pdf)[0]
    assert "Name" not in pages_of(document.pdf)[0]
    (warning,) = document.warnings
    assert "U+3FFFD" in warning
    assert "s42" in warning


def test_a_problem_is_never_split_from_its_figure_or_parts(documents, problem, drawing, pages_of):
    problems = [replace(problem, figures=(drawing("Given", 200, height),)) for height in (60, 330, 150, 900, 40, 250)]
    pages = pages_of(documents.worksheet(Sheet("T", problems)).pdf)
    for number in range(1, 7):
        (page,) = [page for page in pages if f"Problem{number}." in page]
        assert re.search(f"Problem{number}.*Given.*{number}a.*{number}b.*{number}a.*{number}b", page)


def test_nothing_runs_off_the_page(documents, problem, drawing, program):
    terms = " + ".join(rf"\frac{{{i}}}{{z - {i}}}" for i in range(1, 30))
    steps = (
        f"$$X(z) = {terms}$$",
        rf"$$\frac{{{terms}}}{{2}}$$",
        rf"Inline: $\sqrt{{{terms}}}$.",
        "\n".join(["|" + " $-1000$ |" * 20, "|" + "--|" * 20, "|" + " 1 |" * 20]),
        "\n".join(["| a | b |", "|--|--|", *["| $x$ | " + "many words " * 12 + "|"] * 40]),
        "![wide](figure:0)",
        "unbroken" * 30,
    )
    part = replace(problem.parts[0], steps=steps, display=rf"\sqrt{{{terms}}}")
    wide = replace(problem, parts=(part,), figures=(drawing("W" * 70, 1000, 50),))
    pdf = documents.solutions(Sheet("T", [wide])).pdf
    boxes = subprocess.run([program("pdftotext"), "-bbox", "-", "-"], input=pdf, capture_output=True).stdout.decode()
    assert min(map(float, re.findall(r'xMin="([^"]+)"', boxes))) > 58
    assert max(map(float, re.findall(r'xMax="([^"]+)"', boxes))) < 595 - 58
    assert max(map(float, re.findall(r'yMax="([^"]+)"', boxes))) < 842 - 25


def test_feedback_survives_whatever_was_typed(by_typst, pages_of):
    wrong = Verdict("incorrect", "z/2", r"\frac{z}{2}", "sign", "Check the sign of <z>.")
    rows = [
        FeedbackRow("1a", "Find $H(z)$.", '"#z/2\\', wrong, 0.5, 2, "Followed through."),
        FeedbackRow("1b", "See ![it](figure:0)", f"\0\ud800{NO_FONT_HAS}", Verdict("invalid"), 0, 1),
        FeedbackRow("2", r"$\broken$", "9" * 50_000, Verdict("correct", "as read", r"\frac{"), 1, 1),
    ]
    document = by_typst.feedback(Feedback("Week 3", "Ann", "s1", 1.5, 4, rows))
    text = "".join(pages_of(document.pdf))
    expected = '1.5/4 "#z/2\\ Notcorrect:0.5/2 signof<z> Followedthrough [U+0000][U+D800][U+3FFFD] Readas:asread'
    assert [words for words in expected.split() if words not in text] == []
    assert len(document.warnings) == 1


def test_a_missing_pdflatex_is_one_sentence(layouts, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(ProbgenError, match="pdflatex was not found"):
        Documents([layouts], "latex")


def test_an_instructor_overrides_one_block(layouts, problem, pages_of, tmp_path):
    for name in "page.typ.j2", "page.tex.j2":
        layout = f'<% extends "builtin/{name}" %><% block header %>Our college: << title >><% endblock %>'
        (tmp_path / name).write_text(layout)
    document = Documents([tmp_path, layouts]).worksheet(Sheet("Quiz", [problem]))
    assert "Ourcollege:Quiz" in pages_of(document.pdf)[0]
    assert "Our college: Quiz" in document.tex


@pytest.mark.parametrize(
    ("layout", "cause"), [("\n<% if %>", "line 2"), ("<< titel >>", "titel"), ("#nonsense()", "nonsense")]
)
def test_a_broken_layout_is_reported(layouts, problem, tmp_path, layout, cause):
    (tmp_path / "worksheet.typ.j2").write_text(layout)
    with pytest.raises(ProbgenError, match=cause):
        Documents([tmp_path, layouts]).worksheet(Sheet("T", [problem]))
