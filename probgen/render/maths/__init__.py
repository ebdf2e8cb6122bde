"""LaTeX maths → MathML → a tree of boxes → Typst or Unicode text."""
