"""Prints results to standard output and notices to standard error. Users' text is always printed as text."""

import csv
import json
import re
import sys
from typing import Any

from morphdb.results import Table, inert

_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_MOST_DRAWN_ROWS = 2000  # rich takes about a millisecond a row


def printable(text: str) -> str:
    """Text with terminal escapes made visible and harmless."""
    return _CONTROL.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


def say(text: str = "") -> None:
    print(printable(text))


def notice(text: str) -> None:
    print(printable(text), file=sys.stderr)


def show_json(value: Any) -> None:
    text = json.dumps(value, ensure_ascii=False, indent=2)
    print(_CONTROL.sub(lambda match: f"\\u{ord(match[0]):04x}", text))


def show(table: Table, format: str = "table") -> None:
    """Print a table. In tsv and csv only the header and the rows go to standard output."""
    if format == "json":
        show_json(table.as_json())
    elif format == "csv":
        writer = csv.writer(sys.stdout, lineterminator="\n")
        writer.writerows(map(_for_spreadsheet, row) for row in (table.columns, *table.rows))
    elif format == "tsv":
        for row in (table.columns, *table.rows):
            print("\t".join(re.sub("[\t\n]", " ", plain(cell)) for cell in row))
    else:
        _draw(table)
    for note in table.notes:
        notice(note)


def plain(cell: Any) -> str:
    if isinstance(cell, list | tuple):
        return " ".join(map(plain, cell))
    return "" if cell is None else printable(str(cell))


def _for_spreadsheet(cell: Any) -> str:
    return plain(cell) if isinstance(cell, int | float) else inert(plain(cell))


def pretty(cell: Any) -> str:
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    if isinstance(cell, float):
        return f"{cell:,.2f}" if abs(cell) < 10 else f"{cell:,.1f}"
    return f"{cell:,}" if isinstance(cell, int) else plain(cell)


def _draw(table: Table) -> None:
    if table.title:
        say(table.title)
    for name, value in table.facts.items():
        say(f"  {name.replace('_', ' ')}: {pretty(value)}")
    if not table.rows:
        if table.columns and not table.facts and not table.notes:
            notice("Nothing matches.")
        return
    if table.facts:
        say()
    numeric = [any(type(cell) in (int, float) for cell in column) for column in zip(*table.rows, strict=True)]
    rows = [[pretty(cell) for cell in row] for row in table.rows]
    if sys.stdout.isatty() and len(rows) <= _MOST_DRAWN_ROWS:
        _draw_rich(table, rows, numeric)
    else:
        _draw_plain([list(map(printable, table.columns)), *rows], numeric)


def _draw_rich(table: Table, rows: list[list[str]], numeric: list[bool]) -> None:
    from rich.console import Console
    from rich.table import Table as RichTable

    drawn = RichTable(box=None, pad_edge=False, header_style="bold")
    for index, (name, right) in enumerate(zip(map(printable, table.columns), numeric, strict=True)):
        drawn.add_column(name, justify="right" if right else "left", overflow="fold", style="" if index else "cyan")
    for row in rows:
        drawn.add_row(*row)
    Console(markup=False, emoji=False, highlight=False).print(drawn)


def _draw_plain(rows: list[list[str]], numeric: list[bool]) -> None:
    """Aligned and never wrapped, so that a pipe gets one line a row."""
    from rich.cells import cell_len

    widths = [min(max(map(cell_len, column)), 60) for column in zip(*rows, strict=True)]
    for row in rows:
        gaps = (" " * (width - cell_len(cell)) for cell, width in zip(row, widths, strict=True))
        cells = (gap + cell if right else cell + gap for cell, gap, right in zip(row, gaps, numeric, strict=True))
        print("  ".join(cells).rstrip())
