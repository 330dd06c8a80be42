"""What the other words show at the same letters: how often they are cut there, and how freely they go on."""

import numpy as np

from morphdb.learners.arrays import MIX, Array, groups, ranges, sums
from morphdb.learners.forest.text import Text

Window = tuple[int, int]  # letters before a place and after it, four at most in all
_BITS = 16  # for a letter; 0 is what lies beyond the word


class Contexts:
    """`places` are those between two letters of a word, and every result has one number for each of them."""

    def __init__(self, text: Text) -> None:
        word, before = ranges(text.words.length)
        self.places = np.flatnonzero(before).astype(np.int32)
        self.word = word[self.places]
        self._codes = np.zeros(len(word) + 4 * len(text.words) + 4, np.uint16)  # the words, with gaps between them
        self._codes[np.arange(len(word), dtype=np.int32) + 4 * word + 4] = text.letters % (2**_BITS - 1) + 1
        self._at = self.places + 4 * self.word + 4

    def alike(self, window: Window) -> Array:
        """A number that two places share if they have the same letters in this window."""
        before, after = window
        fours = np.ndarray(len(self._codes) - 3, "<u8", self._codes.astype("<u2", copy=False), strides=(2,))
        keys = fours[self._at - before] << np.uint64(_BITS * (4 - before - after))
        keys ^= keys >> np.uint64(32)
        keys *= MIX
        return groups(keys)[0]

    def branching(self, before: int = 0, after: int = 0) -> Array:
        """The entropy, in nats, of the letter that follows the last few, or else of the one before the next few."""
        context, pair = self.alike((before, after)), self.alike((before or 1, after or 1))
        seen, together = np.bincount(context), np.bincount(pair)
        owner = np.empty(len(together), np.int32)
        owner[pair] = context
        entropy = sums(owner, together * np.log(seen[owner] / together), len(seen)) / seen
        return entropy.astype(np.float32)[context]


def rate(alike: Array, chance: Array) -> Array:
    """The mean chance at the other places that are alike, with one average place among them."""
    seen, total = np.bincount(alike).astype(np.float32), np.bincount(alike, chance).astype(np.float32)
    return (total[alike] - chance + np.float32(chance.mean(dtype=float))) / seen[alike]
