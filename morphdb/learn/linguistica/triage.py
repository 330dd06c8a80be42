"""Tells cuts from coincidences: is "cart" car-t, or a word of its own that happens to begin with car?

Goldsmith 2006 prices every letter at log 27 bits and never takes a cut back, so in a long word list any shared
beginning ends up a stem. This step goes beyond the paper. It prices a form's letters by how ordinary they are, and a
suffix by how often it goes with the stem's other suffixes.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from math import log2

from morphdb.learn.linguistica.letters import LetterModel
from morphdb.learn.linguistica.settings import Settings
from morphdb.learn.linguistica.survey import Splitter, Survey
from morphdb.model.grammar import Grammar
from morphdb.model.rules import Rule
from morphdb.model.values import NULL, SUFFIX, Derivation, Root, Transform

Reading = tuple[str, str, Rule | None]  # a base, a suffix, and the rule between them
CAUTION = 20  # forms added to those that end in a suffix, so that a rare suffix predicts little
UNSEEN_STEM = 1 / 8  # the odds of a base that is not a word, against one that is
UNSEEN_RULE = 0.1  # the uses granted to a rule after a letter that it has not met


def keep_best_cuts(grammar: Grammar, settings: Settings) -> Iterator[Derivation | Root]:
    """Give each form its likeliest cut, or none if its letters are likelier to make a root."""
    survey = Survey(grammar)
    odds = Odds(survey, settings)
    letters, roots = LetterModel(survey.roots), log2(len(survey.roots) or 1)
    for form in survey.forms:
        chance, best = max(((odds.of(*r), r) for r in odds.readings.get(form, ())), key=first, default=(0.0, None))
        step = grammar.derivation(form)
        if best and chance and letters.bits(form) - roots + log2(chance) > -settings.triage_margin:
            if step is None or (step.base, step.affix, step.rule) != best:
                yield Derivation(form, best[0], best[1], SUFFIX, best[2])
        elif step:
            yield Root(form)


def first(pair: tuple[float, Reading]) -> float:
    return pair[0]


class Odds:
    """Every reading of every form as a base and a known suffix, and how far the signatures bear it out."""

    def __init__(self, survey: Survey, settings: Settings) -> None:
        self.words = survey.grammar.words
        self.spellings = Counter((s.affix, s.base[-1], s.rule) for steps in survey.branches.values() for s in steps)
        self.joints: Counter[tuple[str, str]] = Counter()
        self.rules: dict[str, set[Rule]] = {}  # by suffix
        for (suffix, letter, rule), uses in self.spellings.items():
            self.joints[suffix, letter] += uses
            if rule and is_general(Transform(suffix, SUFFIX, rule), survey.grammar):
                self.rules.setdefault(suffix, set()).add(rule)
        self.readings: dict[str, list[Reading]] = {}
        self.suffixes_of: dict[str, list[str]] = defaultdict(list)  # by base, in any reading
        endings = self._read_forms(survey, settings)
        self.given = {
            suffix: {other: reliability * (n - 1) / (endings[other] + CAUTION) for other, n in others.items() if n > 1}
            for suffix, others in partners(survey).items()
            if endings[suffix]
            for reliability in [min(1.0, survey.suffixes[suffix] / endings[suffix]) ** settings.reliability_weight]
        }

    def _read_forms(self, survey: Survey, settings: Settings) -> Counter[str]:
        """Find the readings, and count the forms that end in each suffix."""
        grammar, words, shortest = survey.grammar, self.words, settings.min_stem_length
        split = Splitter((s for s, uses in survey.suffixes.items() if uses >= settings.min_affix_words), grammar)
        rules = {suffix: sorted(rules) for suffix, rules in self.rules.items()}
        endings = []
        for form in survey.forms:
            step = grammar.derivation(form)
            readings: list[Reading] = []
            for trunk, suffix in split(form, min(shortest, len(step.base)) if step else shortest):
                endings.append(suffix)
                readings.append((trunk, suffix, None))
                for rule in rules.get(suffix, ()):
                    if (base := rule.undo_at_end(trunk)) in words and base != form and len(base) >= shortest:
                        readings.append((base, suffix, rule))
            for stem, suffix, _ in readings:
                self.suffixes_of[stem].append(suffix)
            self.readings[form] = readings
        return Counter(endings) + Counter({NULL: len(words)})

    def of(self, base: str, suffix: str, rule: Rule | None) -> float:
        """The chance that a base takes this suffix, given the most telling of its other forms."""
        given, others = self.given.get(suffix), self.suffixes_of[base]
        if given is None:
            return 0.0
        if base in self.words:
            chance = max([given.get(other, 0.0) for other in (NULL, *others)])
        elif len(others) > 1:  # an unseen stem ends where its forms part: -ted says nothing for -ting
            chance = UNSEEN_STEM * max([given.get(other, 0.0) if other[0] != suffix[0] else 0.0 for other in others])
        else:
            return 0.0
        if suffix in self.rules:
            uses = self.spellings[suffix, base[-1], rule] + (UNSEEN_RULE if rule else 1)
            chance *= uses / (self.joints[suffix, base[-1]] + 1)
        return chance


def is_general(transform: Transform, grammar: Grammar) -> bool:
    """Whether a rule may spread to other words. Irregular forms and second shapes are given by hand."""
    rule = transform.rule
    return rule is not None and rule.kind != "irregular" and not rule.shape and not grammar.is_dropped(transform)


def partners(survey: Survey) -> dict[str, Counter[str]]:
    """For each suffix, how many stems take it together with each other suffix."""
    found: dict[str, list[str]] = defaultdict(list)
    for signature in survey.signature_of.values():
        for suffix in signature:
            if suffix != NULL:
                found[suffix] += signature
    together = {suffix: Counter(others) for suffix, others in found.items()}
    for suffix, others in together.items():
        del others[suffix]
    return together
