import io
import json
import shlex
import sys
import tempfile

import pytest


@pytest.fixture
def editor(tmp_path, monkeypatch):
    """Sets $EDITOR to a script that does this to `text`."""
    monkeypatch.delenv("VISUAL", raising=False)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))

    def choose(change):
        script = tmp_path / "my editor.py"
        script.write_text(
            f"import sys, pathlib\npath = pathlib.Path(sys.argv[1])\ntext = path.read_text()\n{change}\n"
            "path.write_text(text)"
        )
        monkeypatch.setenv("EDITOR", shlex.join([sys.executable, str(script)]))

    return choose


def test_query_formats(small_db, command):
    assert command("query", "sigs limit 1", "-f", "tsv").out.splitlines()[1].startswith("NULL.ed.ing.s\tsuffix\t4\t2")
    answer = json.loads(command("query", "sig", "NULL.ed.ing.s", "-f", "json").out)
    assert (answer["stems"], answer["rows"][0]["stem"]) == (2, "jump")
    assert "robustness: 30" in command("query", "sig NULL.ed.ing.s").out


def test_a_class_is_drawn(small_db, command):
    drawing = command("query", "class NULL.s", "--format", "dot").out
    assert drawing.startswith("graph lattice {") and drawing == command("query", "draw class NULL.s").out
    assert "Only a class" in command("query", "sigs", "--format", "dot").refusal


def test_a_syntax_error_is_marked(small_db, command):
    outcome = command("query", "sigs limt 3")
    assert outcome.refusal == "       ^" and 'did you mean "limit"?' in outcome.err


def test_a_terminal_gets_a_screenful_unless_it_asks_for_more(small_db, command, monkeypatch):
    monkeypatch.setattr("morphdb.cli.reports.SCREENFUL", 5)
    assert len(command("query", "words").out.splitlines()) == 28
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    assert "22 more" in command("query", "words").err
    assert len(command("query", "words limit 20").out.splitlines()) == 21


def test_an_edit_prints_the_score_by_part_and_the_words(small_db, command):
    rehearsal = command("edit", "drop suffix ing", "--dry-run")
    assert "nothing was stored" in rehearsal.err and not small_db.edits()
    outcome = command("edit", "drop", "suffix", "ing")
    assert outcome.out == rehearsal.out
    lines = [line.split() for line in outcome.out.splitlines()]
    assert [line[0] for line in lines[1:7]] == ["stems", "affixes", "signatures", "rules", "corpus", "total"]
    assert lines[6][2] == f"{small_db.score().total:,.1f}"
    assert ["walking", "16", "WALK", "+(ing)", "WALKING"] in lines


def test_edits_are_listed_explained_and_withdrawn(small_db, command):
    report = json.loads(command("edit", "drop suffix er", "set walks = walks", "-f", "json").out)
    assert report["after"]["total"] == small_db.score().total
    assert command("edits", "-f", "tsv").out == "number\tstatement\n1\tdrop suffix er\n2\tset walks = walks\n"
    assert "pinned by edit 2" in command("why", "walks").err
    assert "WALK +(s)" in command("withdraw", 2).out
    assert small_db.edits() == {1: "drop suffix er"}


def test_statements_come_from_standard_input(small_db, command, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b"drop suffix er\n")))
    assert command("edit", "-").code == 0
    assert small_db.edits() == {1: "drop suffix er"}


def test_dump_load_and_diff(small_db, command, tmp_path):
    assert command("dump", "-o", "all.morph").code == 0
    assert (tmp_path / "all.morph").read_text() == command("dump").out
    assert command("load", "all.morph", "--db", "copy.db", "--dry-run").code == 0
    assert not (tmp_path / "copy.db").exists()
    assert "27 words" in command("load", "all.morph", "--db", "copy.db").out
    command("edit", "drop prefix un", "--db", "copy.db")
    assert command("diff", "copy.db", "-f", "tsv").out.splitlines()[1:] == ["unhappy\t2\t(un)+ HAPPY\tUNHAPPY"]


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["dump", "-o", "morph.db"], "would destroy a database"),
        (["load", "morph.db", "--db", "new.db"], "morph.db"),
        (["load", "missing.morph", "--db", "new.db"], "There is no file"),
        (["diff", "new.db"], "no database at new.db"),
        (["edit", "add suffix s", "--db", "new.db"], "no database at new.db"),
        (["query", "sigs", "--db", "new.db"], "no database at new.db"),
        (["why", ""], "^"),
    ],
)
def test_mistakes_leave_nothing_behind(small_db, command, tmp_path, arguments, said):
    assert said in command(*arguments).refusal
    assert [path.name for path in tmp_path.iterdir()] == ["morph.db"]


def test_users_text_stays_text(small_db, command):
    outcome = command("edit", 'set "[bold]\\u001b[2J" = "[bold]\\u001b[2J"')
    printed = outcome.out + outcome.err + command("dump").out + command("edits").out
    assert "[bold]" in outcome.out and "\x1b" not in printed
    assert "[bold]" in command("query", "words like [bold]*").out


def test_the_editor_applies_what_was_saved(small_db, command, editor, tmp_path):
    editor('text = text.replace("    prefix un\\n", "") + "set walks = walks\\n"')
    assert "UNHAPPY" in command("edit").out
    assert list(small_db.edits().values()) == ["drop prefix un", "set walks = walks"]
    assert not list(tmp_path.glob("*.morph"))


def test_a_mistake_in_the_editor_names_the_line_and_keeps_the_text(small_db, command, editor, tmp_path):
    editor('text = "drop prefix un\\nset walks = jump + s\\n" + text')
    outcome = command("edit")
    [kept] = tmp_path.glob("*.morph")
    assert f"{kept}, line 2" in outcome.refusal and f"--file {kept}" in outcome.err and not small_db.edits()
    kept.write_text(kept.read_text().replace("jump + s", "walks"))
    assert command("edit", "--file", kept).code == 0
    assert len(small_db.edits()) == 2


def test_at_a_terminal_a_mistake_leads_back_to_the_editor(small_db, command, editor, monkeypatch):
    editor('text = text.replace("drip", "drop") if "drip" in text else text + "drip prefix un"')
    monkeypatch.setattr(sys.stdin, "isatty", lambda: True)
    monkeypatch.setattr("typer.confirm", lambda *_, **__: True)
    assert 'did you mean "drop"?' in command("edit").err
    assert small_db.edits() == {1: "drop prefix un"}


def test_an_editor_that_does_nothing_or_fails(small_db, command, editor, monkeypatch, tmp_path):
    editor("pass")
    assert "Nothing was changed" in command("edit").err
    editor("sys.exit(3)")
    assert "status 3" in command("edit").refusal
    monkeypatch.setenv("EDITOR", str(tmp_path / "absent"))
    assert "could not be started" in command("edit").refusal
    assert len(small_db.log()) == 2 and not list(tmp_path.glob("*.morph"))


def test_tom_sawyer(data, command):
    def state(db="morph.db"):
        return [command(*words, "--db", db).out for words in (["export", "labels"], ["export", "clusters"], ["score"])]

    command("learn", data / "texts" / "tom-sawyer.txt", "--learner", "linguistica")
    start = state()
    assert json.loads(command("edit", "drop suffix ing", "-f", "json").out)["change"] > 0
    command("undo")
    assert state() == start
    command("edit", "set looking = looking")
    command("learn")
    assert "looking\tLOOKING\n" in state()[0]
    command("dump", "-o", "tom.morph")
    command("load", "tom.morph", "--db", "copy.db")
    assert state("copy.db") == state()
