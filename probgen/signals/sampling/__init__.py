"""Sampling, reconstruction and changes of rate."""
