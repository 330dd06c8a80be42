"""Finds the folders that ship beside the code."""

from pathlib import Path


def shipped(folder: str) -> Path:
    """The path of `grammar` or `corpora`: inside the package in a wheel, beside it in a checkout."""
    package = Path(__file__).resolve().parent
    return package / folder if (package / folder).is_dir() else package.parent / folder
