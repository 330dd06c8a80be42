"""The word lists that ship with morphdb."""

from pathlib import Path

from morphdb.errors import MorphdbError
from morphdb.resources import shipped


def sample_names() -> list[str]:
    """The names that `sample:NAME` accepts."""
    return sorted(path.stem for path in shipped("corpora").glob("*.txt"))


def sample_path(name: str) -> Path:
    """The `count word` list of one sample."""
    if name not in sample_names():
        raise MorphdbError(f'There is no sample named "{name}": choose one of {", ".join(sample_names())}.')
    return shipped("corpora") / f"{name}.txt"
