"""Proposes new stems from known suffixes alone (Goldsmith 2006, sections 8 and 9)."""

from collections import Counter
from collections.abc import Iterator
from itertools import islice

from morphdb.learn.linguistica.settings import Settings
from morphdb.learn.linguistica.survey import LETTER, Affixes, Survey, continuations
from morphdb.model.grammar import Grammar
from morphdb.model.values import NULL, Derivation, suffixed

MAX_FAMILY = 50  # more words than this with one beginning are not the forms of one stem


def fit_loosely(grammar: Grammar, settings: Settings) -> Iterator[Derivation]:
    """Take a known suffix off a word, and make one signature of all the words that begin the same way (section 8).

    The signature is kept if it is known, or shorter to describe than the whole words. The best savings go first.
    """
    survey = Survey(grammar)
    words = survey.unanalyzed
    stems = {stem for word in words for stem, _ in survey.known_splits(word, settings.min_stem_length)}
    fits = []
    for stem in stems:
        signature = tuple(islice(continuations(stem, words), MAX_FAMILY + 1))
        if 2 <= len(signature) <= MAX_FAMILY:
            if sum(s == NULL or survey.suffixes[s] >= 3 for s in signature) < settings.w * len(signature):
                continue
            saving = length_unanalyzed(survey, stem, signature) - length_analyzed(survey, stem, signature)
            if saving > 0 or signature in survey.signatures:
                fits.append((-saving, stem, signature))
    taken: set[str] = set()
    for _, stem, signature in sorted(fits):
        family = [stem + suffix for suffix in signature]
        if taken.isdisjoint(family) and all(survey.can_attach(stem, suffix) for suffix in signature):
            taken.update(family)
            yield from (suffixed(stem, suffix) for suffix in signature if suffix != NULL)


def length_unanalyzed(survey: Survey, stem: str, signature: Affixes) -> float:
    """Each word's letters, and the pointers between it and the signature of unanalyzed words."""
    pointers = survey.bits_to(1) + survey.bits_to(len(survey.unanalyzed))
    return sum(LETTER * len(stem + suffix) + pointers for suffix in signature)


def length_analyzed(survey: Survey, stem: str, signature: Affixes) -> float:
    """Formula 5, with the pointers between the stem and its signature."""
    bits = LETTER * len(stem) + 2 * survey.bits_to(len(signature))
    for suffix in signature:
        if uses := len(survey.unanalyzed) if suffix == NULL else survey.suffixes.get(suffix):
            bits += survey.bits_to(uses)
        else:
            bits += LETTER * len(suffix) + 2 * survey.bits_to(1)
    return bits


def cut_singletons(grammar: Grammar, settings: Settings) -> Iterator[Derivation]:
    """Analyze words whose stem is seen nowhere else (section 9).

    A stem is drawn by its length and a suffix by its frequency. The likeliest cut wins, and no cut is one of them.
    """
    survey = Survey(grammar)
    stems_of_length = Counter(map(len, [*survey.branches, *survey.unanalyzed]))
    bare = len(survey.unanalyzed) + sum(stem in grammar.words for stem in survey.branches)
    for word in survey.unanalyzed:
        best, likeliest = None, stems_of_length[len(word)] * bare
        for stem, suffix in survey.known_splits(word, settings.min_stem_length):
            if (odds := stems_of_length[len(stem)] * survey.suffixes[suffix]) > likeliest:
                best, likeliest = suffixed(stem, suffix), odds
        if best:
            yield best
