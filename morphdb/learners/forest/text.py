"""All the words end to end in one array, so that a stem or an affix is two numbers and never a Python string."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import compress, count
from typing import Self

import numpy as np

from morphdb.learners.arrays import MIX, Array, batches, places, ranges, stable_order
from morphdb.model.letters import vowels
from morphdb.model.orthography import Orthography

SYLLABLE_BITS = 5.8  # a letter of an alphabet carries 4 or 5
VOWEL_SAMPLE = 10_000  # words
_BASE = int(MIX)  # odd, so that it can be divided by, modulo 2**64


@dataclass(frozen=True)
class Spans:
    """Stretches of the text."""

    start: Array
    end: Array

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        return cls(np.concatenate([part.start for part in parts]), np.concatenate([part.end for part in parts]))

    @property
    def length(self) -> Array:
        return self.end - self.start

    def shortest_first(self) -> Array:
        """An order by length, and then by place, so that reading the text for them never jumps back."""
        by_place = stable_order(self.start)
        return by_place[stable_order(self.length[by_place])]

    def __getitem__(self, which: Array | slice) -> "Spans":
        at = which if isinstance(which, slice) else places(which)
        return Spans(self.start[at], self.end[at])

    def __len__(self) -> int:
        return len(self.start)


@dataclass(frozen=True)
class Cuts:
    """Ways to cut spans in two. `owner` says which span each one cuts."""

    owner: Array
    start: Array
    at: Array
    end: Array

    @property
    def left(self) -> Spans:
        return Spans(self.start, self.at)

    @property
    def right(self) -> Spans:
        return Spans(self.at, self.end)

    def __getitem__(self, which: Array) -> "Cuts":
        rows = places(which)
        return Cuts(self.owner[rows], self.start[rows], self.at[rows], self.end[rows])


class Text:
    def __init__(self, words: Sequence[str], orthography: Orthography) -> None:
        self._string = "".join(words)
        lengths = np.fromiter(map(len, words), np.int32, len(words))
        ends = np.cumsum(lengths, dtype=np.int32)
        self.words = Spans(ends - lengths, ends)

        points = code_points(self._string)
        uses = np.bincount(points)
        ranked = np.argsort(-uses, kind="stable")[: np.count_nonzero(uses)]
        number = np.zeros(len(uses), np.int32)
        number[ranked] = np.arange(len(ranked))
        self.alphabet = [chr(point) for point in ranked]  # the commonest first
        self.letters = number.take(points)
        self.shares = uses[ranked] / len(points)
        is_syllabary = -self.shares @ np.log2(self.shares) > SYLLABLE_BITS
        self.worth = 2 if is_syllabary else 1  # of a character, in the letters of an alphabet
        self.shortest_stem = self.least(2)
        self.short_base = self.least(3)  # almost any shorter string is a word, so it proves nothing

        found = set(self.alphabet) if is_syllabary else vowels(words[:: len(words) // VOWEL_SAMPLE + 1])
        is_vowel = np.array([letter in found for letter in self.alphabet])
        self._vowels_before = np.cumsum(np.append(False, is_vowel.take(self.letters)), dtype=np.uint8)  # modulo 256

        self.can_cut = np.ones(len(points) + 1, bool)
        for nth in compress(count(), orthography.may_bar(words)):
            for i in orthography.barred_cuts(words[nth]):
                self.can_cut[self.words.start[nth] + i] = False

        values = np.random.default_rng(1).integers(1, 2**63, len(ranked)).astype(np.uint64)
        longest = int(lengths.max(initial=1))
        powers, self._inverses = _powers(_BASE, longest), _powers(pow(_BASE, -1, 2**64), longest)
        self._place = np.zeros(len(points) + 1, np.min_scalar_type(longest))  # of each letter in its word
        self._running = np.zeros(len(points) + 1, np.uint64)
        for some in filter(len, map(self.words.__getitem__, batches(len(words)))):
            own, place = slice(some.start[0], some.end[-1]), ranges(some.length)[1]
            self._place[own], self._running[1:][own] = place, values.take(self.letters[own]) * powers.take(place)
        np.cumsum(self._running, out=self._running)

    def least(self, letters: int) -> int:
        """A length that is given for an alphabet, in this text's characters."""
        return max(letters // self.worth, min(letters, 1))

    def within_symbol(self, symbols: int) -> Array:
        """Each letter's share of its symbol, if there are so many symbols and the rarer letters share the last."""
        symbol = np.minimum(np.arange(len(self.shares)), symbols - 1)
        return self.shares / np.bincount(symbol, self.shares)[symbol]

    def fingerprints(self, spans: Spans) -> Array:
        """A polynomial hash of each span of a word: equal for equal spellings, and for others one time in 2**64."""
        start = places(spans.start)
        prints = self._running.take(spans.end)
        prints -= self._running.take(start)
        prints *= self._inverses.take(self._place.take(start))
        return prints

    def substrings(self, rows: Array, longest: int) -> Iterator[Array]:
        """For rows of consecutive places, the fingerprints of the spans between them: of one letter, two, and so on."""
        running, unshift = self._running.take(rows), self._inverses.take(self._place.take(rows))
        for length in range(1, longest + 1):
            yield (running[length:] - running[:-length]) * unshift[:-length]

    def strings(self, spans: Spans) -> list[str]:
        return [self._string[start:end] for start, end in zip(spans.start.tolist(), spans.end.tolist(), strict=True)]

    def has_vowel(self, spans: Spans) -> Array:
        return self._vowels_before.take(spans.end) != self._vowels_before.take(spans.start)

    def first_letters(self, spans: Spans) -> Array:
        return self.letters.take(spans.start)

    def last_letters(self, spans: Spans) -> Array:
        return self.letters.take(spans.end - 1)

    def cuts(self, spans: Spans, first: Array, last: Array) -> Cuts:
        """Every cut of each span from position `first` to position `last` that the orthography allows."""
        owner, step = ranges(np.maximum(last - first + 1, 0))
        rows = places(owner)
        cuts = Cuts(owner, spans.start[rows], first[rows] + step, spans.end[rows])
        allowed = self.can_cut.take(cuts.at)
        return cuts if allowed.all() else cuts[allowed]


def code_points(string: str) -> Array:
    return np.frombuffer(string.encode("utf-32-le"), np.uint32)


def _powers(base: int, count: int) -> Array:
    return np.cumprod(np.full(count, base, np.uint64))
