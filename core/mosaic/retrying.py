"""Retry reads of a mosaic's remote source, with exponential back-off.

GDAL retries each request for about two seconds. If it gives up, the whole read is repeated with a
new dataset and an empty cache, since both remember the failure. A read is also repeated if it
seemed to succeed but the request for a *sidecar* file, such as a mask, has failed. A *call* is one
invocation of ``geoslic.mosaic.superpixels``. The times, in seconds, were chosen empirically.
"""

from __future__ import annotations

import random
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Any, Callable, TypeVar

import numpy as np
from osgeo import gdal

from ..raster.credentials import redact
from ..raster.gdal_calls import observing_gdal
from ..raster.grid import Window
from ..raster.pixels import Band
from ..raster.reading import Raster, RasterSource
from ..runtime import UserError
from .responses import DEBUG_CATEGORIES, Failure, Responses

Result = TypeVar("Result")

UNAVAILABLE = "The server is unavailable"

_RETRY_SECONDS, _FIRST_PAUSE, _MAX_PAUSE = 30.0, 0.5, 8.0
_GDAL_RETRIES = {"GDAL_HTTP_MAX_RETRY": "4", "GDAL_HTTP_RETRY_DELAY": "0.1"}
# For a remote read that fails without a status, as when a response is cut short.
_ATTEMPTS_WITHOUT_STATUS = 3

_given_up: set[tuple[str, str]] = set()  # the call and the URL
_thread = threading.local()


class ServerUnavailable(ConnectionError, ValueError):
    """A temporary failure has outlasted the retries.

    This is not a ``UserError``, because the estimation skips pixels that raise one, and an outage
    must not change the estimates. It is a ``ValueError``, as for any source that cannot be opened.
    """


def retrying(
    read: Callable[[], Result], name: str, call: str = "", reset: Callable[[], None] = lambda: None
) -> Result:
    """Return ``read()``, from an attempt in which no request has failed temporarily.

    ``reset`` must close the datasets that ``read`` keeps open. A file that has outlasted the
    retries once in this ``call`` is not waited for again.
    """
    if getattr(_thread, "attempting", False):
        return read()
    deadline, pause, failures = None, _FIRST_PAUSE, 0
    while True:
        # Only the text is kept. The traceback would leave open datasets to the garbage collector,
        # which may close them in any thread, while GDAL holds its locks.
        error = None
        try:
            with _attempt() as attempt:
                result = read()
            if not (attempt.temporary or attempt.disturbed):
                return result
            del result
        except Exception as raised:
            requested = attempt.urls or attempt.failures or "/vsi" in str(raised)
            remote = isinstance(raised, UserError) and requested
            if not (remote or attempt.temporary or attempt.disturbed):
                raise
            error = str(raised)
        temporary = attempt.temporary
        if error and not (temporary or attempt.permanent):
            temporary = attempt.retried  # in case that GDAL gave up without a message
        reset()
        gdal.VSICurlClearCache()
        if temporary:
            deadline = deadline or time.monotonic() + _RETRY_SECONDS
            if time.monotonic() >= deadline or (call, temporary[0].url) in _given_up:
                if call:
                    _given_up.add((call, temporary[0].url))
                raise _unavailable(name, temporary[0])
        elif not attempt.disturbed:
            failures += 1
            # The first refusal may have come from GDAL's cache.
            if attempt.permanent and failures > 1:
                raise UserError(
                    f"Cannot read '{name}': the server answered {attempt.permanent[0].describe()}. "
                    "Check the address and the login, and that a signed URL has not expired."
                )
            if failures == _ATTEMPTS_WITHOUT_STATUS:
                raise UserError(redact(error or "", *attempt.urls))
            continue
        # With jitter, so that the workers do not all come back at once.
        time.sleep(pause * random.uniform(0.5, 1))  # nosec B311
        pause = min(2 * pause, _MAX_PAUSE)


class RetryingRaster(Raster):
    """A raster that retries opening, and each chunk of a read on its own."""

    def __init__(self, source: RasterSource, name: str, call: str) -> None:
        self._retrying = partial(retrying, name=name, call=call)
        self._retrying(partial(super().__init__, source))

    @property
    def dataset(self) -> gdal.Dataset:
        """Return this thread's GDAL dataset, and retry if opening it fails."""
        return self._retried(lambda: super(RetryingRaster, self).dataset)

    def unmasked(self, numbers: Sequence[int], window: Window) -> np.ndarray:
        """Return the pixels that no mask or alpha band hides, with retries."""
        return self._retried(partial(super().unmasked, numbers, window))

    def nodata(self, band: Band) -> float | None:
        """Return a band's nodata value, with retries."""
        # GDAL may fetch it from a sidecar file only now.
        return self._retried(partial(super().nodata, band))

    def _read_into(self, *arguments: Any) -> np.ndarray | None:
        return self._retried(partial(super()._read_into, *arguments))

    def _retried(self, read: Callable[[], Result]) -> Result:
        return self._retrying(read, reset=vars(self._handles).clear)


class _Attempt(Responses):
    """An attempt is one try at a read, with the responses that it got.

    All threads share GDAL's cache. If one fails to fetch a sidecar file, the cache hides that file
    from the others too, so the attempts that ran at the same time must be repeated.
    """

    running: set[_Attempt] = set()  # noqa: RUF012
    losses = 0  # the number of ended attempts that have lost a sidecar file
    lock = threading.Lock()
    disturbed = False  # whether another thread's loss may have hidden a sidecar file from this one

    @property
    def lost_sidecar(self) -> bool:
        """Return whether the request for a sidecar file has failed temporarily."""
        return any(failure.of_sidecar for failure in self.temporary)


@contextmanager
def _attempt() -> Iterator[_Attempt]:
    """Record GDAL's requests within the block, and whether another thread may have interfered."""
    attempt = _Attempt()
    with _Attempt.lock:
        _Attempt.running.add(attempt)
        losses = _Attempt.losses
    _thread.attempting = True
    try:
        with _thread_options(), observing_gdal(attempt.add_message):
            yield attempt
    finally:
        _thread.attempting = False
        if attempt.lost_sidecar:
            gdal.VSICurlClearCache()
        with _Attempt.lock:
            _Attempt.running.remove(attempt)
            others = any(other.lost_sidecar for other in _Attempt.running)
            attempt.disturbed = others or _Attempt.losses != losses
            _Attempt.losses += attempt.lost_sidecar


@contextmanager
def _thread_options() -> Iterator[None]:
    """Set GDAL's options in this thread. The user's own settings for retries and ranges stay."""
    options = {"CPL_DEBUG": DEBUG_CATEGORIES}
    if gdal.GetConfigOption("GDAL_HTTP_MAX_RETRY", "0") == "0":
        options.update(_GDAL_RETRIES)
    # GDAL 3.6 does not retry the ranges that it fetches in parallel.
    options["GDAL_HTTP_MULTIRANGE"] = gdal.GetConfigOption("GDAL_HTTP_MULTIRANGE", "SERIAL")
    before = {key: gdal.GetThreadLocalConfigOption(key, None) for key in options}
    for key, value in options.items():
        gdal.SetThreadLocalConfigOption(key, value)
    try:
        yield
    finally:
        for key, value in before.items():
            gdal.SetThreadLocalConfigOption(key, value)


def _unavailable(name: str, failure: Failure) -> ServerUnavailable:
    message = (
        f"{UNAVAILABLE}: reading '{name}' gave {failure.describe()}, also after retries. Check "
        "the server and the connection, and call again."
    )
    if failure.of_sidecar:
        message += (
            " If the source has no sidecar files, set GDAL_DISABLE_READDIR_ON_OPEN=EMPTY_DIR."
        )
    return ServerUnavailable(message)
