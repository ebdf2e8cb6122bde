"""Markdown with LaTeX maths, turned into LaTeX, Typst, HTML and terminal text."""
