"""Observing the HTTP replies to a raster provider, which itself only logs failed requests."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from datetime import datetime, timezone
from email.utils import parsedate_to_datetime
from http import HTTPStatus

from qgis.core import QgsFeedback, QgsNetworkAccessManager, QgsNetworkRequestParameters
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtGui import QImage
from qgis.PyQt.QtNetwork import QNetworkAccessManager, QNetworkReply, QNetworkRequest

from ...core.raster.credentials import redact
from ...core.runtime import tr

_DENIED = 401, 403, 407
_BUSY = 429, 502, 503, 504
_NO_TILE = 204, 404, 410
# The classes that send these requests. The main thread also sends others, such as those of plugins.
_PICTURE_SENDERS = "QgsWms", "QgsAms", "QgsArcGis"
_COVERAGE_SENDER = "QgsWcs"


@dataclass
class Replies:
    """What a server answered during one read. Each text describes an HTTP status or an error."""

    denied: str = ""
    busy: str = ""
    retry_after: float = 0.0  # in seconds
    received: int = 0  # the number of successful replies
    gaps: set[str] = field(default_factory=set)  # the URLs that are outside the coverage
    failures: dict[str, str] = field(default_factory=dict)  # by URL

    @property
    def refused(self) -> bool:
        return bool(self.denied or self.busy)

    def add(self, reply: QNetworkReply, expect_picture: bool) -> None:
        """Classify a finished reply, without consuming its body."""
        url = reply.url().toString()
        status = reply.attribute(QNetworkRequest.Attribute.HttpStatusCodeAttribute) or 0
        body = bytes(reply.peek(reply.bytesAvailable())) if reply.isOpen() else b""
        # QGIS repeats a failed tile request, and the last reply counts.
        self.failures.pop(url, None)
        if status in _DENIED:
            self.denied = _describe(status)
        elif status in _BUSY:
            self.busy = _describe(status)
            headers = (
                bytes(reply.rawHeader(key)).decode("latin-1") for key in (b"Retry-After", b"Date")
            )
            self.retry_after = max(self.retry_after, parse_retry_after(*headers))
        elif (
            status in _NO_TILE
            or b"TileOutOfRange" in body  # WMTS sends this with status 400
            or reply.error() == QNetworkReply.NetworkError.ContentNotFoundError  # a local file
        ):
            self.gaps.add(url)
        elif status >= 400:
            self.failures[url] = _describe(status)
        elif reply.error() == QNetworkReply.NetworkError.OperationCanceledError:
            self.failures[url] = tr("no answer within QGIS's network timeout")
        elif reply.error() != QNetworkReply.NetworkError.NoError:
            self.failures[url] = redact(reply.errorString().replace(url, ""), url)
        elif expect_picture and status == 200 and body and QImage.fromData(body).isNull():
            self.failures[url] = tr("an answer that is not a picture")
        elif status == 200:
            self.received += 1


@contextmanager
def observe_replies(feedback: QgsFeedback) -> Iterator[Replies]:
    """Collect this thread's replies, and cancel ``feedback`` at the first refusal."""
    replies = Replies()
    sender_key = QgsNetworkRequestParameters.RequestAttributes.AttributeInitiatorClass
    attribute = QNetworkRequest.Attribute(int(getattr(sender_key, "value", sender_key)))

    # Cancelling aborts the provider's requests, which is not safe while one of them is reported.
    timer = QTimer()
    timer.setSingleShot(True)
    timer.timeout.connect(feedback.cancel)

    def add(reply: QNetworkReply) -> None:
        sender = str(reply.request().attribute(attribute))
        if sender.startswith((*_PICTURE_SENDERS, _COVERAGE_SENDER)):
            replies.add(reply, sender.startswith(_PICTURE_SENDERS))
            if replies.refused and not feedback.isCanceled():
                timer.start(0)

    # Each thread has its own manager. QGIS hides Qt's signal behind one of the same name, which
    # lacks the body and, in the main thread, also reports the requests of the map canvas.
    manager = QgsNetworkAccessManager.instance()
    finished = QNetworkAccessManager.finished.__get__(manager)
    finished.connect(add, Qt.ConnectionType.DirectConnection)
    try:
        yield replies
    finally:
        finished.disconnect(add)
        timer.stop()


def parse_retry_after(value: str, sent: str = "") -> float:
    """Return the seconds that a Retry-After header asks for, or 0 if it is not valid.

    A date is compared with ``sent``, the reply's Date header, since the two clocks may differ.
    """
    with suppress(ValueError):
        return max(0.0, float(value))
    end, start = _parse_date(value), _parse_date(sent) or datetime.now(timezone.utc)
    return max(0.0, (end - start).total_seconds()) if end else 0.0


def _parse_date(text: str) -> datetime | None:
    with suppress(TypeError, ValueError, OverflowError):
        date = parsedate_to_datetime(text)
        return date if date.tzinfo else date.replace(tzinfo=timezone.utc)
    return None


def _describe(status: int) -> str:
    """Name a status by its standard phrase. The server's own text could repeat a credential."""
    with suppress(ValueError):
        return f"HTTP {status} {HTTPStatus(status).phrase}"
    return f"HTTP {status}"
