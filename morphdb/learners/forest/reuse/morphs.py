"""Takes all the words apart at once, a step at a time."""

from typing import NamedTuple

import numpy as np

from morphdb.learners.arrays import NONE, Array, places
from morphdb.learners.forest.affixes import JOIN, LEFT, RIGHT
from morphdb.learners.forest.graph import NO_RULE
from morphdb.learners.forest.table import Table


class Morphs(NamedTuple):
    """Parts of words. Places are counted through the words as they stand, end to end."""

    word: Array
    start: Array
    last_cut: Array  # a rule has taken away the places after this one
    root: Array  # a form, or NONE
    affix: Array  # or NONE
    rule: Array  # of the suffix that comes next
    is_in_head: Array  # not in the left half of a compound

    @property
    def is_shown(self) -> Array:
        return self.start <= self.last_cut

    def at(self, which: Array) -> "Morphs":
        rows = places(which)
        return Morphs(*(column.take(rows) for column in self))


def morphs_of(table: Table) -> Morphs:
    """The roots and affixes of all the words, in no order. Only a suffix may have a rule."""
    lengths, row_of, starts = table.names.forms.measured(len), table.rows_by_form(), table.names.word_spans.start
    words, found = np.arange(len(starts), dtype=np.int32), []
    none, no_rule, yes = np.full_like(words, NONE), np.full_like(words, NO_RULE), np.ones(len(words), bool)
    rest = Morphs(words, starts, starts + lengths[words], words, none, no_rule, yes)  # each `root` may yet have parts
    while len(rest.word):
        rows = row_of.take(rest.root)
        found.append(rest.at(rows == NONE))
        sides, inner = np.append(table.side, NONE).take(rows), []
        for side in (RIGHT, LEFT, JOIN):
            some, own = rest.at(sides == side), rows[sides == side]
            base, affix, size = table.base.take(own), table.affix.take(own), len(own)
            outer, rule = some._replace(root=np.full(size, NONE, np.int32), affix=affix), table.rule.take(own)
            if side == RIGHT:
                cut = some.start + lengths.take(some.root) - table.letters.take(own)
                last_cut = np.minimum(
                    some.last_cut, np.minimum(cut - 1, some.start + lengths[base] - table.taken_off[own])
                )
                found.append(outer._replace(start=cut))
                inner.append(some._replace(root=base, last_cut=last_cut, rule=rule))
                continue
            inner.append(some._replace(root=base, start=some.start + table.letters.take(own)))
            if side == LEFT:
                found.append(outer._replace(rule=rule))
            else:
                inner.append(some._replace(root=table.left.take(own), rule=rule, is_in_head=np.zeros(size, bool)))
        rest = _joined(inner)
    return _joined(found)


def _joined(parts: list[Morphs]) -> Morphs:
    return Morphs(*map(np.concatenate, zip(*parts, strict=True)))
