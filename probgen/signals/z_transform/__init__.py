"""The z-transform: forward and inverse, with its regions, properties and limits."""
