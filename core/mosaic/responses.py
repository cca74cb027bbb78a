"""Parse GDAL's messages to find out which HTTP requests have failed.

GDAL has no function for this, and often raises no error. If the request for a *sidecar* file (a
mask, overview or world file beside the dataset) fails, it continues as if the file did not exist.
Only its debug messages have every status. ``retrying`` uses the result to decide on a retry.
"""

from __future__ import annotations

import re
from http.client import responses
from typing import NamedTuple

from ..raster.credentials import redact

# A value of CPL_DEBUG: GDAL's network file systems.
DEBUG_CATEGORIES = "VSICURL S3 GS AZURE ADLS OSS SWIFT"

_NO_RESPONSE, _PAST_THE_END = 0, 416
_TEMPORARY = _NO_RESPONSE, 408, 429, 500, 502, 503, 504
_URL = re.compile(r"https?://\S+?(?=\)\.\.\.|\)=|\):|[:.]?(?: |$))")
_RANGE_STATUS = re.compile(r": Got response_code=(\d+)")
_FINAL_STATUS = re.compile(
    r"(?:HTTP response code(?: on .*)?: |HTTP error code : |failed with response_code=)(\d+)"
)
_RETRY = re.compile(r"HTTP error code(?: for .*)?: (\d+).* Retrying again")
_SIDECAR = re.compile(r"\.(?:msk|ovr|aux|xml|prj|hdr|wld|\w\ww)(?:$|\?)", re.IGNORECASE)


class Failure(NamedTuple):
    """This is a failed request. ``url`` may be empty, and ``status`` is 0 without a response."""

    url: str
    status: int

    @property
    def temporary(self) -> bool:
        """Return whether a retry may succeed."""
        return self.status in _TEMPORARY

    @property
    def of_sidecar(self) -> bool:
        """Return whether the request was for a sidecar file."""
        return bool(_SIDECAR.search(self.url))

    def describe(self) -> str:
        """Return the status and the URL, without credentials."""
        status = f"HTTP {self.status} {responses.get(self.status, '')}".rstrip()
        what = "no response" if self.status == _NO_RESPONSE else status
        return f"{what} for '{redact(self.url)}'" if self.url else what


class Responses:
    """This collects the outcome of the requests that GDAL makes in one thread."""

    def __init__(self) -> None:
        self.urls: set[str] = set()
        self.failures: list[Failure] = []  # that GDAL has not retried, or has given up on
        self.retried: list[Failure] = []
        self._url = self._dataset_url = ""  # the latest, and the latest that is no sidecar's
        self._may_be_retried = False

    def add_message(self, message: str) -> None:
        """Record the URL, the failure or the retry that a message of GDAL reports."""
        # GDAL can work without a directory listing, so such a failure does not matter.
        if "GetFileList(" in message:
            return
        if url := _URL.search(message):
            self._url = url[0]
            self._dataset_url = self._dataset_url if _SIDECAR.search(url[0]) else url[0]
            self.urls.add(url[0])
        may_be_retried, self._may_be_retried = self._may_be_retried, False
        if found := _RETRY.search(message):
            self.retried.append(Failure(self._url, int(found[1])))
            if may_be_retried:
                self.failures.pop()
        elif found := _RANGE_STATUS.search(message) or _FINAL_STATUS.search(message):
            status = int(found[1])
            if status == _NO_RESPONSE or (status >= 400 and status != _PAST_THE_END):
                self._may_be_retried = found.re is _RANGE_STATUS
                # GDAL reports a failure to open a dataset only after probing for sidecars.
                latest = url or self._may_be_retried
                self.failures.append(Failure(self._url if latest else self._dataset_url, status))
        elif message.startswith("CURL error"):
            self.failures.append(Failure(self._dataset_url, _NO_RESPONSE))

    @property
    def temporary(self) -> list[Failure]:
        """Return the failures after which a retry may succeed."""
        return [failure for failure in list(self.failures) if failure.temporary]

    @property
    def permanent(self) -> list[Failure]:
        """Return the other failures, except sidecars': many servers answer 403 for absent ones."""
        return [each for each in self.failures if not each.temporary and not each.of_sidecar]
