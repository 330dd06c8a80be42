"""What the whole vocabulary, as the learner cut it, says of each place in each word and of each run of letters.

None of it depends on the answers, which only decide how much each kind of evidence counts. No word is evidence for
itself: its own cuts are left out of every rate and count.
"""

from collections.abc import Iterator, Mapping
from copy import copy
from itertools import chain

import numpy as np

from morphdb.learners.arrays import groups
from morphdb.model.orthography import Orthography
from morphdb.teaching.example import Cuts
from morphdb.teaching.letters import Array, Index, Letters, ranges, scrambled

ALL = 999  # letters: as far as the word's edge
WINDOWS = ((3, 0), (0, 3), (1, 1), (2, 2), (3, 1), (1, 3))  # letters before and after a place
RATE = 1.4  # the weight of a rate of cutting, beside the other evidence
SHORTEST_WORD = 3  # letters, for a part of a word that is itself a word to mean anything


class Evidence:
    def __init__(self, cuts: Mapping[str, Cuts], counts: Mapping[str, int], orthography: Orthography) -> None:
        self.words = list(cuts)
        self.letters = letters = Letters(self.words)
        self.is_edge = self._marks(list(cuts.values()))  # of a morph
        self.is_edge[letters.starts] = self.is_edge[letters.ends] = True
        self.edges_so_far = np.cumsum(self.is_edge, dtype=np.int32)
        self.is_barred = self._marks([tuple(orthography.barred_cuts(word)) for word in self.words]) & ~self.is_edge
        self.first_place = np.cumsum(letters.sizes - 1) - (letters.sizes - 1)  # each word's first row of `places`

        frequencies = np.log(np.array([counts.get(word, 0) for word in self.words], float) + 2)
        columns = [(column - column.mean()).astype(np.float16) for column in _Places(self, frequencies).columns()]
        self.places = np.stack(columns, 1) if columns else np.zeros((0, 0))

        edges = np.flatnonzero(self.is_edge)
        owners = np.searchsorted(letters.ends, edges[:-1])
        is_first, is_last = edges[:-1] == letters.starts[owners], edges[1:] == letters.ends[owners]
        inside = edges[:-1] != letters.ends[owners]
        morphs = letters.run(edges[:-1], edges[1:])[inside]
        self.morphs = Index(morphs)
        cells = 4 * self.morphs(morphs) + (2 * is_first + is_last)[inside]
        self.uses_at = np.bincount(cells, minlength=4 * len(self.morphs)).astype(np.float32)  # by the edges touched
        self.uses = self.uses_at.reshape(-1, 4).sum(1)

    def with_column(self, column: Array) -> "Evidence":
        other = copy(self)
        other.places = np.column_stack([self.places, (column - column.mean()).astype(np.float16)])
        return other

    def _marks(self, places: list[Cuts]) -> Array:
        marks = np.zeros(len(self.letters) + 1, bool)
        starts = np.repeat(self.letters.starts, np.fromiter(map(len, places), np.int64, len(places)))
        marks[starts + np.fromiter(chain.from_iterable(places), np.int64, len(starts))] = True
        return marks


class _Groups:
    """The places that have the same letters around them."""

    def __init__(self, keys: Array) -> None:
        self._group = groups(scrambled(keys))[0].astype(np.intp)  # or each use would convert it
        self.size = np.bincount(self._group).astype(np.float32)[self._group]

    def sum(self, values: Array) -> Array:
        return np.bincount(self._group, values).astype(np.float32)[self._group]

    def mean_of_others(self, values: Array, prior: float = 0.0, strength: float = 1.0) -> Array:
        return (self.sum(values) - values + strength * prior) / (self.size - 1 + strength)


class _Places:
    """Each column is scaled to vary by something like one, so that one prior serves them all."""

    def __init__(self, evidence: Evidence, frequencies: Array) -> None:
        self._letters, self._is_edge = evidence.letters, evidence.is_edge
        owners, offsets = ranges(self._letters.sizes - 1)
        self._start, self._end = self._letters.starts[owners], self._letters.ends[owners]
        self._at = self._start + offsets + 1
        self._is_cut = self._is_edge[self._at].astype(np.float32)
        whole = self._letters.run(self._letters.starts, self._letters.ends)
        self._words = Index(whole)
        self._frequencies = np.zeros(len(self._words), np.float32)
        self._frequencies[self._words(whole)] = frequencies
        self._frequency = frequencies.astype(np.float32)[owners]

    def columns(self) -> Iterator[Array]:
        if not len(self._at):
            return
        yield self._is_cut
        yield self._is_edge[self._at - 1] & (self._at - 1 > self._start)
        yield self._is_edge[self._at + 1] & (self._at + 1 < self._end)
        yield (self._frequency - self._frequency.mean()) / (self._frequency.std() + 0.1) / 3
        for window in WINDOWS:
            yield self._rate(self._groups(*window))
        yield from self._branching(self._groups(2, 0), self._groups(2, 1))
        yield from self._branching(self._groups(0, 2), self._groups(1, 2))
        beginnings, endings = self._groups(ALL, 0), self._groups(0, ALL)
        yield from self._side(beginnings, self._groups(ALL, 1), endings, self._start, self._at)
        yield from self._side(endings, self._groups(1, ALL), beginnings, self._at, self._end)

    def _groups(self, before: int, after: int) -> _Groups:
        starts, ends = np.maximum(self._at - before, self._start - 1), np.minimum(self._at + after, self._end + 1)
        return _Groups(self._letters.run(starts, ends) + (self._at - starts).astype(np.uint64))

    def _rate(self, groups: _Groups) -> Array:
        """How often the learner cut such a place, as log odds."""
        rate = groups.mean_of_others(self._is_cut, float(self._is_cut.mean()))
        return RATE * np.log((rate + 0.02) / (1.02 - rate)) / 4

    def _branching(self, groups: _Groups, longer: _Groups) -> Iterator[Array]:
        """Harris's evidence: at the edge of a morph, the next letter is hard to guess."""
        surprise = np.log(groups.size / longer.size)
        yield self._rate(groups)
        yield surprise / 3
        yield groups.sum(surprise) / groups.size / 2
        yield np.log(groups.size) / 6

    def _side(self, parts: _Groups, longer: _Groups, rests: _Groups, starts: Array, ends: Array) -> Iterator[Array]:
        """Of all that lies on one side of the place: in hablar, of habl if the rest is ar."""
        yield from self._branching(parts, longer)
        frequency = self._frequencies[self._words(self._letters.run(starts, ends))]
        is_word = ((frequency > 0) & (ends - starts >= SHORTEST_WORD)).astype(np.float32)
        yield is_word
        yield is_word * np.tanh((frequency - self._frequency) / 2)  # a base is commoner than what is built on it
        yield rests.mean_of_others(is_word)  # how often taking off this rest leaves a word
        affix_like = rests.mean_of_others(self._is_cut, strength=3)
        yield np.log1p(np.maximum(parts.sum(affix_like) - longer.sum(affix_like), 0)) / 2  # habló and hablé are there
