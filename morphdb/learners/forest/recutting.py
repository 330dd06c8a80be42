"""Cuts the forest's words again in the light of reuse, and gives each analysis its chance of being right."""

from collections import Counter
from math import log

import numpy as np

from morphdb.learners.arrays import NONE, Array, relative
from morphdb.learners.forest.affixes import LEFT
from morphdb.learners.forest.draft import Draft
from morphdb.learners.forest.reuse.confidence import confidences
from morphdb.learners.forest.reuse.election import cuts_of, elect_derivations
from morphdb.learners.forest.reuse.underlying import Underlying
from morphdb.learners.forest.reuse.verdict import LIKELY, chances, doubted
from morphdb.learners.forest.table import Table
from morphdb.learners.numbering import Numbering
from morphdb.learners.pieces import Roles, stride
from morphdb.model.grammar import Grammar
from morphdb.model.properties import CAPITALISED
from morphdb.model.values import Derivation, Root

SURE_ROOT = 0.995  # a whole word that is surer than this needs no row to say so


def recut_by_reuse(grammar: Grammar, draft: Draft, splitting: float) -> Array:
    """Give the chance of a cut before each letter of the words, end to end."""
    forest, counts = draft.table, np.fromiter(draft.words.values(), float)
    chance = _chances(grammar, list(draft.words), counts, forest, splitting)
    weights = np.repeat(np.sqrt(relative(counts), dtype=np.float32), forest.names.word_spans.length)
    votes = (chance[:-1] - np.float32(LIKELY)) * weights  # so that rare kin do not outvote señor
    elect_derivations(draft, votes, _roles(grammar, forest, chance > LIKELY))
    draft.prune()
    return chance


def proposals(grammar: Grammar, table: Table, chance: Array) -> list[Derivation | Root]:
    """With their confidences. What an earlier step made of an unseen stem or a root stays.

    They are in alphabetical order, as in a database, so the store's sorts have nothing to do.
    """
    forms, sure, row_of = table.names.forms, confidences(table, chance), table.rows_by_form()
    is_word, is_new = table.names.are_words(), np.ones(len(forms) + 1, bool)
    is_new[list(map(forms.find, grammar.derivations))] = False
    derived = _alphabetical(forms, (row_of != NONE) & (is_word | is_new[:-1]))
    whole = _alphabetical(forms, (row_of == NONE) & is_word & is_new[:-1] & (sure < SURE_ROOT))
    return [*table.with_confidence(row_of[derived], sure), *map(Root, forms.at(whole), sure[whole].tolist())]


def _alphabetical(forms: Numbering[str], which: Array) -> Array:
    spelled = forms.at(which)
    return np.flatnonzero(which)[sorted(range(len(spelled)), key=spelled.__getitem__)]


def _roles(grammar: Grammar, forest: Table, is_cut: Array) -> Roles:
    names, some = forest.names, np.arange(0, forest.names.words, stride(forest.names.words))
    spans, places = names.word_spans[some], np.arange(names.word_spans.length[some].max())
    marks = is_cut.take(spans.start[:, None] + places, mode="clip") & (places < spans.length[:, None])
    uses = Counter[tuple[str, str]]({affix: len(rows) for affix, rows in forest.uses.items()})
    return Roles(grammar, uses, zip(names.forms.at(some), cuts_of(marks), strict=True), names.words)


def _chances(grammar: Grammar, words: list[str], counts: Array, forest: Table, splitting: float) -> Array:
    spelling = Underlying(words, forest, grammar.orthography)
    prefixes, suffixes = int((forest.side == LEFT).sum()), int(forest.is_suffix.sum())
    names = {key.subject for key in grammar.properties if key.name == CAPITALISED}
    is_name = np.fromiter(map(names.__contains__, words), bool)
    prefixing = prefixes / (prefixes + suffixes + 1)
    chance = chances(spelling.text, spelling.is_cut, spelling.is_ruled, log(splitting), prefixing)
    return spelling.on_surface(doubted(chance, spelling.text, counts, is_name))
