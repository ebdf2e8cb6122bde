import json
from importlib import import_module
from pathlib import Path

import pytest

import probgen


def test_what_is_promised():
    promised = "Marks ProbgenError Problem Verdict build_worksheet check compare grade make_problem"
    assert probgen.__all__ == promised.split()
    assert all(callable(getattr(probgen, name)) for name in probgen.__all__)


def test_what_released_templates_import_is_still_there():
    promised = (Path(__file__).parent / "fixtures" / "format-1" / "authoring-names.txt").read_text().split()
    pairs = [name.rpartition(".")[::2] for name in promised]
    assert [(module, name) for module, name in pairs if not hasattr(import_module(module), name)] == []


def test_a_problem_is_made_found_again_and_checked():
    problem = probgen.make_problem("z.forward", level=2, seed=3)
    assert probgen.make_problem(problem.code) == problem
    marks = probgen.check(problem, {part.name: part.answer for part in problem.parts})
    assert marks.all_correct
    assert marks.score == marks.max_score > 0
    assert probgen.check(problem, {}).score == 0


def test_compare_takes_the_settings_of_a_kind():
    assert probgen.compare("sequence", "2^n", "2^n u[n]").verdict == "incorrect"
    assert probgen.compare("sequence", "2^n", "2^n u[n]", domain="n>=0").verdict == "correct"


def test_a_worksheet_is_built_and_graded(tmp_path):
    folder = probgen.build_worksheet("system", tmp_path / "sheet", count=2, seed=1)
    part = json.loads((folder / "key.json").read_text(encoding="utf-8"))["sheets"][0]["problems"][0]["parts"][0]
    (tmp_path / "mine.txt").write_text(f"{part['label']}: {part['answer']}\n", encoding="utf-8")
    assert probgen.grade(folder, tmp_path / "mine.txt")["students"][0]["score"] == part["points"]


def test_bad_input_raises_one_kind_of_error():
    with pytest.raises(probgen.ProbgenError, match="Did you mean"):
        probgen.make_problem("z.forwrd")
