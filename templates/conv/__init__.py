"""Convolution and correlation."""

POSITION = 6
