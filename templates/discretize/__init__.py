"""From differential to difference equations."""

POSITION = 12
