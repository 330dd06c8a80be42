"""Running text."""

from collections.abc import Iterable

from morphdb.corpus.conventions import refuse_unspaced
from morphdb.corpus.counting import count_text
from morphdb.corpus.document import Document
from morphdb.corpus.formats import gutenberg
from morphdb.corpus.options import ReadOptions
from morphdb.corpus.tally import Tally


def read(document: Document, options: ReadOptions) -> Tally:
    if not gutenberg.is_ebook(document.head):
        return read_blocks(document.name, document.blocks(), options)
    tally = read_blocks(document.name, gutenberg.book_text(document), options)
    tally.notices.append("The Project Gutenberg header and licence were left out.")
    return tally


def read_blocks(name: str, blocks: Iterable[str], options: ReadOptions) -> Tally:
    """Count the text that some other format has been stripped down to."""
    tally = count_text(blocks, options.orthography)
    if options.input_format is None:
        refuse_unspaced(name, tally)
    return tally
