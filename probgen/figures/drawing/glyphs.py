"""The characters of labels and the room they take, in ems of New Computer Modern Math."""

import unicodedata
from string import ascii_letters

FONTS = "'New Computer Modern Math', 'Latin Modern Math', 'STIX Two Math', 'Cambria Math', math, serif"

_GREEK_NAMES = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau "
    "upsilon varphi chi psi omega"
)
_GREEK = dict(zip(_GREEK_NAMES.split(), map(chr, range(ord("α"), ord("ω") + 1)), strict=True))
_OTHERS = (
    "phi φ epsilon ε ell ℓ infty ∞ angle ∠ cdot ⋅ times × pm ± mp ∓ ast ∗ star ⋆ circledast ⊛ circ ∘ prime ′ int ∫ "
    "sum Σ le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ approx ≈ to → rightarrow → uparrow ↑ downarrow ↓ ldots … dots … cdots ⋯ "
    "lvert | rvert | vert | mid | lbrace { rbrace } lfloor ⌊ rfloor ⌋ lceil ⌈ rceil ⌉"
)
SYMBOLS = (
    _GREEK
    | {name.capitalize(): letter.upper() for name, letter in _GREEK.items()}
    | dict(zip(_OTHERS.split()[::2], _OTHERS.split()[1::2], strict=True))
)

# Widths are hundredths of an em. Those of italics include the overhang of the slant.
_UPRIGHT = {
    28: "!',.:;[]il|⋅", 33: " fj-", 39: "()rstI°′", 44: "cez⌊⌋⌈⌉", 50: "*/0123456789ago{}↑↓∗∘⋆ℓ", 53: "kqvxyJ",
    56: "Sbdhnpuµ", 66: "ZLFEPΓ∫", 72: "BCTwΣΦΩ∠", 84: "%mΔ…⋯", 92: "M", 102: "∞→W",
}  # fmt: skip
_ITALIC = {
    31: "l", 36: "itι", 44: "bcζξ", 48: "ejorsqθδε", 52: "adgpvyzηνρτI", 56: "kuxγκ", 60: "fhnβλμπσ", 65: "αφχψωJS",
    70: "L", 75: "wABTZ", 80: "CEFGOPQRUVY", 89: "mDHKNX", 107: "MW",
}  # fmt: skip
_UPRIGHT_WIDTHS = {character: width / 100 for width, group in _UPRIGHT.items() for character in group}
_ITALIC_WIDTHS = {character: width / 100 for width, group in _ITALIC.items() for character in group}

# Maths fonts keep their italics in a block of Unicode of their own, where h was left out.
ITALICS = (
    {letter: chr(0x1D44E + i if i < 26 else 0x1D434 + i - 26) for i, letter in enumerate(ascii_letters)}
    | {letter: chr(0x1D6FC + i) for i, letter in enumerate(_GREEK.values())}
    | {"h": "ℎ"}
)


def width_of(character: str, italic: bool) -> float:
    if italic:
        return _ITALIC_WIDTHS.get(character, 0.6)
    return _UPRIGHT_WIDTHS.get(character) or (1.0 if unicodedata.east_asian_width(character) in "WF" else 0.78)


def height_and_depth(character: str) -> tuple[float, float]:
    if character in "()[]{}|/∫↑↓⌊⌋⌈⌉":
        return 0.76, 0.26
    height = 0.46 if character in "acegmnopqrsuvwxyzαγεημνπρστφχω.," else 0.7
    return height, 0.21 if character in "fgjpqyQβγζημµξρφχψ,;" else 0.02
