"""Define ``Job``, which manages the threads, memory, progress and cancelling of one run.

Every method in ``core`` takes a job. It allocates raster-sized arrays with ``store``, runs work on
threads with ``map``, and divides its progress with nested ``step`` blocks. The job reports to a
``Feedback``, which the QGIS layer subclasses.
"""

from __future__ import annotations

import math
import os
import weakref
from collections import deque
from collections.abc import Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any, Callable, TypeVar

import numpy as np

from .errors import Cancelled
from .store import FileStore, Store

Item = TypeVar("Item")
Result = TypeVar("Result")

# A callback that gets the expected number of segments before the long work, and may raise an error.
Expect = Callable[[int], object]

DEFAULT_MEMORY_MB = 1024
# The budget's share for stores. The rest is for strips in work and tables with a row per segment.
_STORE_SHARE = 0.5
_MB_PER_THREAD = 64  # of the budget, which limits the default number of threads


class Feedback:
    """Receives a job's progress and messages. This base class ignores them and never cancels."""

    def cancelled(self) -> bool:
        """Return whether the user has asked to stop."""
        return False

    def progress(self, fraction: float) -> None:
        """Report the overall progress, from 0 to 1."""

    def stage(self, text: str) -> None:
        """Report what is being done now."""

    def info(self, text: str) -> None:
        """Write a line to the log."""

    def debug(self, text: str) -> None:
        """Log a technical detail that most users do not need, such as iteration figures."""

    def warn(self, text: str) -> None:
        """Report something that the user should know before relying on the result."""


def available_threads() -> int:
    """Return the number of processor cores that this process may use."""
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


class Job:
    """Holds the resources of one run. ``threads`` and ``memory_mb`` never change its result.

    With ``threads`` 0, it uses all cores that the memory budget allows. Stores that exceed the
    budget go into ``scratch_folder``, by default the system's temporary folder.
    """

    def __init__(
        self,
        feedback: Feedback | None = None,
        threads: int = 0,
        memory_mb: float = DEFAULT_MEMORY_MB,
        scratch_folder: str | None = None,
    ) -> None:
        self.feedback = feedback or Feedback()
        self.threads = threads or min(available_threads(), max(2, int(memory_mb / _MB_PER_THREAD)))
        self.memory_mb = memory_mb
        self.scratch_folder = scratch_folder
        self._held: weakref.WeakKeyDictionary[Store, int] = weakref.WeakKeyDictionary()
        self._pool: ThreadPoolExecutor | None = None
        self._start, self._length, self._limit = 0.0, 1.0, 1.0
        self._shown = 0.0

    def store(self, shape: tuple[int, ...], dtype: Any, zeroed: bool = True) -> Store:
        """Return a new store: in memory while the budget lasts, and then in a scratch file.

        One that need not be ``zeroed`` gets huge pages on Linux, which are much faster to fill.
        """
        size = math.prod(map(int, shape)) * np.dtype(dtype).itemsize
        if size and sum(self._held.values()) + size > self.memory_mb * 2**20 * _STORE_SHARE:
            return FileStore(shape, dtype, self.scratch_folder)
        store = Store((np.zeros if zeroed else np.empty)(shape, dtype))
        self._held[store] = size
        return store

    def check(self) -> None:
        """Raise ``Cancelled`` if the user asked for it."""
        if self.feedback.cancelled():
            raise Cancelled

    def advance(self, fraction: float) -> None:
        """Report how much of the current step is done, and check for cancelling."""
        self.check()
        overall = self._start + (self._limit - self._start) * fraction
        if overall > self._shown + 0.005:
            self._shown = overall
            self.feedback.progress(overall)

    @contextmanager
    def step(self, share: float, text: str = "") -> Iterator[None]:
        """Give the block the next ``share`` (0 to 1) of the enclosing step's progress."""
        self.check()
        if text:
            self.feedback.stage(text)
        length, limit = self._length, self._limit
        self._limit = end = min(self._start + share * length, limit)
        self._length = end - self._start
        try:
            yield
        finally:
            self._start, self._length, self._limit = end, length, limit

    def map(self, work: Callable[[Item], Result], items: Sequence[Item]) -> Iterator[Result]:
        """Yield ``work(item)`` for each item in order, computed on the threads a few items ahead.

        It advances the current step from 0 to 1. An item should take well under a second, so that
        cancelling is quick. ``work`` must not call ``map``, ``step`` or ``store`` itself.
        """
        if self.threads == 1 or len(items) == 1:
            results: Iterator[Result] = (work(item) for item in items)
        else:
            results = self._ahead(work, items)
        self.check()
        for done, result in enumerate(results, 1):
            yield result
            self.advance(done / len(items))

    def run(self, work: Callable[[Item], object], items: Sequence[Item]) -> None:
        """Run ``map`` to its end, and discard the results."""
        deque(self.map(work, items), maxlen=0)

    def close(self) -> None:
        """Wait for the threads to end."""
        if self._pool is not None:
            self._pool.shutdown(cancel_futures=True)
            self._pool = None

    def _ahead(self, work: Callable[[Item], Result], items: Sequence[Item]) -> Iterator[Result]:
        """Yield the results in order, with about two items for each thread submitted in advance."""
        if self._pool is None:
            self._pool = ThreadPoolExecutor(self.threads, "geoslic")
        queue: deque[Future[Result]] = deque()
        try:
            for item in items:
                queue.append(self._pool.submit(work, item))
                if len(queue) > 2 * self.threads:
                    yield queue.popleft().result()
            while queue:
                yield queue.popleft().result()
        finally:
            for future in queue:
                future.cancel()
