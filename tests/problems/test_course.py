import pytest

from probgen.answers import judge
from probgen.errors import ProbgenError
from probgen.notation.style import Style
from probgen.problems.bank import Bank
from probgen.problems.course import load_course

SETTINGS = '[notation]\nbrackets = "x(n)"\nfrequency = "Ω"\nPowers = "z^-1"\n'
OTHER = Style("round", "Omega", "z^-1", "i", "decimals", "normalized")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
def test_settings_are_read_in_any_encoding(tmp_path, encoding):
    (tmp_path / "probgen.toml").write_bytes(SETTINGS.replace("\n", "\r\n").encode(encoding))
    assert load_course(tmp_path).style == Style("round", "Omega", "z^-1")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[notation]\nbracket = 1", "Did you mean brackets"),
        ('[notation]\nsinc = "x"', "one of"),
        ("a = ", "line 1|end of"),
    ],
)
def test_bad_settings_name_the_cause(tmp_path, text, message):
    (tmp_path / "probgen.toml").write_text(text)
    with pytest.raises(ProbgenError, match=message):
        load_course(tmp_path)


def test_the_notation_reaches_statement_and_solution():
    problem = Bank(style=OTHER).solve("system.impulse-response", {"equation": "y[n] = y[n-1]/2 + x[n]"})
    assert "y(n)" in problem.statement
    assert "[n" not in problem.statement + problem.solution
    assert "0.5" in problem.parts[0].display


@pytest.mark.parametrize("style", [OTHER, Style(powers="z")], ids=["other", "powers-of-z"])
@pytest.mark.parametrize("entry", Bank().entries(), ids=lambda entry: entry.id)
def test_a_notation_changes_no_code_and_no_answer(entry, style):
    for level in entry.levels:
        usual, styled = Bank().draw(entry.id, level, 3), Bank(style=style).draw(entry.id, level, 3)
        assert styled.code == usual.code
        for part, twin in zip(usual.parts, styled.parts, strict=True):
            assert judge(twin.key, twin.answer).verdict == "correct"
            if "sinc" not in part.answer:
                assert judge(twin.key, part.answer).verdict == "correct"
