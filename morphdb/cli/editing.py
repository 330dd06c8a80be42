"""Commands that speak the DSL."""

from collections.abc import Callable

COMMANDS: list[Callable[..., None]] = []
