"""Sum and sign of two numbers."""

from probgen.authoring import Template


class Sum(Template):
    a: int
    b: int

    @classmethod
    def draw(cls, rng, level):
        sign = {"positive": 1, "negative": -1}[rng.case("positive", "negative")]
        return cls(sign * rng.integer(1, 900), sign * rng.integer(1, 900))

    def solve(self, work):
        total = self.a + self.b
        work.state(f"Let $a = {self.a}$ and $b = {self.b}$.")
        work.ask("sum", "Find $a + b$.", total, check=float(total), points=2)
        work.ask("positive", "Is it positive?", total > 0, check=total > 0)
