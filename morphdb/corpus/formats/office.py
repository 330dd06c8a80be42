"""Excel workbooks and Word documents."""

import warnings
import zipfile
from collections.abc import Iterator
from itertools import chain, islice
from typing import Any
from xml.parsers import expat

from morphdb.corpus.archives import DAMAGE, Package
from morphdb.corpus.binary import NotTextError
from morphdb.corpus.chunks import chunks_of
from morphdb.corpus.document import Document
from morphdb.corpus.formats.columns import headed_columns, word_columns
from morphdb.corpus.formats.detect import read_document
from morphdb.corpus.formats.grid import find_grid, trimmed
from morphdb.corpus.formats.rows import count_rows
from morphdb.corpus.formats.text import read_blocks
from morphdb.corpus.options import ReadOptions
from morphdb.corpus.tally import Tally
from morphdb.corpus.wording import quoted
from morphdb.errors import MorphdbError

_SAMPLE_ROWS = 3000
# What the elements of WordprocessingML add to the text when they end.
_WORD_CHARACTERS = {"p": "\n", "br": "\n", "cr": "\n", "tab": " ", "noBreakHyphen": "-"}


def read_package(package: Package, options: ReadOptions) -> Tally:
    if not package.kind:
        raise NotTextError(
            f"{package.name} is an OpenDocument file, a presentation or an e-book: save it as plain text or CSV."
        )
    try:
        if package.kind == "xlsx":
            tally = _read_workbook(package, options)
        else:
            tally = read_document(Document(package.name, _paragraphs(package)), options)
    except (*DAMAGE, expat.ExpatError, SyntaxError, LookupError, ValueError, TypeError, RuntimeError) as error:
        raise MorphdbError(f"{package.name} is a damaged .{package.kind} file: open it and save it again.") from error
    tally.formats = {package.kind}
    return tally


def _read_workbook(package: Package, options: ReadOptions) -> Tally:
    """The first visible sheet that has words and counts or, failing that, the first that has anything."""
    import openpyxl

    named = options.column_names
    with warnings.catch_warnings(action="ignore"):  # They are about styles and extensions.
        book = openpyxl.load_workbook(package.file, read_only=True, data_only=True)
        sheets = []
        for sheet in book.worksheets:
            sheet.reset_dimensions()  # Some programs write a wrong size, which would cut the table short.
            rows = (trimmed(map(_cell, values)) for values in sheet.iter_rows(values_only=True))
            head = list(islice(rows, _SAMPLE_ROWS))
            if sheet.sheet_state == "visible" and (grid := find_grid(head, loose=False, named=named)):
                sheets.append((sheet.title, grid, chain(head, rows)))
        if not sheets:
            return Tally()
        title, grid, all_rows = max(sheets, key=lambda sheet: bool(sheet[1].numeric and word_columns(sheet[1])))
        if options.input_format != "text" and (named or headed_columns(grid) or word_columns(grid)):
            tally = count_rows(package.name, all_rows, grid, options, loose=False)
        else:
            tally = read_blocks(package.name, (" ".join(row) + "\n" for row in all_rows), options)
    if len(sheets) > 1:
        tally.notices.append(f"Only the sheet {quoted(title)} was read. To read another, save it as CSV.")
    return tally


def _cell(value: Any) -> str:
    if isinstance(value, bool):  # Excel makes a truth value of the word "true".
        return str(value).lower()
    if isinstance(value, float):  # Four places, so that 1.234 cannot be taken for a thousand and more.
        return str(int(value)) if value.is_integer() else f"{value:.4f}" if value > 1 else str(value)
    return "" if value is None else str(value)


def _paragraphs(package: Package) -> Iterator[str]:
    """The body of a Word document. Word splits text into runs anywhere, even inside words."""
    pieces: list[str] = []
    path: list[str] = []

    def end(_: str) -> None:
        pieces.append(_WORD_CHARACTERS.get(path.pop(), ""))

    def characters(data: str) -> None:
        if path[-1] == "t" and "Fallback" not in path:  # A fallback repeats a text box for older readers.
            pieces.append(data)

    parser = expat.ParserCreate()
    parser.StartElementHandler = lambda tag, _: path.append(tag.rpartition(":")[2])
    parser.EndElementHandler = end
    parser.CharacterDataHandler = characters
    with zipfile.ZipFile(package.file).open("word/document.xml") as body:
        for chunk in chain(chunks_of(body), [b""]):
            parser.Parse(chunk, not chunk)
            yield "".join(pieces)
            pieces.clear()
