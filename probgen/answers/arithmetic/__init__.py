"""Numbers that know how exact they are, and the test of whether rounding explains a difference."""
