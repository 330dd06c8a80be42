import pytest
from hypothesis import given
from hypothesis import strategies as st

from morphdb.model.analysis import Analysis, tree_of
from morphdb.model.grammar import Grammar
from morphdb.model.paradigms import paradigms
from morphdb.model.properties import INFLECTS, about
from morphdb.model.rules import DOUBLE, HYPHEN, Rule, irregular
from morphdb.model.values import COMPOUND, PREFIX, Affix, Derivation, compounded, prefixed, suffixed
from tests.strategies import proposals

STEPS = [
    *(Derivation("baker", "bake", "er", rule=Rule("e"), confidence=0.5), suffixed("baker", "s"), suffixed("bake", "s")),
    *(Derivation("stopped", "stop", "ed", rule=DOUBLE), Derivation("cries", "cry", "es", rule=Rule("y", "i"))),
    *(prefixed("un", "happy"), Derivation("unhappiness", "unhappy", "ness", rule=Rule("y", "i"))),
    *(compounded("bed", "post"), suffixed("bedpost", "s"), Derivation("bed-post", "post", "bed", COMPOUND, HYPHEN)),
    *(Derivation("went", "go", "ed", rule=irregular("go", "went")), suffixed("lock", "ed")),
    *(prefixed("un", "lock"), suffixed("unlock", "s"), prefixed("un", "locked")),
]


@pytest.fixture
def grammar():
    grammar = Grammar(dict.fromkeys(["bake", "go", "lock", *(step.form for step in STEPS)], 1), STEPS)
    grammar.set_property(about(Affix("er"), INFLECTS), 0)
    return grammar


@pytest.mark.parametrize(
    ("word", "segments", "labels"),
    [
        ("bakers", "bak er s", "BAKE +(er) +(s)"),
        ("stopped", "stopp ed", "STOP +(ed)"),
        ("cries", "cri es", "CRY +(es)"),
        ("unhappiness", "un happi ness", "(un)+ HAPPY +(ness)"),
        ("bedposts", "bed post s", "BED POST +(s)"),
        ("went", "went", "GO +(ed)"),
        ("go", "go", "GO"),
    ],
)
def test_segments_and_labels(grammar, word, segments, labels):
    tree = tree_of(grammar, word)
    assert (tree.segments, tree.labels) == (segments.split(), labels.split())


def test_the_lemma_keeps_derivation_and_the_stem_does_not(grammar):
    bakers = Analysis.of(tree_of(grammar, "bakers"), grammar)
    assert (bakers.stem, bakers.lemma, bakers.rules, str(bakers.signature)) == ("bake", "baker", ["<e>er"], "NULL.s")
    assert (bakers.affixes, bakers.confidence) == ((Affix("er"), Affix("s")), 0.5)
    assert Analysis.of(tree_of(grammar, "bedposts"), grammar).stem == "bedpost"


def test_a_paradigm_is_the_words_that_differ_only_in_inflection(grammar):
    found = paradigms(grammar)
    for paradigm in ("bake bakes", "baker bakers", "go went", "lock locked", "unlock unlocked unlocks"):
        assert paradigm.split() in found
    grammar.set_property(about(Affix("un", PREFIX), INFLECTS), 1)
    assert ["lock", "locked", "unlock", "unlocked", "unlocks"] in paradigms(grammar)


@given(st.lists(proposals(), min_size=10, max_size=40))
def test_segments_always_spell_the_word_and_paradigms_hold_each_word_once(batch):
    grammar = Grammar({proposal.form: 1 for proposal in batch})
    grammar.apply(batch)
    for word in grammar.words:
        segments = tree_of(grammar, word).segments
        assert "".join(segments) == word and all(segments)
    assert sorted(word for paradigm in paradigms(grammar) for word in paradigm) == sorted(grammar.words)
