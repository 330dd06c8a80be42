"""Tables as one JSON document: an object of all of them, or the list of one table's rows. A row is a line."""

import json
from collections.abc import Iterator

from morphdb.export.tables import TABLES, Layout, table_named
from morphdb.model.grammar import Grammar


def render(grammar: Grammar, table: str = "") -> Iterator[str]:
    if table:
        yield from _rows(grammar, table_named(table))
        yield "\n"
        return
    for number, (name, layout) in enumerate(TABLES.items()):
        yield ("," if number else "{") + f'\n"{name}": '
        yield from _rows(grammar, layout)
    yield "\n}\n"


def _rows(grammar: Grammar, layout: Layout) -> Iterator[str]:
    yield "["
    for number, row in enumerate(layout.rows(grammar)):
        record = dict(zip(layout.columns, row, strict=True))
        yield (",\n  " if number else "\n  ") + json.dumps(record, ensure_ascii=False)
    yield "\n]"
