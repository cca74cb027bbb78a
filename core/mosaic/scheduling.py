"""Run a mosaic's tasks on Dask: on a ``distributed`` client, or on this machine's threads."""

from __future__ import annotations

import secrets
import sys
from functools import partial
from typing import Any, Callable, NamedTuple

from ..runtime.job import available_threads
from ..runtime.memory import available_bytes
from .heap import keep_freed_memory


class Step(NamedTuple):
    """A step is one task. ``work`` is called with the results of the steps named in ``after``."""

    work: Callable[..., Any]
    after: tuple[str, ...] = ()


class Killed(NamedTuple):
    """This replaces the result of a step whose workers kept dying, or that depended on one."""

    reason: str


class Dask:
    """This runs steps. ``spare_threads`` is the number of threads that a lone task may use."""

    def __init__(self, client: Any) -> None:
        """Use ``client``, or else the default client if there is one, or else local threads."""
        if client is None and "distributed" in sys.modules:
            try:
                client = sys.modules["distributed"].default_client()
            except ValueError:
                client = None
        if client is not None and not all(
            hasattr(client, name) for name in ("get", "submit", "loop")
        ):
            raise ValueError(
                f"client is {client!r}. Give a distributed.Client, as in Client(cluster) or "
                "Client(address), or None for this machine's threads."
            )
        self._client = client
        self.spare_threads = available_threads() if client is None else 1

    def run_one(self, name: str, work: Callable[[], Any]) -> Any:
        """Run a single task, and return its result."""
        results = []
        self.run({name: Step(work)}, lambda _, result: results.append(result))
        if isinstance(results[0], Killed):
            raise RuntimeError(results[0].reason)
        return results[0]

    def run(
        self, steps: dict[str, Step], done: Callable[[str, Any], None], task_bytes: int = 1
    ) -> None:
        """Run the steps, and call ``done(name, result)`` as each one ends.

        An error in a step or in ``done`` stops the rest. A name is a kind and a position, such as
        "tile r3_c4". ``task_bytes`` is the memory of one task, and limits the number of local
        threads.
        """
        # Keys are unique to this run, or Dask would reuse the results of an earlier one.
        token = secrets.token_hex(4)
        keys = {name: (f"geoslic-{name.split()[0]}-{token}", name) for name in steps}
        graph = {
            keys[name]: (partial(_perform, step.work), *map(keys.get, step.after))
            for name, step in steps.items()
        }
        if graph and self._client is None:
            _on_threads(graph, done, task_bytes)
        elif graph:
            _on_client(self._client, graph, done)


def _perform(work: Callable[..., Any], *results: Any) -> Any:
    with keep_freed_memory():
        return work(*results)


def _on_threads(graph: dict[Any, Any], done: Callable[[str, Any], None], task_bytes: int) -> None:
    from concurrent.futures import ThreadPoolExecutor

    from dask.threaded import get

    fitting = (available_bytes() or sys.maxsize) * 3 // 4 // task_bytes
    callbacks = [(None, None, None, lambda key, result, *_: done(key[1], result), None)]
    # A pool of its own, so that no task is still writing when an error leaves this function.
    with ThreadPoolExecutor(max(min(available_threads(), fitting), 1)) as pool:
        get(graph, list(graph), pool=pool, callbacks=callbacks)


def _on_client(client: Any, graph: dict[Any, Any], done: Callable[[str, Any], None]) -> None:
    from distributed import KilledWorker, as_completed

    futures = client.get(graph, list(graph), sync=False)
    try:
        for future, result in as_completed(
            futures, loop=client.loop, with_results=True, raise_errors=False
        ):
            if future.status == "error" and isinstance(result[1], KilledWorker):
                result = Killed(
                    f"Workers kept dying in {result[1].task[1]}. If they ran out of memory, give "
                    "them more, or fewer threads; otherwise see their logs."
                )
            elif future.status == "error":
                raise result[1].with_traceback(result[2])
            elif future.status == "cancelled":
                future.result()
            done(future.key[1], result)
    finally:
        # Dask drops released tasks. ``client.cancel`` can take minutes for thousands of them.
        for future in reversed(futures):
            future.release()
