from itertools import permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from morphdb.evaluate.boundaries import score_boundaries
from morphdb.evaluate.clusters import score_paradigms
from morphdb.evaluate.labels import score_labels


def kinds_of_error(findings):
    return [(group.error, group.affix, group.words) for group in findings.errors]


def test_boundaries_are_pooled_over_words():
    gold = {"unkindly": [["un", "kind", "ly"]], "corner": [["corner"]], "walks": [["walk", "s"]], "the": [["the"]]}
    found = score_boundaries(gold, {"unkindly": ["unkind", "ly"], "corner": ["corn", "er"], "walks": ["walk", "s"]})
    assert found.scores == pytest.approx({"precision": 200 / 3, "recall": 200 / 3, "f": 200 / 3, "accuracy": 50})
    assert kinds_of_error(found) == [("extra", "-er", 1), ("missed", "un-", 1)]
    assert found.errors[0].examples == ["corn|er (corner)"]


@pytest.mark.parametrize("ours", [["ageing"], ["age", "ing"]])
def test_a_word_is_held_to_its_closest_alternative(ours):
    assert score_boundaries({"ageing": [["ageing"], ["age", "ing"]]}, {"ageing": ours}).scores["accuracy"] == 100


def test_segments_that_do_not_spell_the_word_count_as_no_cut():
    assert score_boundaries({"baking": [["bak", "ing"]]}, {"baking": ["bak", "ed"]}).scores["f"] == 0


def test_paradigms_are_matched_one_to_one_and_only_gold_words_count():
    gold = [{"walk", "walks", "walked"}, {"corn"}, {"corner", "corners"}]
    found = score_paradigms(gold, [{"walk", "walks", "walker"}, {"walked"}, {"corn", "corner", "corners"}])
    assert found.scores == pytest.approx(dict.fromkeys(["precision", "recall", "f"], 100 * 4 / 6))
    assert kinds_of_error(found) == [("left out", "-ed", 1), ("intruder", "-er", 1)]


@given(*[st.lists(st.sets(st.sampled_from("abcdefg"), min_size=1), min_size=1, max_size=4)] * 2)
def test_the_matching_is_the_best_there_is(gold, predicted):
    pairings = permutations([*predicted, *[set()] * len(gold)], len(gold))
    best = max(sum(len(theirs & ours) for theirs, ours in zip(gold, chosen, strict=True)) for chosen in pairings)
    assert score_paradigms(gold, predicted).scores["recall"] == pytest.approx(100 * best / sum(map(len, gold)))


def test_labels_need_not_be_named_as_in_the_gold(capsys):
    pytest.importorskip("morphoeval")
    gold = {f"{stem}s": [[f"{stem}_N", "+PL"]] for stem in ("cat", "dog", "hen")}
    ours = {f"{stem}s": [stem.upper(), "+(s)"] for stem in ("cat", "dog", "hen")}
    assert set(score_labels(gold, ours).scores.values()) == {100}
    found = score_labels(gold, ours | {"hens": ["HENS"]})
    assert found.scores["comma_b0_recall"] == pytest.approx(100 / 3)
    assert kinds_of_error(found) == [("missed", "+PL", 1)]
    assert capsys.readouterr() == ("", "")
