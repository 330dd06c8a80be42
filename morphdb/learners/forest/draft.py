"""The chosen derivations while they are tidied, before they are proposed to the grammar."""

from collections.abc import Callable, Mapping, Sequence
from typing import TypeVar

import numpy as np

from morphdb.learners.arrays import Array
from morphdb.learners.forest.table import Table
from morphdb.learners.recut import is_built_on
from morphdb.model.grammar import Grammar
from morphdb.model.properties import DROPPED
from morphdb.model.values import SUFFIX, Derivation

T = TypeVar("T")
Things = TypeVar("Things", bound=Sequence | Array)
SAMPLE = 300


class Draft:
    def __init__(self, grammar: Grammar, words: Mapping[str, int], table: Table) -> None:
        forms = table.names.forms
        self.words, self.derivations = words, dict(zip(forms.at(table.form), table, strict=True))
        self._grammar, self._orthography = grammar, grammar.orthography
        self._has_dropped = bool(grammar.ruled(DROPPED))
        self._table, self._changed, self._removed = table, dict[str, Derivation](), list[str]()
        children = table.tally(table.links[0])
        self._children = dict(zip(forms.at(children > 0), children[children > 0].tolist(), strict=True))
        self._loose = forms.at(table.form[~table.is_word & (children[table.form] == 0)])  # may have no child left

    @property
    def table(self) -> Table:
        """The derivations as they are now. Later changes leave it as it was."""
        if self._changed or self._removed:
            self._table = self._table.updated(self._removed, list(self._changed.values()))
            self._changed, self._removed = {}, []
        return self._table

    def put(self, step: Derivation) -> bool:
        """Make a change, unless its affix or rule was dropped, the orthography bars its cut, or it closes a cycle."""
        form, parents = step.form, step.parents
        if self._has_dropped and self._grammar.is_dropped(step.transform):
            return False
        if barred := self._orthography.barred_cuts(form):
            size = len(step.transform.surface)
            if (len(form) - size if step.kind == SUFFIX else size) in barred:
                return False
        may_lead_back = form in parents or self._children.get(form)
        if may_lead_back and any(is_built_on(parent, form, self.derivations.get) for parent in parents):
            return False
        if before := self.derivations.get(form):
            self._release(before)
        self.derivations[form] = self._changed[form] = step
        for parent in parents:
            self._children[parent] = self._children.get(parent, 0) + 1
        return True

    def remove(self, form: str) -> None:
        self._release(self.derivations.pop(form))
        self._changed.pop(form, None)
        self._removed.append(form)

    def _release(self, step: Derivation) -> None:
        for parent in step.parents:
            self._children[parent] -= 1
            self._loose.append(parent)

    def is_current(self, step: Derivation) -> bool:
        return self.derivations.get(step.form) is step

    def inner(self, step: Derivation) -> Derivation | None:
        """The step before this one, if it added to the same side."""
        before = self.derivations.get(step.base)
        return before if before and before.kind == step.kind else None

    def fuse(self, step: Derivation) -> None:
        """Make one affix of this step's and the one before it."""
        if (inner := self.inner(step)) and not step.rule:
            text = inner.affix + step.affix if step.kind == SUFFIX else step.affix + inner.affix
            self.put(Derivation(step.form, inner.base, text, *inner[3:5], min(step.confidence, inner.confidence)))

    def prune(self) -> None:
        """Forget the unseen stems that nothing is built on any more."""
        while self._loose:
            form = self._loose.pop()
            if not self._children.get(form) and form not in self.words and form in self.derivations:
                self.remove(form)


def sample(things: Things, size: int = SAMPLE) -> Things:
    return things[:: len(things) // size + 1]  # type: ignore[return-value]


def share(holds: Array, rows: Array) -> float:
    """Of an even sample of these rows."""
    some = sample(rows)
    return np.count_nonzero(holds[some]) / max(len(some), 1)


def mean(things: Sequence[T], measure: Callable[[T], float]) -> float:
    """Over an even sample."""
    some = sample(things)
    return sum(map(measure, some)) / max(len(some), 1)
