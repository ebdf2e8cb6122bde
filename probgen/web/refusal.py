"""An answer other than 200."""

from probgen.errors import ProbgenError


class Refusal(ProbgenError):
    """Any other ProbgenError is answered with 400."""

    def __init__(self, status: int, message: str) -> None:
        super().__init__(message)
        self.status = status

    def __reduce__(self) -> tuple[type["Refusal"], tuple[int, str]]:
        return Refusal, (self.status, str(self))
