"""The errors that a user is meant to read. Each carries one clear sentence."""

from collections.abc import Iterable


class ProbgenError(Exception):
    """Bad input. The command line prints the message and exits with status 2."""


class Unsolvable(ProbgenError):
    """The givens were read, but lie outside what can be solved exactly. The message says what is taken."""


class NoClosedForm(Unsolvable):
    """A value exists but cannot be written down, like the zeros of a quintic."""


class CheckFailed(ProbgenError):
    """An exact answer disagrees with its numeric check, so the problem is not issued."""


class BrokenTemplate(ProbgenError):
    """A template's own code failed. The message names its file, line and seed."""


def did_you_mean(name: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known names, with a space in front, or nothing."""
    import difflib

    by_lower_case = {candidate.lower(): candidate for candidate in known}
    nearest = difflib.get_close_matches(name.lower(), by_lower_case, n=3, cutoff=0.5)
    return f" Did you mean {' or '.join(by_lower_case[match] for match in nearest)}?" if nearest else ""
