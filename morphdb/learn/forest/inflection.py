"""Tells inflection from derivation by gaps. A frequent verb has its -ed and -ing, but it may well lack a -ment."""

from collections.abc import Iterator

import numpy as np
from scipy import sparse

from morphdb.learn.forest.arrays import Array
from morphdb.learn.forest.settings import Settings
from morphdb.model.grammar import Grammar
from morphdb.model.properties import INFLECTS, about
from morphdb.model.values import COMPOUND, PREFIX, Affix

JUDGED_ON = 100  # the most frequent roots that take an affix
MAJOR = 0.3  # of the roots of the leading affix: one that has this many inflects, whatever its gaps
PARTNER = 0.4  # the least share of an affix's roots that its partner takes too
MOST_WORDS = 50_000  # the commonest are enough


def mark_inflection(grammar: Grammar, settings: Settings) -> None:
    affixes, tokens, totals = _families(grammar)
    from collections import Counter
    n, free = Counter(), Counter()
    for d in grammar.derivations.values():
        n[d.affix, d.kind] += 1; free[d.affix, d.kind] += d.base in grammar.words
    for affix, (completeness, is_major) in zip(affixes, _completeness(tokens, totals, settings), strict=True):
        least = settings.complete_prefix if affix.kind == PREFIX else settings.complete
        grammar.set_property(about(affix, "completeness"), round(completeness, 3))
        grammar.set_property(about(affix, INFLECTS), float(is_major or completeness >= least or (affix.kind != PREFIX and free[affix] < settings.free * n[affix])))


def _families(grammar: Grammar) -> tuple[list[Affix], sparse.csc_array, Array]:
    """The affixes, the tokens of each root that have each, and all its tokens. Frequent roots come first."""
    roots: dict[str, int] = {}
    numbers: dict[tuple[str, str], int] = {}
    cells, own = [], []
    derivations = grammar.derivations
    for form, count in grammar.words.items():
        path = []
        while (step := derivations.get(form)) and step.kind != COMPOUND:
            path.append(numbers.setdefault((step.affix, step.kind), len(numbers)))
            form = step.base
        root = roots.setdefault(form, len(roots))
        own.append((root, count))
        cells += [(root, affix, count) for affix in path]
    own, cells = np.array(own, float), np.array(cells, float).reshape(-1, 3)
    totals = np.bincount(own[:, 0].astype(int), own[:, 1])
    order = np.argsort(-totals, kind="stable")
    rank = np.argsort(order)
    tokens = sparse.csc_array((cells[:, 2], (rank[cells[:, 0].astype(int)], cells[:, 1].astype(int))), (len(roots), len(numbers)))
    return [Affix(*key) for key in numbers], tokens, totals[order]


def _completeness(tokens, totals, settings) -> Iterator[tuple[float, bool]]:
    tokens.sort_indices()
    has = (tokens > 0).astype(float).tocsr()
    sizes = np.diff(tokens.indptr)
    roots = np.split(tokens.indices, tokens.indptr[1:-1])
    counts = np.split(tokens.data, tokens.indptr[1:-1])
    floor = np.percentile(tokens.data, 10) if tokens.nnz else 1
    for affix, size in enumerate(sizes):
        n = min(max(10, size // 5), JUDGED_ON)
        top = roots[affix][:n]
        share = np.median(counts[affix][:n] / np.maximum(totals[top], 1))
        together = has[top].sum(0)
        together[affix] = 0
        best = 0.0
        for partner in np.flatnonzero((together >= PARTNER * len(top)) & (sizes >= settings.psize * size) & (sizes >= settings.pabs * sizes.max())):
            peers = roots[partner][: 2 * JUDGED_ON]
            rate = share * totals[peers] / floor
            need = np.ceil(rate / settings.slack + 1e-9)
            at = np.minimum(np.searchsorted(roots[affix], peers), size - 1)
            met = (roots[affix][at] == peers) & (counts[affix][at] / floor >= need * (need > 1))
            best = max(best, met.sum() / (((rate / (1 + rate)) ** need).sum() + 2))
        yield min(best, 1.0), size >= MAJOR * sizes.max()
