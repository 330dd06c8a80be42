"""Opens and creates database files, and turns SQLite's complaints into sentences.

The file uses SQLite's rollback journal rather than WAL, so it is always one file, and can be read from a
read-only place. A writer keeps its pages in memory until it commits, so readers wait only for the commit itself.
"""

import os
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from sqlite_utils import Database

from morphdb.errors import MorphdbError
from morphdb.store.schema import APPLICATION_ID, FORMAT_VERSION, migrations

MEMORY = ":memory:"
WAIT_SECONDS = 20.0  # for another process to finish a write


def is_vacant(path: str) -> bool:
    """Whether a new database can be made here without losing anything."""
    return path == MEMORY or not os.path.exists(path) or (os.path.isfile(path) and os.path.getsize(path) == 0)


def connect(path: str, create: bool = False) -> Database:
    """Open a morphdb database, and bring it up to this release's format."""
    if path == MEMORY:
        db = _wrap(MEMORY)
        migrations.apply(db)
        return db
    if is_vacant(path):
        if not create:
            raise MorphdbError(f"There is no database at {path}: make one with `morphdb learn`, or name one with --db.")
        _create(Path(path))
    if os.path.isdir(path):
        raise MorphdbError(f"{path} is a folder, not a morphdb database: name a file with --db.")
    with explained(path):
        db = _wrap(f"{Path(path).absolute().as_uri()}?mode=rw")  # SQLite falls back to read-only by itself
        try:
            _check_format(db, path)
        except BaseException:
            db.close()
            raise
    return db


def _wrap(uri: str) -> Database:
    connection = sqlite3.connect(uri, uri=True, timeout=WAIT_SECONDS, isolation_level=None, check_same_thread=False)
    connection.execute("PRAGMA foreign_keys = ON")
    return Database(connection, recursive_triggers=False, execute_plugins=False)


def _check_format(db: Database, path: str) -> None:
    if db.execute("PRAGMA application_id").fetchone()[0] != APPLICATION_ID:
        raise MorphdbError(f"{path} is a SQLite file but not a morphdb database: name another with --db.")
    version = db.execute("PRAGMA user_version").fetchone()[0]
    if version > FORMAT_VERSION or len(migrations.applied(db)) > FORMAT_VERSION:
        raise MorphdbError(f"{path} was written by a newer morphdb than this one: upgrade morphdb to open it.")
    if version < FORMAT_VERSION:
        migrations.apply(db)
    db.execute("PRAGMA cache_size = -32000")
    db.execute("PRAGMA cache_spill = OFF")


def _create(path: Path) -> None:
    """Put a whole empty database in place in one move, so that no one ever meets half a schema."""
    empty = connect(MEMORY)
    try:
        with tempfile.TemporaryDirectory(dir=path.resolve().parent, prefix=".morphdb-") as folder:
            draft = Path(folder, "new")
            draft.write_bytes(empty.conn.serialize())
            if is_vacant(str(path)):
                draft.replace(path.resolve())
    except OSError as error:
        raise MorphdbError(f"Cannot create {path} ({error.strerror}): choose another place with --db.") from None
    finally:
        empty.close()


_CAUSES = {
    "BUSY": "{path} is in use by another process, perhaps a `morphdb learn`: try again when that has finished.",
    "READONLY": "{path} is read-only: copy it to a place where you can write, and name the copy with --db.",
    "FULL": "The disk is full, so {path} stays at its last whole revision: free some space and try again.",
    "IOERR": "The disk failed or is full, so {path} stays at its last whole revision: free some space and try again.",
    "NOTADB": "{path} is not a morphdb database: name another with --db.",
    "CORRUPT": "{path} is damaged: restore a copy, or learn again into another --db.",
    "CANTOPEN": "Cannot open {path}: check that you may read it and, to change it, write in its folder.",
}


@contextmanager
def explained(path: str) -> Iterator[None]:
    try:
        yield
    except sqlite3.Error as error:
        code = getattr(error, "sqlite_errorname", "SQLITE_").split("_")[1]
        if code in _CAUSES:
            raise MorphdbError(_CAUSES[code].format(path=path)) from error
        if str(error).startswith("no such"):
            raise MorphdbError(f"{path} has lost part of its schema ({error}): restore a copy.") from error
        raise
