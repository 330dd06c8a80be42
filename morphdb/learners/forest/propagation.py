"""Belief propagation: one sweep from the longest forms to the shortest, and one back.

Going in, each form weighs its classes by its children, and tells its own parents how much it needs them. Coming out,
each form offers itself to its children, judged on its other children alone. A child is longer than its parent, so
one round carries evidence along a whole chain of unseen stems.
"""

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy import sparse

from morphdb.learners.arrays import Array, offsets, row_sums, stable_order, sums
from morphdb.learners.forest.classes import UNSEEN, Classes, Tallies
from morphdb.learners.forest.graph import Graph

BLOCK = 8192  # nodes at a time, so that the arrays stay in the processor's cache, and 16 bits can number them
ROWS = 1024  # of edges, likewise
KEPT = 50_000  # rows of evidence that wait for the way back. The rest are worked out again, to save memory
TINY = 1e-300
F = np.float32


class Evidence(NamedTuple):
    """What a block's own children and frequencies say. All three likelihoods of a node share one arbitrary scale."""

    live: Array | slice  # the edges out that say anything
    factors: Array  # by those and class: what that child multiplies the class's likelihood by
    any_children: Array  # by node and class
    likelihood: Array  # the same, but an unseen stem must have a child, or nobody would know of it
    absent: Array  # by node: the likelihood that it does not exist


@dataclass(frozen=True)
class Block:
    """Nodes of one length, with the edges that leave them and enter them. `parent` and `child` count from its start."""

    nodes: slice
    size: int
    out: slice
    parent: Array
    out_offsets: Array
    into: Array
    child: Array
    in_offsets: Array
    in_affix: Array


class Propagation:
    """`weight` scales each edge's odds, and `root_rate` is the rate at which each node would arise as a root."""

    def __init__(self, graph: Graph, classes: Classes, band: Array, weight: Array, root_rate: Array) -> None:
        self._nodes, self._edges = graph.nodes, graph.edges
        self._band, self._weight, self._root_rate = band, weight, root_rate
        self._odds, self._made, self._of_root = (x.astype(F) for x in (classes.odds, classes.made, classes.of_root))
        self._childless = (np.log(classes.bands) - np.log1p(classes.odds).sum(0)).astype(F)
        self._ones = np.ones(len(self._of_root), F)  # a product with this adds up a row faster than sum() does
        self._blocks = _blocks(graph)
        self._fit = np.zeros(len(weight), F)  # how well the child's likelihood suits the class that the affix makes

    def run(self, first: bool) -> Tallies:
        """Update the graph's messages and beliefs. On a new graph, `first`, there are no offers yet."""
        for block in self._blocks if first else ():
            self._offer(block, self._evidence(block, is_new=True), damped=False)
        evidence, kept = list[Evidence | None](), 0
        for block in reversed(self._blocks):
            seen, kept = self._need(block), kept + len(block.parent) + 2 * block.size
            evidence.append(seen if kept < KEPT else None)
        tallies = Tallies.empty(len(self._odds), len(self._nodes), len(self._ones))
        for block in self._blocks:
            seen = evidence.pop() or self._evidence(block)
            prior, takers = self._offer(block, seen, damped=not first)
            total = self._believe(block, seen, prior, tallies)
            strength = self._strength(block) / total.take(block.parent)
            tallies.taken += row_sums(self._edges.affix[block.out], takers, len(self._odds), np.minimum(strength, 1e37))
        return tallies

    def _evidence(self, block: Block, is_new: bool = False) -> Evidence:
        """L(class) = P(band | class) * product over affixes of 1 / (1 + odds) * product over edges of the factors."""
        band = self._band[block.nodes]
        strength, affix = self._strength(block).astype(F), self._edges.affix[block.out]
        live: Array | slice = slice(None)
        starts = block.out_offsets
        if is_new:  # most edges have no message yet
            starts = np.searchsorted(live := np.flatnonzero(strength), starts).astype(np.int32)
        factors = self._odds.take(affix[live], 0)
        factors *= strength[live, None]
        gain = _matrix(np.ones(len(factors), F), np.arange(len(factors), dtype=np.int32), starts) @ _log1p(factors)
        factors += 1
        log_likelihood = gain + self._childless.take(band, 0)
        top = log_likelihood.T.copy().max(0)
        log_likelihood -= top[:, None]
        any_children = np.exp(np.maximum(log_likelihood, F(-25)))
        likelihood, unseen = any_children.copy(), np.flatnonzero(band == UNSEEN)
        half = np.tanh(gain.take(unseen, 0) / 2)
        likelihood[unseen] = any_children.take(unseen, 0) * (2 * half / (1 + half))  # -expm1(-gain), but quicker
        absent = np.zeros(block.size)
        absent[unseen] = np.exp(np.minimum(-top[unseen].astype(float), 600))
        return Evidence(live, factors, any_children, likelihood, absent)

    def _strength(self, block: Block) -> Array:
        return np.minimum(self._weight[block.out] * self._edges.need[block.out], 1e30)

    def _need(self, block: Block) -> Evidence:
        """need = the child's likelihood through this edge, over its likelihood by every other way."""
        seen = self._evidence(block)
        made, likelihood = self._made.take(block.in_affix, 0), seen.likelihood.take(block.child, 0)
        fit = self._fit[block.into] = np.einsum("ek,ek->e", made, likelihood).astype(float)
        through = fit * self._edges.offer.take(block.into)
        by_other_edges = np.maximum(sums(block.child, through, block.size).take(block.child) - through, 0)
        by_no_edge = self._root_rate[block.nodes] * (seen.likelihood @ self._of_root) + seen.absent
        self._edges.need[block.into] = fit / (by_other_edges + by_no_edge.take(block.child) + TINY)
        return seen

    def _offer(self, block: Block, seen: Evidence, damped: bool) -> tuple["Prior", Array]:
        """offer = the affix's odds, averaged over the parent's classes as they would be without this child."""
        prior = self._prior(block)
        without_child = (prior.classes * seen.any_children).take(block.parent, 0)
        without_child[seen.live] /= seen.factors
        takers = without_child * self._odds.take(self._edges.affix[block.out], 0)
        total = without_child @ self._ones + (seen.absent / prior.rate).take(block.parent) + TINY
        offer = self._weight[block.out] * (takers @ self._ones) / total
        self._edges.offer[block.out] = np.sqrt(offer * self._edges.offer[block.out]) if damped else offer
        return prior, takers

    def _prior(self, block: Block) -> "Prior":
        offers, as_root = self._edges.offer.take(block.into), self._root_rate[block.nodes]
        rate = as_root + sums(block.child, offers, block.size)
        edge_share, root_share = offers / rate.take(block.child), as_root / rate
        by_affix = _matrix(edge_share.astype(F), block.in_affix, block.in_offsets, len(self._odds))
        classes = by_affix @ self._made + root_share.astype(F)[:, None] * self._of_root
        return Prior(rate, edge_share, root_share, by_affix, classes)

    def _believe(self, block: Block, seen: Evidence, prior: "Prior", tallies: Tallies) -> Array:
        present = ((prior.classes * seen.likelihood) @ self._ones).astype(float)
        total = present + seen.absent / prior.rate + TINY
        self._nodes.exists[block.nodes] = present / total
        self._nodes.is_root[block.nodes] = prior.root_share * (seen.likelihood @ self._of_root) / total
        self._edges.posterior[block.into] = prior.edge_share * self._fit.take(block.into) / total.take(block.child)
        scaled = seen.likelihood / np.clip(total, 1e-30, 1e30).astype(F)[:, None]
        np.multiply(prior.classes, scaled, out=tallies.members[block.nodes])
        tallies.made += self._made * (prior.by_affix.T @ scaled)
        tallies.of_root += self._of_root * (prior.root_share.astype(F) @ scaled)
        return total


class Prior(NamedTuple):
    """How a block's nodes would arise, before their children are looked at."""

    rate: Array
    edge_share: Array
    root_share: Array
    by_affix: sparse.csr_array
    classes: Array


def _log1p(values: Array) -> Array:
    """Twice as fast as NumPy's, which most processors do one number at a time. The rounding of 1 + x is put right."""
    logs = np.empty_like(values)
    for rows in range(0, len(values), ROWS):
        some = values[rows : rows + ROWS]
        whole = some + 1
        error = whole - 1
        np.subtract(some, error, out=error)
        error /= whole
        np.add(np.log(whole, out=whole), error, out=logs[rows : rows + ROWS])
    return logs


def _matrix(values: Array, columns: Array, row_offsets: Array, width: int | None = None) -> sparse.csr_array:
    return sparse.csr_array((values, columns, row_offsets), (len(row_offsets) - 1, width or len(values)))


def _blocks(graph: Graph) -> list[Block]:
    size, edges = len(graph.nodes), graph.edges
    new_length = np.flatnonzero(np.diff(graph.nodes.spans.length)) + 1
    bounds = np.unique(np.concatenate([new_length, np.arange(0, size, BLOCK), [size]]))
    leaving, entering = offsets(edges.parent, size), offsets(edges.child, size)
    by_child = stable_order(edges.child).astype(np.int32)
    blocks = []
    for start, end in pairwise(bounds.tolist()):
        out, into = slice(leaving[start], leaving[end]), by_child[entering[start] : entering[end]]
        blocks.append(
            Block(
                nodes=slice(start, end),
                size=end - start,
                out=out,
                parent=(edges.parent[out] - start).astype(np.int16),
                out_offsets=leaving[start : end + 1] - leaving[start],
                into=into,
                child=(edges.child[into] - start).astype(np.int16),
                in_offsets=entering[start : end + 1] - entering[start],
                in_affix=edges.affix[into],
            )
        )
    return blocks
