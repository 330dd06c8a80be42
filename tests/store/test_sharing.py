"""Several connections to one file. SQLite locks them against one another as it does processes."""

import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import morphdb
from morphdb.model.values import Root
from morphdb.store import store


def test_readers_see_the_last_whole_revision_while_a_learner_works(toy, command):
    seen = []
    toy.before["ing"] = lambda: seen.append(command("analyze", "walked", "walking", "--format", "tsv"))
    morphdb.learn("walk walked walking", "morph.db").close()
    [(code, out, err)] = seen
    assert (code, [line.split("\t")[1] for line in out.splitlines()[1:]]) == (0, ["WALK +(ed)", "WALKING"])
    assert "is unfinished" in err


def test_readers_do_not_wait_for_a_write_larger_than_the_cache(small_db):
    with small_db.store.writing("edit") as writer, morphdb.open(small_db.path) as other:
        writer._connection.execute("PRAGMA cache_size = 1")
        writer._connection.executemany("INSERT INTO forms VALUES (?, 1)", ((f"word{n}",) for n in range(9000)))
        assert "word1" not in other.grammar()


def test_a_second_writer_is_told_why_it_cannot_write(toy, command, monkeypatch):
    monkeypatch.setattr(store, "WAIT_SECONDS", 0)
    seen = []
    toy.before["ing"] = lambda: seen.extend([command("undo", "1").refusal, command("learn").refusal])
    with morphdb.learn("walk walked walking", "morph.db") as db:
        assert (db.check(), db.store.warning()) == ([], None)
    assert ["in use by another process" in sentence for sentence in seen] == [True, True]


def test_a_second_writer_waits_its_turn(small_db):
    with morphdb.open(small_db.path) as other, ThreadPoolExecutor() as pool:
        waiting = threading.Event()
        other.store._connection.set_trace_callback(lambda sql: sql == "BEGIN IMMEDIATE" and waiting.set())
        with small_db.store.writing("edit") as writer:
            undoing = pool.submit(other.undo)
            assert waiting.wait(30)
            writer.commit(writer.grammar.apply([Root("walked")]), "walked is whole")
        assert undoing.result().restores == 2
    assert small_db.analyze("walked").stem == "walk"


def test_a_run_stops_if_another_writer_slips_in_between_its_steps(small_db):
    with morphdb.open(small_db.path) as other, small_db.store.writing("learn") as writer:
        writer._connection.set_trace_callback(lambda sql: sql == "BEGIN IMMEDIATE" and other.edit("set walks = walks"))
        with pytest.raises(morphdb.MorphdbError, match="Another process changed"):
            writer.commit(writer.grammar.apply([Root("walked")]), "step", ends_run=False)
    assert (len(small_db.edits()), small_db.check()) == (1, [])


def test_an_open_database_sees_what_another_writes(small_db):
    assert {small_db.analyze("walked").stem for _ in range(300)} == {"walk"}  # enough for it to keep the grammar
    with morphdb.open(small_db.path) as other:
        other.undo(1)
    assert small_db.analyze("walked").stem == "walked"


def test_threads_share_one_database(small_db):
    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(lambda word: small_db.analyze(word).stem, ["walked", "walks"] * 150)) == {"walk"}
