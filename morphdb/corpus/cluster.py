"""Runs a function on the workers of a Dask cluster."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from typing import TypeVar

from morphdb.errors import MorphdbError

Item = TypeVar("Item")
Result = TypeVar("Result")

_CONNECT_SECONDS = 10


def map_on_cluster(address: str, function: Callable[[Item], Result], items: Sequence[Item]) -> Iterator[Result]:
    """The function's result for each item, in order. The workers need morphdb, and any files at the same paths."""
    try:
        from dask.distributed import Client, KilledWorker
    except ImportError:
        raise MorphdbError("--scheduler needs Dask: install it with pip install 'dask[distributed]'.") from None
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise MorphdbError(
            f"No Dask scheduler answers at {address}: check the address given to --scheduler."
        ) from error
    with client:
        try:
            client.wait_for_workers(1, timeout=_CONNECT_SECONDS)
        except TimeoutError:
            raise MorphdbError(f"The Dask scheduler at {address} has no workers: start one with dask worker.") from None
        try:
            for future in client.map(function, items, pure=False):
                yield future.result()
                future.release()
        except (ImportError, RuntimeError, OSError, CancelledError, KilledWorker) as error:
            raise MorphdbError(
                f"The Dask cluster at {address} failed ({type(error).__name__}): "
                "check that its scheduler and workers are running and have this release of morphdb."
            ) from error
