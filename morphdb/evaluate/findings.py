"""What a comparison with gold gives: measures in percent, and mistakes grouped by affix."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

EXAMPLES = 3

Pieces = Sequence[str]  # one analysis of a word: its segments, or its labels


class Mistake(NamedTuple):
    error: str  # "missed" or "extra"; in paradigms, "left out" or "intruder"
    affix: str
    example: str


class ErrorGroup(NamedTuple):
    error: str
    affix: str
    words: int
    examples: list[str]


class Findings(NamedTuple):
    scores: dict[str, float]
    errors: list[ErrorGroup]  # the commonest first


def grouped(mistakes: Iterable[Mistake]) -> list[ErrorGroup]:
    examples: dict[tuple[str, str], set[str]] = defaultdict(set)
    for error, affix, example in mistakes:
        examples[error, affix].add(example)
    groups = [ErrorGroup(*key, len(found), sorted(found)[:EXAMPLES]) for key, found in examples.items()]
    return sorted(groups, key=lambda group: (-group.words, group.affix, group.error))


def harmonic_mean(precision: float, recall: float) -> float:
    return 2 * precision * recall / (precision + recall) if precision + recall else 0.0


def precision_recall_f(right: int, predicted: int, expected: int) -> dict[str, float]:
    precision, recall = 100 * right / max(predicted, 1), 100 * right / max(expected, 1)
    return {"precision": precision, "recall": recall, "f": harmonic_mean(precision, recall)}
