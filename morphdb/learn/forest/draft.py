"""The chosen derivations while they are tidied, before they are proposed to the grammar."""

from collections import defaultdict
from collections.abc import Mapping

from morphdb.model.grammar import Grammar
from morphdb.model.values import COMPOUND, Affix, Derivation, Kind


class Draft:
    def __init__(self, grammar: Grammar, words: Mapping[str, int], derivations: dict[str, Derivation]) -> None:
        self.words, self.derivations, self._grammar = words, derivations, grammar

    def put(self, derivation: Derivation) -> bool:
        """Make a change, unless the user has dropped its affix or rule."""
        if self._grammar.is_dropped(derivation.transform):
            return False
        self.derivations[derivation.form] = derivation
        return True

    def inner(self, derivation: Derivation) -> Derivation | None:
        """The step before this one, if it added to the same side."""
        step = self.derivations.get(derivation.base)
        return step if step and step.kind == derivation.kind else None

    def prune(self) -> None:
        """Forget the unseen stems that no word is built on."""
        derivations, used = self.derivations, {}
        waiting = [word for word in self.words if word in derivations]
        for form in waiting:
            if form not in used:
                step = used[form] = derivations[form]
                if step.base in derivations and step.base not in self.words:
                    waiting.append(step.base)
                if step.kind == COMPOUND and step.affix in derivations:
                    waiting.append(step.affix)
        self.derivations = used

    def by_affix(self) -> dict[Affix, list[Derivation]]:
        uses: dict[tuple[str, Kind], list[Derivation]] = defaultdict(list)
        for step in self.derivations.values():
            if step.kind != COMPOUND:
                uses[step.affix, step.kind].append(step)
        return {Affix(*key): steps for key, steps in uses.items()}
