"""UniMorph tables: lemma, form and features. Each row counts its form once."""

import re
from collections.abc import Iterator

from morphdb.corpus.document import Document
from morphdb.corpus.options import ReadOptions
from morphdb.corpus.tally import Tally, tally_entries

_FEATURES = r"(?:N|V|ADJ|ADV|PRO|PROPN|[A-Z\d][A-Z\d.+/(),{}]*(?=[;|]))(?:[;|.]\S*)?"
_ROW = re.compile(rf"[^\t]+\t(?!\d+\t)[^\t]*\t *{_FEATURES}(?:\s|$)")


def recognizes(document: Document, options: ReadOptions) -> bool:
    rows = [line for line in document.sample if _ROW.match(line) and not line.split("\t")[0].isdecimal()]
    mostly = len(rows) >= 0.8 * len(document.sample) - 1
    return mostly and any(";" in row or "|" in row for row in rows) and options.word_column is None


def read(document: Document, options: ReadOptions) -> Tally:
    return tally_entries(_forms(document), options.orthography)


def _forms(document: Document) -> Iterator[tuple[str, int]]:
    for line in document.lines():
        cells = line.split("\t")
        if _ROW.match(line) or len(cells) > 2 and (cells[2].isupper() or ";" in cells[2]):
            yield cells[1].strip(), 1
        elif line.strip() and not line.startswith("#"):
            yield line, 0
