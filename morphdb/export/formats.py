"""The table of export formats.

A format is a module of this package, imported when it is asked for, with one function:

    def render(grammar: Grammar) -> Iterable[str]

It gives the file's text in pieces, line ends included, and opens no file itself. A format that needs more than the
grammar, such as its history, is marked `from_store` and takes the `Store` instead.
"""

from collections.abc import Iterable
from difflib import get_close_matches
from importlib import import_module
from typing import NamedTuple

from morphdb.errors import MorphdbError
from morphdb.store.store import Store


class Format(NamedTuple):
    summary: str
    from_store: bool = False


FORMATS = {
    "counts": Format("12 baking, the most frequent first"),
    "segments": Format("baking<TAB>bak ing"),
    "labels": Format("bakers<TAB>BAKE +(er) +(s)"),
    "clusters": Format("one word a line, a blank line between paradigms"),
    "html": Format("a summary in one file, to send to a colleague", from_store=True),
}


def format_named(name: str) -> Format:
    if name not in FORMATS:
        near = get_close_matches(name.lower(), FORMATS, 1)
        advice = f"did you mean {near[0]}?" if near else f"choose one of {', '.join(FORMATS)}."
        raise MorphdbError(f'There is no export format "{name}": {advice}')
    return FORMATS[name]


def render(name: str, store: Store) -> Iterable[str]:
    source = store if format_named(name).from_store else store.load()
    return import_module(f"morphdb.export.{name}").render(source)
