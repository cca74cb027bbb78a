"""Rasterize a result layer and its reference onto one grid, for segmentation accuracy.

Each layer is polygons or a raster. The result is either *segments*, which partition the ground, or
*objects* on a background. That affects the grid: between polygon layers, segments are compared over
their own extent, and objects over the extent of both layers.
"""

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
    """These are the layers to compare, with an optional ``area`` of interest.

    ``template`` is the raster whose grid is used, or None if there is no raster. ``crs`` is that of
    all polygons. ``names`` are those of the result and the reference, for messages.
    """

    result: Raster | PolygonLayer
    reference: Raster | PolygonLayer
    area: PolygonLayer | None
    template: Raster | None
    crs: str
    names: tuple[str, str]


class LabelPair(NamedTuple):
    """These are both layers as labels on one ``grid``, with the mask of the ``area`` of interest.

    ``objects`` is whether the result has a background. ``on_grid`` is the approximate share of the
    reference that lies on the grid.
    """

    grid: Grid
    result: LayerLabels
    reference: LayerLabels
    area: Store | None
    objects: bool
    on_grid: float


def rasterize_pair(
    layers: LayerPair, cell: float | None, objects: bool | None, job: Job
) -> LabelPair:
    """Convert both layers to labels on a common grid.

    ``cell`` is the pixel size in metres if there is no raster, and ``objects`` is whether the
    result has a background. Either is determined from the data if it is None.
    """
    result, reference, area, template, crs, _ = layers
    if template is not None:
        template.check_size(Window(0, 0, template.grid.width, template.grid.height))

    def choose_grid(with_reference: bool) -> Grid:
        if isinstance(result, Raster) or isinstance(reference, Raster) or template is not None:
            return cast(Raster, template).grid
        _extent_intersection(result.extent, reference.extent)  # refuses layers that lie apart
        extent = _extent_union(result.extent, reference.extent) if with_reference else result.extent
        extent = extent if area is None else _extent_intersection(extent, area.extent)
        return comparison_grid(result, reference, extent, crs, cell, with_reference)

    grid = choose_grid(bool(objects))

    def rasterize_both(share: float) -> Iterator[LayerLabels]:
        for layer in (result, reference):
            with job.step(share):
                labels = _rasterize(layer, grid, job)
            yield labels

    found, truth = rasterize_both(0.3)
    if objects is None:
        with job.step(0.05):
            objects = has_background(found, truth, template is None, job)
        if objects and template is None:
            # Reference objects beyond the result's last one were missed, and have to count.
            grid = choose_grid(True)
            found, truth = rasterize_both(0.07)
    found, truth = (_label_components(layer, job) for layer in (found, truth))
    with job.step(0.05):
        inside = None if area is None else rasterize(area.wkb, grid, job)
    return LabelPair(grid, found, truth, inside, objects, _grid_share(grid, reference, area))


def _rasterize(layer: Raster | PolygonLayer, grid: Grid, job: Job) -> LayerLabels:
    if isinstance(layer, Raster):
        return raster_labels(layer, grid, job)
    count = len(layer.wkb)
    # A single feature is a dissolved mask.
    return LayerLabels(rasterize(layer.wkb, grid, job, range(1, count + 1)), binary=count == 1)


def _label_components(layer: LayerLabels, job: Job) -> LayerLabels:
    """Give each connected component of a mask its own label. Other layers are unchanged."""
    if not layer.binary:
        return layer
    mask = layer.labels
    with job.step(0.05):
        found = connected_components(lambda span: mask.read(*span) != 0, mask.shape, job)
    return layer._replace(labels=found.labels)


def _grid_share(grid: Grid, reference: Raster | PolygonLayer, area: PolygonLayer | None) -> float:
    """Estimate the share of the reference that lies on the grid."""
    if isinstance(reference, PolygonLayer):
        return reference.share_on(grid, None if area is None else area.extent)
    own = reference.grid
    window = None if area is not None or own.matches(grid) else own.window_under(grid)
    return 1.0 if window is None else window.width * window.height / (own.width * own.height)


def _extent_union(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    return np.append(np.minimum(first, second)[:2], np.maximum(first, second)[2:])


def _extent_intersection(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """Return the intersection of two extents, or raise an error if it is empty."""
    low, high = np.maximum(first, second)[:2], np.minimum(first, second)[2:]
    if (low >= high).any():
        raise UserError(
            tr(
                "The layers do not overlap. Check that they show the same place and have the "
                "right CRS."
            )
        )
    return np.append(low, high)
