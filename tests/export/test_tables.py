import csv
import io
import json

import pytest

from morphdb.export import csv as csv_export
from morphdb.export import json as json_export
from morphdb.export.tables import TABLES
from morphdb.export.words import morphs
from morphdb.model.analysis import tree_of
from morphdb.model.grammar import Grammar


def as_json(grammar, **options):
    return json.loads("".join(json_export.render(grammar, **options)))


def as_csv(grammar, table, **dialect):
    return list(csv.reader(io.StringIO("".join(csv_export.render(grammar, table))), **dialect))


def test_a_word_has_its_analysis(english):
    assert next(row for row in as_json(english, table="words") if row["word"] == "bakers") == {
        "word": "bakers", "count": 1, "stem": "bake", "lemma": "bake", "segments": ["bak", "er", "s"],
        "analysis": "BAKE +(er) +(s)", "signature": "NULL.s", "confidence": 1,
    }  # fmt: skip


@pytest.mark.parametrize(
    ("table", "row"),
    [
        ("derivations", ["baking", "bake", "ing", "suffix", "<e>ing", "1.0"]),
        ("derivations", ["bed-maker", "maker", "bed", "compound", "{|-}", "1.0"]),
        ("stems", ["murmur", "", "ed.ing", ""]),
        ("stems", ["happy", "3", "", "NULL.un"]),
        ("signatures", ["NULL.ed.ing", "suffix", "2", "21", "lock walk"]),
        ("affixes", ["un", "prefix", "2", "0"]),
        ("rules", ["<e>er", "er", "suffix", "change", "e", "", "2"]),
    ],
)
def test_the_other_tables(english, table, row):
    assert row in as_csv(english, table)


def test_csv_and_json_have_the_same_tables(made):
    document = as_json(made)
    assert list(document) == list(TABLES)
    assert {row["word"]: row["count"] for row in document["words"]} == made.words
    for name, records in document.items():
        header, *rows = as_csv(made, name)
        assert len(rows) == len(records)
        assert all(list(record) == header for record in records)


@pytest.mark.parametrize("delimiter", [",", ";"])
def test_no_cell_is_a_formula(delimiter):
    grammar = Grammar(dict.fromkeys(["=cmd|'/c'!a1", "-ing", "+x", "@sum(a1)", "a;=b1", 'a;"=b1', "＝a1"], 1))
    cells = [cell for row in as_csv(grammar, "words", delimiter=delimiter) for cell in row]
    assert any("'-ing" in cell for cell in cells)
    assert not [cell for cell in cells if cell.startswith(tuple("=+-@＝"))]


def test_an_empty_grammar_has_empty_tables():
    assert as_json(Grammar()) == {name: [] for name in TABLES}


def test_the_morphs_of_a_word_spell_it(made):
    for word in made.words:
        tree = tree_of(made, word)
        assert "".join(morph.surface for morph in morphs(tree)) == word
        assert len(morphs(tree)) == len(tree.labels)
