"""Frequency response."""

POSITION = 3
