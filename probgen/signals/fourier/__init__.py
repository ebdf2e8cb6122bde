"""Fourier transforms and series, in discrete and in continuous time."""
