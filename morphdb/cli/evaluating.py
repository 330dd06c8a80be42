"""The command that scores a grammar against a gold file."""

from collections.abc import Callable
from dataclasses import replace
from typing import Annotated

import typer

from morphdb.cli.common import Db, Encoding, Format, FormatOption, opened
from morphdb.cli.output import notice, say, show, show_json
from morphdb.results import Table


def evaluate(
    gold: Annotated[str, typer.Argument(metavar="GOLD", help="A file of segmentations, paradigms or labels.")],
    kind: Annotated[
        str | None, typer.Option(metavar="NAME", help="segmentations, paradigms or labels; else it is detected.")
    ] = None,
    errors: Annotated[int, typer.Option(metavar="N", min=0, help="How many groups of errors to show.")] = 10,
    encoding: Encoding = None,
    db: Db = None,
    format: FormatOption = Format.table,
) -> None:
    """Score the grammar against a gold file, in percent, and show the commonest errors by affix.

    Gold words that are not in the corpus are analyzed as new words. tsv and csv give the scores alone.

    \b
    Example:
      morphdb evaluate gold.txt --errors 20
    """
    with opened(db) as morphology:
        result = morphology.evaluate(gold, kind=kind, encoding=encoding)
    result = replace(result, errors=result.errors[:errors])
    for line in result.notices:
        notice(line)
    if format == Format.json:
        show_json(result.as_dict())
        return
    title = f"Gold {result.kind}. Words: {result.words:,}. Not in the corpus: {result.unseen:,}.\n"
    show(Table(("measure", "percent"), list(result.scores.items()), title), format)
    if format == Format.table and result.errors:
        say()
        rows = [(*group[:3], ", ".join(group.examples)) for group in result.errors]
        show(Table(("error", "affix", "words", "examples (gold)"), rows))


COMMANDS: list[Callable[..., None]] = [evaluate]
