"""Keeping a sheet ready for what the canvas shows."""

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

_DEBOUNCE_MS = 40  # a turn of the wheel changes the view several times


class _ViewBuilder:
    """Copied from the layers in the main thread, and opened in the worker's."""

    def __init__(self, image: QgsRasterLayer, dsm: QgsRasterLayer | None) -> None:
        context, provider = QgsProcessingContext(), image.dataProvider()
        context.setProject(QgsProject.instance())
        self._image = RasterInput(image, context)
        self._tiles = TileReader(provider, self._image.name) if is_web_map(provider) else None
        self._dsm = None if dsm is None else RasterInput(dsm, context)
        self._threads = settings.value(settings.THREADS)
        self._opened: tuple[Any, Any] | None = None

    @contextmanager
    def job(self, notes: TaskFeedback) -> Iterator[Job]:
        dependencies.require(notes)
        with closing(Job(notes, self._threads)) as job:
            # Loading packages is slow. Importing after an unload would bring our modules back.
            job.check()
            yield job

    def sheet(
        self, view: Box, old: ViewHierarchy | None, notes: TaskFeedback
    ) -> tuple[ViewHierarchy, list[str]]:
        with self.job(notes) as job:
            from ..core.digitizing.imagery import plan_view
            from ..core.digitizing.view_hierarchy import build_view
            from ..core.digitizing.warmup import warm_outlines

            imagery, dsm = self._open(job)
            if (plan := plan_view(imagery, view)) is None:
                message = tr(
                    "'{name}' is not in view. Move the map to it, or choose another image."
                )
                raise UserError(message.format(name=imagery.name))
            if old is not None and old.plan.covers(plan):
                return old, []
            warm_outlines()
            return build_view(imagery, plan.with_margin(), dsm, job), notes.warnings

    def wider(self, sheet: ViewHierarchy, notes: TaskFeedback) -> ViewHierarchy:
        from ..core.digitizing.view_hierarchy import build_view

        with self.job(notes) as job:
            imagery, dsm = self._open(job)
            return build_view(imagery, sheet.plan.widened(), dsm, job)

    def paths(self, sheet: ViewHierarchy, notes: TaskFeedback) -> BoundaryGraph:
        from ..core.digitizing.paths import BoundaryGraph

        with self.job(notes) as job:
            return BoundaryGraph(sheet, job)

    def _open(self, job: Job) -> tuple[Any, Any]:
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
    return box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()


class ViewCache(QObject):
    """It holds one sheet, and on demand its paths and a wider one. All are in the image's CRS."""

    changed = pyqtSignal()
    complained = pyqtSignal(str)

    def __init__(self, canvas: QgsMapCanvas, parent: QObject) -> None:
        super().__init__(parent)
        self.crs = QgsCoordinateReferenceSystem()
        self.sheet: ViewHierarchy | None = None
        self.trouble = ""  # why there is no sheet
        self._made: dict[str, Any] = {}  # from the sheet, by kind; None until it is there
        self._canvas, self._worker = canvas, Worker(self)
        self._source: _ViewBuilder | None = None
        self._following = False
        self._said: set[str] = set()
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._renew)
        canvas.extentsChanged.connect(self._view_changed)

    @property
    def busy(self) -> bool:
        return bool(self._timer.isActive() or self._worker.busy)

    def use(self, image: QgsRasterLayer | None, dsm: QgsRasterLayer | None) -> None:
        self._worker.drop()
        self._source, self.sheet, self._made, self._said = None, None, {}, set()
        self.trouble = tr("There is no image. Add one to the map, and choose it in the panel.")
        if image is not None and image.isValid():
            try:
                self._source, self.crs = _ViewBuilder(image, dsm), image.crs()
                self.trouble = ""
            except UserError as error:
                self.trouble = str(error)
        self._view_changed()

    def follow(self, following: bool) -> None:
        """Nothing is computed while no tool is in use."""
        self._following = following
        self._view_changed()

    def paths(self) -> BoundaryGraph | None:
        """None until they are made; ``changed`` tells."""
        return self._derived("paths")

    def wider(self) -> ViewHierarchy | None:
        """For objects that run off the sheet. None until it is made."""
        return self._derived("wider")

    def close(self) -> None:
        self._canvas.extentsChanged.disconnect(self._view_changed)
        self._timer.stop()
        self._worker.close()
        self._source, self.sheet, self._made = None, None, {}

    def _derived(self, kind: str) -> Any:
        if kind not in self._made and self.sheet is not None and not self.busy:
            made, work = self._made, partial(getattr(self._source, kind), self.sheet)
            made[kind] = None

            def done(result: Any) -> None:
                made[kind] = result
                self.changed.emit()

            self._worker.submit(work, done, self._complain)
        return self._made.get(kind)

    def _view_changed(self) -> None:
        self._worker.drop()
        self._made = {kind: made for kind, made in self._made.items() if made is not None}
        self._timer.stop()
        if self._following and self._source is not None:
            self._timer.start(_DEBOUNCE_MS)
        self.changed.emit()

    def _renew(self) -> None:
        shown = self._canvas.mapSettings()
        transform = QgsCoordinateTransform(shown.destinationCrs(), self.crs, QgsProject.instance())
        try:
            view = corners(transform.transformBoundingBox(shown.visibleExtent()))
        except QgsCsException:
            view = (0, 0, 0, 0)
        if self._source is not None:
            work = partial(self._source.sheet, view, self.sheet)
            self._worker.submit(work, self._arrived, self._failed)

    def _arrived(self, result: tuple[ViewHierarchy, list[str]]) -> None:
        if result[0] is not self.sheet:
            self.sheet, self._made = result[0], {}
        self.trouble = ""
        for warning in result[1]:
            # Each view may find the same fault, in other numbers.
            if (gist := "".join(filter(str.isalpha, warning))) not in self._said:
                self._said.add(gist)
                self.complained.emit(warning)
        self.changed.emit()

    def _failed(self, reason: str) -> None:
        self.sheet, self._made, self.trouble = None, {}, reason
        if reason in self._said:
            self.changed.emit()
        else:
            self._said.add(reason)
            self._complain(reason)

    def _complain(self, reason: str) -> None:
        self.complained.emit(reason)
        self.changed.emit()
