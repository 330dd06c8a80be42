"""Groups words into paradigms: the words that differ only in their inflection."""

from collections import defaultdict

from morphdb.model.grammar import Grammar
from morphdb.model.values import COMPOUND, PREFIX, SUFFIX, Affix


def lexeme(grammar: Grammar, form: str) -> tuple[str, ...]:
    """What a form shares with the rest of its paradigm: its root, and all that is not inflection.

    On each side, inflection is what lies outside the last derivational affix. The two sides are taken apart, so
    un + [lock + ed] and [un + lock] + s belong together.
    """
    kept: dict[str, list[str]] = {PREFIX: [], SUFFIX: []}
    for step in grammar.path(form):
        side = kept[SUFFIX if step.kind == SUFFIX else PREFIX]
        if side or step.kind == COMPOUND or not grammar.inflects(Affix(step.affix, step.kind)):
            side.append(step.affix)
        form = step.base
    return (*kept[PREFIX], "", form, *reversed(kept[SUFFIX]))


def paradigms(grammar: Grammar) -> list[list[str]]:
    """Every seen word in its paradigm, all in alphabetical order."""
    families: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for word in sorted(word for word, count in grammar.words.items() if count):
        families[lexeme(grammar, word)].append(word)
    return list(families.values())
