from morphdb.learners.recut import install
from morphdb.learners.votes import Election
from morphdb.model.analysis import tree_of
from morphdb.model.grammar import Grammar
from morphdb.model.properties import DROPPED, PINNED, about
from morphdb.model.rules import Rule
from morphdb.model.values import Derivation, Transform


def elect(grammar, *ballots):
    """In a ballot, - is a sure cut and ~ a doubtful one."""
    votes = {}
    for ballot in ballots:
        word = ballot.replace("-", "").replace("~", "")
        marks = [ballot[i + 1] for i, letter in enumerate(ballot[:-1]) if letter not in "-~"]
        votes[word] = [{"-": 0.6, "~": 0.1}.get(mark, -0.4) for mark in marks]
    grammar.set_counts(dict.fromkeys(votes, 1))
    with grammar.recording():
        install(grammar, Election(grammar, {}).count(votes), None)
    return ["-".join(tree_of(grammar, word).segments) for word in votes]


def test_a_family_outvotes_a_doubtful_cut_in_its_base():
    assert elect(Grammar(), "kre~di", "kredi-niz") == ["kredi", "kredi-niz"]


def test_a_sure_cut_in_a_base_is_inherited():
    assert elect(Grammar(), "walk-er", "walker-s", "un-walker") == ["walker", "walker-s", "un-walker"]
    assert elect(Grammar(), "walk-er", "walker-s") == ["walk-er", "walk-er-s"]


def test_votes_reach_a_base_through_a_rule_which_is_kept():
    remaking = Derivation("remaking", "remake", "ing", rule=Rule("e"))
    grammar = Grammar({"remake": 1, "remaking": 1}, [remaking])
    assert elect(grammar, "remake", "re-mak-ing") == ["re-make", "re-mak-ing"]
    assert grammar.derivation("remaking") == remaking


def test_pins_and_dropped_affixes_hold():
    grammar = Grammar({"corner": 1})
    grammar.set_property(about("corner", PINNED), 1.0)
    grammar.set_property(about(Transform("ly"), DROPPED), 2.0)
    assert elect(grammar, "corn-er", "corn-er-s", "slow-ly") == ["corner", "corner-s", "slowly"]
