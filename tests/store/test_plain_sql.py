"""The tables are the model: they can be read and changed without morphdb."""

import sqlite3
from contextlib import closing

import pytest

from morphdb.model.ledger import description_length
from morphdb.model.values import Root


@pytest.fixture
def sql(small_db):
    with closing(sqlite3.connect(small_db.path, isolation_level=None)) as connection:
        yield lambda statement: connection.execute(statement).fetchall()


def test_the_views(sql):
    assert sql(
        "SELECT base, affix, kind, rule, signature FROM analyses WHERE word IN ('baking', 'bedpost', 'the')"
    ) == [
        ("bake", "ing", "suffix", "<e>", "NULL.ing"),
        ("post", "bed", "compound", None, None),
        (None, None, None, None, None),
    ]
    assert sql("SELECT stem FROM signature_stems WHERE signature = 'NULL.ed.ing.s' ORDER BY 1") == [
        ("jump",),
        ("walk",),
    ]
    assert sql("SELECT affix, rule_kind, uses FROM affix_rules ORDER BY 1") == [
        ("ed", "double", 1),
        ("ing", "change", 1),
    ]
    assert sql("SELECT left_half, right_half FROM compounds") == [("bed", "post")]
    assert sql("SELECT form FROM forms EXCEPT SELECT word FROM words") == [("murmur",)]


def test_a_deleted_derivation_is_scored_named_rebuilt_and_can_be_undone(small_db, sql, command):
    before, expected = small_db.score(), small_db.grammar()
    expected.propose(Root("walked"))
    sql("DELETE FROM derivations WHERE form = 'walked'")
    assert small_db.score() == description_length(expected) != before
    assert small_db.analyze("walked").segments == ["walked"]
    code, out, err = command("check")
    assert code == 1 and "changed in SQL" in err
    assert "signature: NULL.ed.ing.s, but the derivations give NULL.ing.s" in out

    assert command("check", "--rebuild").code == 0
    assert (small_db.log()[-1].command, small_db.log()[-1].bits) == ("sql", small_db.score().total)
    assert command("check").err == ""
    small_db.undo()
    assert small_db.score() == before


def test_a_new_count_is_scored_by_tokens(small_db, sql):
    before = small_db.score(tokens=True)
    sql("UPDATE forms SET count = 5000 WHERE form = 'walked'")
    assert small_db.score(tokens=True).corpus > before.corpus


def test_an_edit_keeps_what_was_done_in_sql(small_db, sql):
    sql("INSERT INTO forms VALUES ('climbs', 4)")
    sql("INSERT INTO derivations (form, base, affix_id) SELECT 'climbs', 'climb', id FROM affixes WHERE affix = 's'")
    small_db.edit("set walked = walked")
    assert (str(small_db.analyze("climbs").signature), small_db.check()) == ("NULL.s", [])
    assert [revision.command for revision in small_db.log()[2:]] == ["sql", "edit"]


@pytest.mark.parametrize(
    ("statement", "table", "row"),
    [
        ("UPDATE derivations SET base = 'jump' WHERE form = 'walked'", "derivations", "walked"),
        ("UPDATE derivations SET base = 'walked' WHERE form = 'walked'", "derivations", "walked"),
        ("UPDATE derivations SET base = '' WHERE form = 'walked'", "derivations", "walked"),
        ("INSERT INTO derivations VALUES ('walk', 'walks', 1, NULL, NULL, 1)", "derivations", "walk"),
        ("INSERT INTO derivations VALUES ('climb', 'climbs', 2, NULL, 1, 1)", "derivations", "climb"),
        ("UPDATE derivations SET rule_id = 99 WHERE form = 'baking'", "derivations", "baking"),
        ("UPDATE affixes SET affix = 'es' WHERE affix = 's'", "derivations", "walks"),
        ("UPDATE affixes SET affix = '' WHERE affix = 's'", "derivations", "walks"),
        ("UPDATE affixes SET kind = 'compound' WHERE affix = 's'", "derivations", "walks"),
        ("DELETE FROM affixes WHERE affix = 'ing'", "derivations", "baking"),
        ("DELETE FROM forms WHERE form = 'walked'", "derivations", "walked"),
        ("DELETE FROM forms WHERE form = 'walk'", "derivations", "walked"),
        ("INSERT INTO forms VALUES ('orphan', NULL)", "forms", "orphan"),
        ("DELETE FROM stems WHERE stem = 'walk'", "stems", "walk suffix"),
        ("DELETE FROM signatures WHERE name = 'ed.ing'", "signatures", "ed.ing suffix"),
        ("UPDATE signature_affixes SET uses = 9", "signature_affixes", "ed.ing suffix ed"),
        ("UPDATE spellings SET uses = 9", "spellings", "ed suffix k"),
        ("DELETE FROM totals", "totals", ""),
    ],
)
def test_check_names_the_row_and_rebuild_mends_it(small_db, sql, command, statement, table, row):
    sql(statement)
    assert (table, row) in [problem[:2] for problem in small_db.check()]
    for arguments in (
        ["score"],
        ["analyze", "walked", "walk", "unwalks"],
        ["export", "labels"],
        ["export", "clusters"],
    ):
        assert command(*arguments).code == 0
    small_db.rebuild()
    assert (small_db.check(), sql("PRAGMA foreign_key_check")) == ([], [])
    assert small_db.log()[-1].bits == small_db.score().total


def test_words_are_never_taken_for_sql(small_db):
    words = ["x');drop/**/table/**/forms;--", '"{a}"', "%s?", "NULL"]
    with small_db.store.writing("edit") as writer:
        with writer.grammar.recording() as changes:
            writer.grammar.set_counts(dict.fromkeys(words, 2**40))
        writer.commit(changes, "odd words")
    assert ([small_db.grammar().count(word) for word in words], small_db.check()) == ([2**40] * 4, [])
