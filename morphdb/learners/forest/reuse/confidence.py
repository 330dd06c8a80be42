"""The chance that a word's whole analysis is right."""

import numpy as np

from morphdb.learners.arrays import NONE, Array, stable_order, sums
from morphdb.learners.forest.reuse.morphs import morphs_of
from morphdb.learners.forest.table import Table

SHARED = 2 / 3  # of a morph's log-chance is the mean over its uses, since a morph is mostly right everywhere or nowhere


def confidences(table: Table, chance: Array) -> Array:
    """By form, given the chance of a cut before each letter. An unseen stem is as sure as its surest word."""
    words, sure = table.names.words, np.zeros(len(table.names.forms))
    sure[:words] = np.exp(_log_chances(table, chance)).round(2)
    parents, children = table.links
    stems, children = parents[parents >= words], children[parents >= words]
    while (is_lower := sure[stems] < sure[children]).any():
        np.maximum.at(sure, stems[is_lower], sure[children[is_lower]])
    return sure


def _log_chances(table: Table, chance: Array) -> Array:
    """By word. Each morph answers for the places inside it, and for half of each cut beside it."""
    names, morphs = table.names, morphs_of(table)
    morphs = morphs.at(morphs.is_shown)
    morphs = morphs.at(stable_order(morphs.start))
    logs = np.log(np.maximum(1 - chance, 1e-6))
    cuts = np.log(np.maximum(chance[morphs.start], 1e-6)) * (morphs.start != names.word_spans.start[morphs.word])
    logs[morphs.start] = 0
    own = np.add.reduceat(logs, morphs.start) + (cuts + np.append(cuts[1:], 0)) / 2
    which = np.where(morphs.root != NONE, morphs.root, len(names.forms) + morphs.affix)
    usual = sums(which, own, 0)[which] / np.bincount(which)[which]
    return sums(morphs.word, own + SHARED * (usual - own), names.words)
