"""The vowels of a language, found from its words."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from functools import lru_cache
from itertools import islice
from typing import TypeVar
from unicodedata import category, normalize

import numpy as np

from morphdb.model.facts import VOWEL, Letters
from morphdb.model.grammar import Grammar
from morphdb.model.letters import vowels as sukhotin

T = TypeVar("T")

STUDIED = 3000
ROUNDS = 3
ALONE = 0.15  # a vowel is the only one in its word at least this often, against the average vowel
LEANING = 0.5  # or else it stands next to another vowel less often than this
PAIRED = 0.7  # no vowel stands before one letter so often
FEWEST = 5  # uses, without which a letter is a vowel only if it is another with an accent
MODIFIER = "Lm"  # the Unicode category of ʼ and ʰ
IS_CONSONANT, IS_VOWEL, NO_LETTER = range(3)


def sample(things: Collection[T], size: int) -> list[T]:
    """At most so many, evenly spread."""
    return list(islice(things, 0, None, len(things) // size + 1))


def vowels_of(grammar: Grammar) -> frozenset[str]:
    """The user's class of vowels, if there is one."""
    stated = grammar.facts.get(Letters(VOWEL, ()).key)
    if isinstance(stated, Letters) and stated.by_hand:
        return frozenset("".join(stated.members))
    return find_vowels(grammar.words)


def find_vowels(words: Collection[str]) -> frozenset[str]:
    """Sukhotin's guess, which every digraph misleads, put right in two ways."""
    return _vowels_in(tuple(sample(words, STUDIED))) if words else frozenset()


@lru_cache(maxsize=1)  # three steps of one run ask
def _vowels_in(words: tuple[str, ...]) -> frozenset[str]:
    return frozenset(_able_to_stand_alone(_by_likelihood(sukhotin(words), words), words))


def _by_likelihood(guess: set[str], words: Sequence[str]) -> set[str]:
    """Move each letter to the class in which a trigram model of the classes best predicts the words."""
    text = f"  {'  '.join(words)} "
    codes, numbers = np.unique(np.frombuffer(text.encode("utf-32-le", "replace"), np.uint32), return_inverse=True)
    letters, size = list(map(chr, codes)), len(codes)
    keys, times = np.unique((numbers[:-2] * size + numbers[1:-1]) * size + numbers[2:], return_counts=True)
    trigrams = np.stack(np.unravel_index(keys, (size,) * 3), 1)
    uses = np.bincount(trigrams[:, 2], times, size)
    classes = np.array([int(letter in guess) if letter.isalpha() else NO_LETTER for letter in letters])

    def likelihood() -> float:
        runs = np.bincount(classes[trigrams] @ (9, 3, 1), times, 27)
        terms = (runs, runs.reshape(9, 3).sum(1), np.bincount(classes, uses))
        whole, contexts, members = (float(counts @ np.log(counts + 1e-9)) for counts in terms)
        return whole - contexts - members

    best = likelihood()
    commonest = [number for number in np.argsort(-uses, kind="stable")[:60] if classes[number] != NO_LETTER]
    for number in commonest * ROUNDS:
        classes[number] ^= 1
        if (moved := likelihood()) > best:
            best = moved
        else:
            classes[number] ^= 1
    return {letter for letter, kind in zip(letters, classes, strict=True) if kind == IS_VOWEL}


def _able_to_stand_alone(guess: set[str], words: Sequence[str]) -> set[str]:
    """Half of a digraph is no vowel. The h of Irish bh has a true vowel beside it, and the c of German ch its h."""
    held = [guess.intersection(word) for word in words]
    met = Counter(letter for letters in held for letter in letters)
    alone = Counter(letter for letters in held if len(letters) == 1 for letter in letters)
    usual = alone.total() / max(met.total(), 1)
    sure = {letter for letter in guess if met[letter] >= FEWEST and alone[letter] >= ALONE * usual * met[letter]}
    text = f" {' '.join(words)} "

    def is_vowel(letter: str) -> bool:
        if letter != (plain := normalize("NFD", letter)[0]) and plain in sure:
            return True
        places = [match.start() for match in re.finditer(re.escape(letter), text)]
        leaning = 0 if letter in sure else sum(text[i - 1] in sure or text[i + 1] in sure for i in places)
        paired = max(Counter(text[i + 1] for i in places if text[i + 1] != " ").values(), default=0)
        is_free = leaning <= LEANING * len(places) and paired <= PAIRED * len(places)
        return is_free and len(places) >= FEWEST and category(letter) != MODIFIER

    return set(filter(is_vowel, guess))
