"""Bringing a result and its reference, each polygons or a raster, onto the same pixels."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple, cast

import numpy as np

from ...labels.components import connected_components
from ...raster.aligning import rasterize
from ...raster.grid import Grid, Window
from ...raster.reading import Raster
from ...runtime import Job, Store, UserError, tr
from .background import LayerLabels, has_background, raster_labels
from .gridding import PolygonLayer, comparison_grid


class LayerPair(NamedTuple):
    result: Raster | PolygonLayer
    reference: Raster | PolygonLayer
    area: PolygonLayer | None
    leading: Raster | None  # the raster whose pixels are to be used; None if there is no raster
    crs: str  # of all polygons
    names: tuple[str, str]  # of the result and the reference


class LabelPair(NamedTuple):
    grid: Grid
    result: LayerLabels
    reference: LayerLabels
    area: Store | None
    objects: bool
    on_grid: float  # roughly the share of the reference that the grid reaches


def rasterize_pair(
    layers: LayerPair, cell: float | None, objects: bool | None, job: Job
) -> LabelPair:
    """Drives the current step's progress."""
    result, reference, area, leading, crs, _ = layers
    if leading is not None:
        leading.check_size(Window(0, 0, leading.grid.width, leading.grid.height))

    def place(with_reference: bool) -> Grid:
        if isinstance(result, Raster) or isinstance(reference, Raster) or leading is not None:
            return cast(Raster, leading).grid
        _extent_intersection(result.extent, reference.extent)  # refuses layers that lie apart
        extent = _extent_union(result.extent, reference.extent) if with_reference else result.extent
        extent = extent if area is None else _extent_intersection(extent, area.extent)
        return comparison_grid(result, reference, extent, crs, cell, with_reference)

    grid = place(bool(objects))

    def labelled(share: float) -> Iterator[LayerLabels]:
        for layer in (result, reference):
            with job.step(share):
                labels = _rasterize(layer, grid, job)
            yield labels

    ours, theirs = labelled(0.3)
    if objects is None:
        with job.step(0.05):
            objects = has_background(ours, theirs, leading is None, job)
        if objects and leading is None:
            # Reference objects beyond the result's last one were missed, and have to count.
            grid = place(True)
            ours, theirs = labelled(0.07)
    ours, theirs = (_label_components(layer, job) for layer in (ours, theirs))
    with job.step(0.05):
        inside = None if area is None else rasterize(area.wkb, grid, job)
    return LabelPair(grid, ours, theirs, inside, objects, _share_on_grid(grid, reference, area))


def _rasterize(layer: Raster | PolygonLayer, grid: Grid, job: Job) -> LayerLabels:
    if isinstance(layer, Raster):
        return raster_labels(layer, grid, job)
    count = len(layer.wkb)
    # A single feature is a dissolved mask.
    return LayerLabels(rasterize(layer.wkb, grid, job, range(1, count + 1)), binary=count == 1)


def _label_components(layer: LayerLabels, job: Job) -> LayerLabels:
    """Each patch of a mask is an object of its own."""
    if not layer.binary:
        return layer
    mask = layer.labels
    with job.step(0.05):
        found = connected_components(lambda span: mask.read(*span) != 0, mask.shape, job)
    return layer._replace(labels=found.labels)


def _share_on_grid(
    grid: Grid, reference: Raster | PolygonLayer, area: PolygonLayer | None
) -> float:
    if isinstance(reference, PolygonLayer):
        return reference.share_on(grid, None if area is None else area.extent)
    own = reference.grid
    window = None if area is not None or own.matches(grid) else own.window_under(grid)
    return 1.0 if window is None else window.width * window.height / (own.width * own.height)


def _extent_union(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    return np.append(np.minimum(first, second)[:2], np.maximum(first, second)[2:])


def _extent_intersection(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    low, high = np.maximum(first, second)[:2], np.minimum(first, second)[2:]
    if (low >= high).any():
        raise UserError(
            tr(
                "The layers do not overlap. Check that they show the same place and have the "
                "right CRS."
            )
        )
    return np.append(low, high)
