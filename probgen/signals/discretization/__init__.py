"""From differential to difference equations."""
