"""Spells unseen roots as the words that end like them are spelled: clogg- is clog, and dissolv- is dissolve."""

from collections import Counter
from functools import cached_property
from math import prod

import numpy as np

from morphdb.learners.arrays import NONE
from morphdb.learners.forest.draft import Draft, sample, share
from morphdb.learners.forest.table import Table
from morphdb.model.edges import Edges
from morphdb.model.rules import Rule
from morphdb.model.values import SUFFIX, Derivation, Transform

FREE = 0.6  # the least share of a suffix's bases that are words, for them to stand for the rest
FEWEST_RULED = 5
RULED = 0.02  # of its uses on words, the share that a rule must change
EXAMPLES = 1500
SURE = 0.6


class _Analogy:
    """How one suffix is spelled after words."""

    def __init__(self, steps: list[Derivation]) -> None:
        self._examples = [(step.trunk, step.transform) for step in steps]
        self._prior = Counter([Transform(steps[0].affix), *(transform for _, transform in self._examples)])

    @cached_property
    def _edges(self) -> Edges:
        return Edges(self._examples, SUFFIX)

    def shares(self, trunk: str) -> dict[Rule | None, float]:
        fitting = {t: n for t, n in self._prior.items() if not t.rule or t.rule.undo_at_end(trunk)}
        weights = self._edges.weigh(trunk, fitting) if len(fitting) > 1 else fitting
        total = sum(weights.values())
        return {transform.rule: weight / total for transform, weight in weights.items()}


def respell_unseen_roots(draft: Draft) -> None:
    table = draft.table
    analogies, has_analogy = _analogies(table), np.zeros(len(table), bool)
    for text in analogies:
        has_analogy[table.uses[text, SUFFIX]] = True
    is_barred = table.tally(np.append(table.base[~has_analogy | table.is_ruled], table.left[table.left != NONE])) > 0
    for root, steps in table.by_stem(~table.on_word & (table.before == NONE) & ~is_barred[table.base]):
        shares = [analogies[step.affix].shares(root) for step in steps]
        joint = {rule: prod(each.get(rule, 0) for each in shares) for rule in shares[0]}
        rule = max(joint, key=joint.__getitem__)
        if rule and joint[rule] > SURE * sum(joint.values()) and len(base := rule.undo_at_end(root) or "") > 2:
            for step in steps:
                draft.put(step._replace(base=base, rule=rule))


def _analogies(table: Table) -> dict[str, _Analogy]:
    """For the suffixes that mostly follow words, and sometimes change them."""
    found, is_ruled = {}, table.is_ruled
    for (text, kind), rows in table.uses.items():
        if kind == SUFFIX and share(table.on_word, rows) > FREE:
            some = sample(rows, EXAMPLES)
            on_words = some[table.on_word[some]]
            if is_ruled[on_words].sum() >= max(FEWEST_RULED, RULED * len(on_words)):
                found[text] = _Analogy(table[on_words])
    return found
