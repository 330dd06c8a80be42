"""Lists in columns: `count word`, `word count`, CSV, TSV, and the lists of Leipzig, AntConc and Linguistica.

Each delimiter is tried on the first lines, and the one that gives the most regular table wins.
"""

import csv
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from morphdb.corpus.document import Document
from morphdb.corpus.formats.columns import headed_columns, holds_sentences, word_columns
from morphdb.corpus.formats.grid import Grid, Row, find_grid
from morphdb.corpus.formats.numbers import is_number
from morphdb.corpus.formats.rows import count_rows
from morphdb.corpus.options import ReadOptions
from morphdb.corpus.tally import Tally
from morphdb.errors import MorphdbError

_REGULAR = 0.65
_SAMPLE_LINES = 3000
_DIGIT = re.compile(r"\d")
_PHONE = re.compile(r"\D\S{0,2}")


def _split_at(delimiter: str, line: str) -> Row:
    """Lines are split one at a time, so that a lone quotation mark in a list cannot swallow the rows after it."""
    cells = line.split(delimiter)
    if '"' in line:
        try:
            cells = next(csv.reader([line.rstrip()], delimiter=delimiter, strict=True, skipinitialspace=True))
        except csv.Error:
            cells = [cell[1:-1] if len(cell) > 2 and cell[0] == cell[-1] == '"' else cell for cell in cells]
    row = [cell.strip() for cell in cells]
    while row and not row[-1]:
        row.pop()
    return row


def _split_dx1(line: str) -> Row:
    """Linguistica's lines are a word, its count, and then its phones."""
    return [] if line.startswith("#") else line.split()[:2]


@dataclass(frozen=True)
class _Dialect:
    name: str
    split: Callable[[str], Row]
    mark: str = ""
    """What most lines must contain."""
    loose: bool = False
    """Whether the delimiter also groups the digits of numbers."""


_SPACES = _Dialect("counts", str.split, loose=True)
_DX1 = _Dialect("dx1", _split_dx1)
_DELIMITED = (
    _Dialect("tsv", partial(_split_at, "\t"), "\t"),
    _Dialect("csv with semicolons", partial(_split_at, ";"), ";"),
    _Dialect("csv", partial(_split_at, ","), ",", loose=True),
    _Dialect("csv with bars", partial(_split_at, "|"), "|"),
    _Dialect("counts", partial(_split_at, ":"), ":"),
    _Dialect("counts", partial(_split_at, " "), '"'),
)


def recognizes(document: Document, options: ReadOptions) -> bool:
    return _find_table(document, options) is not None


def read(document: Document, options: ReadOptions) -> Tally:
    table = _find_table(document, options)
    if table is None:
        raise MorphdbError(f"{document.name} has no regular columns: try --input-format text or words.")
    dialect, grid = table
    tally = count_rows(document.name, map(dialect.split, document.lines()), grid, options, loose=dialect.loose)
    tally.formats = {"antconc" if document.head.lower().startswith("#word types") else dialect.name}
    return tally


def _find_table(document: Document, options: ReadOptions) -> tuple[_Dialect, Grid] | None:
    best, best_score = None, 0.0
    expected = bool(options.column_names or options.input_format)
    for dialect in _possible_dialects(document, expected):
        rows = [dialect.split(line) for line in document.head_lines[:_SAMPLE_LINES]]
        grid = find_grid(rows, loose=dialect.loose, named=options.column_names)
        promised = expected or document.suffix in (".csv", ".tsv") and dialect is not _SPACES
        if grid and _is_table(grid, dialect, promised) and _score(grid) > best_score:
            best, best_score = (dialect, grid), _score(grid)
    return best


def _possible_dialects(document: Document, expected: bool) -> Iterator[_Dialect]:
    lines = document.sample[:200]
    if document.suffix == ".dx1" or sum(map(_has_phones, lines)) > max(0.8 * len(lines), 1):
        yield _DX1
    yield from (dialect for dialect in _DELIMITED if 3 * sum(dialect.mark in line for line in lines) >= len(lines))
    if expected or 4 * sum(_DIGIT.search(line) is not None for line in lines) >= len(lines):
        yield _SPACES


def _has_phones(line: str) -> bool:
    word, *rest = line.split()
    return len(rest) > 2 and rest[0].isdecimal() and not is_number(word) and all(map(_PHONE.fullmatch, rest[1:]))


def _is_table(grid: Grid, dialect: _Dialect, promised: bool) -> bool:
    """Whether the rows are data, and not prose that has commas or numbers. A name or an option may promise it."""
    rows = len(grid.rows)
    if headed_columns(grid) and (promised or dialect.mark == "\t" or grid.numeric):
        return grid.regularity >= 0.5
    if grid.width < 2 or grid.regularity < _REGULAR or grid.titles > rows - 1 + 3 * promised:
        return False
    words = word_columns(grid)
    if any(holds_sentences(grid, column) for column in range(grid.width)):
        # Beside definitions the words are all different. Beside sentences they are speakers, labels or references.
        words = [column for column in words if rows > 1 and _are_headwords([row[column] for row in grid.rows])]
    if not words:
        return False
    if dialect is _SPACES and grid.width > 2 and not promised:
        return bool(grid.numeric) and rows > len(words)
    return promised or bool(grid.numeric) or dialect.mark == "\t" and rows > 1


def _are_headwords(cells: list[str]) -> bool:
    return len({cell for cell in cells if not _DIGIT.search(cell)}) > 0.8 * len(cells)


def _score(grid: Grid) -> float:
    """Regularity, with some credit for having counts and a header."""
    return grid.regularity + 0.5 * bool(grid.numeric and word_columns(grid)) + 0.1 * bool(headed_columns(grid))
