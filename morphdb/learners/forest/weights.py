"""What scales an edge's odds, apart from its parent's class: the affix's reliability, the letters at the joint, a
spelling rule, and how often a left half begins compounds."""

import numpy as np

from morphdb.learners.arrays import NONE, Array, relative, row_sums, sums
from morphdb.learners.forest.affixes import JOIN, LEFT, RIGHT, Affixes
from morphdb.learners.forest.classes import Classes, Tallies
from morphdb.learners.forest.graph import NO_RULE, Graph
from morphdb.learners.forest.reliability import explained_share, transparency
from morphdb.learners.forest.settings import Settings
from morphdb.learners.forest.spelling import DOUBLED, SpellingRules
from morphdb.learners.forest.text import Text

FREE_ENOUGH = 0.1  # a suffix that joins two words less often than this takes no rule
CLEARLY_FREE = 0.3  # a letter that does so more often than this is a suffix, and no rule drops it
RULE_DOUBT = 5  # uses that a rule could have by chance
MAX_RULE_WEIGHT = 1.5
LEFT_PRIOR = 2000  # compounds' worth of belief that frequent words begin compounds
UNSEEN_LEFT = 0.02


class Weights:
    def __init__(self, text: Text, affixes: Affixes, counts: Array, settings: Settings) -> None:
        self._text, self._affixes, self._settings = text, affixes, settings
        self.rules = SpellingRules(text, settings.min_rule_uses)
        self.reliability = np.ones(len(affixes))
        self._at_letter = np.ones((len(affixes), len(text.alphabet)), np.float32)
        self._freedom = np.ones(len(affixes))
        self._swaps = np.zeros(1, bool)
        frequency = relative(counts)
        self._frequency = np.append(frequency, np.nan)
        fame = np.log1p(frequency) ** 2 * (text.words.length >= text.least(settings.min_half)) + 1e-12
        self._left_prior = np.append(LEFT_PRIOR * fame / fame.sum(), UNSEEN_LEFT)

    def of_edges(self, graph: Graph) -> Array:
        edges, seen = graph.edges, graph.nodes.seen
        weight = self.reliability[edges.affix] * self._at_letter[edges.affix, self._joints(graph)]
        ruled = np.flatnonzero(edges.rule != NO_RULE)
        affix = edges.affix[ruled]
        is_bound = self._freedom[affix] < FREE_ENOUGH
        weight[ruled] = self.reliability[affix] * self.rules.weight[edges.rule[ruled]] * np.where(is_bound, 1e-4, 1)
        hidden = (self._affixes.length == 1)[edges.affix] & ~seen[edges.parent] & ~seen[edges.child]
        weight[hidden] *= self._settings.hidden_letter
        compounds = np.flatnonzero(edges.left != NONE)
        weight[compounds] = self._left_shares(graph, compounds) * self._settings.compounding
        return weight

    def update(self, graph: Graph, classes: Classes, tallies: Tallies, round_: int) -> None:
        edges, nodes, letters = graph.edges, graph.nodes, len(self._text.alphabet)
        ending = row_sums(self._text.last_letters(nodes.spans), tallies.members, letters)
        starting = row_sums(self._text.first_letters(nodes.spans), tallies.members, letters)
        if round_ == 0:
            self._find_free_suffixes(graph)
        if round_ >= 2:
            explained = explained_share(graph, self._affixes) / self._settings.full_reliability
            self.reliability = (np.minimum(explained, 1) + 1e-6) * transparency(graph, self._affixes, self._frequency)
            self.reliability[self._affixes.side == JOIN] = 1
        self._weigh_rules(graph, classes, ending)
        self._weigh_joints(graph, classes, ending, starting)
        compounds = edges.left != NONE
        nodes.as_left = sums(edges.left[compounds], edges.posterior[compounds], len(nodes))

    def _joints(self, graph: Graph) -> Array:
        """The parent's letter that touches the affix."""
        spans, parent = graph.nodes.spans, graph.edges.parent
        is_suffix = (self._affixes.side == RIGHT)[graph.edges.affix]
        return np.where(is_suffix, self._text.last_letters(spans)[parent], self._text.first_letters(spans)[parent])

    def _left_shares(self, graph: Graph, compounds: Array) -> Array:
        """P(left half), from the other compounds that it begins."""
        nodes, left = graph.nodes, graph.edges.left[compounds]
        others = np.maximum(nodes.as_left[left] - graph.edges.posterior[compounds], 0)
        return (others + self._left_prior[nodes.word[left]] * nodes.exists[left]) / (nodes.as_left.sum() + LEFT_PRIOR)

    def _find_free_suffixes(self, graph: Graph) -> None:
        """A rule must not be a swap of suffixes in disguise, as Czech é to ý would be."""
        edges, seen, affixes = graph.edges, graph.nodes.seen, self._affixes
        between_words = edges.posterior * (seen[edges.child] & seen[edges.parent] & (edges.rule == NO_RULE))
        spelled = 1 + np.bincount(graph.spelled_affix, minlength=len(affixes))
        self._freedom = sums(edges.affix, between_words, len(affixes)) / spelled
        is_letter = (affixes.side == RIGHT) & (affixes.length == 1)
        free_letters = affixes.inner_letter[is_letter & (self._freedom > CLEARLY_FREE)]
        self._swaps = np.isin(self.rules.old, free_letters) & (self.rules.new != DOUBLED)

    def _weigh_rules(self, graph: Graph, classes: Classes, ending: Array) -> None:
        """weight = a rule's uses, over the times that its two letters would meet."""
        rules, affixes = self.rules, self._affixes
        common = np.flatnonzero(affixes.side == RIGHT)[: self._settings.rule_suffixes]
        beginning = row_sums(affixes.inner_letter[common], classes.chances[common], len(ending))
        meetings = (ending[np.maximum(rules.old, 0)] * beginning[np.maximum(rules.following, 0)]).sum(1)
        uses = sums(graph.edges.rule, graph.edges.posterior, len(rules))
        rules.weight = np.minimum(np.maximum(uses - RULE_DOUBT, 1e-4) / (meetings + RULE_DOUBT), MAX_RULE_WEIGHT)
        rules.weight[self._swaps] = 1e-9
        rules.weight[NO_RULE] = 1

    def _weigh_joints(self, graph: Graph, classes: Classes, ending: Array, starting: Array) -> None:
        """An affix is held back after the letters that it avoids. This frees the classes from vowel harmony."""
        edges, shape = graph.edges, self._at_letter.shape
        is_prefix = (self._affixes.side == LEFT)[:, None]
        expected = np.where(is_prefix, classes.chances @ starting.T, classes.chances @ ending.T)
        plain = edges.posterior * (edges.rule == NO_RULE)
        observed = sums(edges.affix * shape[1] + self._joints(graph), plain, expected.size).reshape(shape)
        self._at_letter = np.minimum((observed + 1) / (expected + 1), 1).astype(np.float32)
