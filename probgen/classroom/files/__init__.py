"""Reads tables and zips, and writes output whole or not at all."""
