"""How far a class can be trusted to predict: the chance that a stem of it makes a word with each cell."""

from collections import Counter
from collections.abc import Sequence

import numpy as np
from scipy import sparse

from morphdb.learners.arrays import Array
from morphdb.learners.inflection.mixture import Lexemes
from morphdb.model.classes import gate

FULLEST = 20  # the paradigms of a class by which its cells are judged
SELDOM = 0.28  # the share of those that fill a cell, at which its chance is halved
WARY = 0.6  # log-odds against any cell
CLEAR_GAP = 0.5  # of the forms that are due


def chances(lexemes: Lexemes, classes: Array, odds: Array) -> Array:
    """By cell and class. `odds` has each cell's log-odds of being inflection, which applies to every stem alike.

    Only a class's fullest paradigms can show that a cell is open to all its stems.
    """
    order = np.argsort(-(lexemes.cells.sum(1) + lexemes.band / 2), kind="stable")
    shares = np.zeros((len(odds), classes.max() + 1))
    for number in np.unique(classes):
        fullest = order[classes[order] == number][:FULLEST]
        shares[:, number] = lexemes.cells[fullest].sum(0) / (len(fullest) + 2)
    return gate(shares, SELDOM) / (1 + np.exp(WARY - 2 * odds[:, None]))


def gaps(stems: Sequence[str], cells: sparse.csr_array, initials: Sequence[str]) -> dict[tuple[str, str], float]:
    """The letters that seldom meet at the joints of one class, as busc does not take -e, with how seldom.

    `cells` has a row for each stem, and `initials` the first letter of each cell's ending.
    """
    rows, columns = cells.nonzero()
    pairs = Counter(
        (stems[row][-1], initials[column]) for row, column in zip(rows.tolist(), columns.tolist(), strict=True)
    )
    lasts, firsts, total = Counter[str](), Counter[str](), pairs.total()
    for (last, first), count in pairs.items():
        lasts[last] += count
        firsts[first] += count
    shares = (((a, b), (pairs[a, b] + 1) / (m * n / total + 1)) for a, m in lasts.items() for b, n in firsts.items())
    return {pair: share for pair, share in shares if share < CLEAR_GAP and pair[1]}
