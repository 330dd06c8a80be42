"""Analyzes words: a word of the corpus by its stored derivations, and a new word by ranking those it could have."""

from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from morphdb.engine.inventory import Inventory
from morphdb.engine.odds import Odds
from morphdb.errors import MorphdbError
from morphdb.model.analysis import Analysis, Status, Tree, tree_of
from morphdb.model.grammar import Grammar
from morphdb.model.hyphens import hyphenated
from morphdb.model.values import COMPOUND, Derivation

LONGEST_WORD = 100  # a longer string is left whole
NEGLIGIBLE = 0.001  # of the best reading's weight
SHORTEST_ROOT = 2
SHORTEST_HALF = 3  # of a compound


class Reading(NamedTuple):
    weight: float  # how many words like this one the grammar would be expected to make
    tree: Tree
    grounded: bool  # it ends in forms that the grammar has


class Analyzer:
    """It never changes its grammar. Over a grammar in memory, it can be pickled and shared between threads."""

    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        self.orthography = grammar.orthography

    @cached_property
    def inventory(self) -> Inventory:
        return Inventory(self.grammar)

    @cached_property
    def odds(self) -> Odds:
        return Odds(self.grammar, self.inventory)

    def analyze(self, word: str) -> Analysis:
        """The best analysis."""
        return self.analyses(word, 1)[0]

    def analyses(self, word: str, limit: int = 3) -> list[Analysis]:
        """The one stored analysis of a form in the grammar, or the likeliest few for a new word."""
        form = self.normalize(word)
        if form in self.grammar:
            status: Status = "seen" if self.grammar.count(form) else "predicted"
            return [Analysis.of(tree_of(self.grammar, form), self.grammar, status)]
        readings = self._readings(form, {}, NEGLIGIBLE)
        total = sum(reading.weight for reading in readings)
        readings = [
            reading._replace(weight=reading.weight * share, tree=tree)
            for reading in readings
            for tree, share in ([(reading.tree, 1.0)] if reading.grounded else self._with_each_root(reading.tree))
        ]
        distinct: dict[tuple[str, ...], Reading] = {}
        for reading in sorted(
            readings, key=lambda reading: -reading.weight
        ):  # un-[lock-ed] and [un-lock]-ed are one answer
            first = distinct.get(labels := tuple(reading.tree.labels))
            distinct[labels] = first._replace(weight=first.weight + reading.weight) if first else reading
        best = sorted(distinct.values(), key=lambda reading: -reading.weight)[:limit]
        return [
            Analysis.of(tree, self.grammar, "predicted" if grounded else "guess", weight / total)
            for weight, tree, grounded in best
        ]

    def alternatives(self, form: str) -> list[Derivation]:
        """The derivations that a form could have from other forms in the grammar, the best first.

        Only those that are likelier than leaving it whole are given. Its present derivation plays no part.
        """
        whole = self.odds.of_root(form)
        weighed = [
            (self.odds.of_step(step, known=True), step)
            for step in self._steps(form)
            if step.base in self.grammar and not self.grammar.makes_cycle(step)
        ]
        total = whole + sum(weight for weight, _ in weighed)
        weighed.sort(key=lambda pair: -pair[0])
        return [step._replace(confidence=round(weight / total, 3)) for weight, step in weighed if weight > whole]

    def normalize(self, word: str) -> str:
        """A word as the corpus would have spelled it."""
        try:
            word.encode()
        except UnicodeEncodeError:
            raise MorphdbError(f"{word!a} is not valid Unicode: give words in UTF-8.") from None
        form = self.orthography.normalize(word.strip())
        if not form:
            raise MorphdbError("An empty string is not a word: give one with letters in it.")
        return form

    def _readings(self, form: str, memo: dict[str, Reading], margin: float) -> list[Reading]:
        """The best first. Those that cannot reach `margin` times the best one's weight may be left out."""
        if len(form) <= LONGEST_WORD and (step := hyphenated(form, self.orthography)):
            first, last = (self._best(part, memo) for part in step.parents)
            return [Reading(1.0, Tree(form, step, last.tree, first.tree), first.grounded and last.grounded)]
        best = self.odds.of_root(form)
        readings, hopes = [Reading(best, Tree(form), False)], []
        for step in self._steps(form):
            known = step.base in self.grammar
            if known or not step.rule or (len(step.base) < len(form) and self.odds.is_regular(step)):
                odds = self.odds.of_step(step, known)
                hopes.append((odds if known else odds * self.odds.of_unseen(1), odds, step))
        for most, odds, step in sorted(hopes, key=lambda hope: -hope[0]):
            if most <= margin * best:
                break
            base = self._best(step.base, memo)
            left = tree_of(self.grammar, step.affix) if step.kind == COMPOUND else None
            readings.append(Reading(base.weight * odds, Tree(form, step, base.tree, left), base.grounded))
            best = max(best, base.weight * odds)
        return sorted(readings, key=lambda reading: -reading.weight)

    def _with_each_root(self, tree: Tree) -> list[tuple[Tree, float]]:
        """The same cuts over each new root that a spelling rule could have hidden, with its share."""
        step, base = tree.derivation, tree.base
        if not step or not base or base.form in self.grammar:
            return [(tree, 1.0)]
        if base.derivation or step.kind == COMPOUND:
            return [(replace(tree, base=other), share) for other, share in self._with_each_root(base)]
        return [(Tree(tree.form, rival, Tree(rival.base)), n) for rival, n in self.odds.of_roots(step).items()]

    def _best(self, form: str, memo: dict[str, Reading]) -> Reading:
        if form not in memo:
            if form in self.grammar:
                memo[form] = Reading(1.0, tree_of(self.grammar, form), True)
            else:
                best = self._readings(form, memo, margin=1)[0]
                memo[form] = best._replace(weight=self.odds.of_unseen(best.weight))
        return memo[form]

    def _steps(self, form: str) -> list[Derivation]:
        """Every last step by which the grammar's affixes, or two of its forms, could spell this form."""
        if len(form) > LONGEST_WORD:
            return []
        barred = self.orthography.barred_cuts(form)
        steps = []
        for transform, base in self.inventory.matches(form):
            size = len(transform.surface)
            cut = len(form) - size if transform.kind == "suffix" else size
            if len(base) >= SHORTEST_ROOT and cut not in barred:
                steps.append(Derivation(form, base, *transform))
        for cut in range(SHORTEST_HALF, len(form) - SHORTEST_HALF + 1):
            if cut not in barred and form[:cut] in self.grammar:
                steps.append(Derivation(form, form[cut:], form[:cut], COMPOUND))
        return steps
