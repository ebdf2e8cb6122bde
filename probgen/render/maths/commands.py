"""The maths that every output can set: LaTeX with amsmath and amssymb, less what math-core lacks."""

from functools import cache

from probgen.render.maths.mathml import to_element

SYMBOLS = """
    alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu xi pi varpi rho varrho
    sigma varsigma tau upsilon phi varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega
    ell hbar imath jmath Re Im aleph wp infty partial nabla forall exists nexists neg lnot emptyset varnothing angle
    measuredangle triangle square blacksquare checkmark top bot prime backslash ldots cdots vdots ddots
    pm mp times div cdot ast star circ bullet circledast circledcirc otimes oplus ominus odot oslash boxplus boxtimes
    cup cap wedge vee land lor setminus diamond dagger ddagger
    le leq ge geq ne neq leqslant geqslant ll gg lesssim gtrsim nless ngtr nleq ngeq approx equiv sim simeq cong
    propto doteq triangleq in notin ni subset supset subseteq supseteq mid nmid parallel perp prec succ preceq succeq
    therefore because to gets rightarrow leftarrow leftrightarrow Rightarrow Leftarrow Leftrightarrow longrightarrow
    longleftarrow longleftrightarrow Longrightarrow Longleftarrow Longleftrightarrow mapsto longmapsto uparrow
    downarrow updownarrow Uparrow Downarrow nearrow searrow swarrow nwarrow rightleftharpoons rightleftarrows
    nrightarrow nRightarrow implies impliedby iff sum prod int iint iiint oint bigcup bigcap bigoplus bigotimes
    langle rangle lfloor rfloor lceil rceil lbrace rbrace lbrack rbrack vert Vert lvert rvert lVert rVert
""".split()  # noqa: SIM905
FUNCTIONS = """
    sin cos tan cot sec csc arcsin arccos arctan sinh cosh tanh coth exp log ln lg arg deg det dim gcd ker
    lim limsup liminf max min sup inf Pr bmod dots colon quad qquad enspace thinspace
    displaystyle textstyle scriptstyle scriptscriptstyle rm bf it
""".split()  # noqa: SIM905
ONE_ARGUMENT = """
    sqrt underline overline boxed text textrm textbf textit texttt textsf textnormal emph mbox operatorname
    mathrm mathbf mathit mathsf mathtt mathcal mathbb mathfrak boldsymbol mathbin mathrel mathord mathop
    hat widehat tilde widetilde bar vec dot ddot dddot check breve acute grave mathring overrightarrow overleftarrow
    underbrace overbrace xrightarrow xleftarrow phantom hphantom vphantom substack pmod mod
""".split()  # noqa: SIM905
TWO_ARGUMENTS = "frac tfrac dfrac cfrac binom tbinom dbinom overset underset stackrel".split()  # noqa: SIM905
STRUCTURE = """
    begin end left right middle big Big bigg Bigg bigl Bigl biggl Biggl bigr Bigr biggr Biggr bigm Bigm
    limits nolimits not hline hspace
""".split()  # noqa: SIM905
ENVIRONMENTS = "aligned gathered cases array matrix bmatrix pmatrix Bmatrix vmatrix Vmatrix smallmatrix".split()  # noqa: SIM905

COMMANDS = frozenset(SYMBOLS + FUNCTIONS + ONE_ARGUMENT + TWO_ARGUMENTS + STRUCTURE + list(",;:! \\{}|%&#_$"))


@cache
def symbol_commands() -> dict[str, str]:
    """The maths that pdflatex needs in place of each Unicode symbol."""
    found = {"".join(to_element("\\" + name).itertext()): "\\" + name for name in reversed(SYMBOLS)}
    raised = {symbol: f"{{}}^{{{plain}}}" for symbol, plain in zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ", "0123456789+-n", strict=True)}
    lowered = {symbol: f"{{}}_{digit}" for digit, symbol in enumerate("₀₁₂₃₄₅₆₇₈₉")}
    others = {"−": "-", "·": r"\cdot", "°": r"{}^\circ", "µ": r"\mu", "\u2126": r"\Omega", "√": r"\surd", "′": "{}'"}
    others |= {"½": r"\tfrac12", "¼": r"\tfrac14", "¾": r"\tfrac34", "•": r"\bullet", "§": r"\mathsection"}
    return {s: name for s, name in found.items() if len(s) == 1 and not s.isascii()} | raised | lowered | others
