"""Classify the HTTP replies to a raster provider's requests.

A reply is a success, a denial of access, a sign that the server is busy, a gap in the map's
coverage, or another failure. ``Backoff`` and ``TileReader`` act on these classes.
"""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime, timezone
from email.utils import parsedate_to_datetime
from http import HTTPStatus

from qgis.core import QgsNetworkReplyContent
from qgis.PyQt.QtNetwork import QNetworkReply, QNetworkRequest

from ...core.raster.credentials import redact
from ...core.runtime import tr

_DENIED = 401, 403, 407
_BUSY = 429, 502, 503, 504
_NO_TILE = 204, 404, 410


@dataclass
class Replies:
    """Summarises the replies during one read. Each text describes an HTTP status or an error."""

    denied: str = ""
    forbidden: str = ""  # HTTP 403 for a tile, which static hosts also send for a missing one
    busy: str = ""
    retry_after: float = 0.0  # in seconds
    served: QNetworkRequest | None = None  # the last successful request
    gaps: set[str] = field(default_factory=set)  # the URLs that are outside the coverage
    failures: dict[str, str] = field(default_factory=dict)  # by URL

    @property
    def refused(self) -> bool:
        """Return whether the server denied access or was busy, so that the read should stop."""
        return bool(self.denied or self.busy)

    def add(self, reply: QgsNetworkReplyContent, expect_picture: bool) -> None:
        """Classify a finished reply by its status and headers. QGIS does not pass on its body."""

        def header(key: bytes) -> str:
            names = (name for name in reply.rawHeaderList() if bytes(name).lower() == key)
            return "".join(bytes(reply.rawHeader(name)).decode("latin-1") for name in names)

        url, kind = reply.request().url().toString(), header(b"content-type")
        status = reply.attribute(QNetworkRequest.Attribute.HttpStatusCodeAttribute) or 0
        is_text = re.match(r"text/|application/.*(xml|json)", kind)
        is_tile = expect_picture and "bbox=" not in url.lower()
        # QGIS repeats a failed tile request, and the last reply counts.
        self.failures.pop(url, None)
        if status == 403 and is_tile:
            self.forbidden = _describe(status)
            self.gaps.add(url)
        elif status in _DENIED:
            self.denied = _describe(status)
        elif status in _BUSY:
            self.busy = _describe(status)
            seconds = parse_retry_after(header(b"retry-after"), header(b"date"))
            self.retry_after = max(self.retry_after, seconds)
        elif (
            status in _NO_TILE
            or (status == 400 and "xml" in kind and is_tile)  # TileOutOfRange
            or reply.error() == QNetworkReply.NetworkError.ContentNotFoundError  # a local file
        ):
            self.gaps.add(url)
        elif status >= 400:
            self.failures[url] = _describe(status)
        elif reply.error() == QNetworkReply.NetworkError.OperationCanceledError:
            self.failures[url] = tr("no answer within QGIS's network timeout")
        elif reply.error() != QNetworkReply.NetworkError.NoError:
            self.failures[url] = redact(reply.errorString().replace(url, ""), url)
        elif expect_picture and status == 200 and is_text and header(b"content-length") != "0":
            self.failures[url] = tr("an answer that is not a picture")
        elif status == 200:
            self.served = QNetworkRequest(reply.request())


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
