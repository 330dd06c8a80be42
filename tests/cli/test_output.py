"""Users' text stays text, in every format."""

import csv
import io
import json
import re
import sys
from pathlib import Path

import pytest

from morphdb.cli.output import show
from morphdb.results import Table

FORMATS = ["table", "tsv", "csv", "json"]
ESCAPE = "\x1b]0;title\x07\x9b2J\u202e"


@pytest.fixture(params=[False, True], ids=["pipe", "terminal"])
def shown(request, capsys, monkeypatch):
    def shown(table, format):
        monkeypatch.setattr(sys.stdout, "isatty", lambda: request.param)
        show(table, format)
        return re.sub(r"\x1b\[[\d;]*m", "", "".join(capsys.readouterr()))  # less its own colours

    return shown


def everywhere(text):
    return Table([text], [[text], [[text]]], title=text, facts={"fact": text}, notes=[text])


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize("word", ["[bold]", "[/nothing]", ":smile:", "{0}"])
def test_markup_is_a_word(shown, word, format):
    assert word in shown(Table(["word"], [[word]]), format)


@pytest.mark.parametrize("format", FORMATS)
def test_terminal_escapes_are_made_visible(shown, format):
    assert not set(shown(everywhere(ESCAPE), format)) & set("\x1b\x07\x9b\u202e")


def test_json_keeps_every_character(shown):
    assert json.loads(shown(Table(["word"], [[ESCAPE + "é"]]), "json")) == [{"word": ESCAPE + "é"}]


def test_a_spreadsheet_finds_no_formula(shown):
    words = ["=cmd|a", "+a", "-ab-ab", "@sum(a)", "\t=a", 'a,"b']
    rows = list(csv.reader(io.StringIO(shown(Table(["word", "bits"], [[word, -1.5] for word in words]), "csv"))))
    assert [row[0] for row in rows[1:]] == ["'=cmd|a", "'+a", "'-ab-ab", "'@sum(a)", "'\t=a", 'a,"b']
    assert {row[1] for row in rows[1:]} == {"-1.5"}


def test_csv_has_no_formula_after_a_semicolon_or_in_wide_signs(shown):
    assert shown(Table(["word"], [["a;=b"], ["＝b"]]), "csv").splitlines()[1:] == ["a;'=b", "'＝b"]


def test_tsv_has_one_line_a_row(shown):
    assert shown(Table(["a", "b"], [["x\ty\nz", None]]), "tsv") == "a\tb\nx y z\t\n"


def test_odd_words_pass_through_learn_and_analyze(toy, command):
    Path("[red]\x1b[2J.txt").write_text("9 [bold]\n8 [bold]s\n7 [/x]\n6 [/x]s\n5 =a+b\n")
    code, out, err = command("learn", "[red]\x1b[2J.txt")
    assert code == 0 and "[bold] [/x]" in out and "[red]" in err and "\x1b" not in err
    assert "[BOLD] +(s)" in command("analyze", "[bold]s").out
    assert "\x1b" not in command("analyze", "\x1b[2J").out + command("generate", "\x1b[2J").err
    assert command("analyze", "=a+b", "--format", "csv").out.splitlines()[1].startswith("'=a+b,'=A+B")
