"""Fails on purpose."""

from probgen.authoring import Template


class Broken(Template):
    a: int

    @classmethod
    def draw(cls, rng, level):
        return cls(1)

    def solve(self, work):
        raise ValueError("a slip")
