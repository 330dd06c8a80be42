"""Two measures of how far an affix can be trusted, each taken over all the words that are spelled with it."""

import numpy as np

from morphdb.learners.arrays import Array, sums
from morphdb.learners.forest.affixes import KINDS, Affixes
from morphdb.learners.forest.graph import Graph

USEFUL_CORRELATION = 0.1  # below this, as in a list without counts, frequencies tell nothing
CORRELATION_PRIOR = 10  # pairs of words
TRANSPARENT = 0.5  # of the mean correlation
MOST_DOUBT = 0.2
BOUND, FREE = 0.3, 0.6  # shares of an affix's bases that are words


def explained_share(graph: Graph, affixes: Affixes) -> Array:
    """The share of the words spelled with each affix that it explains.

    Two kinds of word do not count against it: those that the other side explains, as unlocked says nothing ill of
    -ed, and those that a shorter affix makes from another word, as hates says nothing ill of -es.
    """
    edges, nodes, side, length = graph.edges, graph.nodes, affixes.side, affixes.length
    word, affix = graph.spelled_word, graph.spelled_affix
    slot, wanted, size = edges.child * len(KINDS) + side[edges.affix], word * len(KINDS) + side[affix], len(nodes)
    open_to = nodes.is_root[word] + sums(slot, edges.posterior, len(KINDS) * size)[wanted]
    on_words = edges.posterior * nodes.seen[edges.parent]
    lengths, own_lengths = length[edges.affix], length[affix]
    for letters in range(1, length.max()):
        these = np.flatnonzero((lengths == letters) & (on_words > 0))
        longer = np.flatnonzero(own_lengths > letters)
        open_to[longer] -= sums(slot[these], on_words[these], len(KINDS) * size)[wanted[longer]]
    explained = sums(edges.affix, edges.posterior * nodes.seen[edges.child], len(affixes))
    return explained / (1 + sums(affix, open_to, len(affixes)))


def transparency(graph: Graph, affixes: Affixes, frequency: Array) -> Array:
    """From near 0 to 1: whether frequent bases give frequent words, as they do when the two share a meaning.

    In corn-er and moth-er they do not. An affix that mostly follows unseen stems has too few pairs to be judged.
    """
    edges, nodes, size = graph.edges, graph.nodes, len(affixes)
    pairs = edges[nodes.seen[edges.parent] & nodes.seen[edges.child]]
    x, y = (np.log(frequency[nodes.word[end]]) for end in (pairs.parent, pairs.child))
    moments = (np.ones(len(x)), x, y, x * x, y * y, x * y)
    n, sx, sy, sxx, syy, sxy = (sums(pairs.affix, pairs.posterior * moment, size) + 1e-9 for moment in moments)
    correlation = (sxy - sx * sy / n) / np.sqrt(np.maximum((sxx - sx * sx / n) * (syy - sy * sy / n), 1e-9))
    mean = np.average(correlation, weights=n)
    if mean < USEFUL_CORRELATION:
        return np.ones(size)
    correlation = (n * correlation + CORRELATION_PRIOR * mean) / (n + CORRELATION_PRIOR)
    on_words = n / (sums(edges.affix, edges.posterior * nodes.seen[edges.child], size) + 1e-9)
    judged = np.clip((on_words - BOUND) / (FREE - BOUND), 0, 1)
    return np.clip(correlation / mean / TRANSPARENT, MOST_DOUBT, 1) ** (2 * judged)
