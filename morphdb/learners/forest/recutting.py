"""Cuts the forest's words again in the light of reuse, and gives each analysis its chance of being right."""

from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import chain, tee
from math import log

import numpy as np

from morphdb.learners.arrays import NONE, Array, stable_order
from morphdb.learners.forest.affixes import LEFT
from morphdb.learners.forest.draft import Draft
from morphdb.learners.forest.reuse.morphs import morphs_of
from morphdb.learners.forest.reuse.underlying import Underlying
from morphdb.learners.forest.reuse.verdict import LIKELY, chances, doubted
from morphdb.learners.forest.table import Table
from morphdb.learners.numbering import Numbering
from morphdb.learners.recut import Builder, Cuts
from morphdb.model.grammar import Grammar
from morphdb.model.properties import CAPITALISED, PINNED
from morphdb.model.values import Derivation, Root

SURE_ROOT = 0.995  # a whole word that is surer than this needs no row to say so


def recut_by_reuse(grammar: Grammar, draft: Draft, splitting: float) -> Array:
    """Give each word's confidence."""
    words, forest = draft.words, draft.table
    chance = _chances(grammar, words, forest, splitting)
    lengths, is_cut = forest.names.forms.measured(len)[: len(words)], chance > LIKELY
    starts = np.cumsum(lengths, dtype=np.int32) - lengths
    is_kept = _agreeing(forest, starts, is_cut, [form for topic, form in grammar.ruled(PINNED) if topic == "form"])
    wanted = dict(zip(words, _cuts(starts, is_cut), strict=True))
    uses = Counter[tuple[str, str]]({affix: len(rows) for affix, rows in forest.uses.items()})
    builder = Builder(grammar, draft.derivations.get, wanted, uses, kept=set(forest.names.forms.at(is_kept)))
    draft.replace(builder.build())
    draft.prune()
    rebuilt = ~is_kept[: len(words)]
    cuts = list(map(builder.cuts.__getitem__, forest.names.forms.at(rebuilt)))
    is_cut[:-1] &= ~np.repeat(rebuilt, lengths)
    is_cut[np.repeat(starts[rebuilt], list(map(len, cuts))) + np.fromiter(chain.from_iterable(cuts), np.int32)] = True
    logs = np.log(np.maximum(np.where(is_cut, chance, 1 - chance), 1e-6))
    return np.exp(np.add.reduceat(logs, starts)).astype(float).round(2)


def proposals(grammar: Grammar, table: Table, of_words: Array) -> list[Derivation | Root]:
    """With their confidences. What an earlier step made of an unseen stem or a root stays.

    They are in alphabetical order, as in a database, so the store's sorts have nothing to do.
    """
    forms, sure, row_of = table.names.forms, _with_stems(of_words, table), table.rows_by_form()
    is_word, is_new = np.arange(len(forms)) < len(of_words), np.ones(len(forms) + 1, bool)
    is_new[list(map(forms.find, grammar.derivations))] = False
    derived = _alphabetical(forms, (row_of != NONE) & (is_word | is_new[:-1]))
    whole = _alphabetical(forms, (row_of == NONE) & is_word & is_new[:-1] & (sure < SURE_ROOT))
    return [*table.with_confidence(row_of[derived], sure), *map(Root, forms.at(whole), sure[whole].tolist())]


def _alphabetical(forms: Numbering[str], which: Array) -> Array:
    spelled = forms.at(which)
    return np.flatnonzero(which)[sorted(range(len(spelled)), key=spelled.__getitem__)]


def _agreeing(forest: Table, starts: Array, is_cut: Array, pinned: list[str]) -> Array:
    """By form: whether it can stay as it is, with all that it is built on.

    A word can if it is cut aright. An unseen stem can if its shortest word can, which would be the first to cut it.
    """
    forms, words, (parents, children) = forest.names.forms, len(starts), forest.links
    morphs, differs = morphs_of(forest, starts), is_cut.copy()
    differs[morphs.start[morphs.is_shown]] ^= True
    differs[starts] = False
    is_wrong = np.zeros(len(forms) + 1, bool)
    is_wrong[:words] = np.logical_or.reduceat(differs, starts)
    is_wrong[morphs.word[~morphs.is_shown]] = is_wrong[list(map(forms.find, pinned))] = True
    _spread(is_wrong, parents, children)

    shortest, say = stable_order(forms.measured(len)[:words]), np.zeros(len(is_wrong), np.int64)
    say[shortest] = 2 * np.arange(words, 0, -1) + is_wrong[shortest]  # the last bit is what the word says
    _spread(say, children[parents >= words], parents[parents >= words])
    is_wrong |= say % 2 == 1
    _spread(is_wrong, parents, children)

    is_kept = ~is_wrong[:-1] & (np.arange(len(forms)) < words)
    _spread(is_kept, children, parents)
    return is_kept


def _spread(values: Array, sources: Array, targets: Array) -> None:
    """Raise each target to the value of its source, and so on."""
    while (is_lower := values.take(targets) < values.take(sources)).any():
        np.maximum.at(values, targets[is_lower], values[sources[is_lower]])


def _with_stems(of_words: Array, table: Table) -> Array:
    """The confidence of every form. An unseen stem is as sure as its surest word."""
    sure = np.pad(of_words, (0, len(table.names.forms) - len(of_words)))
    parents, children = table.links
    _spread(sure, children[parents >= len(of_words)], parents[parents >= len(of_words)])
    return sure


def _chances(grammar: Grammar, words: Mapping[str, int], forest: Table, splitting: float) -> Array:
    spelling = Underlying(list(words), forest, grammar.orthography)
    prefixes, suffixes = int((forest.side == LEFT).sum()), int(forest.is_suffix.sum())
    names = {key.subject for key in grammar.properties if key.name == CAPITALISED}
    counts, is_name = np.fromiter(words.values(), float), np.fromiter(map(names.__contains__, words), bool)
    prefixing = prefixes / (prefixes + suffixes + 1)
    chance = chances(spelling.text, spelling.is_cut, spelling.is_ruled, log(splitting), prefixing)
    return spelling.on_surface(doubted(chance, spelling.text, counts, is_name))


def _cuts(starts: Array, is_cut: Array) -> Iterator[Cuts]:
    """Each word's cuts. Words that divide alike share one tuple."""
    places = np.flatnonzero(is_cut)
    firsts = np.searchsorted(places, starts)
    sizes = np.diff(firsts, append=len(places))
    flat, shared = tuple((places - np.repeat(starts, sizes)).tolist()), dict[Cuts, Cuts]()
    cuts, same = tee(map(flat.__getitem__, map(slice, firsts.tolist(), (firsts + sizes).tolist())))
    return map(shared.setdefault, cuts, same)
