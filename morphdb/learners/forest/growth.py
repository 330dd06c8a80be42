"""Grows the graph: from the forms believed to exist, the unseen stems under them and every edge between."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from morphdb.learners.arrays import NONE, Array, Index, batches, groups
from morphdb.learners.forest.affixes import LEFT, RIGHT, SIDES, Affixes, affix_cuts, affix_of, base_of
from morphdb.learners.forest.graph import Edges, Graph, Nodes, edge_block
from morphdb.learners.forest.settings import Settings
from morphdb.learners.forest.spelling import SpellingRules
from morphdb.learners.forest.text import Cuts, Spans, Text

LIKELY_ROOT = 0.2
PROVEN_LEFT = 0.5  # compounds that a form is believed to begin
SHORTEST_UNSEEN_HEAD = 4


class Matches(NamedTuple):
    """Forms that are spelled with a candidate affix."""

    cuts: Cuts
    affix: Array


class Grower:
    def __init__(self, text: Text, affixes: Affixes, alive: Array, settings: Settings) -> None:
        self._text, self._affixes, self._settings = text, affixes, settings
        self._alive = [np.flatnonzero(alive & (affixes.side == side)) for side in SIDES]
        self._indexes = [Index(affixes.fingerprints[alive]) for alive in self._alive]

    def grow(self, known: Nodes, depth: int, rules: SpellingRules) -> Graph:
        """`depth` is how many affixes in a row may be taken off a known form to find an unseen stem."""
        known = _with_unseen(known, self._unseen_heads(known))
        nodes = _with_unseen(known, self._unseen_stems(known.spans, depth))
        order = nodes.spans.shortest_first()
        nodes, was_known = nodes[order], order < len(known)
        index = Index(self._text.fingerprints(nodes.spans))
        blocks, words, affixes = list(self._compounds(nodes, was_known, index)), [], []
        for side in SIDES:
            cuts, affix = self._matches(nodes.spans, side)
            bases = base_of(cuts, side)
            parent = index.find(self._text.fingerprints(bases))
            linked = np.flatnonzero(parent != NONE)
            blocks.append(edge_block(parent[linked], cuts.owner[linked], affix[linked]))
            long_enough = bases.length >= self._text.short_base
            spelled = np.flatnonzero(nodes.seen[cuts.owner] & long_enough)
            words.append(cuts.owner[spelled])
            affixes.append(affix[spelled])
            if side == RIGHT:
                common = np.isin(affix, self._alive[RIGHT][: self._settings.rule_suffixes])
                tried = np.flatnonzero(was_known[cuts.owner] & long_enough & common)
                blocks.append(rules.edges(nodes, index, cuts[tried], affix[tried], parent[tried]))
        return Graph(nodes, Edges.joined(blocks), np.concatenate(words), np.concatenate(affixes))

    def _matches(self, forms: Spans, side: int) -> Matches:
        parts = []
        for batch in batches(len(forms)):
            cuts = affix_cuts(self._text, forms[batch], side, self._settings)
            found = self._indexes[side].find(self._text.fingerprints(affix_of(cuts, side)))
            hits = np.flatnonzero(found != NONE)
            cuts = cuts[hits]
            parts.append((cuts.owner + batch.start, cuts.start, cuts.at, cuts.end, self._alive[side][found[hits]]))
        *columns, affix = map(np.concatenate, zip(*parts, strict=True))
        return Matches(Cuts(*columns), affix)

    def _unseen_heads(self, known: Nodes) -> Spans:
        """What is left of a likely root when a form that begins other compounds is taken off it."""
        text = self._text
        roots = known.spans[(known.is_root > LIKELY_ROOT * known.exists) & known.as_left.any()]
        cuts = text.cuts(roots, roots.start + SHORTEST_UNSEEN_HEAD, roots.end - SHORTEST_UNSEEN_HEAD)
        lefts = Index(text.fingerprints(known.spans[known.as_left > PROVEN_LEFT]))
        heads = cuts[lefts.find(text.fingerprints(cuts.left)) != NONE].right
        heads = heads[Index(text.fingerprints(known.spans)).find(text.fingerprints(heads)) == NONE]
        return heads[groups(text.fingerprints(heads))[1]]

    def _unseen_stems(self, known: Spans, depth: int) -> Spans:
        met = self._text.fingerprints(known)
        stems = []
        for side in SIDES:
            forms = known
            for _ in range(depth):
                bases = base_of(self._matches(forms, side).cuts, side)
                prints = self._text.fingerprints(bases)
                new = np.flatnonzero(Index(met).find(prints) == NONE)
                which, first = groups(prints[new])
                if depth == 1 and side == LEFT:  # before any prefix is trusted, ask for two
                    first = first[np.bincount(which) > 1]
                new = np.sort(new[first])
                forms, met = bases[new], np.concatenate([met, prints[new]])
                stems.append(forms)
        return Spans.joined(stems)

    def _compounds(self, nodes: Nodes, was_known: Array, index: Index) -> Iterator[Array]:
        """Forms that are two known forms end to end. Until some compounds are known, only known forms are tried."""
        wholes = np.flatnonzero(was_known | nodes.as_left.any())
        is_half, shortest = np.append(was_known, False), self._text.least(self._settings.min_half)  # NONE is no half
        for batch in batches(len(wholes)):
            spans = nodes.spans[wholes[batch]]
            cuts = self._text.cuts(spans, spans.start + shortest, spans.end - shortest)
            right = index.find(self._text.fingerprints(cuts.right))
            halves = np.flatnonzero(is_half[right])
            cuts, right = cuts[halves], right[halves]
            left = index.find(self._text.fingerprints(cuts.left))
            both = np.flatnonzero(is_half[left])
            yield edge_block(right[both], wholes[batch][cuts.owner[both]], len(self._affixes) - 1, left=left[both])


def word_nodes(text: Text) -> Nodes:
    """Before learning, each word is as likely a root as not."""
    size = len(text.words)
    return Nodes(text.words, np.arange(size, dtype=np.int32), np.ones(size), np.full(size, 0.5), np.zeros(size))


def with_words(text: Text, known: Nodes, words: Nodes) -> Nodes:
    """Add more words, each in place of an unseen stem of the same spelling."""
    known = known[Index(text.fingerprints(words.spans)).find(text.fingerprints(known.spans)) == NONE]
    columns = ("word", "exists", "is_root", "as_left")
    joined = (np.concatenate([getattr(known, name), getattr(words, name)]) for name in columns)
    return Nodes(Spans.joined([known.spans, words.spans]), *joined)


def _with_unseen(known: Nodes, unseen: Spans) -> Nodes:
    spans = Spans.joined([known.spans, unseen])
    beliefs = (np.pad(column, (0, len(unseen))) for column in (known.exists, known.is_root, known.as_left))
    return Nodes(spans, np.pad(known.word, (0, len(unseen)), constant_values=NONE), *beliefs)
