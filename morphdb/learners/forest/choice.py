"""Commits to one derivation for each form."""

from collections.abc import Sequence
from itertools import repeat

import numpy as np

from morphdb.learners.arrays import NONE, sums
from morphdb.learners.forest.affixes import KINDS, RIGHT
from morphdb.learners.forest.fitting import Model
from morphdb.learners.forest.graph import Graph
from morphdb.learners.forest.table import Names, Table
from morphdb.model.values import COMPOUND

UPSTART = 0.8  # the confidence that a word needs if it is more frequent than its base, as corner is than corn
SURE = 0.9
ON_A_SURE_STEM = 0.2  # of the usual confidence: an unseen stem that other words prove needs no more proof


def choose(graph: Graph, model: Model, words: Sequence[str]) -> Table:
    """A form is derived if its edges together are likely enough, and that sum is the derivation's confidence.

    Edges to different sides are mostly one analysis in two orders: un-[lock-ed] and [un-lock]-ed. The suffix is taken
    last where it can be, so that the forms of one word share a stem.
    """
    nodes, edges, affixes, settings = graph.nodes, graph.edges, model.affixes, model.settings
    given = edges.posterior / np.maximum(nodes.exists[edges.child], 1e-12)
    derived = np.minimum(sums(edges.child, given, len(nodes)), 1)
    merit = given * np.where(affixes.side[edges.affix] == RIGHT, settings.suffix_preference, 1)
    highest = np.zeros(len(nodes))
    np.maximum.at(highest, edges.child, merit)
    best = np.flatnonzero(merit == highest[edges.child])
    best = best[np.unique(edges.child[best], return_index=True)[1]]
    is_sure_stem = ~nodes.seen & (nodes.exists > SURE)
    least = np.where(is_sure_stem[edges.parent[best]], ON_A_SURE_STEM, 1) * settings.min_confidence
    counts = np.append(model.counts, np.inf)[nodes.word]
    least[(counts[edges.child[best]] > counts[edges.parent[best]]) & nodes.seen[edges.child[best]]] = UPSTART
    chosen = edges[best[derived[edges.child[best]] > least]]

    names, is_compound = Names(words), chosen.left != NONE
    is_used = np.bincount(np.concatenate([chosen.child, chosen.parent, chosen.left[is_compound]]), minlength=len(nodes))
    number, unseen = np.append(nodes.word, NONE).astype(np.int32), np.flatnonzero((is_used > 0) & ~nodes.seen)
    number[unseen] = names.forms.number(model.text.strings(nodes.spans[unseen]))
    listed = names.affixes.number(zip(affixes.texts[:-1], [KINDS[side] for side in affixes.side[:-1]], strict=True))
    affix = np.append(listed, np.int32(NONE))[chosen.affix]
    affix[is_compound] = names.affixes.number(zip(names.forms.at(number[chosen.left[is_compound]]), repeat(COMPOUND)))
    rule = names.rules.number(map(model.weights.rules.rule, range(len(model.weights.rules))))[chosen.rule]
    columns = np.stack([number[chosen.child], number[chosen.parent], affix, rule, number[chosen.left]])
    return Table.spelled(names, columns, derived[chosen.child].round(3))
