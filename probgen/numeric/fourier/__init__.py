"""Fourier sums and integrals by brute force."""
