"""Sampling and rate conversion."""

POSITION = 7
