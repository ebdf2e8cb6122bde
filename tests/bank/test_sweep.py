"""Every template at every level. `probgen verify` runs the same sweep with more seeds."""

import ast
import sys
from dataclasses import replace

import pytest

from probgen.answers import judge, perturb
from probgen.problems.bank import Bank
from probgen.problems.verification import verify
from probgen.render.documents import Documents
from probgen.render.sheet import Sheet
from probgen.render.validate import check_markup

SEEDS = 12
BANK = Bank()
every_template = pytest.mark.parametrize("entry", BANK.entries(), ids=lambda entry: entry.id)


@every_template
def test_checks_pass_keys_grade_and_givens_survive_text(entry):
    report = verify(BANK, entry.id, SEEDS, check_markup)
    assert report.faults == []
    assert report.draws == 3 * SEEDS
    assert report.different > SEEDS


@every_template
def test_a_problem_is_whole_and_its_code_opens_it(entry):
    for level in entry.levels:
        problem = BANK.draw(entry.id, level, 0)
        assert BANK.open_code(problem.code.lower()) == problem
        assert problem.statement
        assert problem.hints
        for part in problem.parts:
            wrong = perturb(part.key)
            assert wrong
            assert "correct" not in {judge(replace(part.key, mistakes=()), text).verdict for text in wrong}


@pytest.mark.parametrize("engine", ["typst", "latex"])
@pytest.mark.parametrize("topic", BANK.topics())
def test_the_documents_build(topic, engine, program):
    if engine == "latex":
        program("pdflatex")
    problems = [BANK.draw(entry.id, level, 1) for entry in BANK.select([topic]) for level in entry.levels]
    documents, sheet = Documents(BANK.layout_folders, engine), Sheet(topic, problems)
    for document in (documents.worksheet(sheet), documents.solutions(sheet)):
        assert document.pdf.startswith(b"%PDF")
        assert not document.warnings


@every_template
def test_a_template_imports_only_what_an_instructor_can(entry):
    allowed = ("probgen.authoring", "probgen.signals", "probgen.numeric", "probgen.figures", "probgen.notation")
    for node in ast.walk(ast.parse(entry.path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import | ast.ImportFrom):
            for module in [node.module] if isinstance(node, ast.ImportFrom) else [a.name for a in node.names]:
                assert module.startswith(allowed) or module.split(".")[0] in {
                    "numpy",
                    "sympy",
                    *sys.stdlib_module_names,
                }
