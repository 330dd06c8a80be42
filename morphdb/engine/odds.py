"""How likely a root or a derivation is, estimated from the grammar's own tables.

Only the table of spellings, the rows of the forms concerned and a sample of an affix's words are read, so the cost
grows with the number of affixes and not with the number of words.
"""

from collections import Counter

from morphdb.engine.inventory import Inventory
from morphdb.model.edges import Edges
from morphdb.model.grammar import Grammar
from morphdb.model.values import COMPOUND, Affix, Derivation, Kind

LETTER = 0.06  # the chance of each letter of a root
MOST_ROOT, MOST_UNSEEN = 0.5, 0.05
RESTORED = 0.2  # a letter that a rule would have dropped from a root that nobody has seen
SMOOTHING = 20  # derivations' worth of belief that an affix follows any letter alike
LEAF = 0.2  # a known form with n affixes takes another in proportion to the square root of n + LEAF
NEW_LEFT = 0.05  # compounds that a form is taken to begin, if the other half is known to end some
REGULAR = 0.05  # of an affix's uses after a letter
EXAMPLES = 1500  # of an affix, from which its rules on a new root are judged


class Odds:
    def __init__(self, grammar: Grammar, inventory: Inventory) -> None:
        self._grammar, self._inventory = grammar, inventory
        self._size = sum(inventory.uses.values()) + 10
        self._at_letter: Counter[tuple[Kind, str]] = Counter()
        self._on_side: Counter[Kind] = Counter()
        for (transform, letter), n in inventory.by_letter.items():
            self._at_letter[transform.kind, letter] += n
            self._on_side[transform.kind] += n
        self._families: dict[str, tuple[int, int, int]] = {}
        self._edges: dict[Affix, Edges] = {}

    def of_root(self, form: str) -> float:
        return max(min(self._size * LETTER ** (len(form) + 1), MOST_ROOT), 1e-300)

    def of_unseen(self, weight: float) -> float:
        """That a form exists although the corpus lacks it, given its best reading."""
        return min(weight, MOST_UNSEEN)

    def of_step(self, step: Derivation, known: bool) -> float:
        """That the base takes this step, if it exists. `known` is whether the grammar has the base."""
        affixes, _, as_right = self._family(step.base) if known else (0, 0, 0)
        if step.kind == COMPOUND:
            return (self._family(step.affix)[1] + NEW_LEFT * bool(as_right)) / self._size
        transform, letter, side = step.transform, step.joint, self._on_side[step.kind] + 1
        anywhere = (self._inventory.uses[transform] + 0.5) / side
        here = self._inventory.by_letter.get((transform, letter), 0) + SMOOTHING * anywhere
        share = here / (self._at_letter[step.kind, letter] + SMOOTHING) * side / self._size
        if known:
            return share * (affixes + LEAF) ** 0.5
        restored = max(len(step.rule.old) - len(step.rule.new), 0) if step.rule else 0
        return share * RESTORED**restored

    def is_regular(self, step: Derivation) -> bool:
        """Whether its rule is common enough, at this letter, to be undone on a root that nobody has seen."""
        ruled = self._inventory.by_letter.get((step.transform, step.joint), 0)
        return ruled > REGULAR * self._inventory.at_letter[Affix(step.affix, step.kind), step.joint]

    def of_roots(self, step: Derivation) -> dict[Derivation, float]:
        """The share of each new root that could lie under a step: dodging is dodge, as nothing else ends in dg."""
        affix, surface = Affix(step.affix, step.kind), step.transform.surface
        rivals = {step.transform: step}
        for transform in self._inventory.of_affix.get(affix, ()):
            if transform.surface == surface and (base := transform.base_of(step.form)) and base not in self._grammar:
                rival = Derivation(step.form, base, *transform)
                if len(base) > 1 and (not transform.rule or self.is_regular(rival)):
                    rivals[transform] = rival
        if len(rivals) == 1:
            return {step: 1.0}
        if affix not in self._edges:
            examples = self._grammar.derivations_with(affix, EXAMPLES)
            self._edges[affix] = Edges([(other.trunk, other.transform) for other in examples], step.kind)
        weights = self._edges[affix].weigh(step.trunk, {t: self._inventory.uses[t] + 1 for t in rivals})
        return {rivals[transform]: weight / sum(weights.values()) for transform, weight in weights.items()}

    def _family(self, form: str) -> tuple[int, int, int]:
        """How many affixes a form takes, how many compounds it begins, and how many it ends."""
        if not self._grammar.is_stem(form):
            return 0, 0, 0
        if form not in self._families:
            children = self._grammar.children(form)
            compounds = [step for step in children if step.kind == COMPOUND]
            as_left = sum(step.affix == form for step in compounds)
            self._families[form] = len(children) - len(compounds), as_left, len(compounds) - as_left
        return self._families[form]
