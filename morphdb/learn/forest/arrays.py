"""The few array operations that the learner needs and NumPy lacks."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

Array = NDArray[Any]
NONE = -1  # in an array of indexes: there is none


class Index:
    """Finds 64-bit fingerprints among distinct keys. Most searches fail, so a table of bits screens them first."""

    def __init__(self, keys: Array) -> None:
        self._order = np.argsort(keys).astype(np.int32)
        self._keys = keys[self._order]
        bits = max((8 * len(keys)).bit_length(), 10)
        self._shift = np.uint64(64 - bits)
        self._screen = np.zeros(1 << bits, bool)
        self._screen[self._slots(keys)] = True

    def find(self, wanted: Array) -> Array:
        """The position of each among the keys, or NONE."""
        found = np.full(len(wanted), NONE, np.int32)
        likely = np.flatnonzero(self._screen[self._slots(wanted)])
        wanted = wanted[likely]
        at = np.minimum(np.searchsorted(self._keys, wanted), len(self._keys) - 1)
        found[likely] = np.where(self._keys[at] == wanted, self._order[at], NONE)
        return found

    def _slots(self, keys: Array) -> Array:
        return (keys >> self._shift).view(np.int64)


def ranges(sizes: Array) -> tuple[Array, Array]:
    """Every (i, j) with j below sizes[i], as two arrays: [2, 3] gives [0, 0, 1, 1, 1] and [0, 1, 0, 1, 2]."""
    owner = np.repeat(np.arange(len(sizes), dtype=np.int32), sizes)
    firsts = (np.cumsum(sizes) - sizes).astype(np.int32)
    return owner, np.arange(len(owner), dtype=np.int32) - firsts[owner]


def offsets(index: Array, size: int) -> Array:
    """Where each value's run would begin if `index` were sorted, and where the last would end."""
    return np.concatenate([[0], np.cumsum(np.bincount(index, minlength=size))]).astype(np.int32)


def sums(index: Array, weights: Array, size: int) -> Array:
    """Add up weights by index."""
    return np.bincount(index, weights, size).astype(float, copy=False)


def row_sums(index: Array, rows: Array, size: int, weights: Array | None = None) -> Array:
    """Add up the rows of a matrix by index."""
    weights = np.ones(len(index), rows.dtype) if weights is None else weights.astype(rows.dtype)
    return sparse.csc_array((weights, index, np.arange(len(index) + 1, dtype=index.dtype)), (size, len(index))) @ rows
