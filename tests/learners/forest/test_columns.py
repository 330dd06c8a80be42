"""Derivations as columns of numbers must say what the derivations themselves say."""

import random

import numpy as np
import pytest

from morphdb.learners.forest.draft import Draft
from morphdb.learners.forest.reuse.confidence import confidences
from morphdb.learners.forest.reuse.election import elect_derivations
from morphdb.learners.forest.reuse.morphs import morphs_of
from morphdb.learners.forest.table import Names, Table
from morphdb.learners.pieces import Roles
from morphdb.learners.recut import Divider
from morphdb.model.analysis import Tree
from morphdb.model.grammar import Grammar
from morphdb.model.properties import DROPPED, about
from morphdb.model.rules import DOUBLE, Rule
from morphdb.model.values import Affix, Derivation, Transform, compounded, prefixed, suffixed

RULES = (None, None, DOUBLE, Rule("a"), Rule("b", "a"), Rule("ab"), Rule("ab", "b"))


def draft_of(words, steps=(), grammar=None):
    counts = dict.fromkeys(words, 1)
    return Draft(grammar or Grammar(counts), counts, Table.of(Names(counts), steps))


def random_drafts(seed):
    """One draft, after each of several bursts of changes."""
    chance = random.Random(seed)

    def letters(most):
        return "".join(chance.choices("ab", k=chance.randint(1, most)))

    draft = draft_of(letters(8) for _ in range(200))
    for _ in range(6):
        for _ in range(150):
            suffix = Transform(letters(2), rule=chance.choice(RULES)).derive(letters(6))
            steps = (suffix, suffix, prefixed(letters(2), letters(6)), compounded(letters(4), letters(4)))
            if step := chance.choice(steps):
                draft.put(step)
            if (form := letters(6)) in draft.derivations:
                draft.remove(form)
        draft.prune()
        yield draft


def elect(draft, *ballots):
    """A ballot is a word with a vote before each letter that is to have one: {3: 1.0}. The rest are mildly against."""
    votes = [ballot.get(place, -0.3) for word, ballot in ballots for place in range(len(word))]
    elect_derivations(draft, np.array(votes, np.float32), Roles.of(Grammar(), {}, {}))
    draft.prune()
    return [" ".join(Tree.of(word, draft.derivations.get).segments) for word, _ in ballots]


@pytest.mark.parametrize("seed", range(3))
def test_the_table_follows_every_change_and_an_older_one_follows_none(seed):
    seen = []
    for draft in random_drafts(seed):
        table, steps = draft.table, list(draft.derivations.values())
        seen.append((table, steps))
        affixes = [step[2:4] for step in steps if step.kind != "compound"]
        uses = {affix: [step for step in steps if step[2:4] == affix] for affix in dict.fromkeys(affixes)}
        assert {affix: table[rows] for affix, rows in table.uses.items()} == uses
        assert [steps[row] if row >= 0 else None for row in table.inner] == list(map(draft.inner, steps))
        for stem, own in table.by_stem(table.is_suffix):
            assert own == table.suffixed(stem) == [s for s in steps if (s.base, s.kind) == (stem, "suffix")]
    assert all(steps and list(table) == steps for table, steps in seen)


@pytest.mark.parametrize("seed", range(3))
def test_all_words_at_once_divide_as_each_does_alone(seed):
    for draft in random_drafts(seed):
        morphs, starts = morphs_of(draft.table), draft.table.names.word_spans.start.tolist()
        trees = (Tree.of(word, draft.derivations.get) for word in draft.words)
        places = [start + cut for start, tree in zip(starts, trees, strict=True) for cut in (0, *tree.cuts())]
        assert sorted(morphs.start[morphs.is_shown].tolist()) == places


@pytest.mark.parametrize("seed", range(3))
def test_any_votes_give_a_sound_grammar(seed):
    for draft in random_drafts(seed):
        votes = np.random.default_rng(seed).normal(-0.3, 1, len("".join(draft.words))).astype(np.float32)
        elect_derivations(draft, votes, Roles.of(Grammar(), {}, {}))
        grammar = Grammar(draft.words, draft.derivations.values())
        assert grammar.derivations
        assert all(step.is_sound() and not grammar.makes_cycle(step) for step in grammar.derivations.values())
        assert any(map(Divider(grammar.derivation), draft.words))


def test_a_family_outvotes_its_base():
    ballots = [("kredi", {3: 0.2}), ("krediniz", {5: 0.5}), ("kredim", {5: 0.5})]
    draft = draft_of([word for word, _ in ballots], [suffixed("kre", "di")])
    assert elect(draft, *ballots) == ["kredi", "kredi niz", "kredi m"]


@pytest.mark.parametrize(("vote", "base"), [(0.3, "quality"), (0.6, "qualitie")])
def test_a_rule_keeps_a_word_with_its_base_unless_the_votes_are_clear(vote, base):
    draft = draft_of(["quality", "qualities"], [Derivation("qualities", "quality", "es", rule=Rule("y", "i"))])
    elect(draft, ("quality", {4: 0.5}), ("qualities", {7: 0.5, 8: vote}))
    assert draft.derivations["qualities"].base == base


def test_no_vote_brings_back_a_dropped_affix():
    grammar = Grammar()
    grammar.set_property(about(Affix("ly"), DROPPED), 1)
    ballots = [("apply", {3: 0.5}), ("apples", {5: 0.5})]
    assert elect(draft_of(["apply", "apples"], grammar=grammar), *ballots) == ["apply", "apple s"]


def test_a_doubtful_use_of_a_morph_makes_its_other_uses_less_sure():
    words = ["cats", "dogs", "cated"]
    table = Table.of(Names(words), [suffixed("cat", "s"), suffixed("dog", "s"), suffixed("cat", "ed")])
    chance = np.zeros(len("".join(words)) + 1, np.float32)
    chance[[3, 7, 11]] = 1, 1, 0.4
    cats, dogs, cated, cat, dog = confidences(table, chance)
    assert cated < cats < dogs == 1
    assert (cat, dog) == (cats, dogs)
