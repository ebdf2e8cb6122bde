"""State models: where they come from, their transfer functions and their responses."""
