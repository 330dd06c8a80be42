"""What must hold of every grammar, after every learner step and every edit."""

from collections.abc import Iterator

from morphdb.model.analysis import tree_of
from morphdb.model.grammar import Grammar


def faults(grammar: Grammar) -> Iterator[tuple[str, str]]:
    """Each form whose derivation breaks an invariant, with what is wrong."""
    for form, derivation in sorted(grammar.derivations.items()):
        if not derivation.is_sound():
            spelled = derivation.spelled()
            yield form, f"{derivation}, but " + (f"those parts spell {spelled}" if spelled else "the rule does not fit")
        elif grammar.makes_cycle(derivation):
            yield form, f"{derivation} is part of a cycle"
        elif form not in grammar:
            yield form, f"{form} is not a word, and no word is built on it"
        elif not all(tree_of(grammar, form).segments):
            yield form, f"{derivation} leaves an empty segment"
