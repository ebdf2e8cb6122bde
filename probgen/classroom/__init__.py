"""Assignments, rosters, keys, submissions, gradebooks and exports."""
