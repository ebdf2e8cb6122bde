"""Continuous-time systems."""

POSITION = 9
