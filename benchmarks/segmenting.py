"""Measures `segment` beside morfessor-segment: `python benchmarks/segmenting.py [--text FILE] [--learner NAME]`.

Both use the same morphs: Morfessor loads morphdb's export, saved first in its own binary form. The grammar is
learned without the words that occur once, so those are new to both. The targets are 10 times Morfessor's speed, and
memory that does not grow with the text. morphdb works out each distinct word once, so its lead grows with the text.
"""

import argparse
import random
import sys
import tempfile
from pathlib import Path

from measuring import MORPHDB, compile_morphdb, measure, print_table

import morphdb
from morphdb.corpus.read import read_corpus
from morphdb.corpus.streams import open_text

SCRIPTS = Path(sys.executable).parent
LONGER = 3


def drawn_text(tokens: int) -> str:
    """Lines of Spanish words drawn at their real frequencies, with capitals and punctuation."""
    chance, counts = random.Random(0), read_corpus(["sample:spanish"]).counts
    words = chance.choices(list(counts), list(counts.values()), k=tokens)
    lines = (" ".join(words[start : start + 12]).capitalize() for start in range(0, tokens, 12))
    return "".join(f"{line}{chance.choice('.,;?')}\n" for line in lines)


def text_of(path: Path) -> str:
    with open_text(path) as file:
        return file.read()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--text", type=Path, help="a long text; else words of Spanish are drawn")
    parser.add_argument("--tokens", type=int, default=10_000_000, help="how many words to draw")
    parser.add_argument("--learner")
    options = parser.parse_args()
    content = text_of(options.text) if options.text else drawn_text(options.tokens)
    compile_morphdb()
    with tempfile.TemporaryDirectory() as folder:
        text, long, db, model, binary = (Path(folder, name) for name in ("text", "long", "db", "model", "binary"))
        text.write_text(content, "utf-8")
        long.write_text((" ".join(content.split()) + " ") * LONGER, "utf-8")
        with morphdb.learn(text, db, learner=options.learner, min_count=2) as morphology:
            morphology.export("morfessor", model)
        measure(SCRIPTS / "morfessor", "-e", "utf-8", "-L", model, "-s", binary)

        theirs = measure(SCRIPTS / "morfessor-segment", "-e", "utf-8", "-l", binary, text)
        ours = measure(*MORPHDB, "segment", "--db", db, text, repeats=3)
        longer = measure(*MORPHDB, "segment", "--db", db, long)
        stemming = measure(*MORPHDB, "stem", "--db", db, text)

    tokens = len(content.split())
    runs = [
        ("morfessor-segment", tokens, theirs),
        ("morphdb segment", tokens, ours),
        ("morphdb stem", tokens, stemming),
        (f"morphdb segment, {LONGER} copies on one line", LONGER * tokens, longer),
    ]
    rows = ((name, f"{size:,}", f"{usage.cpu:.2f}", f"{usage.megabytes:.0f}") for name, size, usage in runs)
    print_table(("Command", "Tokens", "CPU seconds", "Peak MB"), rows)
    print(f"segment is {theirs.cpu / ours.cpu:.1f} times as fast as morfessor-segment, start-up included.")
    print(f"{LONGER} times the text takes {longer.megabytes / ours.megabytes:.2f} times the memory.")


if __name__ == "__main__":
    main()
