"""Tells the stems among a word's pieces from its affixes, and so which piece was added last."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from itertools import islice, pairwise
from math import log1p
from typing import Self

from morphdb.model.grammar import Grammar
from morphdb.model.values import COMPOUND, PREFIX, SUFFIX, Derivation

Cuts = tuple[int, ...]

SHORTEST_HALF, LONGEST_AFFIX = 4, 6  # a piece between these is half of a compound if it is a word and no known affix
KNOWN_AFFIX = 3  # uses
SAMPLE = 5000  # words from which the new affixes are counted
LETTER_OF_ROOT = 0.5  # what each letter adds to a piece's claim to be the root, against the log of an affix's uses


def stride(words: int) -> int:
    return words // SAMPLE + 1


class Roles:
    """`uses` counts the affixes so far by surface and side. `sample` is every `stride`th of so many `words`."""

    def __init__(
        self, grammar: Grammar, uses: Mapping[tuple[str, str], int], sample: Iterable[tuple[str, Cuts]], words: int
    ) -> None:
        self._grammar, self._known = grammar, uses
        sides = [Counter({text: n for (text, kind), n in uses.items() if kind == side}) for side in (PREFIX, SUFFIX)]
        for word, cuts in sample:
            pieces = _pieces(word, cuts)
            longest = pieces.index(max(pieces, key=len))
            for side, affixes in zip(sides, (pieces[:longest], pieces[longest + 1 :]), strict=True):
                for affix in affixes:
                    side[affix] += stride(words)
        self._as_prefix, self._as_suffix = ({text: log1p(n) for text, n in side.items()}.get for side in sides)

    @classmethod
    def of(cls, grammar: Grammar, uses: Mapping[tuple[str, str], int], words: Mapping[str, Cuts]) -> Self:
        return cls(grammar, uses, islice(words.items(), 0, None, stride(len(words))), len(words))

    def steps(self, form: str, cuts: Cuts) -> Iterator[tuple[Derivation, int]]:
        """The ways to make the last step, the most natural first, each with the number of cuts that it gives up."""
        stems = self._stems(form, cuts)
        suffixes, prefixes = len(cuts) - stems[-1], stems[0]
        for lost in (0, 1):
            if suffixes > lost:
                yield Derivation(form, form[: cuts[-1 - lost]], form[cuts[-1 - lost] :]), lost
            for cut in () if lost else [cuts[place - 1] for place in reversed(stems[1:])]:
                yield Derivation(form, form[cut:], form[:cut], COMPOUND), 0
            if prefixes > lost:
                yield Derivation(form, form[cuts[lost] :], form[: cuts[lost]], PREFIX), lost

    def _stems(self, form: str, cuts: Cuts) -> list[int]:
        """The places of the root, and of any other half of a compound."""
        root, best, claim, start, long = 0, -1e9, 0.0, 0, []
        for place, end in enumerate((*cuts, len(form))):
            piece = form[start:end]
            claim -= self._as_suffix(piece, 0.0)
            if claim + LETTER_OF_ROOT * (end - start) > best:
                root, best = place, claim + LETTER_OF_ROOT * (end - start)
            if end - start >= SHORTEST_HALF:
                long.append((place, piece))
            claim, start = claim + self._as_prefix(piece, 0.0), end
        if not long or (len(long) == 1 and long[0][0] == root):
            return [root]
        return sorted({root, *(at for at, piece in long if self._is_half(piece, PREFIX if at < root else SUFFIX))})

    def _is_half(self, piece: str, side: str) -> bool:
        is_new = self._known.get((piece, side), 0) < KNOWN_AFFIX
        return is_new and (len(piece) > LONGEST_AFFIX or piece in self._grammar)


def _pieces(form: str, cuts: Cuts) -> list[str]:
    return [form[start:end] for start, end in pairwise((0, *cuts, len(form)))]
