import pytest

from probgen.errors import ProbgenError
from probgen.problems.text_files import decode, read_text


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        ("utf-8-sig", "Zoë Łęcka"),
        ("utf-16", "Zoë Łęcka"),
        ("utf-16-be", "Zoë Łęcka"),
        ("cp1252", "João Gonçalves, z²/(z-½)"),
        ("cp1250", "Jiří Dvořák, Tomáš Černý, Šťastný"),
        ("cp1251", "Иван Петров"),
        ("gbk", "张伟, 李娜, 刘洋"),
        ("cp949", "김민준, 이서연"),
        ("mac_roman", "José Álvarez, Zoë Müller"),
    ],
)
def test_one_foreign_name_in_a_plain_table_is_read_rightly(encoding, name):
    text = "id,name\n" + "1000003,Plain Name\n" * 5 + f"1,{name}\n"
    assert decode(text.replace("\n", "\r\n").encode(encoding)) == text


def test_a_file_past_the_limit_is_refused(tmp_path):
    (tmp_path / "big").write_text("x" * 11)
    with pytest.raises(ProbgenError, match="limit of 10 bytes"):
        read_text(tmp_path / "big", 10)
