"""This module keeps the region hierarchy of the visible image ready for the map tools.

A *view* (``ViewHierarchy``) holds the superpixels of a part of the image, and the hierarchy that
merges them into objects. It is computed in a background thread whenever the canvas moves beyond the
current view.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing, contextmanager
from functools import partial
from typing import TYPE_CHECKING, Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsProcessingContext,
    QgsProject,
    QgsRasterLayer,
)
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ..algorithms.reading.crs import crs_to_wkt
from ..algorithms.reading.rasters import RasterInput
from ..algorithms.reading.tiles import TileReader, is_web_map
from ..core.runtime import Job, UserError, tr
from ..provider import dependencies, settings
from .worker import TaskFeedback, Worker

if TYPE_CHECKING:
    from ..core.digitizing.imagery import Box
    from ..core.digitizing.paths import BoundaryGraph
    from ..core.digitizing.view_hierarchy import ViewHierarchy

_DEBOUNCE_MS = 40  # the wait after a move, since one turn of the wheel moves the map several times


class _ViewBuilder:
    """Computes views. It copies the layers in the main thread, and opens them in the worker."""

    def __init__(self, image: QgsRasterLayer, dsm: QgsRasterLayer | None) -> None:
        context, provider = QgsProcessingContext(), image.dataProvider()
        context.setProject(QgsProject.instance())
        self._image = RasterInput(image, context)
        self._tiles = TileReader(provider, self._image.name) if is_web_map(provider) else None
        self._dsm = None if dsm is None else RasterInput(dsm, context)
        self._threads = settings.value(settings.THREADS)
        self._opened: tuple[Any, Any] | None = None

    @contextmanager
    def job(self, feedback: TaskFeedback) -> Iterator[Job]:
        """Load the Python packages, and yield a job for one task."""
        dependencies.require(feedback)
        with closing(Job(feedback, self._threads)) as job:
            # Loading packages is slow. If the plugin was unloaded meanwhile, import no more of it.
            job.check()
            yield job

    def build(
        self, box: Box, old: ViewHierarchy | None, feedback: TaskFeedback
    ) -> tuple[ViewHierarchy, list[str]]:
        """Return a view of ``box`` and any warnings. The ``old`` view is reused if it suffices."""
        with self.job(feedback) as job:
            from ..core.digitizing.imagery import plan_view
            from ..core.digitizing.view_hierarchy import build_view
            from ..core.digitizing.warmup import warm_outlines

            imagery, dsm = self._open(job)
            if (plan := plan_view(imagery, box)) is None:
                message = tr(
                    "'{name}' is not in view. Move the map to it, or choose another image."
                )
                raise UserError(message.format(name=imagery.name))
            if old is not None and old.plan.covers(plan):
                return old, []
            warm_outlines()
            return build_view(imagery, plan.with_margin(), dsm, job), feedback.warnings

    def wider(self, view: ViewHierarchy, feedback: TaskFeedback) -> ViewHierarchy:
        """Return a view that is twice as wide and high."""
        from ..core.digitizing.view_hierarchy import build_view

        with self.job(feedback) as job:
            imagery, dsm = self._open(job)
            return build_view(imagery, view.plan.widened(), dsm, job)

    def paths(self, view: ViewHierarchy, feedback: TaskFeedback) -> BoundaryGraph:
        """Return the graph of the view's superpixel boundaries, for tracing."""
        from ..core.digitizing.paths import BoundaryGraph

        with self.job(feedback) as job:
            return BoundaryGraph(view, job)

    def _open(self, job: Job) -> tuple[Any, Any]:
        """Return the imagery and the height model, which are opened on the first call."""
        from ..core.digitizing.imagery import FileImagery, WebImagery
        from ..core.raster.heights import height_model

        if self._opened is None:
            image, tiles = self._image, self._tiles
            imagery: Any
            if tiles is None:
                imagery = FileImagery(image.open_image(job))
            else:
                extent, crs = corners(tiles.extent), crs_to_wkt(image.crs)
                imagery = WebImagery(image.name, extent, crs, tiles.levels, tiles.read)
            dsm = self._dsm and height_model(self._dsm.open(job), None, False, job)
            self._opened = imagery, dsm
        return self._opened


def corners(box: Any) -> Box:
    """Return a ``QgsRectangle`` as (xmin, ymin, xmax, ymax)."""
    return box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()


class ViewCache(QObject):
    """Holds the ``current`` view and, on demand, its boundary graph and a wider view.

    All are in ``crs``, the CRS of the image. ``changed`` is emitted when any of them changes, and
    ``warned`` with a message for the user.
    """

    changed = pyqtSignal()
    warned = pyqtSignal(str)

    def __init__(self, canvas: QgsMapCanvas, parent: QObject) -> None:
        super().__init__(parent)
        self.crs = QgsCoordinateReferenceSystem()
        self.current: ViewHierarchy | None = None
        self.error = ""  # why there is no view
        self._extras: dict[str, Any] = {}  # "paths" and "wider"; None while being computed
        self._canvas, self._worker = canvas, Worker(self)
        self._builder: _ViewBuilder | None = None
        self._following = False
        self._reported: set[str] = set()
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._request_view)
        canvas.extentsChanged.connect(self._on_map_change)

    @property
    def busy(self) -> bool:
        """Return whether something is being computed, or is about to be."""
        return bool(self._timer.isActive() or self._worker.busy)

    def use(self, image: QgsRasterLayer | None, dsm: QgsRasterLayer | None) -> None:
        """Switch to these layers, and discard what was computed from the previous ones."""
        self._worker.cancel()
        self._builder, self.current, self._extras, self._reported = None, None, {}, set()
        self.error = tr("There is no image. Add one to the map, and choose it in the panel.")
        if image is not None and image.isValid():
            try:
                self._builder, self.crs = _ViewBuilder(image, dsm), image.crs()
                self.error = ""
            except UserError as error:
                self.error = str(error)
        self._on_map_change()

    def follow(self, following: bool) -> None:
        """Start or stop following the canvas. Nothing is computed while no tool is active."""
        self._following = following
        self._on_map_change()

    def paths(self) -> BoundaryGraph | None:
        """Return the boundary graph, or None until ``changed`` signals that it is ready."""
        return self._extra("paths")

    def wider(self) -> ViewHierarchy | None:
        """Return a wider view, for objects that extend beyond this one, or None until ready."""
        return self._extra("wider")

    def close(self) -> None:
        """Stop the background thread, and release the views."""
        self._canvas.extentsChanged.disconnect(self._on_map_change)
        self._timer.stop()
        self._worker.close()
        self._builder, self.current, self._extras = None, None, {}

    def _extra(self, kind: str) -> Any:
        """Return the result of the builder's method ``kind``, and request it if need be."""
        if kind not in self._extras and self.current is not None and not self.busy:
            extras, work = self._extras, partial(getattr(self._builder, kind), self.current)
            extras[kind] = None

            def done(result: Any) -> None:
                extras[kind] = result
                self.changed.emit()

            self._worker.submit(work, done, self._warn)
        return self._extras.get(kind)

    def _on_map_change(self) -> None:
        self._worker.cancel()
        self._extras = {kind: extras for kind, extras in self._extras.items() if extras is not None}
        self._timer.stop()
        if self._following and self._builder is not None:
            self._timer.start(_DEBOUNCE_MS)
        self.changed.emit()

    def _request_view(self) -> None:
        shown = self._canvas.mapSettings()
        transform = QgsCoordinateTransform(shown.destinationCrs(), self.crs, QgsProject.instance())
        try:
            box = corners(transform.transformBoundingBox(shown.visibleExtent()))
        except QgsCsException:
            box = (0, 0, 0, 0)
        if self._builder is not None:
            work = partial(self._builder.build, box, self.current)
            self._worker.submit(work, self._on_view, self._on_failure)

    def _on_view(self, result: tuple[ViewHierarchy, list[str]]) -> None:
        if result[0] is not self.current:
            self.current, self._extras = result[0], {}
        self.error = ""
        for warning in result[1]:
            # Each view may find the same fault with other numbers, so only letters are compared.
            if (key := "".join(filter(str.isalpha, warning))) not in self._reported:
                self._reported.add(key)
                self.warned.emit(warning)
        self.changed.emit()

    def _on_failure(self, reason: str) -> None:
        self.current, self._extras, self.error = None, {}, reason
        if reason in self._reported:
            self.changed.emit()
        else:
            self._reported.add(reason)
            self._warn(reason)

    def _warn(self, reason: str) -> None:
        self.warned.emit(reason)
        self.changed.emit()
