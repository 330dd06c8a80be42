"""The words from which the classes are learned, each in its layers."""

from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate, islice
from operator import itemgetter

import numpy as np

from morphdb.learners.arrays import relative
from morphdb.learners.inflection.choices import Choices
from morphdb.learners.numbering import Numbering
from morphdb.model.grammar import Grammar
from morphdb.model.lemmas import Layers
from morphdb.model.values import Affix

COMMONEST_WORDS = 30_000  # the rest add little but time. They get their lemmas as new words do


class Sample:
    def __init__(self, grammar: Grammar, also: Iterable[str] = ()) -> None:
        self.grammar = grammar
        counts = grammar.words
        least = min(sorted(counts.values())[-COMMONEST_WORDS:], default=0)
        ranked = sorted(
            sorted([word for word, n in counts.items() if n >= least]), key=counts.__getitem__, reverse=True
        )
        chosen = (*islice(ranked, COMMONEST_WORDS), *(word for word in also if word in counts))
        self.words = [word for word in dict.fromkeys(chosen) if " " not in word and "~" not in word]
        tokens = np.array([counts[word] for word in self.words], float)
        self.tokens = relative(tokens) if self.words else tokens
        self.without_prefixes = self._layers(self.words, lambda _: True)

    def layers(self, inflects: Callable[[Affix], bool]) -> list[Layers]:
        """Of each word. `inflects` is asked only about prefixes."""
        layers = list(self.without_prefixes)
        places = [place for place, word in enumerate(layers) if word.prefixes]
        for place, word in zip(places, self._layers([self.words[i] for i in places], inflects), strict=True):
            layers[place] = word
        return layers

    def choices(self) -> tuple[Choices, Choices]:
        """Of suffixes and of prefixes. Each side is seen as if the other were not there."""
        stems, suffixes, prefixes = (list(map(itemgetter(field), self.without_prefixes)) for field in range(3))
        bare = list(map(itemgetter(0), stems))
        roots, outwards = Numbering[str]().number(bare), [own[::-1] for own in prefixes]
        hosts = [_hosts(root[0], own) if own else (root[0],) for root, own in zip(bare, outwards, strict=True)]
        return Choices.of(roots, stems, suffixes, self.tokens), Choices.of(roots, hosts, outwards, self.tokens)

    def _layers(self, words: Sequence[str], inflects: Callable[[Affix], bool]) -> list[Layers]:
        derivations, known = self.grammar.derivations, dict[str, Layers]()

        def of(form: str) -> Layers:
            if form not in known:
                step = derivations.get(form)
                known[form] = of(step.base).after(step, inflects) if step else Layers((form,))
            return known[form]

        return list(map(of, words))


def _hosts(letter: str, prefixes: Sequence[str]) -> list[str]:
    """Backwards, from the root's first letter."""
    return list(accumulate([prefix[::-1] for prefix in prefixes], initial=letter))
