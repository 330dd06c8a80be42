"""Decides which column of a table holds the words and which the counts, or says that it cannot be known."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

from morphdb.corpus.formats.grid import Grid
from morphdb.corpus.formats.headings import is_count_heading, is_rank_heading, is_text_heading, is_word_heading
from morphdb.corpus.formats.numbers import is_number, parse_count
from morphdb.corpus.options import ReadOptions
from morphdb.corpus.tally import has_letter
from morphdb.corpus.wording import listed, quoted
from morphdb.errors import MorphdbError

_SHORTEST_RANKING = 5
"""With fewer rows than this, a lone column of 1, 2, 3 is as likely to be counts."""


@dataclass(frozen=True)
class Columns:
    word: int
    count: int | None
    """None if each row counts once."""


def choose_columns(name: str, grid: Grid, options: ReadOptions) -> Columns:
    word = _given(name, grid, options.word_column, "--word-column") if options.word_column else _word(name, grid)
    if options.count_column is None:
        return Columns(word, None if holds_sentences(grid, word) else _count(name, grid, word))
    if options.count_column.lower() == "none":
        return Columns(word, None)
    count = _given(name, grid, options.count_column, "--count-column")
    if count == word:
        raise MorphdbError(f"Column {quoted(grid.label(word))} of {name} holds the words: change --count-column.")
    return Columns(word, count)


def word_columns(grid: Grid) -> list[int]:
    """The columns that mostly hold single words."""
    return [
        column
        for column in range(grid.width)
        if sum(has_letter(row[column]) and len(row[column].split()) == 1 for row in grid.rows) >= 0.5 * len(grid.rows)
        and column not in grid.numeric
    ]


def holds_sentences(grid: Grid, column: int) -> bool:
    return sum(len(row[column].split()) for row in grid.rows) > 2.5 * len(grid.rows)


def headed_columns(grid: Grid) -> list[int]:
    """The columns whose heading says that they hold the words or, failing that, the text."""
    headings = [(i, cell) for i, cell in enumerate(grid.header[: grid.width]) if i not in grid.numeric]
    words = [i for i, cell in headings if is_word_heading(cell)]
    return words or [i for i, cell in headings if is_text_heading(cell)]


def _given(name: str, grid: Grid, choice: str, option: str) -> int:
    labels = [grid.label(column) for column in range(grid.width)]
    for column, label in enumerate(labels):
        if label.casefold() == choice.casefold():
            return column
    if choice in [str(column + 1) for column in range(grid.width)]:
        return int(choice) - 1
    raise MorphdbError(
        f"{name} has no column {quoted(choice)}: give {option} one of {_listed(grid, range(grid.width))}."
    )


def _word(name: str, grid: Grid) -> int:
    candidates = headed_columns(grid) or word_columns(grid)
    if not candidates:
        raise MorphdbError(f"{name} has no column of single words: choose a column with --word-column.")
    cells = {column: tuple(row[column] for row in grid.rows) for column in candidates}
    # Parts of speech and other tags repeat, or are in capitals. Some Leipzig lists have the word twice.
    variety = max(len(set(column)) for column in cells.values())
    varied = [column for column in candidates if len(set(cells[column])) > 0.5 * variety]
    varied = [column for column in varied if not "".join(cells[column]).isupper()] or varied
    distinct = sorted({"\n".join(cells[column]).lower(): column for column in reversed(varied)}.values())
    if len(distinct) > 1:
        raise MorphdbError(
            f"{name} has words in columns {_listed(grid, distinct)}: choose one with --word-column, "
            "or use --input-format text to count them all."
        )
    return distinct[0]


def _count(name: str, grid: Grid, word: int) -> int | None:
    numeric = [column for column in grid.numeric if column != word]
    candidates = [column for column in numeric if is_count_heading(grid.label(column))]
    if not candidates:
        ranks = _ranks(grid, numeric)
        candidates = [column for column in numeric if column not in ranks]
    # Whole numbers are preferred to rates per million.
    candidates = [column for column in candidates if _whole_numbers(grid, column)] or candidates
    if len(candidates) > 1:
        raise MorphdbError(
            f"{name} has numbers in columns {_listed(grid, candidates)}: choose the counts with --count-column."
        )
    return candidates[0] if candidates else None


def _whole_numbers(grid: Grid, column: int) -> list[int]:
    """A column's numbers, or nothing if they have fractions."""
    values = [parse_count(row[column]) for row in grid.rows if is_number(row[column])]
    return [] if None in values else [value for value in values if value is not None]


def _ranks(grid: Grid, numeric: list[int]) -> list[int]:
    """The columns that hold ranks or ids."""
    headed = [column for column in numeric if is_rank_heading(grid.label(column))]
    headed += [column for column in numeric if all(row[column].endswith(".") for row in grid.rows)]  # 1. 2. 3.
    values = {column: _whole_numbers(grid, column) for column in numeric}
    if headed or len(numeric) == 1:
        return headed + [column for column in numeric if _is_numbering(values[column])]
    rising = [column for column in numeric if values[column] and _rises_like_a_rank(values[column])]
    # Counts rise too if the rarest word is first. But it is the rank that moves by single steps.
    stepping = [column for column in rising if _steps_by_one(values[column])]
    stepping += [column for column in numeric if _is_numbering(values[column][::-1])]
    by_frequency = any(len(column) > 2 and column == sorted(column, reverse=True) for column in values.values())
    return stepping[:1] or (rising[:1] if by_frequency else [])


def _steps_by_one(values: list[int]) -> bool:
    return sum(after == before + 1 for before, after in pairwise(values)) >= 0.8 * (len(values) - 1)


def _is_numbering(values: list[int]) -> bool:
    return len(values) >= _SHORTEST_RANKING and values == sorted(set(values)) and _steps_by_one(values)


def _rises_like_a_rank(values: list[int]) -> bool:
    """True of ids with gaps, and of ranks with ties: 1, 2, 2, 4 or 1, 2, 2, 3."""
    steps = enumerate(pairwise(values), 1)
    tied = values[:2] == [1, 2] and all(after in (before, before + 1, 1 + i) for i, (before, after) in steps)
    return tied or values == sorted(set(values))


def _listed(grid: Grid, columns: Iterable[int]) -> str:
    return listed([quoted(grid.label(column)) if grid.header else grid.label(column) for column in columns])
