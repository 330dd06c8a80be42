"""The few array operations that the learners need and NumPy lacks."""

import ctypes
import sys
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

Array = NDArray[Any]
NONE = -1  # in an array of indexes: there is none
MIX = np.uint64(0x9E3779B97F4A7C15)  # times this, small numbers differ in their top bits, as fingerprints do
BATCH = 8192  # forms: their cuts and letters stay in the processor's cache


class Index:
    """Finds 64-bit fingerprints among keys: a hash table, in which a key takes the first free slot from its own."""

    def __init__(self, keys: Array) -> None:
        bits = max(3 * len(keys), min(16 * len(keys) + 1, 2**20 - 1)).bit_length()  # roomy while that is cheap
        self._shift, self._last = np.uint64(64 - bits), (1 << bits) - 1
        self._keys, self._table = np.append(keys, np.uint64(0)), np.full(1 << bits, NONE, np.int32)
        waiting, slots = np.arange(len(keys), dtype=np.int32), self._slots(keys)
        while len(waiting):
            free = np.flatnonzero(self._table.take(slots) == NONE)[::-1]  # of several, the first is written last
            self._table[slots[free]] = waiting[free]
            left = np.flatnonzero(keys.take(self._table.take(slots)) != keys.take(waiting))
            waiting, slots = waiting[left], (slots[left] + 1) & self._last

    def find(self, wanted: Array) -> Array:
        """The first position of each among the keys, or NONE."""
        slots = self._slots(wanted)
        found = self._table.take(slots)
        searching = np.flatnonzero((self._keys.take(found) != wanted) & (found != NONE))
        slots = slots[searching]
        while len(searching):
            slots = (slots + 1) & self._last
            found[searching] = at = self._table.take(slots)
            on = np.flatnonzero((self._keys.take(at) != wanted[searching]) & (at != NONE))
            searching, slots = searching[on], slots[on]
        return found

    def _slots(self, keys: Array) -> Array:
        return (keys >> self._shift).view(np.int64)


def places(which: Array) -> Array:
    """An index for `take`. Reading through a mask is several times as slow."""
    return np.flatnonzero(which) if which.dtype == bool else which.astype(np.intp, copy=False)


def batches(size: int) -> list[slice]:
    """Runs that cover an array. An empty array has one, so that there is always a result to join."""
    return [slice(start, start + BATCH) for start in range(0, max(size, 1), BATCH)]


def stable_order(values: Array) -> Array:
    """As a stable argsort of 32-bit values, but several times as fast."""
    return np.sort(values.astype(np.int64) << 32 | np.arange(len(values))) & 0xFFFFFFFF


def ranges(sizes: Array) -> tuple[Array, Array]:
    """Every (i, j) with j below sizes[i], as two arrays: [2, 3] gives [0, 0, 1, 1, 1] and [0, 1, 0, 1, 2]."""
    owner = np.repeat(np.arange(len(sizes), dtype=np.int32), sizes)
    firsts = (np.cumsum(sizes) - sizes).astype(np.int32)
    return owner, np.arange(len(owner), dtype=np.int32) - firsts.take(owner)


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


def groups(keys: Array) -> tuple[Array, Array]:
    """Number 64-bit fingerprints so that equal ones share a number. Also give the place of one for each number."""
    bits = np.uint64(max(len(keys), 1).bit_length())
    packed = keys >> bits << bits
    packed |= np.arange(len(keys), dtype=np.uint64)
    packed.sort()
    order = (packed & (np.uint64(1) << bits) - np.uint64(1)).astype(np.int32)
    packed >>= bits
    is_first = np.ones(len(keys), bool)
    is_first[1:] = packed[1:] != packed[:-1]
    number = np.empty(len(keys), np.int32)
    number[order] = np.cumsum(is_first, dtype=np.int32) - 1
    return number, order[is_first]


def relative(counts: Array) -> Array:
    """From 1 up. The scale starts at the tenth percentile, so a list that was cut off at some count is like any."""
    return np.maximum(counts / max(np.percentile(counts, 10), 1), 1)


def release_memory() -> None:
    """glibc keeps the pages of freed arrays while anything lies above them, and Python's objects cannot use them."""
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)
