"""Rosters, and finding the student that an id, a login or an email address means."""
