"""Turns the chances of cuts into derivations, by letting each family vote on its base.

A word inherits the cuts of its base. Alone, kredi looks like kre + di, and that would spoil krediniz and every other
word built on it. So the longest forms are derived first, and each hands its opinion of the remaining letters down to
its base, which is cut as the sum of them says.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from operator import add

from morphdb.learners.pieces import Cuts, Roles
from morphdb.learners.recut import affix_uses, demands_of, is_opaque
from morphdb.model.analysis import Tree
from morphdb.model.grammar import Grammar
from morphdb.model.properties import PINNED
from morphdb.model.values import COMPOUND, PREFIX, SUFFIX, Derivation

Votes = list[float]  # for each place in a form: above 0 for a cut, and below it against


class Election:
    """The cuts in `cut_so_far` serve only to tell stems from affixes."""

    def __init__(self, grammar: Grammar, cut_so_far: Mapping[str, Cuts]) -> None:
        self._grammar, self._old = grammar, grammar.derivation
        self._roles = Roles.of(grammar, affix_uses(grammar), cut_so_far)
        self._pinned = {form for topic, form in grammar.ruled(PINNED) if topic == "form"}

    def count(self, votes: Mapping[str, Votes]) -> dict[str, Derivation | None]:
        """The derivation of each of these words and of its bases. A form that is not among them stays as it was."""
        by_length: dict[int, dict[str, Votes]] = defaultdict(dict)
        for word, own in votes.items():
            by_length[len(word)][word] = own
        steps: dict[str, Derivation | None] = {}
        for length in range(max(by_length, default=0), 0, -1):
            for form, summed in by_length.pop(length, {}).items():
                step = steps[form] = self._last_step(form, summed)
                for parent, share in _shares(step, summed) if step else ():
                    if len(parent) < length:  # under a rule it may not be
                        tally = by_length[len(parent)]
                        tally[parent] = list(map(add, tally[parent], share)) if parent in tally else share
        return dict(reversed(steps.items()))

    def _last_step(self, form: str, votes: Votes) -> Derivation | None:
        """The old one, with its rule, if that agrees with the votes."""
        if form in self._pinned:
            return self._grammar.derivation(form)
        old, cuts = self._old(form), tuple([place for place, vote in enumerate(votes, 1) if vote > 0])
        if old and (cuts[-1:] == (len(old.base),) if _is_plain(old) else self._agrees(old, cuts)):
            return old
        for step, lost in self._roles.steps(form, cuts) if cuts else ():
            if not lost and not self._grammar.is_dropped(step.transform):
                return step
        return old if cuts else None  # the user has dropped the affix that the votes ask for

    def _agrees(self, step: Derivation, cuts: Cuts) -> bool:
        if is_opaque(step):
            return tuple(Tree.of(step.form, self._old).cuts()) == cuts
        return bool(cuts and demands_of(step, cuts))


def _is_plain(step: Derivation) -> bool:
    return step.kind == SUFFIX and step.rule is None


def _shares(step: Derivation, votes: Votes) -> Iterator[tuple[str, Votes]]:
    """Each parent, with the votes on those of its places that show in the form."""
    if _is_plain(step):
        yield step.base, votes[: len(step.base) - 1]
        return
    if is_opaque(step):
        return
    lost = len(step.rule.old) if step.rule else 0
    if step.kind != PREFIX:
        left = step.affix if step.kind == COMPOUND else step.base
        cut = len(step.form) - len(step.base if step.kind == COMPOUND else step.transform.surface)
        shown = votes[: max(min(len(left) - max(lost, 1), cut - 1), 0)]
        yield left, shown + [0.0] * (len(left) - 1 - len(shown))
    if step.kind != SUFFIX:
        hidden = max(lost - 1, 0) if step.kind == PREFIX else 0
        shown = votes[len(votes) - max(len(step.base) - 1 - hidden, 0) :]
        yield step.base, [0.0] * (len(step.base) - 1 - len(shown)) + shown
