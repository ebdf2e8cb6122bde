"""The Laplace transform."""

POSITION = 10
