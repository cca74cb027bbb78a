"""Read the pixels of a web map through its QGIS provider, block by block.

A tile is one image that the server sends. A block is the area of one call to the provider, which is
up to 4 × 4 tiles. Basemap downloads and the interactive map tools both read through here.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import numpy as np
from qgis.core import Qgis, QgsRasterBlockFeedback, QgsRasterDataProvider, QgsRectangle
from qgis.PyQt.QtGui import QImage

from ...core.raster.grid import Grid, Window
from ...core.runtime import Job, UserError, tr
from .backoff import Backoff, denial_message
from .replies import Replies

# The usual side of a tile, in pixels.
TILE = 256
# QGIS draws nothing if one request needs more than 256 tiles. This needs 81 at most.
_BLOCK = 4 * TILE
_PICTURES = (Qgis.DataType.ARGB32, Qgis.DataType.ARGB32_Premultiplied)
# A read ends with an error if failed requests lose more than this fraction of its area. The value
# was chosen empirically.
_MOST_LOST = 0.05


class DownloadError(UserError):
    """Signals that too many requests failed, or that every tile so far has got HTTP 403."""


def is_web_map(provider: QgsRasterDataProvider) -> bool:
    """Return whether the provider renders images at any scale, and has no pixel grid of its own."""
    return not (provider.xSize() and provider.ySize()) and provider.dataType(1) in _PICTURES


class TileReader:
    """Reads a web map. Create it in the main thread, then read in any one thread at a time."""

    def __init__(self, provider: QgsRasterDataProvider, name: str) -> None:
        self._name, self._backoff = name, Backoff(name, provider.dataSourceUri())
        self._provider = provider.clone()
        # With the layer's early resampling, QGIS 3.44 misplaces boxes that end on a tile's edge.
        self._provider.enableProviderResampling(False)
        self.extent = provider.extent()
        self.has_pixels = False  # whether any read has given pixels
        self.forbidden = ""  # the status, if the latest read got HTTP 403 for a tile
        # The pixel size of each zoom level in map units, finest first. A WMS has none.
        self.levels = sorted(size for size in provider.nativeResolutions() if size > 0)
        self._side = min(side for side in (_BLOCK, *_largest_request(provider)) if side > 0)

    def blocks(self, grid: Grid, job: Job) -> Iterator[tuple[Window, np.ndarray]]:
        """Yield the windows of a north-up ``grid`` in the layer's CRS, each with its pixels.

        The pixels are uint8 of shape (rows, columns, 4): red, green, blue and alpha, which is 0
        where no image arrived. Windows outside the service's extent are skipped.
        """
        self._backoff.restart()
        self.forbidden = ""
        requests, lost, reason = list(self._requests(grid, self._side)), 0.0, ""
        for done, (window, box) in enumerate(requests):
            job.advance(done / len(requests))
            picture, replies = self._download(grid, window, box, job)
            self.has_pixels = self.has_pixels or bool(picture[..., 3].any())
            self.forbidden = self.forbidden or replies.forbidden
            if failed := len(replies.failures):
                reason = next(iter(replies.failures.values()))
                missing = np.count_nonzero(picture[..., 3] == 0) / (grid.width * grid.height)
                lost += missing * failed / (failed + len(replies.gaps))
            if lost > _MOST_LOST:
                message = tr(
                    "'{name}' sent no picture for much of the area ({reason}). Check the "
                    "connection and that QGIS draws the layer there, or try again later."
                )
                raise DownloadError(message.format(name=self._name, reason=reason))
            yield window, picture
        if self.forbidden and not self.has_pixels:
            raise DownloadError(denial_message(self._name, self.forbidden))
        if lost:
            message = tr("Some requests to the server of '{name}' failed ({reason}).")
            job.feedback.warn(message.format(name=self._name, reason=reason))

    def read(self, grid: Grid, job: Job) -> np.ndarray:
        """Return all blocks as one (rows, columns, 4) array. Use it for screen-sized grids."""
        picture = np.zeros((grid.height, grid.width, 4), np.uint8)
        for (left, top, width, height), block in self.blocks(grid, job):
            picture[top : top + height, left : left + width] = block
        return picture

    def _requests(self, grid: Grid, side: int) -> Iterator[tuple[Window, QgsRectangle]]:
        """Yield windows of at most ``side`` pixels, each with the map extent to request for it."""
        size, extent = grid.transform[1], self.extent
        side = max(1, int(side * min(1.0, max(self.levels, default=size) / size) + 0.5))
        x = np.array([extent.xMinimum(), extent.xMaximum()])
        y = np.array([extent.yMinimum(), extent.yMaximum()])
        for served in grid.windows_around(x, y):
            part = grid.crop(served)
            # Beyond the antimeridian, the service has the image at the other end of its extent.
            middle = sum(part.x_range) / 2
            if part.turn:
                part = part.shifted(part.turn * round((x.mean() - middle) / part.turn))
            west, north = part.to_map(0, 0)
            for top, bottom in _tile_spans(part.height, round(-north / size), side):
                for left, right in _tile_spans(part.width, round(west / size), side):
                    box = QgsRectangle(*part.to_map(left, bottom), *part.to_map(right, top))
                    # Otherwise QGIS also fetches the tiles that only touch the box.
                    box.grow(-1e-5 * size)
                    shape = right - left, bottom - top
                    yield Window(served.left + left, served.top + top, *shape), box

    def _download(
        self, grid: Grid, window: Window, box: QgsRectangle, job: Job
    ) -> tuple[np.ndarray, Replies]:
        """Read a block. Once the server has been busy, ask it for one tile at a time."""
        backoff, read = self._backoff, partial(self._block, box, window)
        if not backoff.throttled:
            picture, replies = backoff.attempt(read, job)
            if not replies.busy:
                return picture, replies
        if self.levels:
            # This fills QGIS's tile cache, from which the block is then drawn as usual.
            for part, tile in self._requests(grid.crop(window), TILE):
                backoff.retry(partial(self._block, tile, part), job)
        return backoff.retry(read, job)

    def _block(
        self, box: QgsRectangle, window: Window, feedback: QgsRasterBlockFeedback
    ) -> np.ndarray:
        """Return the provider's RGBA pixels for the box. They are transparent if it fails."""
        block = self._provider.block(1, box, window.width, window.height, feedback)
        image = QImage() if block is None or not block.isValid() else block.image()
        if (image.width(), image.height()) != (window.width, window.height):
            return np.zeros((window.height, window.width, 4), np.uint8)
        image = image.convertToFormat(QImage.Format.Format_RGBA8888)
        data = image.constBits().asstring(image.sizeInBytes())
        picture = np.frombuffer(data, np.uint8).reshape(window.height, window.width, 4).copy()
        picture[..., 3] = np.where(picture[..., 3], 255, 0)
        return picture


def _largest_request(provider: QgsRasterDataProvider) -> tuple[int, int]:
    if hasattr(provider, "maximumTileSize"):
        return provider.maximumTileSize().width(), provider.maximumTileSize().height()
    return provider.stepWidth(), provider.stepHeight()


def _tile_spans(length: int, start: int, side: int) -> list[tuple[int, int]]:
    """Split a length into spans at the usual tile boundaries, so that each tile is fetched once."""
    edges = [0, *range(side - start % side, length, side), length]
    return list(zip(edges, edges[1:]))
