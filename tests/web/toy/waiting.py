"""Slow on purpose."""

import os
import time
from pathlib import Path

from probgen.authoring import Template


class Waiting(Template):
    """Says that it has begun, then waits until the test lets it go."""

    a: int

    @classmethod
    def draw(cls, rng, level):
        return cls(rng.nonzero(9))

    def solve(self, work):
        folder = Path(os.environ["TOY_SIGNALS"])
        (folder / f"begun-{self.a}").touch()
        while not (folder / "go").exists():
            time.sleep(0.02)
        work.state("Wait.")
        work.ask("a", "Find $a$.", self.a, check=self.a)
