"""The words as they would be spelled if no rule changed a stem: loved is love + ed, and carried is carry + ed.

Reuse is counted in that spelling. As the words stand, lov and carr would be stems, and -e and -y would be suffixes.
"""

from collections.abc import Sequence
from functools import cache
from itertools import pairwise

import numpy as np

from morphdb.learners.arrays import NONE, Array, ranges, stable_order
from morphdb.learners.forest.draft import mean, sample
from morphdb.learners.forest.graph import NO_RULE
from morphdb.learners.forest.reuse.morphs import Morphs, morphs_of
from morphdb.learners.forest.table import Table
from morphdb.learners.forest.text import Spans, Text, code_points
from morphdb.model.orthography import Orthography

SAMPLE = 3000  # words
SWAPPED = 0.1  # of the words that end in some letters, the share in which they are a suffix


class Underlying:
    """`is_cut` says where the derivations cut `text`, and `is_ruled` where a rule makes one word from another."""

    def __init__(self, words: Sequence[str], table: Table, orthography: Orthography) -> None:
        self._surface, is_undone, morphs = table.names.word_spans, _undone_rules(words, table), morphs_of(table)
        is_changed = np.zeros(len(words), bool)
        is_changed[morphs.word[is_undone[morphs.rule] & morphs.is_in_head]] = True
        is_changed[morphs.word[~morphs.is_shown]] = False
        plain, changed = morphs.at(morphs.is_shown & ~is_changed[morphs.word]), morphs.at(is_changed[morphs.word])
        changed = changed.at(stable_order(changed.start))

        spelled = _spelled(changed, table, is_undone)
        letters, sizes = "".join(spelled), np.fromiter(map(len, spelled), np.int32, len(spelled))
        begins, is_first = np.cumsum(sizes) - sizes, changed.start == self._surface.start[changed.word]
        spellings = np.array(words, object)
        spellings[is_changed] = [letters[a:b] for a, b in pairwise([*begins[is_first].tolist(), len(letters)])]
        self.text = Text(spellings.tolist(), orthography)

        starts = self.text.words.start
        at = starts[changed.word] + begins - begins[is_first][np.cumsum(is_first) - 1]  # of the changed morphs
        self.is_cut, self.is_ruled = np.zeros((2, len(self.text.letters) + 1), bool)
        self.is_cut[at] = self.is_cut[plain.start + (starts - self._surface.start)[plain.word]] = True
        self.is_cut[starts] = False
        by_rule = np.flatnonzero(is_undone[table.rule] & table.is_word & table.on_word)
        by_rule = by_rule[is_changed[table.form[by_rule]]]
        self.is_ruled[self.text.words.end[table.form[by_rule]] - table.letters[by_rule]] = True

        ends = np.where(np.roll(is_first, -1), self._surface.end[changed.word], np.roll(changed.start, -1))
        self._at = np.repeat(at - begins, sizes) + np.arange(len(letters))
        self._places = _places(letters, sizes, "".join(words), Spans(changed.start, ends))
        self.text.can_cut[self._at[self._places == NONE]] = False

    def on_surface(self, chance: Array) -> Array:
        """The same chances, before the letters of the words as they stand."""
        words, shifts = self.text.words, self._surface.start - self.text.words.start
        places = np.arange(len(chance) - 1, dtype=np.int32) + np.repeat(shifts, words.length)
        places[self._at] = self._places
        found = np.zeros(self._surface.end[-1] + 1, chance.dtype)
        found[places] = chance[:-1]
        found[NONE] = 0
        return found


def _undone_rules(words: Sequence[str], table: Table) -> Array:
    """By rule: all but those that take off what is often a suffix. Finnish talo-ssa is not made from talo-n."""
    names, last_affixes = table.names, np.append(table.affix, NONE)[table.rows_by_form()[: len(words)]]
    some = list(zip(sample(words, SAMPLE), sample(last_affixes, SAMPLE).tolist(), strict=True))

    @cache
    def is_swapped(letters: str) -> bool:
        ended = [affix for word, affix in some if word.endswith(letters)]
        return mean(ended, lambda affix: affix != NONE and names.affixes[affix][0] == letters) > SWAPPED

    return np.array([bool(rule and (rule.new or not rule.old or not is_swapped(rule.old))) for rule in names.rules])


def _spelled(morphs: Morphs, table: Table, is_undone: Array) -> list[str]:
    """The letters of each morph, less those that a rule takes off and that are not to be put back."""
    names, is_root, spelled = table.names, morphs.root != NONE, np.empty(len(morphs.root), object)
    spelled[is_root] = names.forms.at(morphs.root[is_root])
    spelled[~is_root] = np.array([text for text, _ in names.affixes], object)[morphs.affix[~is_root]]
    for place in np.flatnonzero((morphs.rule != NO_RULE) & ~is_undone[morphs.rule]).tolist():
        if rule := names.rules[morphs.rule[place]]:
            spelled[place] = rule.at_end(spelled[place]) or spelled[place]
    return list(spelled)


def _places(letters: str, sizes: Array, words: str, pieces: Spans) -> Array:
    """Where each letter of some morphs stands in its piece of the words, or NONE if a rule has hidden that place."""
    morph, step = ranges(sizes)
    place = pieces.start[morph] + step
    differs = code_points(words).take(place, mode="clip") != code_points(letters)
    before = np.cumsum(differs) - differs
    is_shown = (place < pieces.end[morph]) & (before == before[np.arange(len(step)) - step])
    return np.where(is_shown, place, NONE)
