"""Randomized signals-and-systems problems, with worked solutions and a grader."""
