"""Joins stems that are one stem under a spelling rule: stopp- is stop, carri- is carry, and fiqu- is fic-."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import product

from morphdb.learners.arrays import NONE
from morphdb.learners.forest.draft import Draft, sample
from morphdb.model.rules import DOUBLE, Rule
from morphdb.model.values import SUFFIX, Derivation

LONGEST_CHANGE = 2
SHORTEST_TRUNK = 3
NEIGHBOURS = 30  # stems that are looked at for each variant, in alphabetical order
STUDIED = 6000  # variants from which the rules are learned
COMMON_SUFFIXES, LONGEST_SUFFIX = 40, 3
FEWEST_STEMS = 4
LEAST_RATE = 0.3  # of the variants that a rule fits, the share for which it finds a stem

Context = tuple[str, bool]  # the suffix's first letter, and whether the model made the cut


def link_variants(draft: Draft) -> None:
    variants = _Variants(draft)
    rules = variants.rules()
    for variant, steps in variants.steps.items():
        links = [
            (rate, stem, rule)
            for step in steps
            for rule, rate in rules.get(_context(step), {}).items()
            if (stem := rule.undo_at_end(variant)) and variants.can_be(variant, stem)
        ]
        if not links:
            continue
        rate, stem, rule = max(links)
        for step in steps:
            fits = step.confidence or any(rule in rules.get((step.affix[0], cut), ()) for cut in (True, False))
            undoes_itself = len(rule.old) > 1 and step.affix.startswith(rule.old)
            if fits and not undoes_itself:
                draft.put(step._replace(base=stem, rule=rule, confidence=step.confidence or round(rate, 3)))


def _context(step: Derivation) -> Context:
    return step.affix[0], step.confidence > 0


class _Variants:
    """Unseen stems with their suffixes, and what is left of an unexplained word less a common suffix."""

    def __init__(self, draft: Draft) -> None:
        self._draft, words, derivations, table = draft, draft.words, draft.derivations, draft.table
        forms, taken = table.names.forms, table.tally(table.base[table.is_suffix])
        self._taken = dict(zip(forms.at(taken > 0), taken[taken > 0].tolist(), strict=True))  # suffixes, by stem
        on_variants = table.by_stem(table.is_suffix & ~table.on_word & (table.inner == NONE))
        self.steps = {stem: [step for step in steps if not step.rule] for stem, steps in on_variants}
        leading = sorted(table.uses, key=table.times, reverse=True)[:COMMON_SUFFIXES]
        common = {text for text, kind in leading if kind == SUFFIX}

        @cache
        def suffixes(end: str) -> list[str]:
            return [end[-size:] for size in range(1, len(end) + 1) if end[-size:] in common]

        is_unexplained = (table.rows_by_form() == NONE) & table.names.are_words()
        for word in forms.at(is_unexplained):
            for text in suffixes(word[-LONGEST_SUFFIX:]):
                rest = word[: -len(text)]
                if len(rest) >= SHORTEST_TRUNK and rest not in words and rest not in derivations:
                    self.steps.setdefault(rest, []).append(Derivation(word, rest, text, SUFFIX, None, 0))
        self._stems = sorted(forms.at(is_unexplained | (taken > 0)))

    def rules(self) -> dict[Context, dict[Rule, float]]:
        """The rules that hold in each context, with their rates."""
        tried: list[tuple[str | None, Context]] = []  # by the letters that a rule writes; None to double
        hits: list[tuple[Rule, Context]] = []
        for variant in sample(list(self.steps), STUDIED):
            contexts = dict.fromkeys(map(_context, self.steps[variant]))
            for written, rules in self._changes(variant):
                tried += product([written], contexts)
                hits += product(rules, contexts)
        fitted, found = Counter(tried), Counter(hits)
        rates: dict[Context, dict[Rule, float]] = defaultdict(dict)
        for (rule, context), stems in found.items():
            rate = stems / (fitted[None if rule == DOUBLE else rule.new, context] + 2)
            if stems >= FEWEST_STEMS and rate > LEAST_RATE:
                rates[context][rule] = rate
        return rates

    def can_be(self, variant: str, stem: str) -> bool:
        """The stem must be the better known of the two and have no suffix, and one of them must be a stem already."""
        own, others = self._taken.get(variant, 0), self._taken.get(stem, 0)
        if stem == variant or not (own or others) or (stem not in self._draft.words and others <= own):
            return False
        step = self._draft.derivations.get(stem)
        return not (step and step.kind == SUFFIX) and all(step.form != stem for step in self.steps[variant])

    def _changes(self, variant: str) -> Iterator[tuple[str | None, list[Rule]]]:
        """For each ending that a rule may have written, the rules that lead from there to a stem."""
        if variant[-1] == variant[-2:-1]:
            yield None, [DOUBLE] if variant[:-1] in self._draft.words else []
        for size in range(min(LONGEST_CHANGE, len(variant) - SHORTEST_TRUNK) + 1):
            trunk, new = variant[: len(variant) - size], variant[len(variant) - size :]
            first, rules = bisect_left(self._stems, trunk), []
            kept = len(trunk)
            for stem in self._stems[first : first + NEIGHBOURS]:
                if not stem.startswith(trunk):
                    break
                if kept < len(stem) <= kept + LONGEST_CHANGE and stem[kept] != new[:1] and self.can_be(variant, stem):
                    rules.append(Rule(stem[kept:], new))
            yield new, rules
