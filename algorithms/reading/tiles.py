"""The pixels of a web map, block by block, through QGIS's own provider."""

from __future__ import annotations

import threading
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
from qgis.core import Qgis, QgsRasterBlockFeedback, QgsRasterDataProvider, QgsRectangle
from qgis.PyQt.QtGui import QImage

from ...core.raster.grid import Grid, Window
from ...core.runtime import Job

TILE = 256
# QGIS draws nothing if one request needs more than 256 tiles. This needs 81 at most.
_BLOCK = 4 * TILE
_PICTURES = (Qgis.DataType.ARGB32, Qgis.DataType.ARGB32_Premultiplied)


def is_web_map(provider: QgsRasterDataProvider) -> bool:
    """Whether it draws pictures at any scale, and has no pixels of its own."""
    return not (provider.xSize() and provider.ySize()) and provider.dataType(1) in _PICTURES


class TileReader:
    """Make it in the main thread. Then any one thread at a time can read."""

    def __init__(self, provider: QgsRasterDataProvider) -> None:
        self._provider = provider.clone()
        # With the layer's early resampling, QGIS 3.44 misplaces boxes that end on a tile's edge.
        self._provider.enableProviderResampling(False)
        self.extent = provider.extent()
        # The pixel size of each zoom level in map units, finest first. A WMS has none.
        self.levels = sorted(size for size in provider.nativeResolutions() if size > 0)
        self._side = min(side for side in (_BLOCK, *_largest_request(provider)) if side > 0)
        self.complaint = ""  # the last that QGIS passed on

    def blocks(self, grid: Grid, job: Job) -> Iterator[tuple[Window, np.ndarray]]:
        """Windows of a north-up ``grid`` in the layer's CRS, each with uint8 (rows, columns, 4).

        The bands are red, green, blue and alpha, which is 0 where no picture came. What lies
        beyond the service's extent is left out. Drives the current step's progress.
        """
        requests = list(self._requests(grid))
        for done, (window, box) in enumerate(requests):
            job.advance(done / len(requests))
            yield window, self._block(box, window, job)

    def read(self, grid: Grid, job: Job) -> np.ndarray:
        """All blocks as one array, for a grid of about a screen's size."""
        picture = np.zeros((grid.height, grid.width, 4), np.uint8)
        for (left, top, width, height), block in self.blocks(grid, job):
            picture[top : top + height, left : left + width] = block
        return picture

    def _requests(self, grid: Grid) -> Iterator[tuple[Window, QgsRectangle]]:
        size, extent = grid.transform[1], self.extent
        side = max(1, int(self._side * min(1.0, max(self.levels, default=size) / size) + 0.5))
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

    def _block(self, box: QgsRectangle, window: Window, job: Job) -> np.ndarray:
        with _cancelled_with(job) as feedback:
            block = self._provider.block(1, box, window.width, window.height, feedback)
        job.check()
        self.complaint = next(iter(feedback.errors()), self.complaint)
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


@contextmanager
def _cancelled_with(job: Job) -> Iterator[QgsRasterBlockFeedback]:
    """Feedback that ends the wait for a slow server as soon as the job is cancelled."""
    feedback, done = QgsRasterBlockFeedback(), threading.Event()

    def watch() -> None:
        while not done.wait(0.1):
            if job.feedback.cancelled():
                feedback.cancel()

    watcher = threading.Thread(target=watch, daemon=True)
    watcher.start()
    try:
        yield feedback
    finally:
        done.set()
        watcher.join()
