from pathlib import Path

import pytest

from morphdb.corpus.read import ReadOptions, read_corpus


@pytest.fixture
def write(tmp_path):
    """Writes text as UTF-8, or bytes as they are, and gives the path."""

    def write(content, name="input.txt"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


@pytest.fixture
def read(write):
    """The corpus in a file with this content."""
    return lambda content, name="input.txt", **options: read_corpus([write(content, name)], ReadOptions(**options))


@pytest.fixture
def shared_data():
    folder = Path(__file__).resolve().parents[3] / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("the evaluation data is not beside the checkout")
    return folder
