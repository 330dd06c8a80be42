"""The second look at the forest's cuts."""

import random

import numpy as np

import morphdb
from morphdb.evaluate.gold import read_gold
from morphdb.learners.forest.reuse.kin import doubts
from morphdb.learners.forest.reuse.underlying import Underlying
from morphdb.learners.forest.table import Names, Table
from morphdb.learners.forest.text import Text
from morphdb.model.orthography import Orthography
from morphdb.model.rules import Rule
from morphdb.model.values import Derivation, suffixed


def test_reuse_finds_cuts_in_long_words_that_have_no_parents():
    dice = random.Random(0)
    stems = ["".join(map(dice.choice, ("bdgpsf", "aeiou", "lrnmz", "bdgv", "aeiou"))) for _ in range(150)]
    slots = (["ni", "ti", "wa", "mu"], ["ka", "lo", "ye"], stems, ["sh", "kwe", "nt"], ["ya", "to", "hu", "me"])
    gold = {"".join(morphs): morphs for morphs in ([dice.choice(slot) for slot in slots] for _ in range(500))}

    def right(**settings):
        with morphdb.learn(dict.fromkeys(gold, 1), settings=settings) as db:
            return sum(len(set(db.analyze(word).segments) & set(morphs)) for word, morphs in gold.items())

    assert right() > max(right(reuse=False), 0.5 * 5 * len(gold))


def test_a_few_long_words_are_not_cut_into_letters(data):
    words = list(read_gold(str(data / "segmentation" / "fin" / "gold.txt")).analyses)[::3]
    with morphdb.learn(dict.fromkeys(words, 1)) as db:
        assert 0 < sum(len(db.analyze(word).segments) - 1 for word in words) < len("".join(words)) / 3


def test_reuse_is_counted_in_the_spelling_that_a_rule_hides():
    steps = [Derivation("loved", "love", "ed", rule=Rule("e")), suffixed("walk", "ed")]
    spelling = Underlying(["loved", "walked"], Table.of(Names(["loved", "walked"]), steps), Orthography())
    assert spelling.text.strings(spelling.text.words) == ["loveed", "walked"]
    assert np.flatnonzero(spelling.on_surface(spelling.is_cut.astype(float))).tolist() == [3, len("lovedwalk")]


def against_last_cut(counts, names=()):
    """Each word is cut before its last letter."""
    text = Text(list(counts), Orthography())
    is_name = np.array([word in names for word in counts])
    return dict(
        zip(counts, doubts(text, np.array([*counts.values()], float), is_name, text.words.end - 1), strict=True)
    )


def test_a_frequent_word_is_doubted_unless_its_kin_are_frequent_too():
    rare = {stem + ending: 1 for stem in ("mes", "cas", "lun") for ending in "oa"}
    found = against_last_cut({"pero": 5000, "pera": 2, "bueno": 5000, "buena": 4000, "blanco": 5000, **rare})
    assert found["pero"] > 3 > 1 > found["bueno"] > found["pera"]


def test_a_name_is_doubted_unless_other_names_share_its_stem():
    counts = {"charles": 5, "charlem": 5, "julio": 5, "julia": 5} | {f"{x}{y}as": 5 for x in "bcd" for y in "aeiou"}
    found = against_last_cut(counts | {"buena": 5, "bueno": 5}, names={"charles", "julio", "julia"})
    assert found["charles"] > 1 > found["julio"]


def test_one_character_can_be_a_morph_in_a_large_script():
    stems = [chr(0x4E00 + 7 * number) for number in range(400)]
    nouns = [chr(0x6000 + number) + chr(0x7000 + 3 * number) for number in range(1500)]
    words = [stem + ending for stem in stems for ending in ("く", "いた", "かない", "きます")]
    with morphdb.learn(dict.fromkeys(words + nouns, 2)) as db:
        assert sum(db.analyze(word).segments[0] == word[0] for word in words) > 0.7 * len(words)
