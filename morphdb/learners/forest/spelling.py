"""Candidate spelling rules: before a suffix, a word's last letter is dropped, changed or doubled.

A rule is that letter, what becomes of it, and the letter that begins the suffix. So one rule serves -ed, -er and -es.
"""

import numpy as np

from morphdb.learners.arrays import MIX, NONE, Array, Index, groups, offsets, ranges, stable_order
from morphdb.learners.forest.graph import NO_RULE, Nodes, edge_block
from morphdb.learners.forest.text import Cuts, Spans, Text
from morphdb.model.rules import DOUBLE, Rule

DROPPED, DOUBLED = -1, -2  # what a letter becomes, when not another letter
SHORTEST_BASE = 4  # a shorter word, less a letter, begins too many others by chance
FIRST_WEIGHT = 0.03
LEAST_WEIGHT = 1e-3


class SpellingRules:
    """The rules that the first graph shows often enough. Rule 0 is no change."""

    def __init__(self, text: Text, least_uses: int) -> None:
        self._text, self._least_uses = text, least_uses
        self._shape = (len(text.alphabet) + 2,) * 3
        self._keys: Array | None = None
        self.old = self.new = self.following = np.zeros(1, int)
        self.weight = np.ones(1)  # against the odds of the same suffix with no change

    def __len__(self) -> int:
        return len(self.weight)

    def rule(self, number: int) -> Rule | None:
        if number == NO_RULE:
            return None
        old, new, alphabet = self.old[number], self.new[number], self._text.alphabet
        return DOUBLE if new == DOUBLED else Rule(alphabet[old], "" if new == DROPPED else alphabet[new])

    def edges(self, nodes: Nodes, index: Index, cuts: Cuts, affix: Array, plain_base: Array) -> Array:
        """The edges by which a rule and a suffix make a form from a word. `plain_base` is the base with no rule."""
        not_a_word = ~np.append(nodes.seen, False)[plain_base]
        found = [*self._changes(nodes, cuts, not_a_word), self._doublings(nodes, index, cuts)]
        base, cut, new = (np.concatenate(column) for column in zip(*found, strict=True))
        old = self._text.last_letters(nodes.spans)[base]
        keys = np.ravel_multi_index((old + 2, new + 2, self._text.letters[cuts.at[cut]] + 2), self._shape)
        rule = self._numbers(keys)
        alive = (rule != NONE) & (self.weight[rule] > LEAST_WEIGHT)
        return edge_block(base[alive], cuts.owner[cut[alive]], affix[cut[alive]], rule[alive])

    def _changes(self, nodes: Nodes, cuts: Cuts, not_a_word: Array) -> list[tuple[Array, Array, Array]]:
        """Triples of base, cut and new letter: first for a dropped letter, then for a changed one."""
        text = self._text
        words = np.flatnonzero(nodes.seen & (nodes.spans.length >= SHORTEST_BASE))
        trunks = text.fingerprints(Spans(nodes.spans.start[words], nodes.spans.end[words] - 1))
        which, example = groups(trunks)
        words, by_trunk, first = words[stable_order(which)], Index(trunks[example]), offsets(which, len(example))
        sizes = np.diff(first)
        found = []
        # To drop a letter and add a one-letter suffix would make a child no longer than its parent.
        for changed, tried in enumerate((np.flatnonzero(cuts.right.length > 1), np.flatnonzero(not_a_word))):
            trunk = by_trunk.find(text.fingerprints(Spans(cuts.start[tried], cuts.at[tried] - changed)))
            tried, trunk = tried[trunk != NONE], trunk[trunk != NONE]
            which, nth = ranges(sizes[trunk])
            base, cut = words[first[trunk][which] + nth], tried[which]
            in_its_place = text.letters[cuts.at[cut] - changed]
            differs = text.letters[nodes.spans.end[base] - 1] != in_its_place
            new = in_its_place[differs] if changed else np.full(differs.sum(), DROPPED)
            found.append((base[differs], cut[differs], new))
        return found

    def _doublings(self, nodes: Nodes, index: Index, cuts: Cuts) -> tuple[Array, Array, Array]:
        cut = np.flatnonzero(self._text.letters[cuts.at - 1] == self._text.letters[cuts.at - 2])
        base = index.find(self._text.fingerprints(Spans(cuts.start[cut], cuts.at[cut] - 1)))
        is_word = np.append(nodes.seen, False)[base]
        return base[is_word], cut[is_word], np.full(is_word.sum(), DOUBLED)

    def _numbers(self, keys: Array) -> Array:
        if self._keys is None:
            distinct, uses = np.unique(keys, return_counts=True)
            self._keys = np.concatenate([[0], distinct[uses >= self._least_uses]])
            self.old, self.new, self.following = (part - 2 for part in np.unravel_index(self._keys, self._shape))
            self.weight = np.where(self._keys > 0, FIRST_WEIGHT, 1)
        return Index(self._keys.astype(np.uint64) * MIX).find(keys.astype(np.uint64) * MIX)
