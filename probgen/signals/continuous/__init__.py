"""Continuous time: exact signals, differential equations, convolution and the Laplace transform."""
