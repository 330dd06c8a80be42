"""Commands that put a grammar to work."""

from collections.abc import Callable

COMMANDS: list[Callable[..., None]] = []
