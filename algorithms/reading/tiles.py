"""The pixels of a web map, block by block, through QGIS's own provider."""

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

TILE = 256
# QGIS draws nothing if one request needs more than 256 tiles. This needs 81 at most.
_BLOCK = 4 * TILE
_PICTURES = (Qgis.DataType.ARGB32, Qgis.DataType.ARGB32_Premultiplied)
# A read ends with an error if failed requests cost more than this share of its area.
_MOST_LOST = 0.05


class DownloadError(UserError):
    """Too many requests failed, or the server has sent no tile and answers HTTP 403."""


def is_web_map(provider: QgsRasterDataProvider) -> bool:
    """Whether it draws pictures at any scale, and has no pixels of its own."""
    return not (provider.xSize() and provider.ySize()) and provider.dataType(1) in _PICTURES


class TileReader:
    """Make it in the main thread. Then any one thread at a time can read."""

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
        """Windows of a north-up ``grid`` in the layer's CRS, each with uint8 (rows, columns, 4).

        The bands are red, green, blue and alpha, which is 0 where no picture came. What lies
        beyond the service's extent is left out. Drives the current step's progress.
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
        """All blocks as one array, for a grid of about a screen's size."""
        picture = np.zeros((grid.height, grid.width, 4), np.uint8)
        for (left, top, width, height), block in self.blocks(grid, job):
            picture[top : top + height, left : left + width] = block
        return picture

    def _requests(self, grid: Grid, side: int) -> Iterator[tuple[Window, QgsRectangle]]:
        size, extent = grid.transform[1], self.extent
        side = max(1, int(side * min(1.0, max(self.levels, default=size) / size) + 0.5))
        x = np.array([extent.xMinimum(), extent.xMaximum()])
        y = np.array([extent.yMinimum(), extent.yMaximum()])
        for served in grid.windows_around(x, y):
            part = grid.crop(served)
            # Past the 180th meridian, the service has the picture at its other end.
            middle = sum(part.x_range) / 2
            if part.turn:
                part = part.shifted(part.turn * round((x.mean() - middle) / part.turn))
            west, north = part.to_map(0, 0)
            for top, bottom in _cuts(part.height, round(-north / size), side):
                for left, right in _cuts(part.width, round(west / size), side):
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


def _cuts(length: int, start: int, side: int) -> list[tuple[int, int]]:
    """Spans that end where the tiles of a usual pyramid do, so that each is fetched once."""
    edges = [0, *range(side - start % side, length, side), length]
    return list(zip(edges, edges[1:]))
