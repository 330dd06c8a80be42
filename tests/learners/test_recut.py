import random
from itertools import pairwise

from morphdb.learners.recut import Divider, recut
from morphdb.model.analysis import tree_of
from morphdb.model.grammar import Grammar
from morphdb.model.properties import DROPPED, PINNED, about
from morphdb.model.rules import Rule
from morphdb.model.values import Affix, Derivation, suffixed


def cut(grammar, *answers):
    pieces = {answer.replace(" ", ""): answer.split() for answer in answers}
    grammar.set_counts({word: 1 for word in pieces if word not in grammar.words})
    with grammar.recording():
        for word, own in pieces.items():
            recut(grammar, word, own)
    return [" ".join(tree_of(grammar, word).segments) for word in pieces]


def test_pieces_become_prefixes_suffixes_and_halves():
    grammar = Grammar({"post": 1})
    answers = ["un lock ed", "un tie d", "lamp post s"]
    assert cut(grammar, *answers) == answers
    assert tree_of(grammar, "unlocked").labels == ["(un)+", "LOCK", "+(ed)"]
    assert tree_of(grammar, "lampposts").labels == ["LAMP", "POST", "+(s)"]


def test_a_derivation_that_agrees_keeps_its_rule_and_one_that_does_not_goes():
    baking = Derivation("baking", "bake", "ing", rule=Rule("e"), confidence=0.7)
    grammar = Grammar({"bake": 1, "baking": 1, "thing": 1}, [baking, suffixed("th", "ing")])
    assert cut(grammar, "bak ing", "thing") == ["bak ing", "thing"]
    assert dict(grammar.derivations) == {"baking": baking._replace(confidence=1.0)}


def test_a_word_is_built_from_its_other_end_if_a_pinned_base_disagrees():
    grammar = Grammar({"unlock": 1})
    grammar.set_property(about("unlock", PINNED), 1)
    assert cut(grammar, "unlock", "un lock ed") == ["unlock", "un lock ed"]


def test_a_word_has_its_way_over_its_base():
    assert cut(Grammar(), "walker", "walk er s") == ["walk er", "walk er s"]


def test_hand_edits_stand():
    grammar = Grammar({"corner": 1})
    grammar.set_property(about("corner", PINNED), 1)
    grammar.set_property(about(Affix("ly"), DROPPED), 1)
    assert cut(grammar, "corn er", "apple ly") == ["corner", "applely"]


def test_any_cuts_give_a_sound_grammar():
    chance = random.Random(0)
    grammar = Grammar({"".join(chance.choices("ab", k=chance.randint(1, 7))): 1 for _ in range(150)})
    for _ in range(5):
        places = {w: sorted(chance.sample(range(1, len(w)), chance.randint(0, len(w) - 1))) for w in grammar.words}
        cut(grammar, *(" ".join(w[i:j] for i, j in pairwise([0, *at, len(w)])) for w, at in places.items()))
        assert grammar.derivations
        assert all(step.is_sound() and not grammar.makes_cycle(step) for step in grammar.derivations.values())
        divide = Divider(grammar.derivation)
        assert all(list(divide(word)) == tree_of(grammar, word).cuts() for word in grammar.words)
