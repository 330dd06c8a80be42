"""What the formats share: the words of a grammar, in one order."""

from morphdb.model.grammar import Grammar


def by_frequency(grammar: Grammar) -> list[str]:
    """Every word, the most frequent first and then by spelling. Those added by hand come last."""
    return sorted(sorted(grammar.words), key=grammar.words.__getitem__, reverse=True)
