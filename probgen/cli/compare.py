def compare() -> None:
    """Compare an answer with an expected one."""
