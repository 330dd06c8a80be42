"""Writes many rows at once."""

import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import chain
from typing import Any

MANY = 20_000  # past this many rows, it can be quicker to read or write a whole table
_ROWS_A_STATEMENT = 256


def insert(connection: sqlite3.Connection, sql: str, rows: Iterable[Sequence[Any]]) -> list[Any]:
    """Run `INSERT ... VALUES {(?, ?)} ...` with the part in braces once for each row. Give what it returns.

    That takes half the time of `executemany`. Python is slow to bind None, so pass a stand-in and use `nullif`.
    """
    head, row, tail = sql.replace("}", "{").split("{")
    values, width, start = list(chain.from_iterable(rows)), row.count("?"), 0
    returned: list[Any] = []
    while start < len(values):
        n = _ROWS_A_STATEMENT if len(values) - start >= _ROWS_A_STATEMENT * width else 1
        returned += connection.execute(head + ", ".join([row] * n) + tail, values[start : start + n * width])
        start += n * width
    return returned


@contextmanager
def indexing_after(connection: sqlite3.Connection, *indexes: str) -> Iterator[None]:
    """Sorting a filled table is quicker than keeping its indexes as it fills. An error must end the transaction."""
    definitions = dict(connection.execute("SELECT name, sql FROM sqlite_schema WHERE type = 'index'"))
    present = [name for name in indexes if name in definitions]
    for name in present:
        connection.execute(f"DROP INDEX {name}")
    yield
    for name in present:
        connection.execute(definitions[name])
