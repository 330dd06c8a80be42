"""Sorts lexemes into classes by the cells that they fill: a mixture of Rasch models, fitted by EM.

A class has a rate for each cell, and a lexeme an exposure, which grows with its frequency. The odds that the corpus
has a form are their product. So a rare verb with three forms and a frequent one with forty fall in the same class.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import combinations
from zlib import crc32

import numpy as np
from scipy import sparse

from morphdb.learners.arrays import Array

MOST_CLASSES = 24
ROUNDS = 8
BANDS = 8  # of exposure, each twice the last
GROWTH = 0.6  # exposure is tokens to this power, since a word that is used once tends to be used again
BORROWED = 0.3  # lexemes' worth of belief that a class is like the language as a whole
ALIKE = 0.1  # nats a word: two classes that cost less than this to merge are one
PRICE = 1.6  # nats for each cell that two classes would both have to list
LISTING = 4.0  # nats for each cell of each class, in comparing whole fits
FEWEST_STEMS = 3


@dataclass
class Mixture:
    rates: Array  # by cell and class
    sizes: Array  # lexemes, by class
    filled: Array  # lexemes, by cell and class

    @classmethod
    def fit(cls, lexemes: "Lexemes", seed: int, starts: int) -> "Mixture":
        """The best of several starts, since EM may merge two conjugations or split one."""
        random = np.random.default_rng(seed)
        fitted = (cls._from(_first_guess(lexemes, random), lexemes) for _ in range(starts))
        return max(fitted, key=lambda model: model._merit(lexemes))

    @classmethod
    def _from(cls, belongs: Array, lexemes: "Lexemes") -> "Mixture":
        for _ in range(3):
            model = cls.of(lexemes, belongs)
            for _ in range(ROUNDS):
                belongs = model.classify(lexemes)
                model = cls.of(lexemes, belongs, model.rates)
            belongs = _merged(belongs, model)
        return cls.of(lexemes, belongs)

    @classmethod
    def of(cls, lexemes: "Lexemes", belongs: Array, rates: Array | None = None) -> "Mixture":
        """`belongs` has each lexeme's share in each class."""
        filled, in_band = lexemes.cells.T @ belongs, np.eye(BANDS)[lexemes.band].T @ belongs
        seen = filled + BORROWED * filled.sum(1, keepdims=True) / len(belongs) + 1e-6
        exposure = 2.0 ** np.arange(BANDS)[:, None, None]
        rounds, rates = (2, rates) if rates is not None else (8, seen / (exposure[:, 0] * in_band + 1).sum(0))
        for _ in range(rounds):
            due = (in_band[:, None] * exposure / (1 + exposure * rates)).sum(0)
            rates = seen / (due + BORROWED + 1 / (1 + rates))
        return cls(rates, belongs.sum(0), filled)

    def classify(self, lexemes: "Lexemes") -> Array:
        """The chance that each lexeme is of each class."""
        return _softmax(self._logs(lexemes))

    def _logs(self, lexemes: "Lexemes") -> Array:
        unfilled = np.log1p(2.0 ** np.arange(BANDS)[:, None, None] * self.rates).sum(1)
        return lexemes.cells @ np.log(self.rates) - unfilled[lexemes.band] + np.log(self.sizes + 1e-3)

    def _merit(self, lexemes: "Lexemes") -> float:
        """The log-likelihood, less the price of listing each class's cells."""
        return np.logaddexp.reduce(self._logs(lexemes), 1).sum() - LISTING * np.minimum(self.filled, 1).sum()


@dataclass
class Lexemes:
    cells: sparse.csr_array  # by lexeme and cell: 1 if the corpus has the form
    band: Array
    keys: Array  # a hash of each stem

    @classmethod
    def of(cls, stems: Iterable[str], tokens: sparse.csr_array) -> "Lexemes":
        """A lexeme's commonest form is left out of its exposure: it may be a name, or part of a set phrase."""
        rest = tokens.sum(1) - tokens.max(1).toarray().ravel()
        band = np.minimum(np.round(GROWTH * np.log2(np.maximum(rest, 1))), BANDS - 1).astype(int)
        return cls((tokens > 0).astype(float), band, np.array([crc32(stem.encode()) for stem in stems], np.uint64))

    def __getitem__(self, which: Array) -> "Lexemes":
        return Lexemes(self.cells[which], self.band[which], self.keys[which])


def _first_guess(lexemes: Lexemes, random: np.random.Generator) -> Array:
    """Each class starts from a lexeme with many forms that is unlike those chosen so far, as in k-means++.

    A lexeme's luck follows from its spelling, so that a ruling on one word does not deal all the classes anew.
    """
    cells, forms = lexemes.cells, lexemes.cells.sum(1)
    unit = sparse.diags_array(forms**-0.5) @ cells
    likeness = [np.zeros(len(forms))]
    for _ in range(MOST_CLASSES):
        far = np.maximum(1 - np.max(likeness, axis=0), 0) ** 2 * forms * (forms > 0)
        if far.sum() < 1e-6:
            break
        luck = (lexemes.keys * (random.integers(2**63, dtype=np.uint64) * 2 + 1) + 1.0) / 2.0**64
        tried = unit @ unit[np.argsort(-np.log(luck) / (far + 1e-12), kind="stable")[:6]].toarray().T
        likeness.append(tried[:, np.argmax(far @ tried**2)])
    return _softmax(10 * np.column_stack(likeness[1:]))


def _softmax(logs: Array) -> Array:
    """By row. SciPy's own would load a second OpenBLAS, which spins for ever under a cap on memory."""
    weights = np.exp(logs - logs.max(1, keepdims=True))
    return weights / weights.sum(1, keepdims=True)


def _merged(belongs: Array, model: Mixture) -> Array:
    """Merge the two classes that are most alike, until each pair differs by enough to be worth stating."""
    filled, groups = dict(enumerate(model.filled.T)), {number: [number] for number in range(len(model.sizes))}

    def cost(counts: Array) -> float:
        seen = counts[counts > 1e-100]
        return float(seen @ np.log(counts.sum() / seen))

    def loss(first: int, second: int) -> float:
        one, other = filled[first], filled[second]
        if min(model.sizes[groups[first]].sum(), model.sizes[groups[second]].sum()) < FEWEST_STEMS:
            return (cost(one + other) - cost(one) - cost(other)) / 1e6
        worth = PRICE * np.minimum(one + other, 1).sum() + ALIKE * 4 / (1 / one.sum() + 1 / other.sum())
        return (cost(one + other) - cost(one) - cost(other)) / worth

    losses = {pair: loss(*pair) for pair in combinations(groups, 2)}
    while losses and losses[pair := min(losses, key=losses.__getitem__)] < 1:
        kept, gone = pair
        filled[kept] = filled[kept] + filled.pop(gone)
        groups[kept] += groups.pop(gone)
        losses = {two: loss(*two) if kept in two else value for two, value in losses.items() if gone not in two}
    return np.column_stack([belongs[:, numbers].sum(1) for numbers in groups.values()])
