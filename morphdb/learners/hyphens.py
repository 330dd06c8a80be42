"""Hyphenated words are analyzed through their parts (Lignos et al. 2009, section 2.4)."""

from collections.abc import Iterator
from typing import Protocol

from morphdb.model.grammar import Grammar
from morphdb.model.hyphens import hyphenated
from morphdb.model.values import Derivation


class Settings(Protocol):
    @property
    def hyphens(self) -> bool: ...


def split_hyphenated_words(grammar: Grammar, settings: Settings) -> Iterator[Derivation]:
    """Make each hyphenated word a compound of its parts.

    The analysis of punk-rock-worshipping is then PUNK ROCK and whatever is learned for worshipping.
    """
    orthography = grammar.orthography
    for form in sorted(word for word in grammar.words if "-" in word):
        while not (grammar.derivation(form) or grammar.is_pinned(form)) and (step := hyphenated(form, orthography)):
            yield step
            form = step.affix


def counts_for_learning(grammar: Grammar, settings: Settings) -> dict[str, int]:
    """The words without a hyphen, and the parts of those that have been split, with the counts of the whole."""
    if not settings.hyphens:
        return dict(grammar.words)
    counts, joined = dict(grammar.words), [word for word in grammar.words if "-" in word]
    for word, count in [(word, counts.pop(word)) for word in joined]:
        for part in word.split("-"):
            if part in grammar:
                counts[part] = counts.get(part, 0) + count
    return counts
