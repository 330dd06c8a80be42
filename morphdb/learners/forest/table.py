"""Derivations as columns of numbers, so that a question about all of them need not visit each one."""

from collections.abc import Collection, Iterable, Iterator
from functools import cached_property
from itertools import pairwise
from operator import itemgetter
from typing import Self

import numpy as np

from morphdb.learners.arrays import NONE, Array, offsets, places, stable_order
from morphdb.learners.forest.affixes import JOIN, KINDS, RIGHT
from morphdb.learners.forest.graph import NO_RULE
from morphdb.learners.forest.text import Spans
from morphdb.learners.numbering import Numbering, last_letter
from morphdb.model.rules import Rule
from morphdb.model.values import Derivation, Kind, from_columns

Key = tuple[str, Kind]  # an affix's text and side, or the left half of a compound


class Names:
    """What the numbers in the tables of one word list stand for. The words are the first forms."""

    def __init__(self, words: Collection[str]) -> None:
        self.words, self.forms = len(words), Numbering(words)
        self.affixes, self.rules = Numbering[Key](), Numbering[Rule | None]([None])
        lengths = self.forms.measured(len)
        ends = np.cumsum(lengths, dtype=np.int32)
        self.word_spans = Spans(ends - lengths, ends)  # with the words end to end

    def are_words(self) -> Array:
        """By form."""
        return np.arange(len(self.forms)) < self.words


class Table:
    """A row for each derivation. It never changes. Rows are picked by their numbers, or by a mask."""

    def __init__(self, names: Names, made: list[Derivation], columns: Array) -> None:
        self.names, self._made, self._columns = names, made, columns
        self._place, self.form, self.base, self.affix, self.rule, self.left = columns  # `left` is for compounds

    @classmethod
    def of(cls, names: Names, steps: Iterable[Derivation]) -> Self:
        made = list(steps)
        return cls(names, made, _columns(names, made, 0))

    @classmethod
    def spelled(cls, names: Names, columns: Array, confidence: Array) -> Self:
        """From the numbers of forms, bases, affixes, rules and left halves."""
        made = list(_steps(names, columns, confidence))
        return cls(names, made, np.vstack([np.arange(len(made), dtype=np.int32), columns]))

    def updated(self, removed: Iterable[str], put: list[Derivation]) -> Self:
        """The rows keep the order of a dict: a new form comes last, and one that is derived anew keeps its place."""
        new, gone = _columns(self.names, put, len(self._made)), self.names.forms.number(removed)
        self._made += put
        row_of, size = self.rows_by_form(), len(self)
        is_kept = np.ones(size + 1, bool)
        is_kept[row_of[gone]], row_of[gone] = False, NONE
        rows = row_of[new[1]]
        columns = np.concatenate([self._columns, new[:, rows == NONE]], axis=1)
        columns[:, rows[rows != NONE]] = new[:, rows != NONE]
        return type(self)(self.names, self._made, np.delete(columns, np.flatnonzero(~is_kept[:size]), axis=1))

    def with_confidence(self, rows: Array, confidence: Array) -> Iterator[Derivation]:
        """The steps in these rows, each with the confidence that its form has in `confidence`."""
        return _steps(self.names, self._columns[1:, rows], confidence[self.form[rows]])

    def __len__(self) -> int:
        return len(self.form)

    def __iter__(self) -> Iterator[Derivation]:
        return map(self._made.__getitem__, self._place.tolist())

    def __getitem__(self, which: Array) -> list[Derivation]:
        return list(map(self._made.__getitem__, self._place.take(places(which)).tolist()))

    # By row.

    @cached_property
    def side(self) -> Array:
        return self.names.affixes.measured(_side).take(self.affix)

    @cached_property
    def is_suffix(self) -> Array:
        return self.side == RIGHT

    @cached_property
    def letters(self) -> Array:
        """How many the affix has."""
        return self.names.affixes.measured(_letters).take(self.affix)

    @cached_property
    def joint(self) -> Array:
        """The code point of the base's last letter."""
        return self.names.forms.measured(last_letter).take(self.base)

    @cached_property
    def taken_off(self) -> Array:
        """How many letters the rule takes from the base."""
        return self.names.rules.measured(_taken_off).take(self.rule)

    @cached_property
    def is_ruled(self) -> Array:
        return self.rule != NO_RULE

    @cached_property
    def is_word(self) -> Array:
        return self.form < self.names.words

    @cached_property
    def on_word(self) -> Array:
        return self.base < self.names.words

    @cached_property
    def before(self) -> Array:
        """The row of the step that made the base, or NONE."""
        return self.rows_by_form().take(self.base)

    @cached_property
    def inner(self) -> Array:
        """The same, if that step added to the same side."""
        return np.where(self.side.take(self.before) == self.side, self.before, NONE)

    # By affix and by form.

    @cached_property
    def uses(self) -> dict[Key, Array]:
        """The rows of each suffix and prefix."""
        rows = np.flatnonzero(self.side != JOIN)
        return {self.names.affixes[affix]: own for affix, own in _grouped(self.affix, rows)}

    def times(self, affix: Key) -> int:
        return len(self.uses.get(affix, ()))

    @cached_property
    def most_uses(self) -> int:
        return max(map(len, self.uses.values()), default=0)

    def suffixed(self, stem: str) -> list[Derivation]:
        """The steps that put a suffix on a form."""
        (made, starts), number = self._by_stem, self.names.forms.find(stem)
        own = made[starts[number] : starts[number + 1]].tolist() if 0 <= number < len(starts) - 1 else ()
        return [self._made[place] for place in own]

    def by_stem(self, which: Array) -> Iterator[tuple[str, list[Derivation]]]:
        """These steps by their bases, each of which comes where it first does in the table."""
        rows = places(which)
        first = np.full(len(self.names.forms), len(self), np.int32)
        first[self.base.take(rows)[::-1]] = rows[::-1]
        rows = rows.take(stable_order(first.take(self.base.take(rows))))
        steps, bounds = self[rows], _bounds(self.base.take(rows))
        return ((steps[start].base, steps[start:end]) for start, end in pairwise(bounds))

    @cached_property
    def links(self) -> tuple[Array, Array]:
        """Each form that a step builds on, and the form that the step makes."""
        is_compound = self.left != NONE
        return np.append(self.base, self.left[is_compound]), np.append(self.form, self.form[is_compound])

    def tally(self, forms: Array) -> Array:
        """By form: how many times it is among these."""
        return np.bincount(forms, minlength=len(self.names.forms))

    def rows_by_form(self) -> Array:
        """NONE for a root."""
        rows = np.full(len(self.names.forms), NONE, np.int32)
        rows[self.form] = np.arange(len(self), dtype=np.int32)
        return rows

    @cached_property
    def _by_stem(self) -> tuple[Array, Array]:
        stems = self.base[self.is_suffix]
        return self._place[self.is_suffix].take(stable_order(stems)), offsets(stems, len(self.names.forms))


def _columns(names: Names, steps: list[Derivation], first: int) -> Array:
    form, base = (names.forms.number(map(itemgetter(field), steps)) for field in (0, 1))
    affix, rule = names.affixes.number(map(itemgetter(2, 3), steps)), names.rules.number(map(itemgetter(4), steps))
    left, compounds = np.full(len(steps), NONE, np.int32), names.affixes.measured(_side).take(affix) == JOIN
    left[compounds] = names.forms.number(map(itemgetter(0), names.affixes.at(affix[compounds])))
    return np.stack([np.arange(first, first + len(steps), dtype=np.int32), form, base, affix, rule, left])


def _steps(names: Names, columns: Array, confidence: Array) -> Iterator[Derivation]:
    form, base, affix, rule, _ = columns
    affixes, (values, which) = names.affixes.at(affix), np.unique(confidence, return_inverse=True)
    fields = (names.forms.at(form), names.forms.at(base), *(map(itemgetter(field), affixes) for field in (0, 1)))
    return from_columns(*fields, names.rules.at(rule), values.astype(object)[which].tolist())


def _grouped(keys: Array, rows: Array) -> list[tuple[int, Array]]:
    """The rows that have each key, in the order in which the keys first come."""
    rows = rows.take(stable_order(keys.take(rows)))
    found = sorted((rows[start:end] for start, end in pairwise(_bounds(keys.take(rows)))), key=itemgetter(0))
    return [(int(keys[own[0]]), own) for own in found]


def _bounds(keys: Array) -> list[int]:
    """Where each run of one key begins, and where the last ends."""
    return [*np.flatnonzero(np.diff(keys, prepend=NONE)).tolist(), len(keys)]


def _side(affix: Key) -> int:
    return KINDS.index(affix[1])


def _letters(affix: Key) -> int:
    return len(affix[0])


def _taken_off(rule: Rule | None) -> int:
    return len(rule.old) if rule else 0
