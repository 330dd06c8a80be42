"""Opens a file or standard input as text."""

import io
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO

from morphdb.errors import MorphdbError


@contextmanager
def open_text(source: str | Path, encoding: str | None = None) -> Iterator[TextIO]:
    """The text of a file, or of standard input for "-", with its line ends as they are."""
    try:
        data = sys.stdin.buffer.read() if source == "-" else Path(source).read_bytes()
    except OSError as error:
        raise MorphdbError(f"{source} cannot be read: {error.strerror}.") from error
    try:
        text = data.decode(encoding or "utf-8-sig")
    except UnicodeDecodeError:
        text = data.decode("latin-1")
    yield io.StringIO(text, newline="")
