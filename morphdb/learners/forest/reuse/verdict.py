"""Weighs the forest's cuts, reuse and the letters' contexts into one chance of a cut at each place.

The weights were fitted once, for all languages; docs/forest.md says how.
"""

from math import exp

import numpy as np

from morphdb.learners.arrays import Array
from morphdb.learners.forest.reuse.contexts import Contexts, rate
from morphdb.learners.forest.reuse.kin import doubts
from morphdb.learners.forest.reuse.paths import reused
from morphdb.learners.forest.text import Text

BIAS, REUSE, FOREST, BRANCHING, SHORT_WORD = -3.55, 0.97, 0.66, 0.37, -2.4
RULE = 2.0  # two words that differ just as a spelling rule says are seldom alike by chance
WINDOWS = {(3, 0): 0.8, (4, 0): 1.26, (0, 4): 2.3, (1, 1): 0.86}  # how often reuse cuts other words at these letters
LIKELY = 0.36  # a cut that is this likely is made: half the F that is expected
AGAIN = 0.36
FEW_CUTS = 0.15  # to a word
PREFIXING = 0.4  # of the affixes in use
TOLERANCE = 0.05  # nats a letter: guesses that lead to morphs so much less likely are heeded e times less
GUESSED = 0.25  # the share of places that may be guessed to be cuts
FEWEST_WORDS, LONG_WORDS = 100, 5  # to guess from; and their letters, on average
SHREDDED = 0.45  # of all places: reuse that cuts so many has taken the alphabet for its affixes
ROUNDS = (8, 3, 3)  # of reuse, which starts again from the cuts as they then stand
WORK = 800_000  # letters times rounds. A long list has the forest's evidence, and each round leads away from it
WORK_ON_GUESSES = 5_000_000


def doubted(chance: Array, text: Text, counts: Array, is_name: Array) -> Array:
    """The same chances, less the doubts about frequent words and names."""
    at = np.flatnonzero(chance > LIKELY)
    odds = chance[at] / (1 - chance[at]) * np.exp(-doubts(text, counts, is_name, at))
    chance = chance.copy()
    chance[at] = odds / (1 + odds)
    return chance


def chances(text: Text, by_forest: Array, by_rule: Array, leaning: float, prefixing: float) -> Array:
    """The chance of a cut before each letter.

    `leaning` is the log odds that is added at every place, and `prefixing` the share of affixes that are prefixes.
    """
    contexts = Contexts(text)
    if not len(places := contexts.places):
        return np.zeros(len(by_forest), np.float32)
    fixed = (BIAS + leaning + SHORT_WORD / text.worth / text.words.length).astype(np.float32)[contexts.word]
    fixed += BRANCHING / text.worth * contexts.branching(text.least(3)) + np.float32(FOREST) * by_forest[places]
    fixed[by_rule[places]] += RULE
    fixed[~text.can_cut[places]] = -50
    if not (heed := _heed_of_guesses(text, by_forest, prefixing)):
        return _from(by_forest, text, contexts, fixed, WORK)[0]
    guessed, theirs = _from(by_forest | _guesses(text, contexts), text, contexts, fixed, WORK_ON_GUESSES)
    if heed == 1:
        return guessed
    chance, ours = _from(by_forest, text, contexts, fixed, WORK)
    return chance + heed * exp(min(theirs - ours, 0) / TOLERANCE) * (guessed - chance)


def _heed_of_guesses(text: Text, by_forest: Array, prefixing: float) -> float:
    """Reuse finds few cuts that it was not shown. The forest shows it too few if it has hardly cut long words, and
    in runs of short prefixes, which it takes for one."""
    if len(text.words) < FEWEST_WORDS or text.worth * text.words.length.mean() < LONG_WORDS:
        return 0
    return 1 if by_forest.sum() < FEW_CUTS * len(text.words) else prefixing**2 * (prefixing > PREFIXING)


def _guesses(text: Text, contexts: Contexts) -> Array:
    """The places where the letters branch most."""
    freedom = np.zeros(len(text.can_cut))
    freedom[contexts.places] = contexts.branching(before=text.least(3)) + contexts.branching(after=text.least(3))
    freedom *= text.can_cut
    is_peak = (freedom > np.roll(freedom, 1)) & (freedom > np.roll(freedom, -1))
    return is_peak & (freedom > np.quantile(freedom[contexts.places], 1 - GUESSED))


def _from(is_cut: Array, text: Text, contexts: Contexts, fixed: Array, work: int) -> tuple[Array, float]:
    """The chances and the likelihood if reuse starts from these cuts. `fixed` are the log odds that owe it nothing."""
    places, chance = contexts.places, np.zeros(len(is_cut), np.float32)
    affordable = max(work // len(text.letters), 1)
    for rounds in ROUNDS:
        by_reuse, likelihood = reused(text, is_cut, min(rounds, affordable))
        by_reuse = by_reuse[places]
        if by_reuse.mean() > SHREDDED:
            by_reuse, affordable = is_cut[places].astype(np.float32), 0
        odds = fixed + REUSE * by_reuse
        for (before, after), weight in WINDOWS.items():
            odds += weight * rate(contexts.alike((text.least(before), text.least(after))), by_reuse)
        chance[places] = 1 / (1 + np.exp(-odds))
        is_cut, affordable = chance > AGAIN, affordable - rounds
        if affordable <= 0:
            break
    return chance, likelihood
