"""Turns the chances of cuts into derivations, as `learners/votes.py` does, but for all forms of one length at once.

The longest forms come first, and each hands its votes down to its base. Most agree with the derivation that they have.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from morphdb.learners.arrays import NONE, Array, row_sums
from morphdb.learners.forest.affixes import LEFT
from morphdb.learners.forest.draft import Draft
from morphdb.learners.forest.table import Table
from morphdb.learners.pieces import Cuts, Roles

LINK = 0.5  # the votes that a rule's link to another word is worth: qualities stays with quality

Ballots = tuple[Array, Array]  # forms of one length, and for each a row of votes: for a cut before each letter


def elect_derivations(draft: Draft, votes: Array, roles: Roles) -> None:
    """`votes` run through the words, end to end. One that is above 0 is for a cut."""
    forest, waiting = draft.table, defaultdict[int, list[Ballots]](list)
    names, row_of = forest.names, np.append(forest.rows_by_form(), NONE)
    for length in np.unique(names.word_spans.length).tolist():
        words = np.flatnonzero(names.word_spans.length == length)
        waiting[length].append((words, votes.take(names.word_spans.start[words, None] + np.arange(length))))
    while waiting:
        voters, ballots = map(np.concatenate, zip(*waiting.pop(max(waiting)), strict=True))
        forms, which = np.unique(voters, return_inverse=True)
        summed = row_sums(which, ballots, len(forms))
        summed[:, 0] = 0
        rows, has_cuts = row_of.take(forms, mode="clip"), (summed > 0).any(1)
        stays = has_cuts & (rows != NONE)
        stays[stays] = _holds(forest, rows[stays], summed[stays])
        for form in names.forms.at(forms[~has_cuts & (rows != NONE)]):
            draft.remove(form)
        anew = np.flatnonzero(has_cuts & ~stays)
        steps = []
        for form, cuts in zip(names.forms.at(forms[anew]), cuts_of(summed[anew] > 0), strict=True):
            any(draft.put(step) for step, lost in roles.steps(form, cuts) if not lost)
            steps.append(draft.derivations.get(form))  # as it was, if the user has dropped what the votes ask for
        new, anew = Table.of(names, filter(None, steps)), anew[np.fromiter(map(bool, steps), bool)]
        for some in (*_shares(forest, rows[stays], summed[stays]), *_shares(new, np.arange(len(new)), summed[anew])):
            waiting[some[1].shape[1]].append(some)


def cuts_of(is_cut: Array) -> list[Cuts]:
    """Of each row."""
    places = np.nonzero(is_cut)[1].tolist()
    return [tuple(places[start:end]) for start, end in pairwise([0, *np.cumsum(is_cut.sum(1)).tolist()])]


def _holds(table: Table, rows: Array, votes: Array) -> Array:
    """Whether the votes are for each step's cut, and for none that it would hide."""
    length, is_suffix, letters = votes.shape[1], table.is_suffix[rows], table.letters[rows]
    cut, places = np.where(is_suffix, length - letters, letters)[:, None], np.arange(length)
    in_prefix = (table.side[rows] == LEFT)[:, None] & (places < cut)
    is_hidden = in_prefix | (is_suffix[:, None] & (places > _shown(table, rows, length)[:, None]))
    against = np.maximum(np.where(places == cut, -votes, votes * is_hidden), 0).sum(1)
    return against <= LINK * (table.is_ruled[rows] & table.on_word[rows] & table.is_word[rows])


def _shown(table: Table, rows: Array, length: int) -> Array:
    """The last place inside each base that a suffix and its rule leave to be seen."""
    of_base = table.names.forms.measured(len)[table.base[rows]]
    return np.minimum(of_base - np.maximum(table.taken_off[rows], 1), length - table.letters[rows] - 1)


def _shares(table: Table, rows: Array, votes: Array) -> Iterator[Ballots]:
    """The votes on each parent's places. One that a rule has made no shorter has had its turn."""
    length, is_suffix, halves = votes.shape[1], table.is_suffix[rows], np.flatnonzero(table.left[rows] != NONE)
    parents, voters = np.append(table.base[rows], table.left[rows[halves]]), np.append(np.arange(len(rows)), halves)
    starts = np.pad(np.where(is_suffix, 0, table.letters[rows]), (0, len(halves)))
    shown = np.pad(np.where(is_suffix, _shown(table, rows, length), length), (0, len(halves)), constant_values=length)
    sizes = table.names.forms.measured(len)[parents]
    for size in np.unique(sizes[sizes < length]).tolist():
        some, places = np.flatnonzero(sizes == size), np.arange(size)
        own = votes.take((voters[some] * length + starts[some])[:, None] + places)
        yield parents[some], own * (places <= shown[some, None])
