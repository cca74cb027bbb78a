"""Bringing a result and its reference, each polygons or a raster, onto the same pixels."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ...core.accuracy.gridding import Polygons, grid_for
from ...core.accuracy.labelling import Labelled, has_background, raster_labels
from ...core.accuracy.objects import numbered_objects
from ...core.errors import UserError
from ...core.job import Job
from ...core.raster.aligning import burn
from ...core.raster.grid import Grid, Window
from ...core.raster.reading import Raster
from ...core.store import Store
from ...core.text import tr
from .boundaries import polygons_of
from .compat import crs_to_wkt
from .rasters import RasterInput
from .vectors import VectorInput


class Request(NamedTuple):
    result: RasterInput | VectorInput
    reference: RasterInput | VectorInput
    area: VectorInput | None
    template: RasterInput | None  # the raster whose pixels are to be used
    cell: float | None  # metres
    objects: bool | None  # whether the result has a background; None to find out


class LabelPair(NamedTuple):
    grid: Grid
    result: Labelled
    reference: Labelled
    area: Store | None
    objects: bool
    on_grid: float  # roughly the share of the reference that the grid reaches


def on_one_grid(request: Request, job: Job) -> LabelPair:
    """Drives the current step's progress."""
    layers = request.template, request.result, request.reference
    rasters = {layer: layer.open(job) for layer in layers if isinstance(layer, RasterInput)}
    leading = next(iter(rasters.values()), None)
    if leading is not None:
        leading.check_size(Window(0, 0, leading.grid.width, leading.grid.height))
        crs = next(iter(rasters)).crs if leading.grid.crs else QgsCoordinateReferenceSystem()
    else:
        crs = request.result.crs if request.result.crs.isValid() else request.reference.crs
    if not crs.isValid():
        job.feedback.warn(tr("There is no CRS to measure in, so map units are taken as metres."))

    def read(layer: RasterInput | VectorInput, share: float) -> Raster | Polygons:
        with job.step(share):
            return rasters[layer] if isinstance(layer, RasterInput) else _polygons(layer, crs, job)

    result, reference = read(request.result, 0.2), read(request.reference, 0.05)
    with job.step(0):
        area = None if request.area is None else _polygons(request.area, crs, job)

    def place(with_reference: bool) -> Grid:
        if isinstance(result, Raster) or isinstance(reference, Raster) or leading is not None:
            return next(iter(rasters.values())).grid
        _common(result.extent, reference.extent)  # refuses layers that lie apart
        extent = _either(result.extent, reference.extent) if with_reference else result.extent
        extent = extent if area is None else _common(extent, area.extent)
        return grid_for(result, reference, extent, crs_to_wkt(crs), request.cell, with_reference)

    grid, objects = place(bool(request.objects)), request.objects

    def labelled(share: float) -> Iterator[Labelled]:
        for layer in (result, reference):
            with job.step(share):
                labels = _labels(layer, grid, job)
            yield labels

    ours, theirs = labelled(0.2)
    if objects is None:
        with job.step(0.05):
            objects = has_background(ours, theirs, leading is None, job)
        if objects and leading is None:
            # Reference objects beyond the result's last one were missed, and have to count.
            grid = place(True)
            ours, theirs = labelled(0.07)
    ours, theirs = (_numbered(layer, job) for layer in (ours, theirs))
    with job.step(0.05):
        inside = None if area is None else burn(area.wkb, grid, job)
    return LabelPair(grid, ours, theirs, inside, objects, _share_on(grid, reference, area))


def no_overlap() -> UserError:
    return UserError(
        tr("The layers do not overlap. Check that they show the same place and have the right CRS.")
    )


def _polygons(layer: VectorInput, crs: QgsCoordinateReferenceSystem, job: Job) -> Polygons:
    wkb, sizes = [], []
    for geometry in polygons_of(layer, crs, job):
        box = geometry.boundingBox()
        wkb.append(geometry.asWkb().data())
        sizes.append(
            (
                box.xMinimum(),
                box.yMinimum(),
                box.xMaximum(),
                box.yMaximum(),
                geometry.area() or box.area() or 1,
            )
        )
    table = np.array(sizes)
    extent = np.append(table[:, :2].min(axis=0), table[:, 2:4].max(axis=0))
    return Polygons(wkb, extent, table[:, :4], table[:, 4])


def _labels(layer: Raster | Polygons, grid: Grid, job: Job) -> Labelled:
    if isinstance(layer, Raster):
        return raster_labels(layer, grid, job)
    count = len(layer.wkb)
    # A single feature is a dissolved mask.
    return Labelled(burn(layer.wkb, grid, job, range(1, count + 1)), binary=count == 1)


def _numbered(layer: Labelled, job: Job) -> Labelled:
    """Each patch of a mask is an object of its own."""
    with job.step(0.05):
        return layer._replace(labels=numbered_objects(layer.labels, job)) if layer.binary else layer


def _share_on(grid: Grid, reference: Raster | Polygons, area: Polygons | None) -> float:
    if isinstance(reference, Polygons):
        return reference.share_on(grid, None if area is None else area.extent)
    own = reference.grid
    window = None if area is not None or own.matches(grid) else own.window_under(grid)
    return 1.0 if window is None else window.width * window.height / (own.width * own.height)


def _either(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    return np.append(np.minimum(first, second)[:2], np.maximum(first, second)[2:])


def _common(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    low, high = np.maximum(first, second)[:2], np.minimum(first, second)[2:]
    if (low >= high).any():
        raise no_overlap()
    return np.append(low, high)
