"""Commands that speak the DSL."""

from collections.abc import Callable
from typing import Annotated

import typer

from morphdb.cli.common import Db, Format, FormatOption, opened
from morphdb.cli.output import show


def query(
    statement: Annotated[list[str], typer.Argument(metavar="STATEMENT", help="The query.")],
    db: Db = None,
    format: FormatOption = Format.table,
) -> None:
    """Ask about signatures, stems, words, affixes and rules.

    \b
    Example:
      morphdb query "sig NULL.ed.ing"
    """
    with opened(db) as morphology:
        show(morphology.query(" ".join(statement)), format)


COMMANDS: list[Callable[..., None]] = [query]
