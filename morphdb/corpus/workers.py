"""Shares work among processes.

The workers are fresh interpreters fed through pipes. Unlike `multiprocessing`, this neither imports the caller's
script again, which would need a `__main__` guard, nor forks a process that may have threads.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, suppress
from itertools import cycle
from typing import IO, Any, TypeVar

from morphdb.errors import MorphdbError

Item = TypeVar("Item")
Result = TypeVar("Result")

_MOST_WORKERS = 8
"""One process decodes for all of them, and cannot feed many more."""
_START = f"import pickle, sys; sys.path[:] = pickle.load(sys.stdin.buffer); from {__name__} import serve; serve()"
_inside_worker = False


def available_workers() -> int:
    """How many processes are worth starting. 1 means that the work is best done in this one."""
    if _inside_worker or not sys.executable or getattr(sys, "frozen", False):
        return 1
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, _MOST_WORKERS)


def deal(job: Callable[[Iterator[Item]], Result], items: Iterable[Item], workers: int) -> list[Result]:
    """Deal the items out in turn, and return what `job` makes of each worker's share.

    The job and the items are pickled. A worker holds one item at a time, so they may be many.
    """
    if workers == 1:
        return [job(iter(items))]
    with ExitStack() as stack:
        pool = [stack.enter_context(_Worker()) for _ in range(workers)]
        for worker in pool:
            worker.send(sys.path)
            worker.send(job)
        for worker, item in zip(cycle(pool), items):
            worker.send(item)
        for worker in pool:
            worker.finish()
        return [worker.result() for worker in pool]


class _Worker:
    def __enter__(self) -> "_Worker":
        # In a session of its own a worker does not get the terminal's Ctrl-C. Its parent ends it.
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", _START],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )
        assert self._process.stdin and self._process.stdout
        self._input, self._output = self._process.stdin, self._process.stdout
        return self

    def __exit__(self, *_: object) -> None:
        self._process.kill()
        self.finish()
        self._output.close()
        self._process.wait()

    def send(self, value: object) -> None:
        try:
            pickle.dump(value, self._input, pickle.HIGHEST_PROTOCOL)
            self._input.flush()
        except BrokenPipeError:
            self.result()  # Raises what stopped the worker.
            raise

    def finish(self) -> None:
        with suppress(BrokenPipeError):
            self._input.close()

    def result(self) -> Any:
        try:
            result = pickle.load(self._output)
        except (EOFError, pickle.UnpicklingError):
            raise MorphdbError("A counting process was stopped, perhaps for lack of memory: try again.") from None
        if isinstance(result, Exception):
            raise result
        return result


def serve() -> None:
    """The life of a worker: take a job, run it on the items that follow, and send back its result or error."""
    global _inside_worker
    _inside_worker = True
    messages = _messages(sys.stdin.buffer)
    try:
        result = next(messages)(messages)
    except Exception as error:
        result = error
    pickle.dump(result, sys.stdout.buffer, pickle.HIGHEST_PROTOCOL)
    sys.stdout.buffer.flush()


def _messages(pipe: IO[bytes]) -> Iterator[Any]:
    with suppress(EOFError):
        while True:
            yield pickle.load(pipe)
