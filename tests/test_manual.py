"""The reference pages keep up with the database and the API."""

import doctest
import re
import sqlite3
from contextlib import closing
from pathlib import Path

import morphdb

DOCS = Path(__file__).resolve().parents[1] / "docs"


def test_every_table_and_view_is_documented_with_its_columns(small_db):
    page = (DOCS / "database.md").read_text("utf-8")
    with closing(sqlite3.connect(small_db.path)) as db:
        for (name,) in db.execute("SELECT name FROM sqlite_schema WHERE type IN ('table', 'view') AND name > 'a'"):
            columns = ", ".join(column for (column,) in db.execute("SELECT name FROM pragma_table_info(?)", [name]))
            assert f"| `{name}` | {columns} |" in page
        for statement in re.findall(r"^SELECT .*", page, re.MULTILINE):
            assert db.execute(statement).fetchall()


def test_every_public_name_is_documented():
    page = (DOCS / "python.md").read_text("utf-8")
    methods = {name for name in dir(morphdb.Morphology) if not name.startswith("_")} - {"engine"}
    assert [name for name in (*morphdb.__all__, *methods) if not re.search(rf"`(morphdb\.)?{name}\b", page)] == []


def test_the_python_example_runs():
    failed, attempted = doctest.testfile(str(DOCS / "python.md"), module_relative=False, encoding="utf-8")
    assert attempted and not failed
