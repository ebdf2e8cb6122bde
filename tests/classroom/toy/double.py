"""Twice one of four numbers."""

from probgen.authoring import Template


class Double(Template):
    a: int

    @classmethod
    def draw(cls, rng, level):
        return cls(10 * level + rng.integer(1, 4))

    def solve(self, work):
        work.state(f"Let $a = {self.a}$.")
        work.ask("twice", "Find $2a$.", 2 * self.a, check=2.0 * self.a)
