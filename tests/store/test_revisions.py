from unittest.mock import patch

import pytest
from hypothesis import given
from hypothesis import strategies as st

from morphdb import MorphdbError, Morphology
from morphdb.model.grammar import Grammar
from morphdb.model.ledger import description_length
from morphdb.model.values import Root
from morphdb.store import history, stored_grammar, writer
from tests.strategies import forms, proposals


def state(grammar):
    return dict(grammar.words), dict(grammar.derivations)


@pytest.mark.parametrize("many", [10**6, 2], ids=["row by row", "in bulk"])
@given(
    st.lists(
        st.tuples(
            st.dictionaries(forms, st.none() | st.integers(0, 9)), st.lists(proposals(), max_size=15), st.booleans()
        ),
        min_size=2,
        max_size=5,
    )
)
def test_the_store_follows_a_grammar_in_memory_and_can_return_to_any_revision(many, rounds):
    mirror, states = Grammar(), []
    with (
        patch.object(history, "MANY", many),
        patch.object(writer, "MANY", many),
        patch.object(stored_grammar, "MANY", many),
        Morphology(":memory:") as db,
    ):
        for counts, batch, whole in rounds:
            with db.store.writing("edit", whole) as writing:
                for grammar in (mirror, writing.grammar):
                    with grammar.recording() as changes:
                        for word, count in counts.items():
                            grammar.set_count(word, count)
                        grammar.apply(batch)
                revision = writing.commit(changes, "random")
                assert writing._connection.execute("PRAGMA foreign_key_check").fetchall() == []
                recorded = f"SELECT form FROM derivation_history WHERE revision_id = {revision.id}"
                assert {form for (form,) in writing._connection.execute(recorded)} == set(changes.derivations)
            assert (state(db.grammar()), revision.bits) == (state(mirror), description_length(mirror).total)
            assert db.check() == []
            states.append((revision, state(mirror)))
        for revision, then in states:
            assert db.undo(revision.id).bits == revision.bits
            assert (state(db.grammar()), db.check()) == (then, [])


def make_whole(db, word):
    with db.store.writing("edit") as writing:
        writing.commit(writing.grammar.apply([Root(word)]), f"{word} is whole")


def test_undo_and_redo_walk_back_and_forth(small_db):
    def whole():
        return [word for word in ("walked", "jumped") if small_db.analyze(word).stem == word]

    make_whole(small_db, "walked")
    make_whole(small_db, "jumped")
    moves = [small_db.undo, small_db.undo, small_db.redo, small_db.redo, small_db.undo]
    assert [move() and whole() for move in moves] == [["walked"], [], ["walked"], ["walked", "jumped"], ["walked"]]
    make_whole(small_db, "painted")
    with pytest.raises(MorphdbError, match="nothing to redo"):
        small_db.redo()


def test_what_cannot_be_undone_is_said(small_db, command):
    assert "nothing to undo" in command("undo").refusal
    assert "no revision 7" in command("undo", "7").refusal
    assert "no revision" in command("undo", "--to", "9" * 30).refusal
    assert "Now as at revision 1" in command("undo", "1").out
    assert "Now as at revision 2" in command("redo").out


def test_a_form_has_its_own_history(small_db):
    make_whole(small_db, "baking")
    small_db.undo()
    with small_db.store.reading() as reader:
        steps = [(revision.command, str(step)) for revision, step in reader.history.of_form("baking")]
    assert steps == [("learn", "baking = bake + <e>ing"), ("edit", "None"), ("undo", "baking = bake + <e>ing")]
