"""The discrete Fourier transform, with 1/N on the inverse."""
