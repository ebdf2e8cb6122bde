"""Plots and diagrams as SVG, each with a description."""
