"""List the sources of a VRT from its XML, and write VRTs with only some of them.

For the 80,000 files of a country, GDAL takes seconds and a gigabyte to open the VRT, and minutes to
list its sources. So a mosaic's tasks open a *subset*, which has only the sources near them.
"""

from __future__ import annotations

import html
import os
import re
from pathlib import Path

import numpy as np
from osgeo import gdal

from ..raster.credentials import redact
from ..raster.gdal_calls import quiet_gdal
from ..raster.grid import Window

_SOURCE = re.compile(r"(<\w+Source[\s>].*?</\w+Source>)", re.DOTALL)
_DST_RECT = re.compile(r"<DstRect\s([^>]*)>")
_ATTRIBUTE = re.compile(r"(\w+)\s*=\s*[\"']([^\"']*)")
_NAME = re.compile(r"<SourceFilename([^>]*)>([^<]*)<")
_RELATIVE = re.compile(r"relativeToVRT\s*=\s*[\"']1", re.IGNORECASE)
# Warped, derived and raw bands are not plain mosaics of their sources.
_SPECIAL = re.compile(r"subClass\s*=\s*[\"'](?!VRTSourcedRasterBand)|<ArraySource", re.IGNORECASE)


class Vrt:
    """This is a parsed VRT. ``rects`` has each source's (left, top, width, height) in pixels."""

    def __init__(self, path: str, text: str) -> None:
        """Parse the XML. Raise ``KeyError`` or ``ValueError`` if a source has no valid DstRect."""
        self._path = path
        self._folder = (
            path.rpartition("/")[0] if path.startswith("/vsi") else str(Path(path).resolve().parent)
        )
        # The source elements are at the odd indices, and the XML between them at the even ones.
        self._parts = _SOURCE.split(text)
        self._frame = np.array([i for i in range(0, len(self._parts), 2) if self._parts[i].strip()])
        self.rects = np.array([_destination(source) for source in self._parts[1::2]]).reshape(-1, 4)

    @classmethod
    def read(cls, path: str) -> Vrt | None:
        """Read a VRT. Return None unless the file is a plain mosaic of its sources."""
        with quiet_gdal():
            status = gdal.VSIStatL(path)
            file = gdal.VSIFOpenL(path, "rb") if status else None
        if file is None:
            return None
        try:
            if b"<VRTDataset" not in (gdal.VSIFReadL(1, 1024, file) or b""):
                return None
            gdal.VSIFSeekL(file, 0, os.SEEK_SET)
            text = gdal.VSIFReadL(1, status.size, file).decode("utf-8", "surrogateescape")
            found = None if _SPECIAL.search(text) else cls(path, text)
        except (KeyError, ValueError):
            return None
        finally:
            gdal.VSIFCloseL(file)
        return found if found and len(found.rects) else None

    def files(self, window: Window | None = None) -> dict[str, Window]:
        """Return each source's window by file name, for all or for those that meet ``window``."""
        chosen = np.arange(len(self.rects)) if window is None else self._sources_in(window)
        rects = np.rint(self.rects[chosen]).astype(np.int64).tolist()
        names = (_NAME.search(self._parts[2 * index + 1]) for index in chosen.tolist())
        return {self._name(name): Window(*rect) for name, rect in zip(names, rects) if name}

    def can_subset(self) -> bool:
        """Return whether a subset in another folder would be equivalent, and free of credentials.

        It would lose the VRT's mask file, and GDAL's handling of relative names that contain a
        colon.
        """
        names = (name for part in self._parts for name in _NAME.finditer(part))
        odd = any(":" in name[2] and _RELATIVE.search(name[1]) for name in names)
        return not odd and not self._has_secrets() and gdal.VSIStatL(f"{self._path}.msk") is None

    def subset(self, window: Window) -> bytes:
        """Return the XML of a VRT of the same size with only the sources that meet the window."""
        kept = np.sort(np.append(self._frame, 2 * self._sources_in(window) + 1)).tolist()
        text = _NAME.sub(
            lambda name: f'<SourceFilename relativeToVRT="0">{html.escape(self._name(name))}<',
            "".join(self._parts[index] for index in kept),
        )
        return text.encode("utf-8", "surrogateescape")

    def _has_secrets(self) -> bool:
        """Return whether a subset would store credentials in the mosaic's folder."""
        # Only these can have any, and ``redact`` is slow for the files of a country.
        texts = [name for name in self.files() if re.search(r"[?@=]|%3", name)]
        texts += [part for part in self._parts if "<OpenOptions" in part]
        return any(redact(text) != text for text in texts)

    def _sources_in(self, window: Window) -> np.ndarray:
        """Return the indices of the sources that meet the window."""
        start, stop = self.rects[:, :2], self.rects[:, :2] + self.rects[:, 2:]
        ends = window.left + window.width, window.top + window.height
        return np.flatnonzero(((start < ends) & (stop > window[:2])).all(axis=1))

    def _name(self, found: re.Match[str]) -> str:
        """Return the path in a SourceFilename element, resolved against the VRT's folder."""
        name = html.unescape(found[2])
        relative = _RELATIVE.search(found[1]) and not name.startswith(("/", "\\"))
        return f"{self._folder}/{name}" if relative else name


def _destination(source: str) -> list[float]:
    found = _DST_RECT.search(source)
    numbers = dict(_ATTRIBUTE.findall(found[1] if found else ""))
    return [float(numbers[name]) for name in ("xOff", "yOff", "xSize", "ySize")]
