"""Observe the HTTP replies to a raster provider's requests.

QGIS's web providers only log a failed request, and return transparent pixels for it. Listening to
QGIS's network manager reveals the status, so that ``Backoff`` can wait or stop.
"""

from __future__ import annotations

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Callable
from urllib.parse import parse_qsl, unquote

from qgis.core import (
    QgsDataSourceUri,
    QgsFeedback,
    QgsNetworkAccessManager,
    QgsNetworkReplyContent,
    QgsNetworkRequestParameters,
)
from qgis.PyQt.QtCore import (
    QCoreApplication,
    QMetaObject,
    QObject,
    Qt,
    QThread,
    QUrl,
    pyqtSignal,
    pyqtSlot,
)
from qgis.PyQt.QtNetwork import QNetworkRequest

from ...core.runtime import Job
from .replies import Replies

# The classes in QGIS that send the requests.
_PICTURE_SENDERS = "QgsWms", "QgsAms", "QgsArcGis"
_COVERAGE_SENDER = "QgsWcs"
_MAIN_THREAD_TIMEOUT = 5  # in seconds


class ReplyObserver:
    """Collects the replies to the provider with this ``uri``.

    Each thread has its own network manager, which also queues its replies to that of the main
    thread. QGIS 3.22 sends all requests from the thread that reads. QGIS 3.44 downloads tiles in a
    shared thread, so their replies are seen only in the main thread, among those of other layers.
    """

    def __init__(self, uri: str) -> None:
        encoded = QgsDataSourceUri()
        encoded.setEncodedUri(uri)
        url = unquote(encoded.param("url") or QgsDataSourceUri(uri).param("url"))
        self._address = QUrl(url.split("{")[0])
        self._is_template = "{" in url
        self._layers = set(_split_names(",".join(encoded.params("layers"))))
        self._is_wmts = encoded.hasParam("tileMatrixSet")
        self._named_in_path = False  # whether a URL's path has contained the layer's name
        self._seen_directly = False
        self._detached = threading.Event()
        self._detached.set()

    @contextmanager
    def observe(self, feedback: QgsFeedback, job: Job) -> Iterator[Replies]:
        """Collect replies during the block, and cancel ``feedback`` at the first refusal."""
        replies, redirects = Replies(), set()

        def add(reply: QgsNetworkReplyContent) -> None:
            sender = _sender(reply)
            if sender.startswith((*_PICTURE_SENDERS, _COVERAGE_SENDER)):
                replies.add(reply, sender.startswith(_PICTURE_SENDERS))
                if replies.refused:
                    # Aborting the provider's requests is not safe while one of them is reported.
                    QMetaObject.invokeMethod(feedback, "cancel", Qt.ConnectionType.QueuedConnection)

        def add_direct(reply: QgsNetworkReplyContent) -> None:
            self._seen_directly = True
            add(reply)

        def add_if_own(reply: QgsNetworkReplyContent) -> None:
            url = reply.request().url()
            if not self._seen_directly and (self._is_own(url) or url.toString() in redirects):
                target = reply.attribute(QNetworkRequest.Attribute.RedirectionTargetAttribute)
                if target:
                    redirects.add(url.resolved(target).toString())
                add(reply)

        in_main_thread = QThread.currentThread() == QCoreApplication.instance().thread()
        with _connected(add_if_own if in_main_thread else add_direct):
            if in_main_thread or self._seen_directly or not self._address.host():
                yield replies
            else:
                with self._connected_in_main_thread(add_if_own, job):
                    yield replies

    def _is_own(self, url: QUrl) -> bool:
        """Return whether a request belongs to this layer, and not to another one on the canvas."""
        own = self._address
        same_server = (url.host(), url.port()) == (own.host(), own.port())
        if self._is_template or not self._layers:
            return bool(same_server and url.path().startswith(own.path()))
        # One server has many layers, and its capabilities may name another server for the images.
        query = {key.lower(): value for key, value in parse_qsl(url.query())}
        if names := _split_names(query.get("layers") or query.get("layer") or ""):
            return self._layers.issuperset(names)
        if not self._is_wmts:
            return False
        # A layer's name may be a number, like a tile's row, so a path counts only for other names.
        parts = _split_names(url.path().replace("/", ","))
        named = any(part in self._layers for part in parts if not part.isdigit())
        self._named_in_path = self._named_in_path or named
        return named or (same_server and not self._named_in_path)

    @contextmanager
    def _connected_in_main_thread(self, slot: Callable[..., None], job: Job) -> Iterator[None]:
        """Connect ``slot``, and at the end wait until it has had the replies that are queued."""
        # A script may block the main thread for the whole run. One timeout is enough to show that.
        responsive = self._detached.is_set()
        self._detached = detached = threading.Event()
        _main_thread().call.emit(lambda: QgsNetworkAccessManager.instance().finished.connect(slot))
        try:
            yield
        finally:
            _main_thread().call.emit(
                lambda: QgsNetworkAccessManager.instance().finished.disconnect(slot)
            )
            _main_thread().call.emit(detached.set)
        end = time.monotonic() + _MAIN_THREAD_TIMEOUT
        while responsive and not self._seen_directly and time.monotonic() < end:
            if detached.wait(0.05):
                break
            job.check()


class _MainThread(QObject):
    """Runs the functions that ``call`` is emitted with in the main thread, in order."""

    call = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        self.moveToThread(QCoreApplication.instance().thread())
        self.call.connect(self._run)

    @pyqtSlot(object)
    def _run(self, function: Callable[[], object]) -> None:
        function()


@cache
def _main_thread() -> _MainThread:
    return _MainThread()


@contextmanager
def _connected(slot: Callable[..., None]) -> Iterator[None]:
    """Connect ``slot`` to the replies of this thread's network manager."""
    finished = QgsNetworkAccessManager.instance().finished
    finished.connect(slot, Qt.ConnectionType.DirectConnection)
    try:
        yield
    finally:
        finished.disconnect(slot)


def _split_names(text: str) -> list[str]:
    """Split a list of layer names. A plus sign becomes a space, as in a decoded query."""
    return [name for name in text.replace("+", " ").split(",") if name]


def _sender(reply: QgsNetworkReplyContent) -> str:
    """Return the name of the QGIS class that sent the request."""
    key = QgsNetworkRequestParameters.RequestAttributes.AttributeInitiatorClass
    attribute = QNetworkRequest.Attribute(int(getattr(key, "value", key)))
    return str(reply.request().attribute(attribute))
