"""Lists in columns: `count word`, `word count`, CSV, TSV, and the lists of Leipzig, AntConc and Linguistica.

Each delimiter is tried on the first lines, and the one that gives the most regular table wins.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import islice

from morphdb.corpus.document import Document
from morphdb.corpus.formats.columns import headed_columns, holds_sentences, word_columns
from morphdb.corpus.formats.delimited import delimited_rows, unquoted
from morphdb.corpus.formats.grid import Grid, Row, find_grid
from morphdb.corpus.formats.headings import is_heading
from morphdb.corpus.formats.numbers import is_number
from morphdb.corpus.formats.rows import count_rows
from morphdb.corpus.options import ReadOptions
from morphdb.corpus.tally import Tally, has_letter
from morphdb.errors import MorphdbError

_REGULAR = 0.65
_SAMPLE_LINES = 1500
_DIGIT = re.compile(r"\d")
_PHONE = re.compile(r"\D\S{0,2}")


def _split_dx1(lines: Iterable[str]) -> Iterator[Row]:
    """Linguistica's lines are a word, its count, and then its phones."""
    return ([] if line.startswith("#") else line.split()[:2] for line in lines)


@dataclass(frozen=True)
class _Dialect:
    name: str
    split: Callable[[Iterable[str]], Iterator[Row]]
    """Gives one row for each line."""
    mark: str = ""
    """What most lines must contain."""
    loose: bool = False
    """Whether the delimiter also groups the digits of numbers."""


_SPACES = _Dialect("counts", partial(map, str.split), loose=True)
_DX1 = _Dialect("dx1", _split_dx1)
_DELIMITED = (
    _Dialect("tsv", partial(delimited_rows, "\t"), "\t"),
    _Dialect("csv with semicolons", partial(delimited_rows, ";"), ";"),
    _Dialect("csv", partial(delimited_rows, ","), ",", loose=True),
    _Dialect("csv with bars", partial(delimited_rows, "|"), "|"),
    _Dialect("counts", partial(delimited_rows, ":"), ":"),
    _Dialect("counts", partial(delimited_rows, " "), '"'),
)


def recognizes(document: Document, options: ReadOptions) -> bool:
    return _find_table(document, options) is not None or _is_only_a_header(document)


def read(document: Document, options: ReadOptions) -> Tally:
    table = _find_table(document, options)
    if _is_only_a_header(document):
        raise MorphdbError(f"{document.name} has a header but no words under it: give a table with a column of words.")
    if table is None:
        raise MorphdbError(f"{document.name} has no regular columns: try --input-format text or words.")
    dialect, grid = table
    tally = count_rows(document.name, dialect.split(document.lines()), grid, options, loose=dialect.loose)
    tally.formats = {"antconc" if document.head.lower().startswith("#word types") else dialect.name}
    return tally


def _find_table(document: Document, options: ReadOptions) -> tuple[_Dialect, Grid] | None:
    best, best_score = None, 0.0
    expected = bool(options.column_names or options.input_format)
    first_word = next((i for i, line in enumerate(document.head_lines[1:]) if has_letter(line)), 0)
    lines = document.head_lines[: first_word + _SAMPLE_LINES]
    for dialect in _possible_dialects(document, expected):
        rows = list(dialect.split(lines))
        grid = find_grid(rows, loose=dialect.loose, named=options.column_names)
        promised = expected or document.suffix in (".csv", ".tsv") and dialect is not _SPACES
        if grid and _is_table(grid, dialect, promised) and _score(grid) > best_score:
            best, best_score = (dialect, grid), _score(grid)
    return best


def _is_only_a_header(document: Document) -> bool:
    lettered = list(islice(filter(has_letter, document.head_lines), 2))
    if len(lettered) != 1 or not document.head_is_all:
        return False
    cells = [unquoted(cell) for cell in re.split("[\t,;]", lettered[0])]
    return all(map(is_heading, cells)) and (len(cells) > 1 or document.suffix in (".csv", ".tsv"))


def _possible_dialects(document: Document, expected: bool) -> Iterator[_Dialect]:
    lines = document.sample[:200]
    lengths = [len(line.split()) for line in lines if _has_phones(line)]
    if document.suffix == ".dx1" or len(lengths) > 0.8 * len(lines) and len(set(lengths)) > 1:
        yield _DX1
    yield from (dialect for dialect in _DELIMITED if 3 * sum(dialect.mark in line for line in lines) >= len(lines))
    if expected or 4 * sum(_DIGIT.search(line) is not None for line in lines) >= len(lines):
        yield _SPACES


def _has_phones(line: str) -> bool:
    word, *rest = line.split()
    return len(rest) > 1 and rest[0].isdecimal() and not is_number(word) and all(map(_PHONE.fullmatch, rest[1:]))


def _is_table(grid: Grid, dialect: _Dialect, promised: bool) -> bool:
    """Whether the rows are data, and not prose that has commas or numbers. A name or an option may promise it."""
    rows = len(grid.rows)
    if headed_columns(grid) and (promised or grid.numeric or dialect is not _SPACES and len(grid.header) > 1):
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
