"""The options that commands share, and opening the database."""

from enum import StrEnum
from typing import Annotated

import typer

from morphdb.api.morphology import Morphology
from morphdb.cli.output import notice


class Format(StrEnum):
    table = "table"
    tsv = "tsv"
    csv = "csv"
    json = "json"


Db = Annotated[str | None, typer.Option("--db", metavar="PATH", help="The database; else $MORPHDB, else morph.db.")]
FormatOption = Annotated[Format, typer.Option("--format", "-f", help="How to print the result.")]
Encoding = Annotated[str | None, typer.Option(metavar="E", help="The encoding of the input; else it is detected.")]


def opened(db: str | None) -> Morphology:
    """Open the database, and warn if its answers may mislead."""
    morphology = Morphology(db)
    if warning := morphology.store.warning():
        notice(warning)
    return morphology
