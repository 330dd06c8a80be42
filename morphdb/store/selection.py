"""The clauses of a query (like, where, order by, limit), applied to rows in SQL or to rows in memory."""

import operator
import re
from collections.abc import Callable, Mapping, Sequence
from fnmatch import fnmatchcase
from math import isfinite
from typing import Any, NamedTuple

from morphdb.errors import MorphdbError

Columns = Mapping[str, type]  # each is str, int or float
Row = Sequence[Any]


def _glob(pattern: str) -> str:
    """Only * and ? are wild, and a backslash tames them. Brackets, % and _ are letters."""
    return re.sub(r"\\([*?])|(\[)", lambda match: f"[{match[1] or match[2]}]", pattern)


_TESTS: dict[str, Callable[[Any, Any], bool]] = {
    "=": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "GLOB": lambda cell, pattern: fnmatchcase(str(cell), pattern),
}


class Condition(NamedTuple):
    column: str  # empty for the first
    comparison: str
    value: str

    def resolved(self, columns: Columns) -> tuple[str, str, str | float]:
        """A column that exists, an operator of SQL, and a value of the column's type."""
        column = _known(self.column or next(iter(columns)), columns)
        if self.comparison == "like":
            return column, "GLOB", _glob(self.value)
        if columns[column] is str:
            return column, self.comparison, str(self.value)
        try:
            if isfinite(number := float(self.value)):
                return column, self.comparison, number
        except ValueError:
            pass
        raise MorphdbError(f'The column {column} holds numbers: compare it with one, not with "{self.value}".')


class Ordering(NamedTuple):
    column: str
    direction: str = ""  # unless one is given, numbers go from the largest and text from the start of the alphabet

    def descends(self, columns: Columns) -> bool:
        kind = columns[_known(self.column, columns)]
        return self.direction == "desc" if self.direction else kind is not str


class Selection(NamedTuple):
    conditions: tuple[Condition, ...] = ()
    order: tuple[Ordering, ...] = ()
    limit: int | None = None
    affixes: tuple[str, ...] = ()  # that a signature must have

    def sql(self, columns: Columns, usual_order: str) -> tuple[str, list[Any]]:
        """The end of a SELECT, with its values. Nothing that the user typed becomes SQL."""
        tests = [condition.resolved(columns) for condition in self.conditions]
        where = " AND ".join(f'"{column}" {comparison} ?' for column, comparison, _ in tests) or "1"
        order = [f'"{o.column}" {"DESC" if o.descends(columns) else "ASC"}' for o in self.order]
        values = [*(value for _, _, value in tests), -1 if self.limit is None else self.limit]
        return f"WHERE {where} ORDER BY {', '.join([*order, usual_order])} LIMIT ?", values

    def apply(self, columns: Columns, rows: Sequence[Row]) -> list[Row]:
        """The same, for rows that are in memory and in their usual order."""
        names, chosen = list(columns), list(rows)
        for column, comparison, value in (condition.resolved(columns) for condition in self.conditions):
            i = names.index(column)
            chosen = [row for row in chosen if row[i] is not None and _TESTS[comparison](_comparable(row[i]), value)]
        for ordering in reversed(self.order):
            descends, i = ordering.descends(columns), names.index(ordering.column)
            chosen.sort(key=lambda row, i=i: (row[i] is not None, _comparable(row[i])), reverse=descends)  # type: ignore[misc]
        return chosen[: self.limit]


def _comparable(cell: Any) -> Any:
    return " ".join(cell) if isinstance(cell, list) else cell


def _known(column: str, columns: Columns) -> str:
    if column not in columns:
        raise MorphdbError(f'This query cannot choose or sort by "{column}": it can by {", ".join(columns)}.')
    return column
