"""Times small commands against importing the libraries that they stand on. See README.md."""

import argparse
import sys
import tempfile
from pathlib import Path

from measuring import MORPHDB, compile_morphdb, measure, print_table

IMPORTS = "import typer, rich, sqlite_utils"


def time_commands(db: Path, repeats: int) -> None:
    """The commands take turns, so that a busy moment slows them alike."""
    commands = {
        IMPORTS: (sys.executable, "-c", IMPORTS),
        "analyze, a word of the corpus": (*MORPHDB, "analyze", "walked", "--db", db),
        "analyze, a new word": (*MORPHDB, "analyze", "unblorked", "--db", db),
        "query": (*MORPHDB, "query", "sigs limit 10", "--db", db),
    }
    rounds = [[measure(*command) for command in commands.values()] for _ in range(repeats)]
    best = [(min(run.cpu for run in runs), min(run.clock for run in runs)) for runs in zip(*rounds, strict=True)]
    rows = (
        (name, f"{cpu:.2f}", f"{cpu / best[0][0]:.2f}", f"{clock / best[0][1]:.2f}")
        for name, (cpu, clock) in zip(commands, best, strict=True)
    )
    print_table(("Command", "CPU s", "Times the imports", "The same, on the clock"), rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, help="learn segmentation/eng from this folder; else the English sample")
    parser.add_argument("--db", type=Path, help="use this database, and learn nothing")
    parser.add_argument("--learner", default="forest")
    parser.add_argument("--repeats", type=int, default=7)
    options = parser.parse_args()
    compile_morphdb()
    with tempfile.TemporaryDirectory() as scratch:
        db = options.db or Path(scratch, "morph.db")
        if not options.db:
            source = options.data / "segmentation/eng/words.txt" if options.data else "sample:english"
            measure(*MORPHDB, "learn", source, "--learner", options.learner, "--db", db)
        time_commands(db, options.repeats)


if __name__ == "__main__":
    main()
