"""How likely a root or a derivation is, estimated from the grammar's own tables."""

from morphdb.engine.inventory import Inventory
from morphdb.model.grammar import Grammar
from morphdb.model.values import COMPOUND, Derivation


class Odds:
    def __init__(self, grammar: Grammar, inventory: Inventory) -> None:
        self._inventory = inventory
        self._size = sum(inventory.uses.values()) + 10
        self.compounding = False

    def of_root(self, form: str) -> float:
        return max(min(self._size * 0.05 ** (len(form) + 1), 0.5), 1e-300)

    def of_unseen(self, weight: float) -> float:
        return min(weight, 0.2)

    def of_step(self, step: Derivation, inner: Derivation | None) -> float:
        if step.kind == COMPOUND:
            return 1 / self._size
        return (self._inventory.uses[step.transform] + 0.5) / self._size
