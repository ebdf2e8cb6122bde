"""Reads what students handed in: answer sheets, tables, JSON, folders and an LMS's zip."""
