"""Gives each word its stem, by EM over all the ways to split it into a stem and an ending.

A split is likely if other words have the same stem, and if the ending suits the kind of stem that they show it to be.
The splits need not be at the word's cuts, so come-r, com-ía and comi-ó all come to com. Counts leave the word itself
out, as in collapsed variational Bayes (CVB0; Asuncion et al. 2009).
"""

from collections import Counter, defaultdict
from collections.abc import Container, Mapping, Sequence
from itertools import accumulate
from operator import itemgetter
from typing import NamedTuple

import numpy as np
from scipy import sparse

from morphdb.learners.arrays import Array
from morphdb.learners.numbering import Numbering
from morphdb.model.lemmas import SHORTEST_STEM, Layers

KINDS = 8  # of stems. They serve only to choose the splits: `mixture.py` finds the classes
ROUNDS, SETTLING = 8, 3  # in the first few, the splits stay as they began and only the kinds move
FEWEST_USES = 3  # of an ending, if it is to be looked for where there is no cut
OFF_THE_CUTS = 0.5
LURE = 1.5  # the most log-odds by which an ending off the cuts can beat those at them: flor-es is not flo-res
# Off its cuts, a word does not join a stem whose other words it outnumbers: mais is no form of mai.
OUTNUMBERS, FEW_TOKENS, STEEP = 2, 8, 8
NEW_STEM = 1.0
TAIL = 3  # letters by which a stem is judged to look like one
SHARED, RARE = 0.02, 0.5  # of an ending's uses are lent to every kind; uses with which each ending starts
START = 3.0
SUREST = 9.0
DEEPEST = 3
RULED_OUT = -30.0
FEWEST_TWINS, TWINS = 5, 0.5  # stems before an ending, and their share
THEMED = 0.25  # of a stem's endings must be such, for its last vowel to move


class Split(NamedTuple):
    stem: str
    suffixes: tuple[str, ...]


class Splits:
    """Every way to split each of some words. The arrays have a row for each, in the order of the words."""

    def __init__(self, words: Sequence[Layers], tokens: Array, vowels: Container[str]) -> None:
        self._tokens, self._vowels = tokens, vowels
        uses = Counter(
            (suffixes[place:], stems[-1].removeprefix(stems[place]))
            for stems, suffixes, _ in words
            for place in range(len(suffixes))
        )
        self.cuts: dict[str, dict[tuple[str, ...], int]] = {"": {(): 1}}  # of each ending, the commonest first
        self.spelled: dict[str, str] = {}
        for (suffixes, letters), count in uses.most_common():
            cuts = self.cuts.setdefault(ending := "".join(suffixes), {})
            cuts[suffixes] = cuts.get(suffixes, 0) + count
            if count >= FEWEST_USES and letters:
                self.spelled.setdefault(letters, ending)
        found = [layers.splits(self.spelled) for layers in words]
        self._starts, splits = [0, *accumulate(map(len, found))], [split for own in found for split in own]
        stems = Numbering[str]()
        self._stem = stems.number(map(itemgetter(0), splits))
        self._ending = Numbering(self.cuts).number(map(itemgetter(1), splits))
        self._stems, self._wholes = list(stems), [word.stems[-1] for word in words]
        self._word = np.repeat(np.arange(len(words)), np.diff(self._starts))
        place = np.arange(len(self._word)) - np.array(self._starts)[self._word]
        self._at_cut = place < np.array([len(word.stems) for word in words])[self._word]
        self._tail = Numbering[str]().number(map(itemgetter(slice(-TAIL, None)), self._stems))

    def choose(self, odds: Mapping[str, float], fixed: Mapping[int, set[str]], seed: int) -> list[Split]:
        """`odds` are the suffixes' log-odds of inflecting. `fixed` has the only stems that some words may have."""
        keep = self._at_cut | (np.bincount(self._stem)[self._stem] > 1)
        for number, allowed in fixed.items():
            own = slice(*self._starts[number : number + 2])
            if any(fits := [self._stems[stem] in allowed for stem in self._stem[own]]):
                keep[own] = fits
        word, stem, ending, at_cut = self._word[keep], self._stem[keep], self._ending[keep], self._at_cut[keep]
        prior = np.array([_ending_odds(cuts, odds) for cuts in self.cuts.values()], float)[ending]
        at_cuts = np.fmax.reduceat(np.where(at_cut, prior, np.nan), np.flatnonzero(np.diff(word, prepend=-1)))
        prior = np.fmin(prior, at_cuts[word] + LURE)
        prior += np.where(at_cut, 0, np.log(OFF_THE_CUTS))
        best = _likeliest(word, stem, ending, self._tail[stem], prior, self._tokens[word], ~at_cut, seed)
        chains = [next(iter(cuts)) for cuts in self.cuts.values()]
        pairs = zip(stem[best].tolist(), ending[best].tolist(), strict=True)
        chosen = [Split(self._stems[number], chains[chain]) for number, chain in pairs]
        return self._without_themes(self._inwards(chosen, fixed), fixed)

    def _inwards(self, chosen: list[Split], fixed: Container[int]) -> list[Split]:
        """A stem that is itself a form of another stem gives its words up to that one: owe-s joins ow-e."""
        inflected = {whole: split for whole, split in zip(self._wholes, chosen, strict=True) if split.suffixes}
        for number, (stem, suffixes) in enumerate(chosen):
            if stem in inflected and number not in fixed:
                for _ in range(DEEPEST):
                    if inner := inflected.get(stem):
                        stem, suffixes = inner.stem, inner.suffixes + suffixes
                chosen[number] = Split(stem, next(iter(self.cuts.get("".join(suffixes), [suffixes]))))
        return chosen

    def _without_themes(self, chosen: list[Split], fixed: Container[int]) -> list[Split]:
        """A stem's last vowel belongs to the endings before which most stems have a twin without it: com-ió, com-er.

        EM moves one word at a time, so it cannot find such a theme vowel."""
        words, stems = set(self._wholes), {stem for stem, suffixes in chosen if suffixes}
        by_stem = defaultdict(list)
        for number, (stem, suffixes) in enumerate(chosen):
            if stem[-1] in self._vowels and len(stem) > SHORTEST_STEM and number not in fixed:
                by_stem[stem].append((number, (stem[-1], *suffixes)))
        uses = Counter(chain for own in by_stem.values() for _, chain in own)
        twins = Counter(chain for stem, own in by_stem.items() if stem[:-1] in stems for _, chain in own)
        themed = {chain for chain, count in twins.items() if count >= max(FEWEST_TWINS, TWINS * uses[chain])}
        moved = {stem for stem, own in by_stem.items() if sum(chain in themed for _, chain in own) >= THEMED * len(own)}
        moved = {stem for stem in moved if stem not in words or stem[:-1] in stems}  # comí-a follows com-er
        for stem in sorted(moved):
            for number, chain in by_stem[stem]:
                inner = stem[:-1]
                while inner in moved:  # vivie-ran follows vivi-ó to viv
                    inner, chain = inner[:-1], (inner[-1], *chain)
                chosen[number] = Split(inner, next(iter(self.cuts.setdefault("".join(chain), {chain: 1}))))
        return chosen

    def uncontested(self, chosen: Sequence[Split]) -> set[str]:
        """The words that are their own stem, share it with none, and could be given no other."""
        sizes = Counter(stem for stem, _ in chosen)
        is_taken = np.fromiter(map(sizes.__contains__, self._stems), bool)[self._stem] | self._at_cut
        rivals = np.bincount(self._word, is_taken).tolist()
        return {stem for (stem, _), count in zip(chosen, rivals, strict=True) if count == 1 and sizes[stem] == 1}


def _ending_odds(cuts: Mapping[tuple[str, ...], int], odds: Mapping[str, float]) -> float:
    """By the usual way to cut it."""
    return sum(min(odds[suffix], SUREST) for suffix in next(iter(cuts)))


def _likeliest(
    word: Array, stem: Array, ending: Array, tail: Array, prior: Array, tokens: Array, is_uncut: Array, seed: int
) -> Array:
    """Each argument has a row for each split, in the order of the words. Returns the rows that were chosen."""
    firsts = np.flatnonzero(np.diff(word, prepend=-1))
    numbers, stem = np.unique(stem, return_inverse=True)
    by_stem, by_ending, takers = _summing(stem), _summing(ending), np.bincount(stem)[stem]
    prior = np.exp(np.maximum(prior - np.maximum.reduceat(prior, firsts)[word], RULED_OUT))
    weight = prior * takers**START  # the stem that most words could share
    weight = (weight / np.bincount(word, weight)[word]).astype(np.float32)
    kinds = (
        np.random.default_rng(seed).dirichlet(np.full(KINDS, 0.3), numbers[-1] + 1).astype(np.float32)[numbers[stem]]
    )
    could_end_so, ones = np.bincount(tail, 1 / takers) + 2, np.ones(KINDS, np.float32)
    for number in range(ROUNDS):
        share = kinds * weight[:, None]
        others = np.maximum((by_stem @ share).take(stem, 0) - share, 0)  # the stem's other words, by kind
        company = others @ ones
        share *= np.minimum(company, 1)[:, None]  # a word that is alone says nothing of endings
        uses = by_ending @ share
        sizes = uses.sum(0) + 1e-3
        usual = sizes / sizes.sum()
        suits = np.maximum((uses + SHARED * np.outer(uses @ ones, usual)).take(ending, 0) - share, 0) + RARE / KINDS
        stem_like = (np.bincount(tail, weight * np.minimum(company, 1) / (company + 1)) + 0.1) / could_end_so
        others += np.outer((NEW_STEM * stem_like).astype(np.float32)[tail], usual)
        kinds = suits * others / sizes
        likelihood = kinds @ ones
        kinds /= likelihood[:, None]
        if number >= SETTLING:
            own = weight * tokens
            kin = np.maximum(np.bincount(stem, own)[stem] - own, 0) + FEW_TOKENS
            weight = likelihood * prior / (1 + is_uncut * (tokens / (OUTNUMBERS * kin)) ** STEEP)
            weight = (weight / np.bincount(word, weight)[word]).astype(np.float32)
    best = np.flatnonzero(weight == np.maximum.reduceat(weight, firsts)[word])
    return best[np.diff(word[best], prepend=-1) > 0]


def _summing(groups: Array) -> sparse.csc_array:
    """The matrix that adds up the rows of each group."""
    return sparse.csc_array((np.ones(len(groups), np.float32), groups, np.arange(len(groups) + 1)))
