"""What each host does next: walk is left bare 90 times, and takes -ed 60 times. Either side is counted alike."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Self

import numpy as np

from morphdb.learners.arrays import Array
from morphdb.learners.numbering import Numbering, last_letter

BARE = 0  # the number of the choice to take no further affix


@dataclass
class Choices:
    """A row for each host and choice. A host is a root with the affixes that it has so far on this side."""

    affixes: list[str]  # by number, with an empty one for BARE
    host: Array
    affix: Array
    tokens: Array
    root: Array  # by host
    made_by: Array  # by host: its last affix, or BARE for a root
    edge: Array  # by host: the number of the letter that meets the next affix

    @classmethod
    def of(cls, roots: Array, hosts: Sequence[Sequence[str]], affixes: Sequence[Sequence[str]], tokens: Array) -> Self:
        """By word: the number of its root, its hosts and its affixes from the root outwards, and its tokens.

        A host is given by letters that tell it from the root's other hosts. The last of them is its edge.
        """
        sizes, names, spellings = np.fromiter(map(len, hosts), np.int64, len(hosts)), Numbering([""]), Numbering[str]()
        spelled, root_of = spellings.number(chain.from_iterable(hosts)), np.repeat(roots.astype(np.int64), sizes)
        affix_of = np.full(len(spelled), BARE)
        affix_of[np.delete(np.arange(len(spelled)), np.cumsum(sizes) - 1)] = names.number(chain.from_iterable(affixes))
        _, first, host_of = np.unique(root_of << 32 | spelled, return_index=True, return_inverse=True)
        host_of, first = np.argsort(np.argsort(first))[host_of], np.sort(first)  # in the order in which they come
        made_by = np.roll(affix_of, 1)[first]  # a word ends with BARE, which the next one's root then has before it
        edge = np.unique(spellings.measured(last_letter)[spelled[first]], return_inverse=True)[1]
        keys, row = np.unique(host_of * len(names) + affix_of, return_inverse=True)
        host_at, affix_at = np.divmod(keys, len(names))
        counts = np.bincount(row, np.repeat(tokens, sizes))
        return cls(list(names), host_at, affix_at, counts, root_of[first], made_by, edge)
