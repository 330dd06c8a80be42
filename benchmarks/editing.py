"""Measures edits and queries on an English word list: `python benchmarks/editing.py WORDS [--learner NAME]`.

Each figure is a command's CPU time, as a ratio to `analyze` or to `learn` in the same run. With `--large DB`, the
queries are also run on that database, and compared with the same queries on the list.
"""

import argparse
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

from measuring import MORPHDB, compile_morphdb, measure, print_table

REPEATS = 5
EDITS = [  # with the command to compare each with, and the most that the ratio should be
    ("set looking = looking", "analyze", 2),
    ("set hopeless = hope + less", "analyze", 2),
    ("set went = go + ed (irregular)", "analyze", 2),
    ("drop suffix ing", "learn", 1 / 3),
]
QUERIES = [
    "word looking",
    "why looking",
    "stem look",
    "sig NULL.s limit 10",
    "sigs limit 10",
    "sigs with ed.ing order by stems limit 10",
    "suffix s limit 10",
    "rules limit 10",
    'words like "unk*ness"',
    'words like "*ness" limit 10',
    "doubts",
    "class NULL.ed.ing",
]


def cpu(db: Path, *arguments: object, repeats: int = REPEATS) -> float:
    return measure(*MORPHDB, *arguments, "--db", db, repeats=repeats).cpu


def edit_rows(db: Path, yardsticks: dict[str, float]) -> Iterator[list[str]]:
    """Each run stores its edit, in a fresh copy of the database."""
    for statement, yardstick, target in EDITS:
        copies = (shutil.copy(db, db.with_name("copy.db")) for _ in range(REPEATS))
        seconds = min(cpu(copy, "edit", statement, repeats=1) for copy in copies)
        yield [statement, f"{seconds:.2f}", f"{seconds / yardsticks[yardstick]:.2f} of {yardstick}", f"{target:.2f}"]


def query_rows(db: Path, large: Path | None, analyze: float) -> Iterator[list[str]]:
    for statement in QUERIES:
        seconds = cpu(db, "query", statement, repeats=3)
        growth = f"{cpu(large, 'query', statement, repeats=3) / seconds:.2f}" if large else ""
        yield [statement, f"{seconds:.2f}", f"{seconds / analyze:.2f}", growth]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("words", type=Path)
    parser.add_argument("--learner")
    parser.add_argument("--large", type=Path, metavar="DB")
    options = parser.parse_args()
    compile_morphdb()
    with tempfile.TemporaryDirectory() as folder:
        db, dump = Path(folder, "morph.db"), Path(folder, "all.morph")
        learner = ["--learner", options.learner] if options.learner else []
        yardsticks = {"learn": cpu(db, "learn", options.words, *learner, repeats=1)}
        yardsticks["analyze"] = cpu(db, "analyze", "looking")
        whole = {
            **yardsticks,
            "query suggest": cpu(db, "query", "suggest", repeats=1),
            "dump": cpu(db, "dump", "-o", dump, repeats=1),
            "load": cpu(Path(folder, "loaded.db"), "load", dump, repeats=1),
        }
        print_table(["command", "CPU seconds"], ([name, f"{seconds:.2f}"] for name, seconds in whole.items()))
        print_table(["edit", "CPU seconds", "ratio", "target"], edit_rows(db, yardsticks))
        header = ["query", "CPU seconds", "of analyze", "large database, of this one"]
        print_table(header, query_rows(db, options.large, yardsticks["analyze"]))


if __name__ == "__main__":
    main()
