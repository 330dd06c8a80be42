"""The morphs in use, by role. Each role is a Pitman-Yor process: it reuses a morph, or spells a new one."""

from collections.abc import Sequence
from math import exp, factorial
from typing import NamedTuple, Self

import numpy as np

from morphdb.learners.arrays import Array, Index, groups, ranges, sums
from morphdb.learners.forest.text import Spans, Text

PREFIX, STEM, SUFFIX = ROLES = range(3)
DISCOUNT = (0.95, 0.99, 0.95)  # by role: a morph that one other word uses is hardly better than a new one
STRENGTH = (3, 300, 3)
AFFIX_BONUS = 2.0  # the likeliest grammar keeps common runs of affixes whole, where a linguist parts them
AFFIX_LETTER = 0.6  # the chance that a new affix goes on for another letter
COMPOUNDS = 0.3  # of their counted rate, or any long stem would be read as two
OUTER_PRIOR = 3  # uses' worth of belief that an affix stands at the word's edge as often as any other
LETTER_PRIOR = 10
SYMBOLS = 300  # rarer letters are spelled as one, or the pairs of a large alphabet would just be its words


class Uses(NamedTuple):
    """Morphs where they stand in the text, each with the chance that it is there."""

    start: Array
    length: Array
    role: Array
    weight: Array
    is_outer: Array  # a prefix that begins its word, or a suffix that ends it

    @classmethod
    def of(cls, *columns: Array) -> Self:
        kinds = (np.int32, np.int8, np.int8, np.float32, bool)
        return cls(*(column.astype(kind) for column, kind in zip(columns, kinds, strict=True)))

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        return cls(*map(np.concatenate, zip(*parts, strict=True)))


class Caches:
    def __init__(self, text: Text, uses: Uses) -> None:
        spans = Spans(uses.start, uses.start + uses.length)
        prints = text.fingerprints(spans)
        morph, example = groups(prints)
        self.index, size = Index(prints[example]), len(example) + 1  # the last stands for a morph that nobody uses
        slot = uses.role.astype(np.int32) * size + morph
        self._counts, self._outer = (
            sums(slot, weight, 3 * size).reshape(3, size).astype(np.float32)
            for weight in (uses.weight, uses.weight * uses.is_outer)
        )
        self._total, self._kinds = self._counts.sum(1, dtype=float), np.minimum(self._counts, 1).sum(1, dtype=float)
        outer, words = self._outer.sum(1, dtype=float), len(text.words)
        self._outer_share = (outer + 1) / (self._total + 2)
        self.prefixed, _, self.suffixed = (outer + 1) / (words + 2)
        self.compounded = COMPOUNDS * (max(self._total[STEM] - words, 0) + 0.3) / self._total[STEM]

        is_stem = self._counts[STEM, :-1] > 0
        stems, known = spans[example[is_stem]], np.minimum(self._counts[STEM, :-1][is_stem], 1)
        self._more_letters = max(float(np.average(stems.length, weights=known)) - 1, 0.5)
        self.first_letter, self.next_letter = _letter_chances(text, stems, known)

    def chances(self, role: int, length: int, morph: Array, spelled: Array, own: Array) -> Array:
        """P(morph | role) by place and word, leaving out each word's `own` use. `spelled` is P(letters)."""
        others = np.maximum(self._counts[role].take(morph) - own, 0)
        if role == STEM:
            sized = exp(-self._more_letters) * self._more_letters ** (length - 1) / factorial(length - 1)
        else:
            sized = AFFIX_LETTER**length
        chance = spelled * ((STRENGTH[role] + DISCOUNT[role] * self._kinds[role]) * sized)
        chance += others - DISCOUNT[role] * np.minimum(others, 1)
        scale = 1 / float(self._total[role] + STRENGTH[role])
        if role == STEM:
            return chance * scale
        edge = 0 if role == PREFIX else -1
        outer = self._outer[role].take(morph)
        outer[edge] -= own[edge]
        inner = others - np.clip(outer, 0, others) + float(OUTER_PRIOR * (1 - self._outer_share[role]))
        inner *= 1 / (others + OUTER_PRIOR)
        inner[edge] = 1 - inner[edge]
        return chance * (inner * (AFFIX_BONUS * scale))


def _letter_chances(text: Text, stems: Spans, weight: Array) -> tuple[Array, Array]:
    """Of each letter alone, and after each other letter inside a stem."""
    letters, symbols = np.minimum(text.letters, SYMBOLS - 1), min(len(text.alphabet), SYMBOLS)
    alone = np.bincount(letters) / len(letters)
    owner, place = ranges(stems.length - 1)
    at = stems.start[owner] + place
    pairs = sums(letters[at] * symbols + letters[at + 1], weight[owner], symbols**2).reshape(symbols, symbols)
    return alone, (pairs + LETTER_PRIOR * alone) / (pairs.sum(1, keepdims=True) + LETTER_PRIOR)
