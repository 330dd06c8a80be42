"""Moves the joints between affixes: fuses those that are too small, and splits those that are two."""

from collections import Counter, defaultdict
from operator import attrgetter

import numpy as np

from morphdb.learners.arrays import NONE, Array
from morphdb.learners.forest.affixes import JOIN
from morphdb.learners.forest.draft import Draft, mean, share
from morphdb.learners.forest.table import Key, Table
from morphdb.model.values import SUFFIX, Derivation, Transform

BOUND = 0.2  # a letter that comes straight after a root less often than this only ever finishes another affix
MINOR = 0.1  # of the commonest affix's uses
PROVEN = 0.7  # of the forms between two affixes, the share that must exist if the model never chained the first
FUSED = 0.7  # of a pair of letters' uses on words, the share with nothing else between them
FEWEST_USES = 10


def fuse_bound_letters(draft: Draft) -> None:
    """ceket-i-m-i-n becomes ceket-im-in."""
    table = draft.table
    for step in _shortest_first([step for affix in _bound_letters(table) for step in table[table.uses[affix]]]):
        draft.fuse(step)


def fuse_minor_letters(draft: Draft) -> None:
    """A rare one-letter suffix needs a word to prove its joint with another: transpar-en-t becomes transpar-ent."""
    table = draft.table
    is_rare = np.bincount(table.affix).take(table.affix) < MINOR * table.most_uses
    is_minor = table.is_suffix & (table.letters == 1) & is_rare
    minor = {text for text, _ in table.names.affixes.at(np.unique(table.affix[is_minor]))}
    is_near = is_minor | np.append(is_minor, False)[table.before]
    for step in _shortest_first(table[is_near & table.is_suffix & ~table.on_word]):
        if (inner := draft.inner(step)) and (inner.affix in minor or step.affix in minor) and step.affix != "'":
            draft.fuse(step)


def fuse_lonely_pairs(draft: Draft) -> None:
    """abad-e-s is abad-es, since the form between is seldom a word or the base of any other."""
    table = draft.table
    is_letter = table.is_suffix & (table.letters == 1)
    rows = np.flatnonzero(is_letter & np.append(is_letter & table.on_word, False)[table.before])
    inner = table.affix[table.before[rows]].astype(np.int64)
    _, pair = np.unique(inner << 32 | table.affix[rows], return_inverse=True)
    is_alone = (table.tally(table.base[table.is_suffix])[table.base[rows]] == 1) & ~table.on_word[rows]
    is_fused = np.bincount(pair, is_alone) >= np.maximum(FEWEST_USES, FUSED * np.bincount(pair))
    for step in table[rows[is_alone & is_fused[pair]]]:
        draft.fuse(step)


def split_amalgams(draft: Draft) -> None:
    """-ings is -ing and -s. The longest go first, so that their parts can be split in turn."""
    amalgams = _Amalgams(draft)
    for affix in sorted(draft.table.uses, key=lambda affix: (-len(affix[0]), affix)):
        if parts := amalgams.parts(affix):
            for step in amalgams.uses(affix):
                amalgams.split(step, *parts)


def _shortest_first(steps: list[Derivation]) -> list[Derivation]:
    return sorted(sorted(steps, key=attrgetter("form")), key=lambda step: len(step.form))


def _bound_letters(table: Table) -> set[Key]:
    is_first, letters = table.inner == NONE, (affix for affix in table.uses if len(affix[0]) == 1 and affix[0] != "'")
    return {affix for affix in letters if share(is_first, table.uses[affix]) < BOUND}


class _Amalgams:
    def __init__(self, draft: Draft) -> None:
        self._draft, self._table = draft, (table := draft.table)
        self._bound, self._added = _bound_letters(table), defaultdict[Key, list[Derivation]](list)
        chained = np.flatnonzero((table.inner != NONE) & (table.side != JOIN))
        self._as_inner, self._as_outer = self._counted(table.inner[chained]), self._counted(chained)
        self._exists = np.append(table.tally(np.concatenate([table.form, table.base])) > 0, False)  # by form
        self._exists[: table.names.words] = True
        self._forms = np.count_nonzero(self._exists)

    def uses(self, affix: Key) -> list[Derivation]:
        """With those that splits have added."""
        return self._table[self._table.uses[affix]] + self._added[affix]

    def parts(self, affix: Key) -> tuple[str, str] | None:
        """The inner and outer affix that this one is best seen as."""
        text, kind = affix
        halves = [(text[:i], text[i:]) if kind == SUFFIX else (text[i:], text[:i]) for i in range(1, len(text))]
        merit, best = max(((self._merit(affix, *pair), pair) for pair in halves), default=(0, None))
        return best if merit else None

    def split(self, step: Derivation, inner: str, outer: str) -> None:
        middle = step.form[: -len(outer)] if step.kind == SUFFIX else step.form[len(outer) :]
        if len(middle) < len(step.base) or middle == step.base:
            return
        parts = [] if middle in self._draft.derivations else [Derivation(middle, step.base, inner, *step[3:])]
        for part in (*parts, Derivation(step.form, middle, outer, step.kind, None, step.confidence)):
            if not self._draft.put(part):
                return
            self._added[part.affix, part.kind].append(part)

    def _counted(self, rows: Array) -> Counter[Key]:
        affixes, times = np.unique(self._table.affix[rows], return_counts=True)
        return Counter(dict(zip(self._table.names.affixes.at(affixes), times.tolist(), strict=True)))

    def _merit(self, affix: Key, inner_text: str, outer_text: str) -> float:
        """Above 1 if the forms between mostly exist. Below it if the parts are merely commoner in a chain."""
        times, find = self._table.times, self._table.names.forms.find
        kind, size = affix[1], times(affix)
        inner, outer = (inner_text, kind), (outer_text, kind)
        if outer in self._bound or 2 * times(outer) < size:
            return 0
        is_chained = self._as_inner[inner] >= size
        if not is_chained and (times(inner) < size or 1 in (len(inner_text), len(outer_text))):
            return 0
        last = Transform(*outer)
        attested = mean(self.uses(affix), lambda step: bool(self._exists[find(last.base_of(step.form) or "")]))
        if attested > (0.5 if is_chained else PROVEN):
            return 1 + attested
        if min(self._as_outer[outer], self._as_inner[inner]) > size:
            return min(times(outer), times(inner)) / self._forms
        return 0
