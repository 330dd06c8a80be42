from math import log2

import pytest
from hypothesis import given
from hypothesis import strategies as st

from morphdb.model.grammar import Grammar
from morphdb.model.invariants import faults
from morphdb.model.ledger import Ledger, description_length
from morphdb.model.rules import Rule
from morphdb.model.values import Derivation, Root, prefixed, suffixed
from tests.strategies import forms, proposals

LETTER = log2(26)


def test_a_small_grammar_term_by_term():
    """jump and bake take NULL.ing, with <e>ing; bake also takes re-; the is a root. That is 6 uses of 3 stems."""
    words = dict.fromkeys(["jump", "jumping", "bake", "baking", "rebake", "the"], 1)
    baking = Derivation("baking", "bake", "ing", rule=Rule("e"))
    score = description_length(Grammar(words, [suffixed("jump", "ing"), baking, prefixed("re", "bake")]))

    jump, bake, the = log2(6 / 2), log2(6 / 3), log2(6 / 1)
    assert score.stems == pytest.approx(log2(3) + LETTER * len("jumpbakethe") + jump + bake + the)
    assert score.affixes == pytest.approx(log2(2) + LETTER * len("ingre") + log2(3 / 2) + log2(3 / 1))
    null_ing = log2(6 / 4) + log2(2) + log2(2) + jump + bake + 2 * log2(4 / 2)
    null_re, null = log2(6 / 1) + bake, log2(6 / 1) + the
    assert score.signatures == pytest.approx(log2(3) + null_ing + null_re + null)
    assert score.rules == pytest.approx(LETTER * len("e") + log2(3 / 2))
    assert score.corpus == pytest.approx(4 * (log2(6 / 4) + log2(4 / 2) + log2(4 / 2)) + 2 * log2(6 / 1))


def test_a_regular_suffix_shortens_the_description():
    stems = ["walk", "jump", "paint", "climb"]
    grammar = Grammar({stem + suffix: 1 for stem in stems for suffix in ("", "ed", "ing")})
    proposals = [suffixed(stem, suffix) for stem in stems for suffix in ("ed", "ing")]
    ledger = Ledger(grammar)
    assert ledger.change_of(proposals) < 0
    assert not grammar.derivations
    assert ledger.attempt(proposals)
    assert not ledger.attempt([Root("walked")])
    assert str(grammar.signature("walk")) == "NULL.ed.ing"


def test_tokens_weigh_each_word_by_its_count():
    assert description_length(Grammar({"a": 3, "b": 1}), tokens=True).corpus == pytest.approx(3 * log2(4 / 3) + 2)


@given(
    st.dictionaries(forms, st.integers(0, 9), min_size=8),
    st.lists(st.tuples(st.lists(proposals(), max_size=12), forms, st.none() | st.integers(0, 9)), max_size=6),
    st.booleans(),
)
def test_incremental_scores_equal_scores_from_scratch(counts, rounds, tokens):
    grammar = Grammar(counts)
    ledger = Ledger(grammar, tokens)
    start, history = ledger.score, []
    for batch, word, count in rounds:
        with grammar.recording() as changes:
            grammar.set_count(word, count)
            grammar.apply(batch)
        ledger.update(changes)
        history.append(changes)
        assert ledger.score == description_length(grammar, tokens)
        assert not list(faults(grammar))
    for changes in reversed(history):
        ledger.take_back(changes)
    assert (ledger.score, dict(grammar.words), dict(grammar.derivations)) == (start, counts, {})
