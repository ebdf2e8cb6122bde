"""The discrete-time Fourier transform."""

POSITION = 4
