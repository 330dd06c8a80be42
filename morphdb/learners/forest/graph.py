"""The forms that may exist, every derivation that may link them, and what is believed of each."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from typing import Self

import numpy as np

from morphdb.learners.arrays import NONE, Array, places, stable_order
from morphdb.learners.forest.text import Spans

NO_RULE = 0


class _Columns:
    def __getitem__(self, which: Array) -> Self:
        rows = places(which)
        return type(self)(**{field.name: getattr(self, field.name)[rows] for field in fields(self)})  # type: ignore[arg-type]


@dataclass
class Nodes(_Columns):
    """Words and unseen stems, the shortest first."""

    spans: Spans
    word: Array  # its place in the word list, or NONE
    exists: Array  # 1 for a word
    is_root: Array
    as_left: Array  # how many compounds begin with it

    @property
    def seen(self) -> Array:
        return self.word != NONE

    def __len__(self) -> int:
        return len(self.word)


@dataclass
class Edges(_Columns):
    """Candidate derivations, sorted by parent. A child is always longer than its parent, so there is no cycle."""

    parent: Array
    child: Array
    affix: Array
    rule: Array
    left: Array  # the left half of a compound, or NONE
    need: Array  # the child's message: how much likelier it is if this edge fires
    offer: Array  # the parent's message: the odds that it fires, judged on the parent's other children
    posterior: Array

    @classmethod
    def joined(cls, blocks: Sequence[Array]) -> Self:
        links = np.concatenate(blocks, axis=1)
        links = links.take(stable_order(links[0]), axis=1)
        return cls(*links, *np.zeros((3, links.shape[1])))

    def __len__(self) -> int:
        return len(self.parent)


def edge_block(
    parent: Array, child: Array, affix: Array | int, rule: Array | int = NO_RULE, left: Array | int = NONE
) -> Array:
    return np.stack(np.broadcast_arrays(parent, child, affix, rule, left), dtype=np.int32)


@dataclass
class Graph:
    nodes: Nodes
    edges: Edges
    spelled_word: Array  # pairs of a word's node and an affix that it is spelled with, derived or not
    spelled_affix: Array

    def pruned(self, least: float) -> "Graph":
        """Without the edges whose posterior is below `least`, and the unseen stems that then have none."""
        edges = self.edges[self.edges.posterior > least]
        kept = self.nodes.seen
        kept[edges.parent] = kept[edges.child] = kept[edges.left[edges.left != NONE]] = True
        number = np.append(np.cumsum(kept) - 1, NONE).astype(np.int32)  # NONE stays NONE
        edges = replace(edges, parent=number[edges.parent], child=number[edges.child], left=number[edges.left])
        return Graph(self.nodes[kept], edges, number[self.spelled_word], self.spelled_affix)
