"""The built-in bank: one folder a topic, one file a template."""
