"""The practice site and its JSON API."""
