"""A grammar seen as Goldsmith's three lists: stems, suffixes and signatures."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from math import log2

from morphdb.model.grammar import Grammar
from morphdb.model.values import NULL, SUFFIX, Derivation, Signature, Transform

Affixes = tuple[str, ...]  # a signature's sorted affixes
LETTER = log2(27)  # bits (Goldsmith 2006, section 3.2)


class Survey:
    """The suffixation of a grammar at one moment. It does not follow later changes.

    Every word counts once, as in footnote 7 of Goldsmith 2006.
    """

    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        self.barred_cuts = grammar.orthography.barred_cuts
        self.branches: dict[str, list[Derivation]] = {}  # by stem
        for step in grammar.derivations.values():
            if step.kind == SUFFIX:
                self.branches.setdefault(step.base, []).append(step)

    @cached_property
    def signature_of(self) -> dict[str, Affixes]:
        words, signatures = self.grammar.words, {}
        for stem, steps in self.branches.items():
            suffixes = {step.affix for step in steps}
            if stem in words:
                suffixes.add(NULL)
            signatures[stem] = tuple(sorted(suffixes))
        return signatures

    @cached_property
    def signatures(self) -> dict[Affixes, list[str]]:
        """Each signature with its sorted stems, the most robust first."""
        members: dict[Affixes, list[str]] = defaultdict(list)
        for stem, signature in self.signature_of.items():
            members[signature].append(stem)
        ranked = sorted(members.items(), key=lambda item: (-robustness(*item), item[0]))
        return {signature: sorted(stems) for signature, stems in ranked}

    @cached_property
    def suffixes(self) -> Counter[str]:
        """How many forms each suffix makes. NULL is not among them."""
        return Counter(step.affix for steps in self.branches.values() for step in steps)

    @cached_property
    def unanalyzed(self) -> list[str]:
        """The words that are neither derived nor stems, sorted."""
        grammar = self.grammar
        return sorted(grammar.words.keys() - grammar.derivations.keys() - grammar.stems)

    @cached_property
    def root_stems(self) -> list[str]:
        """The stems, seen or unseen, that are not derived, sorted."""
        return sorted(self.branches.keys() - self.grammar.derivations.keys())

    @cached_property
    def longest_suffix(self) -> int:
        return max(map(len, self.suffixes), default=0)

    def known_splits(self, form: str, min_stem: int) -> list[tuple[str, str]]:
        """Each way to read a form as some letters and a known suffix, the longest suffix first."""
        suffixes, barred = self.suffixes, self.barred_cuts(form)
        cuts = range(max(min_stem, len(form) - self.longest_suffix), len(form))
        return [(form[:i], form[i:]) for i in cuts if form[i:] in suffixes and i not in barred]

    def can_attach(self, stem: str, suffix: str) -> bool:
        return len(stem) not in self.barred_cuts(stem + suffix)

    def can_spell(self, transform: Transform, form: str) -> bool:
        """Whether the spelling allows a cut where this suffix begins, and no hand edit has dropped it."""
        return len(form) - len(transform.surface) not in self.barred_cuts(form)

    def bits_to(self, uses: int) -> float:
        """The length of a pointer to something that this many words use."""
        return log2(max(len(self.grammar.words), uses) / uses)


def robustness(signature: Affixes, stems: Sequence[str]) -> int:
    return Signature(signature).robustness(len(stems), sum(map(len, stems)))


def continuations(stem: str, forms: Sequence[str]) -> Iterator[str]:
    """What follows a stem in each of the sorted forms that begin with it."""
    for i in range(bisect_left(forms, stem), len(forms)):
        if not forms[i].startswith(stem):
            return
        yield forms[i][len(stem) :]


def entropy(outcomes: Iterable[str]) -> float:
    counts = Counter(outcomes).values()
    total = sum(counts)
    return sum(n * log2(total / n) for n in sorted(counts)) / total
