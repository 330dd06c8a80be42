"""The hidden classes, which are soft signatures, and how they are estimated."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from morphdb.learners.arrays import Array, relative, row_sums
from morphdb.learners.forest.affixes import Affixes

UNSEEN = 0  # the frequency band of a form that is no word
BANDS = 9
BAND_RATIO = 3  # each band is this many times as frequent as the one below
FIRST_UNSEEN = 0.1  # P(unseen | class) at the start, so that words explain words first
SHARED_USES = 0.02  # the share of an affix's uses that is spread over all classes


def frequency_bands(counts: Array) -> Array:
    """From 1 up."""
    return 1 + np.minimum(np.log(relative(counts)) / np.log(BAND_RATIO) + 1e-9, BANDS - 2).astype(np.int32)


@dataclass
class Tallies:
    """Expected counts, each by class."""

    taken: Array  # by affix: the parents that take it
    made: Array  # by affix: the children that it makes
    of_root: Array
    members: Array  # by node

    @classmethod
    def empty(cls, affixes: int, nodes: int, classes: int) -> Self:
        by_affix = (affixes, classes)
        return cls(np.zeros(by_affix), np.zeros(by_affix), np.zeros(classes), np.empty((nodes, classes), np.float32))


@dataclass
class Classes:
    odds: Array  # by affix and class: that a form of the class takes the affix
    made: Array  # P(class | the affix that made the form), which is the order of affixes
    of_root: Array  # P(class | root)
    bands: Array  # P(frequency band | class)

    @classmethod
    def first(cls, affixes: Affixes, word_bands: Array, count: int, seed: int, trust: float) -> Self:
        """Classes that run from rare forms with few affixes to frequent ones with many, and differ by seeded noise.

        An affix's odds begin at `trust` times its votes.
        """
        richness = np.linspace(-1, 1, count)
        noise = np.random.default_rng(seed).normal(0, 0.7, (len(affixes), count))
        odds = trust * affixes.votes[:, None] * np.exp(1.2 * richness + noise)
        overall = np.bincount(word_bands, minlength=BANDS) / len(word_bands)
        bands = _shares(overall[:, None] * np.exp(0.3 * np.outer(np.arange(BANDS), richness)) + 1e-4, axis=0)
        bands[UNSEEN] = FIRST_UNSEEN
        return cls(odds, np.full(odds.shape, 1 / count), np.full(count, 1 / count), bands)

    @classmethod
    def estimated(cls, tallies: Tallies, affixes: Affixes, band: Array, early: bool) -> Self:
        by_band = row_sums(band, tallies.members, BANDS).astype(float)
        size, uses = by_band.sum(0) + 1e-9, tallies.taken.sum(1)
        paid = np.maximum(1 - affixes.price / np.maximum(uses, 1e-9), 1e-3)
        takers = (tallies.taken + SHARED_USES * np.outer(uses, size / size.sum())) * paid[:, None]
        chance = np.clip(takers / size, 1e-12, 0.9)
        odds = chance / (1 - chance)
        odds[-1] = chance[-1]  # a form can end any number of compounds, so this is a rate
        bands = _shares(by_band + 0.5, axis=0)
        if early:
            bands[UNSEEN] = np.minimum(bands[UNSEEN], FIRST_UNSEEN)
        return cls(odds, _shares(tallies.made + 0.3, axis=1), _shares(tallies.of_root + 1, axis=0), bands)

    @property
    def chances(self) -> Array:
        return self.odds / (1 + self.odds)


def _shares(counts: Array, axis: int) -> Array:
    return counts / counts.sum(axis, keepdims=True)
