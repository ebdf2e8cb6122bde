"""The z-transform."""

POSITION = 1
