"""The default learner's boundary F when it is denied the gold words, or the counts. See README.md."""

import argparse
from pathlib import Path

from measuring import print_table

import morphdb
from morphdb.corpus.read import read_corpus
from morphdb.evaluate.gold import read_gold


def row(folder: Path) -> list[str]:
    counts, gold = read_corpus([str(folder / "words.txt")]).counts, folder / "gold.txt"
    scored = read_gold(str(gold)).analyses
    figures = []
    for words in ({word: count for word, count in counts.items() if word not in scored}, dict.fromkeys(counts, 1)):
        with morphdb.learn(words) as db:
            result = db.evaluate(gold)
            figures.append(f"{result.scores['f']:.1f} ({result.unseen:,} of {result.words:,} unseen)")
    return [folder.name, *figures]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="holds segmentation/LANGUAGE/{words,gold}.txt")
    folders = sorted(gold.parent for gold in parser.parse_args().data.glob("segmentation/*/gold.txt"))
    if not folders:
        parser.error("that folder has no segmentation/LANGUAGE/gold.txt")
    print_table(("Language", "Without the gold words", "Without counts"), map(row, folders))


if __name__ == "__main__":
    main()
