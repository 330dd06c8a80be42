"""What each of the forest's tidying passes earns: the change in mean F when it is left out. See README.md."""

import argparse
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from statistics import mean
from unittest.mock import patch

from compare import KINDS
from measuring import print_table

from morphdb.corpus.read import read_corpus
from morphdb.evaluate.evaluation import evaluate
from morphdb.evaluate.gold import read_gold
from morphdb.learners.forest import learner, tidy
from morphdb.learners.forest.table import Table
from morphdb.learners.runner import learn_grammar

CUTTING = ("hyphens", "processes", "derivations")  # the later steps hardly move a cut


def changes(folder: Path, passes: list[str]) -> Iterator[tuple[str, float]]:
    """The model is fitted once. Each name may join several passes with +."""
    counts, kind = read_corpus(folder / "words.txt").counts, KINDS[folder.parent.name]
    gold, fit, fitted = read_gold(str(folder / "gold.txt"), kind=kind), learner._likeliest, []

    def likeliest(*arguments: object) -> Table:
        fitted[:] = fitted or [fit(*arguments)]
        return fitted[0]

    def score(names: str) -> float:
        kept = [each for each in tidy.PASSES if each.__name__ not in names.split("+")]
        with patch.object(learner, "_likeliest", likeliest), patch.object(tidy, "PASSES", kept):
            scores = evaluate(learn_grammar(counts, steps=CUTTING if kind == "segmentations" else None), gold).scores
        return scores["comma_b0_f" if kind == "labels" else "f"]

    whole = score("")
    for names in passes:
        change = score(names) - whole
        print(f"{folder.parent.name}/{folder.name} {whole:.2f} without {names}: {change:+.2f}", file=sys.stderr)
        yield names, change


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="holds KIND/LANGUAGE/{words,gold}.txt")
    parser.add_argument("--kinds", default=",".join(KINDS))
    parser.add_argument("--passes", default=",".join(each.__name__ for each in tidy.PASSES))
    options = parser.parse_args()
    kinds, passes, found = options.kinds.split(","), options.passes.split(","), defaultdict(list)
    for kind in kinds:
        for gold in sorted(options.data.glob(f"{kind}/*/gold.txt")):
            for names, change in changes(gold.parent, passes):
                found[names, kind].append(change)
    rows = ([names, *(f"{mean(found[names, kind]):+.2f}" for kind in kinds)] for names in passes)
    print_table(["Without", *kinds], rows)


if __name__ == "__main__":
    main()
