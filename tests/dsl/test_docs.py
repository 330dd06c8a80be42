"""Runs the examples of the DSL reference and the tutorial."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

import morphdb
from morphdb.dsl.parser import expected_after, parse
from morphdb.dsl.statements import Query
from morphdb.resources import shipped

DOCS = Path(__file__).resolve().parents[2] / "docs"
REFERENCE = (DOCS / "dsl.md").read_text(encoding="utf-8")


def shape(line):
    """A line without its layout, and without its measurements, which move when a learner or the score does."""
    return re.sub(r"[-+]?\d[\d,.]*\d|[1-9]", "N", " ".join(line.split()))


def tabled_statements():
    part = REFERENCE[REFERENCE.index("## Queries") : REFERENCE.index("### Edits outlast")]
    cells = re.findall(r"^\| (?:[a-z ]+ \| )?(`.*?`) \| ", part, re.MULTILINE)
    return [statement.replace(r"\|", "|") for cell in cells for statement in re.findall("`(.*?)`", cell)]


@pytest.mark.parametrize("page", ["dsl.md", "tutorial.md"])
def test_each_command_prints_the_lines_that_are_shown(page, command, tmp_path):
    shutil.copytree(shipped("grammar"), tmp_path / "grammar")
    blocks = re.findall(r"```console\n(.*?)```", (DOCS / page).read_text(encoding="utf-8"), re.DOTALL)
    examples = re.split(r"^\$ morphdb ", "".join(blocks), flags=re.MULTILINE)[1:]
    assert examples
    for typed, *shown in map(str.splitlines, examples):
        outcome = command(*shlex.split(typed))
        assert outcome.code == 0, (typed, outcome.err)
        printed = map(shape, outcome.out.splitlines())
        for line in map(shape, shown):
            start, cut, _ = line.partition("...")
            assert any(each.startswith(start) if cut else each == line for each in printed), (typed, line, outcome.out)


def test_each_statement_in_the_tables_runs():
    db = morphdb.load(shipped("grammar") / "example.morph")
    db.edit("add stem feel ings; add stem box NULL.es; add stem acti on.ve; add suffix ly")
    for text in tabled_statements():
        if isinstance(parse(text)[0].action, Query):
            assert db.query(text).columns
        else:
            assert db.edit(text).revision and db.check() == []
            db.undo()


def test_the_tables_have_every_kind_of_statement():
    assert set(expected_after("")) - {text.split()[0] for text in tabled_statements()} == {"signature", "signatures"}
