"""`12 bak + ing`: Morfessor Baseline's text model, which `morfessor-segment -L` loads."""

from collections.abc import Iterator

from morphdb.export.words import by_frequency
from morphdb.model.analysis import tree_of
from morphdb.model.grammar import Grammar


def render(grammar: Grammar) -> Iterator[str]:
    yield "# A Morfessor Baseline model, written by morphdb\n"
    # Morfessor keeps one analysis for each string, and the last line to give one wins: so the commonest come last.
    for word in reversed(by_frequency(grammar)):
        yield f"{grammar.count(word) or 1} {' + '.join(tree_of(grammar, word).segments)}\n"
