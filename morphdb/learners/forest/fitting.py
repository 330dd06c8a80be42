"""The learning loop: grow a graph, then by turns weigh its edges and estimate the model, dropping dead edges."""

import numpy as np

from morphdb.learners.arrays import Array, Index
from morphdb.learners.forest.affixes import Affixes
from morphdb.learners.forest.classes import UNSEEN, Classes, frequency_bands
from morphdb.learners.forest.graph import Graph, Nodes
from morphdb.learners.forest.growth import Grower, with_words, word_nodes
from morphdb.learners.forest.propagation import Propagation
from morphdb.learners.forest.roots import spelling_chances
from morphdb.learners.forest.settings import Settings
from morphdb.learners.forest.text import Spans, Text
from morphdb.learners.forest.weights import Weights
from morphdb.learners.progress import part, parts

USUAL_ROOT = 6  # letters; a longer root pays `root_length_cost` for each one more
# A long list is full of names and noise, which only look derived. In a short one a root must be dearer.
LONG_LIST, OPENNESS, OPENNESS_POWER = 100_000, (0.1, 1), 0.7
MOST_UNSEEN = 0.1  # the highest rate of an unseen root, or every pair of letters would be taken for one
NO_VOWEL = 0.003  # times the rate of an unseen root that has one: th-ing and br-ing have no stem
LIKELY_STEM = 0.3  # an unseen stem that is this likely to exist is built on when the graph grows again
STUDIED = 40_000  # words from which the first graph learns which affixes hold
COMMON, FAMILY = 0.5, 4  # this share of them are the commonest words; the others are taken by their first few letters
TRUST = (0.6, 1.6)  # in votes, for a short list and a long one. With less, Czech -ý can lose to its amalgam -ný
DEAD_EARLY, DEAD = 1e-3, 5e-3  # posteriors below which an edge is dropped


class Model:
    def __init__(self, text: Text, affixes: Affixes, counts: Array, settings: Settings) -> None:
        self.text, self.affixes, self.counts, self.settings = text, affixes, counts, settings
        self._bands = np.append(frequency_bands(counts), UNSEEN).astype(np.int32)
        self._is_long = len(counts) > STUDIED
        self.classes = Classes.first(affixes, self._bands[:-1], settings.classes, settings.seed, TRUST[self._is_long])
        self.weights = Weights(text, affixes, counts, settings)
        self._uses = np.zeros(len(affixes))
        self._round = 0

    def fit(self) -> Graph:
        """First learn from stems one affix away from words. Then, with the affixes that held, look deeper."""
        if not self.settings.more_rounds:
            return self._refine(self._first_graph(word_nodes(self.text)), self.settings.rounds)
        with part(0, 0.6):
            graph = [self._second_graph()]
        with part(0.6, 1):
            rounds = max(self.settings.more_rounds - self._is_long, 1)
            return self._refine(graph.pop(), rounds)  # so that it is freed as it is pruned

    def _first_graph(self, words: Nodes) -> Graph:
        grower = Grower(self.text, self.affixes, np.ones(len(self.affixes), bool), self.settings)
        return grower.grow(words, 1, self.weights.rules)

    def _second_graph(self) -> Graph:
        words, is_studied = word_nodes(self.text), self._studied()
        graph = self._refine(self._first_graph(words[is_studied]), self.settings.rounds, is_last=False)
        known = graph.nodes[graph.nodes.seen | (graph.nodes.exists > LIKELY_STEM)]
        known = with_words(self.text, known, words[~is_studied])
        before, need = Index(self._edge_keys(graph)), np.append(graph.edges.need, 0)
        del graph
        alive = (self._uses > self.affixes.price) & (self.weights.reliability > 0.01)
        grower = Grower(self.text, self.affixes, alive, self.settings)
        grown = grower.grow(known, self.settings.depth, self.weights.rules)
        grown.edges.need = need[before.find(self._edge_keys(grown))]  # an edge that was there keeps its message
        return grown

    def _studied(self) -> Array:
        """The words of the first graph: the commonest, and whole families of rare ones, which have other affixes.

        Of words with one count, the shorter is taken for the commoner. A list may have no counts at all.
        """
        spans = self.text.words
        rank = self.text.fingerprints(Spans(spans.start, np.minimum(spans.start + FAMILY, spans.end))) | np.uint64(1)
        rank[np.lexsort((spans.length, -self.counts))[: int(STUDIED * COMMON)]] = 0
        return rank <= np.sort(rank)[min(STUDIED, len(rank)) - 1]

    def _edge_keys(self, graph: Graph) -> Array:
        prints, edges = self.text.fingerprints(graph.nodes.spans), graph.edges
        return prints[edges.child] * np.uint64(3) + prints[edges.parent] + self.affixes.fingerprints[edges.affix]

    def _refine(self, graph: Graph, rounds: int, is_last: bool = True) -> Graph:
        for age in parts(range(rounds)):
            band = self._bands[graph.nodes.word]
            weight, root_rate = self.weights.of_edges(graph), self._root_rates(graph)
            tallies = Propagation(graph, self.classes, band, weight, root_rate).run(first=age == 0)
            least = DEAD_EARLY if self._round < 4 or age == 0 else DEAD
            if is_last and age == rounds - 1:  # nothing will ask the model again
                return graph.pruned(least)
            self._uses = tallies.taken.sum(1)
            self.classes = Classes.estimated(tallies, self.affixes, band, early=self._round < 2)
            self.weights.update(graph, self.classes, tallies, self._round)
            del tallies, weight
            graph = graph.pruned(least)
            self._round += 1
        return graph

    def _root_rates(self, graph: Graph) -> Array:
        nodes, settings = graph.nodes, self.settings
        spelling = spelling_chances(self.text, nodes.spans, nodes.is_root, settings.root_order)
        brevity = np.exp(settings.root_length_cost * (USUAL_ROOT - self.text.worth * nodes.spans.length))
        rate = nodes.is_root.sum() * spelling * brevity
        if_unseen = np.minimum(rate, MOST_UNSEEN) * np.where(self.text.has_vowel(nodes.spans), 1, NO_VOWEL)
        openness = np.clip(len(self.text.words) / LONG_LIST, *OPENNESS) ** OPENNESS_POWER
        return np.where(nodes.seen, rate, if_unseen) * openness / settings.splitting + 1e-250
