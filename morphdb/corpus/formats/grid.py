"""Finds the shape of a table in its first rows: where the data begins, its header, and how wide it is."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from morphdb.corpus.formats.headings import is_heading, is_word_heading
from morphdb.corpus.formats.numbers import is_number, rejoined
from morphdb.corpus.tally import has_letter

Row = list[str]

_MOST_TITLE_ROWS = 20
_SAMPLE_ROWS = 500


@dataclass(frozen=True)
class Grid:
    start: int
    """The index of the first row after any title and header."""
    header: Row
    width: int
    rows: list[Row]
    """A sample of the data rows that have the table's shape, each of `width` cells."""
    numeric: tuple[int, ...]
    """The columns of numbers."""
    regularity: float
    """The share of the sample that has the table's shape."""
    titles: int
    """The rows above the data that are neither a known header nor comments."""

    def label(self, column: int) -> str:
        return self.header[column] if column < len(self.header) and self.header[column] else str(column + 1)


def find_grid(rows: Sequence[Row], *, loose: bool, named: Sequence[str] = ()) -> Grid | None:
    """The shape of these rows, or None if they are empty.

    Rows are `loose` if their delimiter also occurs in numbers, so that extra cells are suspect.
    `named` are headings that the user gave.
    """
    filled = [i for i, row in enumerate(rows) if any(row)]
    heading = next((i for i in filled[:_MOST_TITLE_ROWS] if _is_known_header(rows[i], named)), None)
    if heading is not None and not _heads_a_table(rows, filled, heading):
        heading = None
    below = [i for i in filled if (heading is None or i > heading) and not is_comment(rows[i])]
    # A sorted list may begin with hundreds of numerals and signs, which say nothing of where the words are.
    lettered = [i for i in below if any(map(has_letter, rows[i]))][:_SAMPLE_ROWS]
    if not lettered:
        return None
    width = _width([rows[i] for i in lettered], [] if heading is None else rows[heading], loose)
    cells = {i: rejoined(rows[i], width) if loose and len(rows[i]) > width else rows[i] for i in lettered}
    numbered = [row for row in cells.values() if any(map(is_number, row))]
    numeric = tuple(
        column
        for column in range(width)
        if sum(column < len(row) and is_number(row[column]) for row in numbered) > 0.6 * len(numbered)
        and len(numbered) >= 0.25 * len(cells)
    )

    def fits(row: Row) -> bool:
        if loose and len(row) > width or len(row) < min(width, 2):
            return False
        return not numeric or any(column < len(row) and is_number(row[column]) for column in numeric)

    fitting = [i for i in lettered if fits(cells[i])]
    if not fitting:
        return None
    above = [i for i in lettered if i < fitting[0]] if heading is None else []
    if heading is None and above and len(rows[above[-1]]) == width:
        heading = above[-1]
    start = max([-1 if heading is None else heading, *above]) + 1
    return Grid(
        start=start,
        header=[] if heading is None else rows[heading],
        width=width,
        rows=[(cells[i] + [""] * width)[:width] for i in fitting],
        numeric=numeric,
        regularity=len(fitting) / (len(lettered) - len(above)),
        titles=len(above),
    )


def trimmed(cells: Iterable[str]) -> Row:
    """Cells without their padding, and without the empty ones at the end."""
    row = [cell.strip() for cell in cells]
    while row and not row[-1]:
        row.pop()
    return row


def is_comment(row: Row) -> bool:
    """True of "# a note" and of AntConc's "#Word Types: 12", but not of a hashtag and its count."""
    if not row or not row[0].startswith("#"):
        return False
    return " " in row[0] or len(row) != 2 or not is_number(row[1])


def _is_known_header(row: Row, named: Sequence[str]) -> bool:
    if any(map(is_number, row)):
        return False
    known = sum(cell.casefold() in named or is_heading(cell) for cell in row if cell)
    return known >= min(2, len(row)) or known == 1 and (is_word_heading(row[0]) or row[0].casefold() in named)


def _heads_a_table(rows: Sequence[Row], filled: list[int], heading: int) -> bool:
    """Whether a row that reads like a header has a table under it, and not half of one above it."""
    below = [rows[i] for i in filled if i > heading][:5]
    above = [rows[i] for i in filled if i < heading and len(rows[i]) > 1 and any(map(is_number, rows[i]))]
    return bool(below) and (len(rows[heading]) > 1 or all(len(row) == 1 for row in below)) and len(above) < 5


def _width(rows: list[Row], header: Row, loose: bool) -> int:
    """The usual number of cells, not counting those made by splitting a number."""
    usual = Counter(map(len, rows)).most_common(1)[0][0]
    if not loose:
        return max(usual, len(header))
    numbered = [row for row in rows if len(row) > 1 and any(map(is_number, row))]
    narrowest = min(map(len, [*numbered, header] if len(header) > 1 else numbered), default=usual)
    if narrowest == usual > 2 and any(re.fullmatch(r"0\d\d", cell) for row in numbered for cell in row):
        narrowest -= 1
    if narrowest < usual and sum(len(rejoined(row, narrowest)) == narrowest for row in numbered) > 0.9 * len(numbered):
        return narrowest
    return usual
