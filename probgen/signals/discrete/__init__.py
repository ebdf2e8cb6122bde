"""Sequences, difference equations and discrete-time systems."""
