"""Splits lines into cells, with CSV's quoting where it is well formed.

A word list often has a lone quotation mark as an entry. Given the whole file, the csv module would take that for
the start of a cell and swallow the rows after it, so it is shown one record at a time.
"""

import csv
from collections import deque
from collections.abc import Iterable, Iterator

from morphdb.corpus.formats.grid import Row, trimmed

_MOST_LINES_IN_CELL = 100


def delimited_rows(delimiter: str, lines: Iterable[str]) -> Iterator[Row]:
    """One row for each line. A record of several lines is followed by empty rows, which keeps line numbers right."""
    unread = iter(lines)
    ahead: deque[str] = deque()
    while (line := ahead.popleft() if ahead else next(unread, None)) is not None:
        if '"' not in line:
            yield trimmed(line.split(delimiter))
            continue
        cells, spanned = _parse([line], delimiter)
        if cells is None and delimiter in ",;" and not _has_bare_quote(line, delimiter):
            while len(ahead) < _MOST_LINES_IN_CELL and (following := next(unread, None)) is not None:
                ahead.append(following)
            cells, spanned = _parse([line, *ahead], delimiter)
        yield trimmed(cells or [unquoted(cell) for cell in line.split(delimiter)])
        for _ in range(spanned - 1):
            ahead.popleft()
            yield []


def unquoted(cell: str) -> str:
    cell = cell.strip()
    return cell[1:-1] if len(cell) > 1 and cell[0] == cell[-1] == '"' else cell


def _parse(lines: list[str], delimiter: str) -> tuple[Row | None, int]:
    """The first record, or None if its quoting is broken, and the number of lines that it takes."""
    ended = (line.rstrip() + "\n" for line in lines)
    reader = csv.reader(ended, delimiter=delimiter, strict=True, skipinitialspace=True)
    try:
        return next(reader), reader.line_num
    except csv.Error:
        return None, 1


def _has_bare_quote(line: str, delimiter: str) -> bool:
    return '"' in line.split(delimiter)
