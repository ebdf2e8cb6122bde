"""Filter design: ideal filters, windows and notches."""
