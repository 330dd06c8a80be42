"""The default learner's last step. It moves no cut, and reads nothing that it wrote before."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Protocol

import numpy as np

from morphdb.learners.inflection.classes import Sorting
from morphdb.learners.inflection.hints import Hints
from morphdb.learners.inflection.lexemes import Split, Splits
from morphdb.learners.inflection.lexicon import Lexicon
from morphdb.learners.inflection.roles import prefix_odds, suffix_odds
from morphdb.learners.inflection.sample import COMMONEST_WORDS, Sample
from morphdb.learners.morphemes.alphabet import vowels_of
from morphdb.model import classes
from morphdb.model.classes import Cell
from morphdb.model.grammar import Grammar
from morphdb.model.lemmas import Layers
from morphdb.model.properties import INFLECTS, PINNED, Property, about
from morphdb.model.rules import SILENT
from morphdb.model.values import PREFIX, SUFFIX, Affix, Kind

FEWEST_STEMS = 10  # with two forms or more: a smaller grammar has no classes
STARTS = 5  # of the search for classes. A long list is given one, for speed
LIKELY, CERTAIN = 3.0, 30.0  # log-odds
COMPLETENESS = "completeness"  # a property of affixes in older databases


class Settings(Protocol):
    @property
    def complete_suffix(self) -> float: ...
    @property
    def complete_prefix(self) -> float: ...
    @property
    def seed(self) -> int: ...


def find_inflection(grammar: Grammar, settings: Settings) -> None:
    sample = Sample(grammar, sorted(grammar.classes.rulings.words))
    properties, members = _found(grammar, sample, settings) if sample.words else ({}, {})
    for key in [
        key for key in grammar.properties if key.topic in classes.TOPICS or key.name in (INFLECTS, COMPLETENESS)
    ]:
        properties.setdefault(key, None)
    for key, value in properties.items():
        grammar.set_property(key, value)
    for stem in [*members, *(grammar.memberships.keys() - members.keys())]:
        grammar.set_members(stem, members.get(stem))


def _found(
    grammar: Grammar, sample: Sample, settings: Settings
) -> tuple[dict[Property, float | None], dict[str, list[classes.Member]]]:
    rulings = grammar.classes.rulings
    hints = Hints(rulings, dict(zip(sample.words, sample.without_prefixes, strict=True)))
    suffixes, prefixes = sample.choices()
    odds = _with_processes(grammar, prefix_odds(prefixes, suffixes, settings.complete_prefix), PREFIX)
    before = hints.marked(hints.of_prefixes(odds), PREFIX, CERTAIN)
    words = dict(zip(sample.words, sample.layers(lambda affix: before.get(affix.text, -1) > 0), strict=True))
    odds = _with_processes(grammar, suffix_odds(suffixes, prefixes, settings.complete_suffix), SUFFIX)
    after = hints.marked(hints.of_suffixes(odds, words), SUFFIX, CERTAIN)
    properties: dict[Property, float | None] = dict(_roles(grammar, {PREFIX: before, SUFFIX: after}))

    wholes: dict[str, Layers] = {}  # words that differ only in their prefixes are split alike
    for layers in words.values():
        wholes.setdefault(layers.stems[-1], layers)
    places = {whole: place for place, whole in enumerate(wholes)}
    tokens = np.bincount([places[layers.stems[-1]] for layers in words.values()], sample.tokens)
    splits = Splits(list(wholes.values()), tokens, vowels_of(grammar))
    pinned = {form for topic, form in grammar.ruled(PINNED) if topic == "form"}
    fixed = {word: set(words[word].stems) for word in filter(pinned.__contains__, words) if not words[word].suffixes}
    fixed |= hints.allowed(words)
    chosen = splits.choose(after, {places[words[w].stems[-1]]: stems for w, stems in fixed.items()}, settings.seed)
    split_of = dict(zip(wholes, chosen, strict=True))
    lexicon = Lexicon(
        (word, split.stem, Cell(layers.prefixes, split.suffixes), tokens)
        for (word, layers), tokens in zip(words.items(), sample.tokens.tolist(), strict=True)
        for split in [split_of[layers.stems[-1]]]
    )
    if lexicon.paradigms() < FEWEST_STEMS:
        return properties, {}
    starts = STARTS if len(grammar.words) <= COMMONEST_WORDS else 1
    sorting = Sorting(lexicon, rulings, {PREFIX: before, SUFFIX: after}, settings.seed, starts)
    properties.update(sorting.properties())
    properties.update(_spellings(wholes, split_of))
    plain = splits.uncontested(chosen)
    return properties, {
        stem: members for stem, members in sorting.members() if stem not in plain or members[0].lemma != stem
    }


def _with_processes(grammar: Grammar, odds: Mapping[str, float], kind: Kind) -> dict[str, float]:
    """A mutation, an infix, a copy or a clitic is taken to inflect, since few languages use them to derive."""

    def is_process(text: str) -> bool:
        morpheme = grammar.phonology.morphemes.get(Affix(text, kind))
        shapes = morpheme.shapes if morpheme else ()
        return "'" in text or "’" in text or any(shape.kind != "plain" or shape.text == SILENT for shape in shapes)

    return {text: max(value, LIKELY) if is_process(text) else value for text, value in odds.items()}


def _roles(grammar: Grammar, odds: Mapping[str, Mapping[str, float]]) -> Iterator[tuple[Property, float]]:
    """An affix that only the rarest words have is derivational, unless the user has marked it."""
    marks = grammar.classes.rulings.marks
    for affix in sorted(grammar.affixes()):
        yield about(affix, INFLECTS), float(marks.get(str(affix), odds[affix.kind].get(affix.text, -1) > 0))
    for name, inflects in marks.items():
        affix = Affix(name[1:]) if name.startswith("-") else Affix(name[:-1], PREFIX)
        yield about(affix, INFLECTS), float(inflects)


def _spellings(wholes: Mapping[str, Layers], split_of: Mapping[str, Split]) -> Iterator[tuple[Property, float]]:
    """The other shapes of endings, where a stem was found by them and not by a cut."""
    uses = Counter(
        (whole.removeprefix(stem), "".join(suffixes))
        for whole, (stem, suffixes) in split_of.items()
        if stem not in wholes[whole].stems
    )
    return ((Property(classes.SPELLING, *pair), float(count)) for pair, count in uses.items() if pair[0] != pair[1])
