"""Discrete-time systems."""

POSITION = 2
