"""Numbers for forms and other things, so that arrays can stand for them."""

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator
from itertools import count, islice
from typing import Generic, TypeVar

import numpy as np

from morphdb.learners.arrays import NONE, Array, places

T = TypeVar("T", bound=Hashable)


class Numbering(Generic[T]):
    """Numbers things in the order in which they are first met."""

    def __init__(self, first: Collection[T] = ()) -> None:
        self._numbers = defaultdict(count(len(first)).__next__, zip(first, count()))
        self._things, self._measures = list(first), dict[Callable[[T], int], Array]()

    def __len__(self) -> int:
        return len(self._numbers)

    def __iter__(self) -> Iterator[T]:
        return iter(self._things)

    def __getitem__(self, number: int) -> T:
        return self._things[number]

    def find(self, thing: T) -> int:
        return self._numbers.get(thing, NONE)

    def number(self, things: Iterable[T]) -> Array:
        numbers = np.fromiter(map(self._numbers.__getitem__, things), np.int32)
        self._things += reversed([*islice(reversed(self._numbers), len(self) - len(self._things))])
        return numbers

    def at(self, which: Array) -> list[T]:
        return list(map(self._things.__getitem__, places(which).tolist()))

    def measured(self, measure: Callable[[T], int]) -> Array:
        """By number. Each thing is measured only once."""
        known = self._measures.get(measure, np.zeros(0, np.int32))
        if len(known) < len(self):
            new = np.fromiter(map(measure, self._things[len(known) :]), np.int32)
            known = self._measures[measure] = np.concatenate([known, new])
        return known


def last_letter(form: str) -> int:
    return ord(form[-1])
