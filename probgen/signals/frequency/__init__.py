"""Frequency responses: magnitude, phase, group delay, and what a system does to sinusoids."""
