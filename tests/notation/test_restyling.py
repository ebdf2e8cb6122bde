"""A course's brackets and letters, put into finished Markdown."""

import pytest

from probgen.notation import restyle
from probgen.notation.style import Style, using_style

COURSE = Style(brackets="round", frequency="Omega", imaginary="i")


@pytest.mark.parametrize(
    ("written", "shown"),
    [
        ("$x[n] + 2y[n-1]$", "$x(n) + 2y(n-1)$"),
        (r"$$\delta[n] * h_{1}[n] + r_{xy}[l]$$", r"$$\delta(n) * h_{1}(n) + r_{xy}(l)$$"),
        (r"$x^{*}[-n] \tilde{x}[n] X[k]$", r"$x^{*}(-n) \tilde{x}(n) X(k)$"),
        (r"$x\!\left[\tfrac{n}{2}\right]$", r"$x\!\left(\tfrac{n}{2}\right)$"),
        (r"$x[(n-2) \bmod 4] + (x*h)[n]$", r"$x((n-2) \bmod 4) + (x*h)(n)$"),
        (r"$\left[x[0], x[1]\right]$", r"$\left[x(0), x(1)\right]$"),
        (r"$\left(\tfrac12\right)^{n} u[n] \cdot w[n]$", r"$\left(\tfrac12\right)^{n} u(n) \cdot w(n)$"),
        (r"$H(e^{j\omega}) = 1 + 2j$", r"$H(e^{i\Omega}) = 1 + 2i$"),
        (r"$\omega = \Omega T$", r"$\Omega = \omega T$"),
        (r"$\Omega_c = 2$, $z[n]$", r"$\omega_c = 2$, $z(n)$"),
        ("$a$ just x[n] $$\nj\n$$", "$a$ just x[n] $$\ni\n$$"),
    ],
)
def test_is_rewritten(written, shown):
    with using_style(COURSE):
        assert restyle(written) == shown
    assert restyle(written) == written


@pytest.mark.parametrize(
    "written",
    [
        r"$\sqrt[3]{2}$",
        r"$\begin{bmatrix} a \\[2pt] b \end{bmatrix}$",
        r"$K \in [0, 1)$ and $(0, 1]$",
        "$X = [1, 2]$ and $A[1, 2]$",
        r"$\pi[\delta(t) + 1]$ and $z[X(z) - 1]$",
        r"$\text{adj x[n]} \operatorname{adj}(A) a_{ij}$",
        r"$R = 2\,\Omega$",
        r"`$x[n]$` costs \$5 for j and \$6",
    ],
)
def test_is_left_alone(written):
    with using_style(COURSE):
        assert restyle(written) == written
