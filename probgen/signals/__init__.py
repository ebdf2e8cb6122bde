"""Exact sequences, signals, transforms and systems. Each operation gives its worked steps."""
