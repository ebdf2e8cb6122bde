"""Every way of typing a function, constant, word or symbol, with the token that it stands for."""

Meaning = tuple[str, str]  # a token's kind and its standard spelling


def _table(kind: str, spellings: dict[str, str]) -> dict[str, Meaning]:
    return {typed: (kind, standard) for standard, ways in spellings.items() for typed in ways.split()}


def _marks(spellings: dict[str, str]) -> dict[str, Meaning]:
    return {typed: (kind, kind) for kind, ways in spellings.items() for typed in ways.split()}


FUNCTIONS = _table(
    "function",
    {
        **{name: name for name in ("tan", "sinh", "cosh", "tanh", "exp", "sqrt", "cbrt", "sinc", "sincpi")},
        **{name: name for name in ("cot", "csc")},
        "sin": "sin sine",
        "cos": "cos cosine",
        "asin": "asin arcsin",
        "acos": "acos arccos",
        "atan": "atan arctan arctg",
        "log": "log ln",
        "abs": "abs",
        "sgn": "sgn sign signum",
        "Re": "re real",
        "Im": "im imag",
        "conj": "conj conjugate",
        "arg": "arg",
        "u": "step unitstep ustep heaviside heavyside heavisidetheta",
        "delta": "delta dirac diracdelta impulse kroneckerdelta",
        "rect": "rect",
        "tri": "tri",
        "pow": "pow power",
    },
)

GREEK = {
    "α": "alpha", "β": "beta", "γ": "gamma", "θ": "theta", "λ": "lambda", "μ": "mu", "ρ": "rho", "σ": "sigma",
    "τ": "tau", "φ": "phi", "ψ": "psi", "ζ": "zeta", "ε": "epsilon",
}  # fmt: skip

# These may be run together with letters, as in "jpin" or "tsin". Looked up in lower case.
JOINABLE: dict[str, Meaning] = {
    **FUNCTIONS,
    **_table("name", {"pi": "pi", "omega": "omega", "inf": "inf infty infinity oo"}),
}

# These count only as whole words.
WORDS: dict[str, Meaning] = {
    **JOINABLE,
    **_table("name", {name: name for name in GREEK.values()}),
    **_table("function", {"sec": "sec"}),
    **_marks(
        {
            "for": "for if when where whenever elif",
            "otherwise": "otherwise else elsewhere ow",
            ":": "then",
            "and": "and",
            "or": "or union",
            "°": "deg degs degree degrees",
            "roc": "roc",
            "is": "is are equals",
            "∠": "angle",
        }
    ),
}

SYMBOLS: dict[str, Meaning] = {
    **_marks({mark: mark for mark in "+ ( ) [ ] { } , ; : _ & . \\".split()}),  # noqa: SIM905
    **_marks(
        {
            "-": "- − – — ‐ ‑ ‒ ― ˗",
            "*": "* .* × · ⋅ ∙ • ∗ ✕ ⨯",
            "/": "/ ./ ÷ ∕ ⁄",
            "^": "^ ** .^ ˆ",
            "|": "| ∣ │",
            "'": "' .' ′ ’ ‘ ʹ",
            "±": "± +/-",
            "∓": "∓ -/+",
            "°": "° ˚ º ∘",
            "∠": "∠ ∡",
            "↑": "↑ ⬆",
            "...": "... .. ⋯",
            "and": "&& ∧ ∩",
            "or": "∨ ∪",
            "in": "∈ ∊",
            ":": ":= → ⇒ ->",
            "\\": "∖",
            ";": "\\\\",
            ",": "{,} 、",
            "{": "\\{",
            "}": "\\}",
            "_": "\\_",
        }
    ),
    **_table(
        "relation",
        {
            "<": "< ⟨ 〈",
            ">": "> ⟩ 〉",
            "<=": "<= =< ≤ ⩽ ≦",
            ">=": ">= => ≥ ⩾ ≧",
            "=": "= == ≈ ≃ ≅ ≡",
            "!=": "!= ~= <> =/= /= ≠",
        },
    ),
    **_table("name", {"pi": "π", "omega": "ω Ω", "inf": "∞", "l": "ℓ", "j": "ȷ", "i": "ı"}),
    **_table("name", {name: letter for letter, name in GREEK.items()}),
    **_table("name", {"Phi": "Φ", "Theta": "Θ", "Delta": "Δ"}),
    **_table("function", {"delta": "δ", "sqrt": "√", "cbrt": "∛", "rect": "Π", "tri": "Λ", "Re": "ℜ", "Im": "ℑ"}),
    **_table("unknown", {"empty": "∅ Ø ø ⌀", "all": "∀"}),
}

# LaTeX commands, without the backslash. Any other is looked up in WORDS.
COMMANDS: dict[str, Meaning] = {
    **_marks(
        {
            "*": "cdot times ast",
            "/": "div",
            "|": "vert mid",
            "(|": "lvert",
            "|)": "rvert",
            "{": "lbrace",
            "}": "rbrace",
            "[": "lbrack",
            "]": "rbrack",
            "±": "pm",
            "∓": "mp",
            "°": "circ degree textdegree",
            "∠": "angle measuredangle",
            "↑": "uparrow",
            "'": "prime",
            "...": "dots ldots cdots",
            "and": "land wedge cap",
            "or": "lor vee cup",
            "in": "in",
            "\\": "setminus backslash",
            ":": "colon Rightarrow implies",
            ";": "cr newline",
            "frac": "frac dfrac tfrac cfrac nicefrac sfrac",
            "over": "over",
            "underline": "underline boxed mathbf boldsymbol textbf bm",
            "underset": "underset",
        }
    ),
    **_table("dot", {"1": "dot", "2": "ddot", "3": "dddot"}),
    **_table(
        "relation",
        {
            "<": "lt langle",
            ">": "gt rangle",
            "<=": "le leq leqslant",
            ">=": "ge geq geqslant",
            "!=": "ne neq",
            "=": "approx simeq",
        },
    ),
    **_table("name", {"j": "jmath", "i": "imath", "l": "ell", "phi": "varphi", "Phi": "Phi", "Delta": "Delta"}),
    **_table("function", {"conj": "overline bar", "rect": "Pi", "tri": "Lambda"}),
    **_table("unknown", {"empty": "emptyset varnothing", "all": "forall"}),
}
