"""Doubts the cuts in frequent words and in names that no word of their kind bears out.

If pero were per + o, other forms of per would be about as common, and they are not. If Charles were Charl + es, other
names would be built on Charl.
"""

import numpy as np

from morphdb.learners.arrays import NONE, Array, Index, groups, sums
from morphdb.learners.forest.text import Spans, Text

RARE = 8  # times the count of the rarest words: a word that is no commoner may lack kin by chance
OUTNUMBERED = 0.85  # log odds against a cut, for each unit in the log of how far the word outnumbers its kin
LONE_NAME = 3.0  # log odds against a cut in a name that other names do not share
NAMESAKES = 0.1  # of a name's count, for other names to share its cut


def doubts(text: Text, counts: Array, is_name: Array, at: Array) -> Array:
    """The log odds against each of the cuts that are made, which are before the letters `at`.

    A cut's kin are the words that are cut after the same beginning and go on otherwise, with that beginning itself if
    it is a word; or the same for the ending, whichever are fewer.
    """
    word = np.searchsorted(text.words.start, at, "right") - 1
    start, end, index = text.words.start[word], text.words.end[word], Index(text.fingerprints(text.words))
    weights = [counts, counts * is_name] if is_name.any() else [counts]
    kin = np.full((len(weights), len(at)), np.inf)
    for side, further in ((Spans(start, at), Spans(start, at + 1)), (Spans(at, end), Spans(at - 1, end))):
        prints = text.fingerprints(side)
        role = (2 * side.length + 2 >= end - start).astype(np.uint64) << np.uint64(63)  # per-o is not per-mitir
        alike, same = groups(prints ^ role)[0], groups(text.fingerprints(further) ^ role)[0]
        bare = np.where(side.length < text.short_base, NONE, index.find(prints))
        for fewest, weight in zip(kin, weights, strict=True):
            others = sums(alike, weight[word], 0)[alike] - sums(same, weight[word], 0)[same]
            if weight is counts or side.start is start:  # a name's ending is shared with ordinary words
                np.minimum(fewest, others + np.append(weight, 0)[bare], out=fewest)
    against = OUTNUMBERED * np.log1p(counts[word] / (kin[0] + RARE * max(np.percentile(counts, 10), 1)))
    capitals_mean_names = max(1 - 2 * is_name.mean(), 0)  # in German they do not
    return against + LONE_NAME * capitals_mean_names * (is_name[word] & (kin[-1] < NAMESAKES * counts[word]))
