"""What a query or a listing gives back."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

_FORMULA_SIGNS = tuple("=+-@＝＋－＠")


def inert(text: str) -> str:
    """Text that a spreadsheet will not take for a formula.

    Where the list separator is a semicolon, a spreadsheet begins a new cell after one, even inside quotes.
    """
    parts = text.split(";")
    return ";".join("'" + part if part.lstrip(' \t\r\n"').startswith(_FORMULA_SIGNS) else part for part in parts)


@dataclass(frozen=True)
class Table:
    """Rows under named columns. A cell is a string, a number, None, or a list of strings.

    `facts` describe the subject as a whole, such as a signature's robustness above its stems. Iterating over a
    table gives each row as a dict.
    """

    columns: Sequence[str]
    rows: Sequence[Sequence[Any]]
    title: str = ""
    facts: dict[str, Any] = field(default_factory=dict)
    notes: Sequence[str] = ()

    @classmethod
    def of(cls, records: Sequence[dict[str, Any]], columns: Sequence[str] = ()) -> "Table":
        columns = columns or list(records[0] if records else ())
        return cls(columns, [[record[column] for column in columns] for record in records])

    def __iter__(self) -> Iterator[dict[str, Any]]:
        return (dict(zip(self.columns, row, strict=True)) for row in self.rows)

    def __len__(self) -> int:
        return len(self.rows)

    def column(self, name: str) -> list[Any]:
        return [row[name] for row in self]

    def as_json(self) -> Any:
        """A list of rows; or, where there are facts, an object with those and "rows"."""
        return {**self.facts, "rows": list(self)} if self.facts else list(self)
