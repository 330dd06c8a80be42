"""Commands that put a grammar to work: segment, stem and export."""

import sys
from collections.abc import Callable
from typing import Annotated

import typer

from morphdb.cli.common import Db, opened
from morphdb.export.formats import FORMATS

Output = Annotated[str, typer.Option("--output", "-o", metavar="FILE", help="Write here, not to standard output.")]


def export(
    format: Annotated[str, typer.Argument(metavar="FORMAT", help=f"One of {', '.join(FORMATS)}.")],
    output: Output = "-",
    db: Db = None,
) -> None:
    """Write the grammar in a format that other tools read.

    \b
    Example:
      morphdb export segments -o segments.tsv
    """
    with opened(db) as morphology:
        morphology.export(format, sys.stdout if output == "-" else output)


COMMANDS: list[Callable[..., None]] = [export]
