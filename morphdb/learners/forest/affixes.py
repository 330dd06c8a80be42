"""The candidate affixes: the beginnings and endings that most often leave a word, or a stem that branches."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Final

import numpy as np

from morphdb.learners.arrays import NONE, Array, Index, groups, sums
from morphdb.learners.forest.settings import Settings
from morphdb.learners.forest.text import Cuts, Spans, Text
from morphdb.model.values import COMPOUND, PREFIX, SUFFIX, Kind, Transform

KINDS: Final[tuple[Kind, ...]] = (SUFFIX, PREFIX, COMPOUND)
RIGHT, LEFT, JOIN = range(3)  # the side on which an edge adds something, as an index of KINDS
SIDES: Final = (RIGHT, LEFT)

BRANCH_VOTE = 0.25  # for a base that is no word, but goes on in more than one way
ENOUGH_WORDS, LEAST_STRICT = 2000, 0.3
COMPOUND_VOTES = 0.05  # a word, to begin with


@dataclass(frozen=True)
class Affixes:
    """The most voted for come first. The last entry stands for compounding."""

    texts: list[str]
    side: Array
    votes: Array  # per word
    fingerprints: Array
    inner_letter: Array  # the one that touches the base
    price: Array  # the uses that pay for writing it down

    @property
    def length(self) -> Array:
        return np.array([len(text) for text in self.texts])

    def __len__(self) -> int:
        return len(self.texts)


def affix_cuts(text: Text, forms: Spans, side: int, settings: Settings) -> Cuts:
    """Every way to take a short enough affix off one side of each form, and leave a long enough base."""
    if side == RIGHT:
        first = np.maximum(forms.start + text.least(settings.min_stem), forms.end - settings.max_suffix)
        return text.cuts(forms, first, forms.end - 1)
    last = np.minimum(forms.start + settings.max_prefix, forms.end - text.least(settings.min_stem + 1))
    return text.cuts(forms, forms.start + 1, last)


def base_of(cuts: Cuts, side: int) -> Spans:
    return cuts.left if side == RIGHT else cuts.right


def affix_of(cuts: Cuts, side: int) -> Spans:
    return cuts.right if side == RIGHT else cuts.left


def elect(text: Text, settings: Settings, is_dropped: Callable[[Transform], bool]) -> Affixes:
    """Let each word vote for the affixes that it could have."""
    words = Index(text.fingerprints(text.words))
    standing = []
    for side in SIDES:
        spans, votes = _tally(text, words, side, settings)
        for votes_for, name, fingerprint in zip(votes, text.strings(spans), text.fingerprints(spans), strict=True):
            if not is_dropped(Transform(name, KINDS[side])) and not _hides_a_mark(name, side):
                standing.append((-votes_for, side, name, fingerprint))
    elected = sorted(standing)[: settings.affixes]
    letter = {character: number for number, character in enumerate(text.alphabet)}
    lengths = np.array([*(len(name) for _, _, name, _ in elected), 0])
    return Affixes(
        texts=[*(name for _, _, name, _ in elected), ""],
        side=np.array([*(side for _, side, _, _ in elected), JOIN], np.int8),
        votes=np.array([*(-votes / len(text.words) for votes, *_ in elected), COMPOUND_VOTES]),
        fingerprints=np.array([*(fingerprint for *_, fingerprint in elected), 0], np.uint64),
        inner_letter=np.array([*(letter[name[0 if side == RIGHT else -1]] for _, side, name, _ in elected), 0]),
        price=(lengths + 1) * _strictness(text),
    )


def _strictness(text: Text) -> float:
    """In a few hundred words, two or three pairs are unlikely to be chance, and are all that there is."""
    return float(np.clip(len(text.words) / ENOUGH_WORDS, LEAST_STRICT, 1))


def _tally(text: Text, words: Index, side: int, settings: Settings) -> tuple[Spans, Array]:
    """The leading affixes of one side, with their votes."""
    cuts = affix_cuts(text, text.words, side, settings)
    cuts = cuts[base_of(cuts, side).length >= text.short_base]
    bases = text.fingerprints(base_of(cuts, side))
    votes = np.where(words.find(bases) != NONE, 1, BRANCH_VOTE * _branches(bases, text.letters[cuts.at - side]))
    if side == LEFT:  # rhymes make short words end many longer ones
        votes *= np.where(cuts.right.length > text.short_base + 1, 0.5, 0.1)
    voted = np.flatnonzero(votes)
    spans = affix_of(cuts, side)[voted]
    which, example = groups(text.fingerprints(spans))
    totals = sums(which, votes[voted], len(example))
    standing = int((totals >= max(settings.min_votes * _strictness(text), 2)).sum())
    leading = np.argsort(-totals, kind="stable")[: min(settings.affixes, standing)]
    return spans[example[leading]], totals[leading]


def _branches(bases: Array, next_letters: Array) -> Array:
    """Whether each base is also met with another letter beside it."""
    which, example = groups(bases)
    return (sums(which, next_letters != next_letters[example][which], len(example)) > 0)[which]


def _hides_a_mark(name: str, side: int) -> bool:
    """An apostrophe at the very edge of a word is a morph by itself, so s' is two steps."""
    return len(name) > 1 and name[-1 if side == RIGHT else 0] == "'"
