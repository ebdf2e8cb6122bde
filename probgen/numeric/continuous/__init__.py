"""Continuous time by brute force: quadrature, contour integrals and test inputs."""
