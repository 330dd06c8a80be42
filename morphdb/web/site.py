"""What every page needs: the open database, results that are worth keeping, and the request's arguments."""

from collections.abc import Callable, Collection, Hashable
from contextlib import AbstractContextManager
from functools import lru_cache
from math import ceil
from typing import Any, NamedTuple, TypeVar
from urllib.parse import urlencode

from flask import abort, current_app, request

from morphdb.api.morphology import Morphology
from morphdb.model.values import PREFIX, SUFFIX, Kind
from morphdb.store.store import Reader

T = TypeVar("T")
_MOST_KEPT = 64
_LARGEST = 10**9  # a number from an address must fit SQLite's integers


class Site:
    def __init__(self, morphology: Morphology, read_only: bool = False) -> None:
        self.morphology, self.read_only = morphology, read_only
        self._version: tuple[int, int] | None = None
        self._slot: Callable[[Hashable], list[Any]] = lru_cache(_MOST_KEPT)(lambda key: [])

    def reading(self) -> AbstractContextManager[Reader]:
        return self.morphology.store.reading()

    def kept(self, key: Hashable, compute: Callable[[], T]) -> T:
        """A result that is computed once, until anyone changes the database. Call it inside `reading`."""
        if (version := self.morphology.store.version()) != self._version:
            self._version = version
            self._slot.cache_clear()  # type: ignore[attr-defined]
        if not (slot := self._slot(key)):
            slot.append(compute())
        return slot[0]


def site() -> Site:
    return current_app.extensions["morphdb"]


class Paging(NamedTuple):
    page: int
    size: int
    total: int = 0

    @property
    def offset(self) -> int:
        return (self.page - 1) * self.size

    @property
    def pages(self) -> int:
        return max(ceil(self.total / self.size), 1)


def paging(size: int, total: int = 0) -> Paging:
    return Paging(max(integer("page") or 1, 1), size, total)


def integer(name: str) -> int | None:
    value = request.values.get(name, type=int)
    return value if value is not None and abs(value) < _LARGEST else None


def choice(name: str, choices: Collection[str]) -> str:
    """An argument that is one of a few. The first is the default."""
    value = request.args.get(name, "")
    return value if value in choices else next(iter(choices))


def side() -> Kind:
    return PREFIX if request.args.get("kind") == PREFIX else SUFFIX


def required(name: str) -> str:
    return request.values.get(name) or abort(400, f'This page needs a "{name}" in its address.')


def href(page: str, /, **arguments: object) -> str:
    """The address of a page. Forms go in the query, where a slash or a dot means nothing."""
    query = urlencode({name: value for name, value in arguments.items() if value not in (None, "")})
    return f"/{page}?{query}" if query else f"/{page}"


def here(**changes: object) -> str:
    """The address of the present page, with some arguments changed."""
    return href(request.path[1:], **{**request.args.to_dict(), "done": None, **changes})
