"""The forest learner on small and awkward input, with hand edits, and from one run to the next."""

import os
import random
import re
import subprocess
import sys
from dataclasses import asdict
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from morphdb.corpus.read import read_corpus
from morphdb.errors import MorphdbError
from morphdb.learners.arrays import NONE, Index
from morphdb.learners.forest.settings import Settings
from morphdb.learners.plan import plan
from morphdb.learners.runner import learn_grammar, run_task
from morphdb.model.analysis import tree_of
from morphdb.model.grammar import Grammar
from morphdb.model.invariants import faults
from morphdb.model.orthography import Orthography
from morphdb.model.paradigms import paradigms
from morphdb.model.properties import DROPPED, PINNED, about
from morphdb.model.values import Affix, suffixed


def roots(count, syllables=(2, 3)):
    """Made-up roots that end in a consonant."""
    dice, consonants = random.Random(1), "bdfghklmnprtvz"
    made = (
        "".join(dice.choice(consonants) + dice.choice("aeiou") for _ in range(dice.choice(syllables)))
        + dice.choice(consonants)
        for _ in range(count)
    )
    return list(dict.fromkeys(made))


ROOTS = roots(300)


def language(prefixes=("",), suffixes=("",), more=("",)):
    """Four fifths of the words that these affixes can make, with counts that follow the root's."""
    dice = random.Random(2)
    return {
        prefix + root + suffix + last: 1 + 600 // rank
        for rank, root in enumerate(ROOTS, 1)
        for prefix in prefixes
        for suffix in suffixes
        for last in more
        if rank < 20 or dice.random() < 0.8
    }


def run(grammar, **given):
    for task in plan("forest", settings=given):
        for _ in run_task(grammar, task):
            assert list(faults(grammar)) == []
    return grammar


def share_with_its_root(grammar):
    return np.mean([any(piece in ROOTS for piece in tree_of(grammar, word).segments) for word in grammar.words])


def test_suffixes_in_two_slots_are_found_in_their_order():
    grammar = learn_grammar(language(suffixes=("", "lar"), more=("", "da", "si", "ge")))
    assert tree_of(grammar, ROOTS[0] + "larda").segments == [ROOTS[0], "lar", "da"]
    assert share_with_its_root(grammar) > 0.95


def test_stems_that_never_occur_bare_are_found():
    grammar = learn_grammar(language(suffixes=("us", "i", "orum", "am")))
    assert str(grammar.signature(ROOTS[0])) == "am.i.orum.us"
    assert grammar.count(ROOTS[0]) is None


def test_a_prefixing_language_gets_its_paradigms():
    prefixes = ("umu", "aba", "isi", "ku")
    grammar = learn_grammar(language(prefixes=prefixes))
    assert sorted(prefix + ROOTS[0] for prefix in prefixes) in paradigms(grammar)
    assert share_with_its_root(grammar) > 0.9


def test_evidence_that_is_worked_out_again_gives_the_same_grammar(monkeypatch):
    words = language(suffixes=("", "lar"), more=("", "da", "si"))
    usual = learn_grammar(words).derivations
    monkeypatch.setattr("morphdb.learners.forest.propagation.KEPT", 0)
    assert learn_grammar(words).derivations == usual


def test_counts_are_not_needed():
    grammar = learn_grammar(dict.fromkeys(language(suffixes=("", "ek", "ista", "u")), 1))
    assert share_with_its_root(grammar) > 0.95


def test_a_pinned_word_keeps_its_analysis_and_a_dropped_suffix_is_not_used():
    grammar, (first, second, third) = Grammar(language(suffixes=("", "ek", "ista", "u"))), ROOTS[:3]
    grammar.set_derivation(second + "ek", suffixed(second + "e", "k"))
    for subject, name in ((first + "ek", PINNED), (second + "ek", PINNED), (Affix("ista"), DROPPED)):
        grammar.set_property(about(subject, name), 1)
    run(grammar)
    found = [tree_of(grammar, root + "ek").segments for root in (first, second, third)]
    assert found == [[first + "ek"], [second + "e", "k"], [third, "ek"]]
    assert "ista" not in {step.affix for step in grammar.derivations.values()}


def test_a_digraph_is_not_cut():
    grammar = Grammar({**language(suffixes=("", "ha", "ek")), "bisas": 50, "bisasha": 50, "bisasek": 50})
    grammar.set_setting("digraphs", "sh")
    run(grammar)
    assert tree_of(grammar, ROOTS[0] + "ha").segments == [ROOTS[0], "ha"]
    assert len("bisas") not in tree_of(grammar, "bisasha").cuts()


def test_two_hundred_words_show_their_plurals():
    counts = dict(list(read_corpus("sample:english").counts.items())[:170])
    nouns = "day friend room letter sister thing word eye hour year moment evening house manner subject"
    counts |= {noun + ending: 300 for noun in nouns.split() for ending in ("", "s")}
    grammar = learn_grammar(counts)
    assert [tree_of(grammar, word).segments for word in ("friends", "the")] == [["friend", "s"], ["the"]]


def test_five_words_are_said_to_be_too_little(command, tmp_path):
    (tmp_path / "five.txt").write_text("The boys walk, the boy walked.")
    outcome = command("learn", "five.txt")
    assert outcome.code == 0 and "too little" in outcome.out + outcome.err


@settings(max_examples=30)
@given(
    st.dictionaries(st.text("aab-'\u0331", min_size=1, max_size=7), st.integers(0, 10**12), min_size=20, max_size=90),
    st.sampled_from([(), ("ab",), ("aa",)]),
    st.sampled_from([{}, {"splitting": 100, "min_confidence": 0}, {"classes": 1, "more_rounds": 0, "min_stem": 1}]),
)
def test_any_words_get_a_sound_grammar_that_cuts_only_where_the_spelling_allows(counts, digraphs, given):
    grammar = Grammar(counts)
    grammar.set_setting("digraphs", " ".join(digraphs))
    run(grammar, **given)
    orthography = Orthography(digraphs=digraphs)
    for word in counts:
        assert orthography.barred_cuts(word).isdisjoint(tree_of(grammar, word).cuts())
    assert all(0 <= step.confidence <= 1 for step in grammar.derivations.values())


def test_neither_the_hash_seed_nor_the_threads_nor_the_order_of_the_words_matters():
    program = """
import os, random
from morphdb.corpus.read import read_corpus
from morphdb.learners.runner import learn_grammar
words = list(read_corpus("sample:english").counts.items())
random.Random(os.environ["PYTHONHASHSEED"]).shuffle(words)
grammar = learn_grammar(dict(words))
print(ascii((list(grammar.derivations.values()), list(grammar.properties.items()))))
"""
    first, second = (
        subprocess.check_output(
            [sys.executable, "-c", program], env=os.environ | {"PYTHONHASHSEED": n, "OPENBLAS_NUM_THREADS": n}
        )
        for n in "12"
    )
    assert first.count(b"Derivation") > 10_000
    assert first == second


@pytest.mark.parametrize("name", [name for name, value in asdict(Settings()).items() if not isinstance(value, bool)])
@pytest.mark.parametrize("value", [0, 1, 10**6])
def test_an_extreme_setting_is_refused_by_name_or_gives_a_sound_grammar(name, value):
    grammar = Grammar(dict(list(language(suffixes=("", "ek", "u")).items())[:90]))
    try:
        run(grammar, **{name: value})
    except MorphdbError as error:
        assert name in str(error)
    assert list(faults(grammar)) == []


def test_every_setting_is_documented_with_its_default():
    page = (Path(__file__).resolve().parents[3] / "docs" / "forest.md").read_text("utf-8")
    documented = dict(re.findall(r"^\| `(\w+)` \| (\S+) \|", page[page.index("## Settings") :], re.MULTILINE))
    assert documented == {name: str(value).lower() for name, value in asdict(Settings()).items()}


@given(st.sets(st.integers(0, 2**64 - 1)), st.lists(st.integers(0, 2**64 - 1)))
def test_an_index_finds_what_a_dict_finds(keys, others):
    places = {key: place for place, key in enumerate(keys)}
    wanted = [*others, *keys]
    found = Index(np.array(list(keys), np.uint64)).find(np.array(wanted, np.uint64))
    assert found.tolist() == [places.get(key, NONE) for key in wanted]
