"""The conventions that statements about Fourier transforms repeat."""

from typing import Any

from probgen.notation import walk
from probgen.notation.tree import Call, Samples
from probgen.signals.fourier.sincs import has_sinc
from probgen.signals.fourier.spectrum import Spectrum
from probgen.signals.worked import in_words
from probgen.signals.writing import sinc_definition, tex, tree

DEFINITION = r"The DTFT is $X(e^{j\omega}) = \sum_n x[n]\,e^{-j\omega n}$."
ONE_PERIOD = r"for $-\pi < \omega \le \pi$"
_PULSES = {
    "rect": r"$\operatorname{rect}(x)$ is 1 for $|x| < \tfrac{1}{2}$ and 0 elsewhere",
    "tri": r"$\operatorname{tri}(x)$ is $1 - |x|$ for $|x| < 1$ and 0 elsewhere",
}


def conventions(*givens: Any) -> str:
    """Sentences that define whichever of sinc, rect, tri and the underlined sample these givens use."""
    nodes = [tree(given) for given in givens]
    parts = [part for node in nodes for part in walk(node)]
    used = {part.name for part in parts if isinstance(part, Call)}
    meanings = [meaning for name, meaning in _PULSES.items() if name in used]
    if used & {"sinc", "sincpi"}:
        meanings.append(f"${sinc_definition()}$")
    sentences = [f"Here {', and '.join(meanings)}."] if meanings else []
    if lists := [part for part in parts if isinstance(part, Samples)]:
        which = "first" if all(part.origin is None for part in lists) else "underlined"
        sentences.append(f"The {which} sample is at $n = 0$, and all that are not listed are zero.")
    if not used & {"sinc", "sincpi"} and any(has_sinc(node, "n") for node in nodes):
        sentences.append("Where a formula reads $0/0$, take its limit.")
    return " ".join(sentences)


def with_letters(letters: dict[str, Any]) -> str:
    """The opening of a step that puts numbers into a table's pair: "With a = 2 and k = 1,"."""
    return f"With {in_words([f'${name} = {tex(value)}$' for name, value in letters.items()])}," if letters else "So"


def stated(X: Spectrum) -> str:
    """The display of a given DTFT, with the range of ω on which it holds."""
    display = rf"$$X(e^{{j\omega}}) = {tex(X)}$$"
    if not X.shape:
        return display
    where = "on one period" if X.is_typed_off_centre else ONE_PERIOD
    return rf"{display} {where}, repeated every $2\pi$. {conventions(X)}"
