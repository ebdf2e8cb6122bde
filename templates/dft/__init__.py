"""The discrete Fourier transform."""

POSITION = 5
