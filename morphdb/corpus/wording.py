"""Puts pieces of a user's input into messages."""

from collections.abc import Sequence

_LONGEST_QUOTE = 40


def printable(text: str) -> str:
    """A file's name or content may hold terminal escapes, or bytes that are no text at all."""
    return "".join(c if c.isprintable() or c in "\u200c\u200d" else " " if c.isspace() else "?" for c in text)


def quoted(text: str) -> str:
    return f'"{printable(text[:_LONGEST_QUOTE]).strip()}{"…" if len(text) > _LONGEST_QUOTE else ""}"'


def listed(items: Sequence[str]) -> str:
    """The first dozen items, as in `a, b and c`."""
    items = items[:12]
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
