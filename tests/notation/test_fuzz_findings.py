"""Each kind of fault that fuzz_reader.py has found, cut down to a short input."""

import pytest

from probgen.notation import ReadError, read, to_text


@pytest.mark.parametrize(
    ("shape", "typed"),
    [
        ("sequence", ""),
        ("expression", "e^(-t)(1=2=9t)"),
        ("expression", "e^(-t)(1=2>=t)"),
        ("expression", "z/((z-1/=2)*(z-14))"),
        ("roots", "5, (0=2j)"),
    ],
)
def test_is_refused(shape, typed):
    with pytest.raises(ReadError):
        read(typed, shape, variables="t z")


@pytest.mark.parametrize(
    ("shape", "typed"),
    [("expression", "exp(-t).*(t>=0)"), ("region", "{sinc|z|>1}"), ("matrix", "[(t>0) 1 2]")],
)
def test_reads_back(shape, typed):
    tree = read(typed, shape, variables="t z")
    assert read(to_text(tree), shape, variables="t z") == tree
