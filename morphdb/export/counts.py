"""`12 baking`: the corpus as a count list, which `learn` and Morfessor both read."""

from collections.abc import Iterator

from morphdb.export.words import by_frequency
from morphdb.model.grammar import Grammar


def render(grammar: Grammar) -> Iterator[str]:
    for word in by_frequency(grammar):
        if count := grammar.count(word):
            yield f"{count} {word}\n"
