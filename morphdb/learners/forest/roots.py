"""How likely a spelling is as a root: a letter n-gram model of the roots, which leaves out the form it judges."""

import numpy as np

from morphdb.learners.arrays import Array, batches, sums
from morphdb.learners.forest.text import Spans, Text

SMOOTHING = 10  # how many sightings the next shorter context counts as
TABLE_SIZE = 3_000_000  # rare letters share one symbol, so that all n-grams fit a table of this size
RARE = 2e-5  # so do those that are less of the text than this: a long list has strays from every script


def spelling_chances(text: Text, forms: Spans, is_root: Array, order: int) -> Array:
    """P(spelling | root) of each form, given how far each is believed to be a root."""
    symbols = min(int((text.shares > RARE).sum()) + 1, int(TABLE_SIZE ** (1 / order)))
    parts = [(is_root[batch], *_grams(text, forms[batch], symbols, order)) for batch in batches(len(forms))]
    counts = np.zeros(symbols**order)
    for beliefs, owner, grams, _ in parts:
        np.add.at(counts, grams, beliefs.take(owner))

    shorter = np.full(symbols, 1 / symbols)
    for size in range(1, order):
        seen = counts.reshape(-1, symbols**size).sum(0).reshape(-1, symbols)
        backoff = np.resize(shorter, seen.shape)
        shorter = (seen + SMOOTHING * backoff) / (seen.sum(1, keepdims=True) + SMOOTHING)

    smoothed = counts + SMOOTHING * np.resize(shorter, len(counts))
    contexts = np.repeat(counts.reshape(-1, symbols).sum(1) + SMOOTHING, symbols)
    logs = []
    for beliefs, owner, grams, rarity in parts:
        own = beliefs.take(owner)
        chances = np.maximum(smoothed.take(grams) - own, 1e-12) / (contexts.take(grams) - own)
        logs.append(sums(owner, np.log(chances), len(beliefs)) + rarity)
    return np.exp(np.concatenate(logs))


def _grams(text: Text, forms: Spans, symbols: int, order: int) -> tuple[Array, Array, Array]:
    """Each letter of each form, and its end, with the letters before it, as one number. The last symbol is an edge.

    Also each form's log-chance of having just its own rare letters.
    """
    edge, sizes = symbols - 1, forms.length + 1
    ends, owner = np.cumsum(sizes) - 1, np.repeat(np.arange(len(sizes), dtype=np.int32), sizes)
    letters = text.letters.take(np.arange(len(owner)) + np.repeat(forms.end - ends, sizes), mode="clip")
    letters[ends] = 0
    rare = np.flatnonzero(letters >= edge - 1)
    rarity = sums(owner[rare], np.log(text.within_symbol(edge))[letters[rare]], len(sizes))
    letters[rare], letters[ends] = edge - 1, edge
    grams = letters.copy()
    for back in range(1, order):
        letters[ends] = edge  # which the next form then has before it
        letters = np.roll(letters, 1)
        grams += letters * symbols**back
    return owner, grams, rarity
