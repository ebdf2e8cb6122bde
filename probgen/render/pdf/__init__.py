"""The pages of a PDF: what the layouts are given, its source in Typst and in LaTeX, and the two engines."""
