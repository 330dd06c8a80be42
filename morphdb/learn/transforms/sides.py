"""One end of the word. Prefixes are learned as the suffixes of words spelled backwards."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from morphdb.learn.transforms.settings import Settings
from morphdb.learn.transforms.words import Words
from morphdb.model.values import NULL, PREFIX, Kind


class Pair(NamedTuple):
    """A base and its derived form, in their ordinary spelling. `extra` is 1 if doubled, and -1 if undoubled."""

    base: str
    derived: str
    extra: int = 0


class Side:
    """The words indexed by affix. Stems and affixes of the prefix side are held backwards; words never are."""

    def __init__(self, kind: Kind, words: Words, settings: Settings) -> None:
        self.kind = kind
        self.words = words
        self._settings = settings
        self._shortest = settings.min_prefix_length if kind == PREFIX else 1
        self._by_edge: dict[str, list[str]] = defaultdict(list)
        for word in words.counts:
            self._by_edge[self.turn(word)[-2:]].append(word)
        self._with_affix: dict[str, list[str]] = {}
        self._pairs: dict[tuple[str, str], list[Pair]] = {}

    def turn(self, letters: str) -> str:
        """From the ordinary spelling to this side's, or back."""
        return letters[::-1] if self.kind == PREFIX else letters

    def affixes_of(self, word: str) -> list[str]:
        """NULL, and each ending that leaves a long enough stem (section 2.1.3): $, s, ss, ess, less."""
        spare = len(word) - self._settings.min_stem_length
        if spare < 0:
            return []
        lengths: Iterable[int] = range(self._shortest, min(spare, self._settings.max_affix_length) + 1)
        if barred := self.words.orthography.barred_cuts(word):
            lengths = [n for n in lengths if (n if self.kind == PREFIX else len(word) - n) not in barred]
        turned = self.turn(word)
        return [NULL, *[turned[-n:] for n in lengths]]

    def words_with(self, affix: str) -> list[str]:
        """The words that have this affix after a long enough stem."""
        shortest = self._settings.min_stem_length + len(affix)
        return [word for word in self._ending_in(affix) if len(word) >= shortest]

    def stem_of(self, word: str, affix: str) -> str:
        return self.turn(word)[: len(word) - len(affix)]

    def can_part(self, word: str, affix: str) -> bool:
        """Whether the spelling allows a cut between this affix and its stem."""
        return self.words.orthography.can_cut(word, len(affix) if self.kind == PREFIX else len(word) - len(affix))

    def pairs(self, s1: str, s2: str) -> list[Pair]:
        """Every pair of words that the transform (s1, s2) relates, whichever sets they are in."""
        if (s1, s2) not in self._pairs:
            self._pairs[s1, s2] = [
                Pair(base, derived, len(derived) - len(stem) - len(s2))
                for derived in self._ending_in(s2)
                for stem in self._stems_under(derived, s2)
                if (base := self.turn(stem + s1)) in self.words.counts
                and base != derived
                and len(stem) >= self._settings.min_stem_length
                and self.can_part(base, s1)
            ]
        return self._pairs[s1, s2]

    def _ending_in(self, affix: str) -> list[str]:
        if affix not in self._with_affix:
            edges = [affix[-2:]] if len(affix) > 1 else [edge for edge in self._by_edge if edge.endswith(affix)]
            fits, letters = str.startswith if self.kind == PREFIX else str.endswith, self.turn(affix)
            found = (word for edge in edges for word in self._by_edge.get(edge, ()) if fits(word, letters))
            self._with_affix[affix] = [word for word in found if word != letters and self.can_part(word, affix)]
        return self._with_affix[affix]

    def _stems_under(self, word: str, affix: str) -> Iterator[str]:
        """Besides the standard stem, running has run by doubling, and baked has bake by undoubling (section 2.5.2)."""
        stem = self.stem_of(word, affix)
        yield stem
        if self._settings.doubling:
            if stem[-1] == stem[-2:-1]:
                yield stem[:-1]
            if len(affix) > 1:
                yield stem + affix[0]
