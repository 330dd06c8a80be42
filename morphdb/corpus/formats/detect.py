"""Chooses a format for a document, and reads it."""

from collections.abc import Callable
from dataclasses import dataclass

from morphdb.corpus.document import Document
from morphdb.corpus.formats import conllu, html, segmentations, table, text, toolbox, unimorph, wordlist
from morphdb.corpus.formats.markup import refuse_markup
from morphdb.corpus.options import ReadOptions
from morphdb.corpus.tally import Tally
from morphdb.errors import MorphdbError


@dataclass(frozen=True)
class Format:
    recognizes: Callable[[Document, ReadOptions], bool]
    read: Callable[[Document, ReadOptions], Tally]


FORMATS = {
    "html": Format(html.recognizes, html.read),
    "conllu": Format(conllu.recognizes, conllu.read),
    "toolbox": Format(toolbox.recognizes, toolbox.read),
    "unimorph": Format(unimorph.recognizes, unimorph.read),
    "segmentations": Format(segmentations.recognizes, segmentations.read),
    "table": Format(table.recognizes, table.read),
    "words": Format(wordlist.recognizes, wordlist.read),
    "text": Format(lambda document, options: True, text.read),
}
_ALIASES = dict.fromkeys(("counts", "csv", "tsv", "leipzig", "antconc", "dx1", "xlsx"), "table") | {
    "conll-u": "conllu",
    "sfm": "toolbox",
    "list": "words",
}


def format_named(name: str) -> str:
    """The key in FORMATS for what a user gave to --input-format."""
    key = _ALIASES.get(name.lower(), name.lower())
    if key not in FORMATS:
        raise MorphdbError(f'"{name}" is not an input format: give --input-format one of {", ".join(sorted(FORMATS))}.')
    return key


def read_document(document: Document, options: ReadOptions) -> Tally:
    if options.input_format:
        name = format_named(options.input_format)
    else:
        refuse_markup(document)
        name = next(name for name, candidate in FORMATS.items() if candidate.recognizes(document, options))
    tally = FORMATS[name].read(document, options)
    tally.formats = tally.formats or {name}
    return tally
