"""Standard Format files, in which a backslash marker begins each field: Toolbox texts and lexicons, and USFM."""

import re
from collections.abc import Iterator

from morphdb.corpus.document import Document
from morphdb.corpus.formats.text import read_blocks
from morphdb.corpus.options import ReadOptions
from morphdb.corpus.tally import Tally
from morphdb.corpus.wording import quoted
from morphdb.errors import MorphdbError

_FIELD = re.compile(r"\s*\\([\w-]+)(?:\s+(.*)|$)")
_TEXT_MARKERS = ("tx", "t", "text", "txt", "lx")
"""Where the language itself is, in order of preference. A lexicon has only headwords."""
_SCRIPTURE_MARKERS = re.compile(r"v|p|m|nb|[pm]i\d?|q[mrc]?\d?|li\d?|d|s\d?|w|wj|add|nd")
# Footnotes, cross-references, figures, the attributes of a word, and then any marker that is left.
_SCRIPTURE_MARKUP = re.compile(r"\\(f|fe|x|fig) .{0,5000}?\\\1\*|\|[^\\]*|\\\+?[\w-]+(?:\*| ?)")


def recognizes(document: Document, options: ReadOptions) -> bool:
    fields = [bool(_FIELD.match(line)) for line in document.sample]
    return any(fields[:3]) and sum(fields) >= max(2, 0.1 * len(fields)) or fields == [True]


def read(document: Document, options: ReadOptions) -> Tally:
    markers = list(dict.fromkeys(field[1] for line in document.head_lines if (field := _FIELD.match(line))))
    wanted = [options.word_column.lstrip("\\")] if options.word_column else _TEXT_MARKERS
    marker = next((marker for marker in wanted if marker in markers), None)
    if marker is not None:
        tally = read_blocks(document.name, _fields(document, re.compile(re.escape(marker))), options)
        tally.formats = {f"toolbox (\\{marker} lines)"}
    elif {"c", "v"} <= set(markers) and not options.word_column:
        verses = (_SCRIPTURE_MARKUP.sub("", line) for line in _fields(document, _SCRIPTURE_MARKERS))
        tally = read_blocks(document.name, (verse + "\n" for verse in verses), options)
        tally.formats = {"usfm"}
    else:
        raise MorphdbError(
            f"{document.name} has no \\{wanted[0]} lines: name the marker of the text with --word-column "
            f"(it has {', '.join(map(quoted, markers[:12])) or 'none'})."
        )
    return tally


def _fields(document: Document, markers: re.Pattern[str]) -> Iterator[str]:
    """The lines of the fields with these markers. A field runs on until the next marker."""
    wanted = False
    for line in document.lines():
        if field := _FIELD.match(line):
            wanted, line = markers.fullmatch(field[1]) is not None, field[2] or ""
        if wanted:
            yield line + "\n"
