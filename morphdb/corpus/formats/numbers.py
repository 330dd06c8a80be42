"""Counts as people and spreadsheets write them."""

import re
from decimal import Decimal

_SEPARATORS = ",.'’ \u00a0\u202f\u2009_٬"
_NUMBER = re.compile(rf"[+-]?\d[\d{_SEPARATORS}]{{0,40}}(?:[eE][+-]?\d{{1,2}})?%?|[.,]\d+")
# Groups of three, or of two and then three as in India; then perhaps a fraction of zeros behind another mark.
_GROUPED = re.compile(rf"((?!0)\d{{1,3}}([{_SEPARATORS}])(?:\d{{2,3}}\2)*\d{{3}})(?:(?!\2)[.,]0+)?")
_DECIMAL = re.compile(r"\d+(?:[.,]\d+)?(?:[eE][+-]?\d+)?")


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None


def parse_count(cell: str) -> int | None:
    """The whole number in 1234, 1,234, 1.234, 1 234, 1234.0 or 1.234E3. None for anything else."""
    if not is_number(cell):
        return None
    cell = cell.removeprefix("+")
    if grouped := _GROUPED.fullmatch(cell):
        return int(grouped[1].replace(grouped[2], ""))
    if _DECIMAL.fullmatch(cell):
        value = Decimal(cell.replace(",", "."))
        return int(value) if value == int(value) else None
    return None


def rejoined(cells: list[str], width: int) -> list[str]:
    """A row with too many cells, mended if a count was split at its separators: the,1,234 or 1 234 the."""
    cells = list(cells)
    for i in range(len(cells) - 1, 0, -1):
        joined = f"{cells[i - 1]},{cells[i]}"
        if len(cells) > width and re.fullmatch(r"\d{1,3}(,\d{3})+", joined):
            cells[i - 1 : i + 1] = [joined]
    return cells
