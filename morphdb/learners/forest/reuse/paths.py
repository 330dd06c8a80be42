"""Weighs every way to read a word as prefixes, stems and suffixes, by the morphs of the other words alone."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from morphdb.learners.arrays import Array
from morphdb.learners.forest.reuse.caches import PREFIX, ROLES, STEM, SUFFIX, SYMBOLS, Caches, Uses
from morphdb.learners.forest.text import Text

LONGEST = (5, 14, 5)  # letters of a morph, by role
LONGEST_WORD = 60
LETTERS_AT_A_TIME = 20_000  # so that their arcs stay in the processor's cache
NEGLIGIBLE = 0.02  # a use that is less likely is not counted


class Batch(NamedTuple):
    """Words of one length, by where they start."""

    size: int
    starts: Array

    @property
    def places(self) -> Array:
        """In the text, by place in the word and by word."""
        return self.starts + np.arange(self.size + 1)[:, None]


def reused(text: Text, is_cut: Array, rounds: int) -> tuple[Array, float]:
    """The chance of a cut before each letter, after some rounds of counting that begin from the given cuts.

    Also the log-likelihood of the words, in nats a letter.
    """
    chance, batches, likelihood = is_cut.astype(np.float32), list(_batches(text)), 0.0
    uses = [_first_uses(batch, is_cut) for batch in batches]
    for to_come in reversed(range(rounds if batches else 0)):
        caches, likelihood = Caches(text, Uses.joined(uses)), 0.0
        for number, batch in enumerate(batches):
            arcs = _arcs(text, caches, batch, uses[number])
            ends, of_words = _weigh(arcs, caches)
            chance[batch.places[1:-1]] = ends[1:-1]
            likelihood += np.log(of_words).sum() / len(text.letters)
            if to_come:
                uses[number] = _likely_uses(batch, arcs)
    return chance, likelihood


def _batches(text: Text) -> Iterator[Batch]:
    lengths = text.words.length
    for size in np.unique(lengths[lengths <= LONGEST_WORD]).tolist():
        starts, step = text.words.start[lengths == size], LETTERS_AT_A_TIME // size
        yield from (Batch(size, starts[first : first + step]) for first in range(0, len(starts), step))


def _first_uses(batch: Batch, is_cut: Array) -> Uses:
    """The longest piece of each word is taken for its stem."""
    edges = is_cut[batch.places.T]
    edges[:, 0] = edges[:, -1] = True
    word, at = np.nonzero(edges[:, :-1])
    length = np.nonzero(edges[:, 1:])[1] + 1 - at
    lengths = np.zeros(edges.shape, np.int8)
    lengths[word, at] = length
    role = STEM + np.sign(at - lengths.argmax(1)[word])
    is_outer = np.where(role == PREFIX, at == 0, at + length == batch.size)
    return Uses.of(batch.starts[word] + at, length, role, np.ones(len(at)), is_outer)


def _arcs(text: Text, caches: Caches, batch: Batch, own: Uses) -> list[Array]:
    """For each role, the chance of each substring as a morph: by its place, its length less one, and its word."""
    size, places = batch.size, batch.places
    shapes = [(size, min(longest, size), len(batch.starts)) for longest in LONGEST]
    arcs, mine = [np.zeros(shape) for shape in shapes], [np.zeros(shape, np.float32) for shape in shapes]
    word = np.searchsorted(batch.starts, own.start, "right") - 1
    for role in ROLES:
        use = np.flatnonzero((own.role == role) & (own.length <= LONGEST[role]))
        mine[role][own.start[use] - batch.starts[word[use]], own.length[use] - 1, word[use]] = own.weight[use]

    letters = np.minimum(text.letters[places[:-1]], SYMBOLS - 1)
    spelled, following = caches.first_letter[letters], caches.next_letter[letters[:-1], letters[1:]]
    which = text.within_symbol(SYMBOLS)[text.letters[places[:-1]]]
    spelled, following = spelled * which, following * which[1:]
    can_cut = text.can_cut[places]
    shortest = (1, min(text.shortest_stem, size), 1)
    for length, prints in enumerate(text.substrings(places, shapes[STEM][1]), 1):
        room = len(prints)
        if length > 1:
            spelled = spelled[:room] * following[length - 2 :]
        morph = caches.index.find(prints.ravel()).reshape(prints.shape)
        for role in (role for role in ROLES if shortest[role] <= length <= LONGEST[role]):
            chances = caches.chances(role, length, morph, spelled, mine[role][:room, length - 1])
            np.multiply(chances, can_cut[:room], out=arcs[role][:room, length - 1])
    return arcs


def _weigh(arcs: list[Array], caches: Caches) -> tuple[Array, Array]:
    """Forward and backward: the chance that a morph ends at each place, and each word's. An arc becomes its own."""
    size, _, words = arcs[STEM].shape
    suffixed, compounded = caches.suffixed, caches.compounded
    entered, ended, onward = np.zeros((3, len(ROLES), size + 1, words))
    entered[PREFIX, 0], entered[STEM, 0] = caches.prefixed, 1 - caches.prefixed
    for at in range(size):
        if at:
            entered[PREFIX, at] = ended[PREFIX, at]
            entered[STEM, at] = ended[PREFIX, at] + compounded * ended[STEM, at]
            entered[SUFFIX, at] = suffixed * ended[STEM, at] + ended[SUFFIX, at]
        for role in ROLES:
            leaving = arcs[role][at, : size - at]
            ended[role, at + 1 : at + 1 + len(leaving)] += entered[role, at] * leaving
    total = (1 - suffixed) * ended[STEM, size] + ended[SUFFIX, size] + 1e-300
    onward[STEM, size], onward[SUFFIX, size] = (1 - suffixed) / total, 1 / total
    for at in reversed(range(size)):
        by_role = []
        for role in ROLES:
            leaving = arcs[role][at, : size - at]
            leaving *= onward[role, at + 1 : at + 1 + len(leaving)]
            by_role.append(leaving.sum(0))
            leaving *= entered[role, at]
        onward[PREFIX, at] = by_role[PREFIX] + by_role[STEM]
        onward[STEM, at] = compounded * by_role[STEM] + suffixed * by_role[SUFFIX]
        onward[SUFFIX, at] = by_role[SUFFIX]
    return (ended * onward).sum(0), total


def _likely_uses(batch: Batch, arcs: list[Array]) -> Uses:
    parts = []
    for role, chances in enumerate(arcs):
        at, more, word = likely = np.nonzero(chances > NEGLIGIBLE)
        is_outer = at == 0 if role == PREFIX else at + more + 1 == batch.size
        parts.append(Uses.of(batch.starts[word] + at, more + 1, np.full(len(at), role), chances[likely], is_outer))
    return Uses.joined(parts)
