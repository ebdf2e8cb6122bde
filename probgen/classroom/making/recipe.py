"""How a folder's sheets were made. Kept in the key, it lets a later run tell the same job from another."""

from dataclasses import asdict, dataclass
from typing import Any, Literal

from probgen.classroom.making.assignment import Item
from probgen.classroom.selection import Slot

Audience = Literal["anyone", "roster", "versions"]


@dataclass(frozen=True)
class Recipe:
    audience: Audience
    items: tuple[Item, ...]
    seed: int
    slots: tuple[Slot, ...]
    engine: str

    def asks_the_same(self, audience: Audience, items: tuple[Item, ...], seed: int | None) -> bool:
        """Points and tolerances may differ: they change no problem."""

        def problems(some: tuple[Item, ...]) -> list[object]:
            return [([name.lower() for name in item.what], item.count, item.level, item.givens) for item in some]

        return audience == self.audience and seed in (None, self.seed) and problems(items) == problems(self.items)

    def to_json(self) -> dict[str, Any]:
        data = asdict(self)
        for item in data["items"]:
            del item["place"]
        return data

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "Recipe | None":
        """None for a key that has no usable recipe, which can still be graded."""
        try:
            items = tuple(Item(**item | {"what": tuple(item["what"])}) for item in data["items"])
            slots = tuple(Slot(**slot) for slot in data["slots"])
            return cls(data["audience"], items, int(data["seed"]), slots, data["engine"])
        except (KeyError, TypeError, ValueError):
            return None
