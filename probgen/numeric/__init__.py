"""The same facts by brute force, as a second route to every answer. Never imports probgen.signals."""
