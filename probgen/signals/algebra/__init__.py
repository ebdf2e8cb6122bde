"""Exact numbers, polynomials, roots, rational functions and partial fractions."""
