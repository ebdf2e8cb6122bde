"""Functions of one variable: sequences, signals, transforms and spectra, compared by structure."""
