"""Commands that put a grammar to work: segment, stem and export."""

import io
import sys
from collections.abc import Callable
from typing import Annotated, TextIO

import typer

from morphdb.api.using import unsegment_files
from morphdb.cli.common import Db, Encoding, opened
from morphdb.cli.output import notice
from morphdb.export.formats import FORMATS

Texts = Annotated[
    list[str] | None, typer.Argument(metavar="[FILE|DIR|-]...", help="Running text; else standard input.")
]
Output = Annotated[
    str, typer.Option("--output", "-o", metavar="PATH", help="A file to write, or FOLDER/ for a file for each input.")
]
Guess = Annotated[bool, typer.Option("--guess/--no-guess", help="Analyze new words that have no known stem.")]
Lemma = Annotated[bool, typer.Option("--lemma", help="Take off inflection only, and keep the other affixes.")]
Scheduler = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Share the files out on a Dask cluster.")]


def segment(
    files: Texts = None,
    separator: Annotated[str, typer.Option("--separator", "-s", metavar="TEXT", help="Put between morphs.")] = "+",
    reverse: Annotated[bool, typer.Option("--reverse", help="Give back the original. It needs no database.")] = False,
    escape: Annotated[
        bool, typer.Option("--escape/--no-escape", help="Double the text's own separators, so that --reverse is exact.")
    ] = True,
    guess: Guess = True,
    output: Output = "-",
    encoding: Encoding = None,
    scheduler: Scheduler = None,
    db: Db = None,
) -> None:
    """Cut the words of a text into morphs, keeping its lines, punctuation and case.

    \b
    Example:
      echo "She walked slowly." | morphdb segment
      morphdb segment novel.txt --separator "@@ " -o novel.seg
      morphdb segment novel.seg --separator "@@ " --reverse
    """
    if reverse:
        unsegment_files(_sources(files), _place(output), separator, encoding, notice)
        return
    with opened(db) as morphology:
        morphology.segment_files(
            _sources(files), _place(output), separator, escape=escape, guess=guess, encoding=encoding,
            scheduler=scheduler, notify=notice,
        )  # fmt: skip


def stem(
    files: Texts = None,
    lemma: Lemma = False,
    guess: Guess = True,
    output: Output = "-",
    encoding: Encoding = None,
    scheduler: Scheduler = None,
    db: Db = None,
) -> None:
    """Replace each word of a text by its stem, keeping its lines, punctuation and case.

    \b
    Example:
      echo "She walked slowly." | morphdb stem
      morphdb stem texts/ --lemma -o stemmed/
    """
    with opened(db) as morphology:
        morphology.stem_files(
            _sources(files), _place(output), lemma=lemma, guess=guess, encoding=encoding, scheduler=scheduler,
            notify=notice,
        )  # fmt: skip


def export(
    format: Annotated[str, typer.Argument(metavar="FORMAT", help="One of those above.")],
    output: Annotated[
        str, typer.Option("--output", "-o", metavar="PATH", help="Write here, not to standard output.")
    ] = "-",
    lemma: Lemma = False,
    table: Annotated[
        str | None, typer.Option(metavar="NAME", help="words, derivations, stems, signatures, affixes or rules.")
    ] = None,
    db: Db = None,
) -> None:
    """Write the grammar in a format that other tools read.

    \b
    Formats:
    {formats}

    \b
    Example:
      morphdb export segments -o segments.tsv
      morphdb export hunspell -o mylanguage
      morphdb export csv --table signatures
    """
    with opened(db) as morphology:
        written = morphology.export(format, _place(output), lemma=lemma, table=table)
    if written not in ([], [output]):
        notice(f"Wrote {', '.join(written)}")


def _sources(files: list[str] | None) -> list[str]:
    if not files and sys.stdin and sys.stdin.isatty():
        notice("Type a line of text, or press Ctrl-D to finish.")
    return files or ["-"]


def _place(output: str) -> str | TextIO:
    if output != "-":
        return output
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(newline="")  # Windows would otherwise change the text's line ends
    return sys.stdout


_LISTED = "\n    ".join(f"  {name:<15}{format.summary}" for name, format in FORMATS.items())
export.__doc__ = (export.__doc__ or "").replace("{formats}", _LISTED)

COMMANDS: list[Callable[..., None]] = [segment, stem, export]
