"""The affixes and rules of a grammar, with how often each is used, indexed for matching against a word."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from morphdb.model.grammar import Grammar
from morphdb.model.notation import transform_named
from morphdb.model.properties import DECLARED
from morphdb.model.values import PREFIX, SUFFIX, Affix, Kind, Transform


class Inventory:
    """A snapshot: make a new one after the grammar's affixes or rules change."""

    def __init__(self, grammar: Grammar) -> None:
        self.by_letter = grammar.spellings()
        self.uses: Counter[Transform] = Counter()
        self.at_letter: Counter[tuple[Affix, str]] = Counter()
        for (transform, letter), n in self.by_letter.items():
            self.uses[transform] += n
            self.at_letter[Affix(transform.affix, transform.kind), letter] += n
        self.declared = declared_transforms(grammar)
        self.of_affix: dict[Affix, list[Transform]] = defaultdict(list)
        self._by_surface: dict[tuple[Kind, str], list[Transform]] = defaultdict(list)
        for transform in sorted({*self.uses, *self.declared}, key=lambda t: (*t[:2], t.rule or ())):
            if not grammar.is_dropped(transform):
                self.of_affix[Affix(transform.affix, transform.kind)].append(transform)
                if transform.surface:
                    self._by_surface[transform.kind, transform.surface].append(transform)
        self.of_affix = dict(self.of_affix)
        self._longest = max((len(surface) for _, surface in self._by_surface), default=0)

    def matches(self, form: str) -> Iterator[tuple[Transform, str]]:
        """Each transform that could have spelled this form, with the base that it would have had."""
        for size in range(1, min(self._longest, len(form) - 1) + 1):
            for key in ((SUFFIX, form[-size:]), (PREFIX, form[:size])):
                for transform in self._by_surface.get(key, ()):
                    base = transform.base_of(form)
                    if base and base != form:
                        yield transform, base


def declared_transforms(grammar: Grammar) -> set[Transform]:
    """The affixes and rules that the user added, whether or not a word shows them."""
    found: set[Transform | None] = set()
    for (topic, subject, name), value in grammar.properties.items():
        if name == DECLARED and value:
            if topic == "rule":
                found.add(transform_named(subject))
            elif topic in (SUFFIX, PREFIX):
                found.add(Transform(subject, SUFFIX if topic == SUFFIX else PREFIX))
    return set(filter(None, found))
