"""State space."""

POSITION = 11
