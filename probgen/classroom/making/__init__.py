"""The steps from an assignment to issued sheets."""
