"""One word a line and a blank line between paradigms, as in the SIGMORPHON 2021 clustering task."""

from collections.abc import Iterator

from morphdb.model.grammar import Grammar
from morphdb.model.paradigms import paradigms


def render(grammar: Grammar) -> Iterator[str]:
    for number, paradigm in enumerate(paradigms(grammar)):
        yield ("\n" if number else "") + "\n".join(paradigm) + "\n"
