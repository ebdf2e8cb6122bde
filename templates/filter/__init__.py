"""Filter design."""

POSITION = 8
