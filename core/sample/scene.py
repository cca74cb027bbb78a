"""This module generates the sample scene, a synthetic town for examples, tests and benchmarks.

The scene has an eight-band image, a surface model, a terrain model, a land-cover map and building
footprints. All are rendered from one random town plan, so the ground truth is exact.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from osgeo import ogr

from ..raster.crs import spatial_reference
from ..raster.grid import Grid
from ..runtime import Job, Span, Store, UserError, spans, tr
from . import CRS, MAX_SIZE, MIN_SIZE, sensors
from .canvas import PIXEL, Canvas
from .materials import BAND_NAMES, MATERIALS
from .shapes import TownPlan
from .town import plan_town

_CORNER = (450_000.0, 5_550_000.0)  # the upper left corner, in ``CRS``
_STRIP_PIXELS = 1 << 19  # pixels rendered at a time; the image's sensor noise depends on it
_TYPES = {
    "image": np.uint16,
    "dsm": np.float32,
    "dtm": np.float32,
    "landcover": np.uint8,
    "footprints": np.int32,
    "shadow": np.bool_,
}


class Footprint(NamedTuple):
    """A building's footprint, clipped to the scene.

    - ``number``: its value in the ``footprints`` raster, from 1.
    - ``rings``: closed (points, 2) rings in map coordinates: the outline, then any courtyard.
    - ``wkb``: the same polygon as WKB.
    - ``height``: the height of the ridge above the ground, in metres.
    - ``gabled``: whether the roof is pitched rather than flat.
    """

    number: int
    rings: list[np.ndarray]
    wkb: bytes
    height: float
    gabled: bool


class SampleScene(NamedTuple):
    """A scene in memory. Rasters are (rows, columns), but ``image`` is (rows, bands, columns).

    - ``image``: uint16 reflectance × 10,000, in the bands of ``materials.BAND_NAMES``.
    - ``dsm``: float32 surface heights in metres, with blurred edges, noise, and NaN in voids.
    - ``dtm``: float32, the true terrain heights in metres.
    - ``landcover``: uint8 values of ``materials.Cover``, as seen from above.
    - ``footprints``: int32 ``Footprint.number``, also where a tree hides the roof, or 0.
    - ``shadow``: bool, true in cast shadows.
    """

    grid: Grid
    buildings: list[Footprint]
    image: np.ndarray
    dsm: np.ndarray
    dtm: np.ndarray
    landcover: np.ndarray
    footprints: np.ndarray
    shadow: np.ndarray


class SceneSettings(NamedTuple):
    """The settings of ``generate``.

    - ``size``: the side of the scene, in pixels.
    - ``seed``: the seed of the random numbers.
    - ``rasters``: the names of the rasters of ``SampleScene`` to make.
    """

    size: int
    seed: int
    rasters: set[str]


def sample_scene(size: int = 512, seed: int = 0) -> SampleScene:
    """Return a town of ``size`` × ``size`` pixels of 0.5 m, in memory (30 bytes a pixel).

    The same arguments always give the same scene. From 256 pixels up it has every land-cover class.
    """
    job = Job(memory_mb=1 << 20)
    try:
        grid, buildings, stores = generate(SceneSettings(size, seed, set(_TYPES)), job)
        arrays = {name: store.read() for name, store in stores.items()}
        return SampleScene(grid, buildings, **arrays)
    finally:
        job.close()


def generate(settings: SceneSettings, job: Job) -> tuple[Grid, list[Footprint], dict[str, Store]]:
    """Generate a scene strip by strip, and return its grid, its footprints and its rasters by name.

    The rasters are stores of the job, so they go to disk if they exceed its memory budget.
    """
    size, seed = settings.size, settings.seed % 2**32
    if not MIN_SIZE <= size <= MAX_SIZE:
        raise UserError(
            tr("The size is {size}. Enter {smallest} to {largest} pixels.").format(
                size=size, smallest=MIN_SIZE, largest=MAX_SIZE
            )
        )
    transform = (_CORNER[0], PIXEL, 0.0, _CORNER[1], 0.0, -PIXEL)
    grid = Grid(size, size, transform, spatial_reference(CRS).ExportToWkt())
    plan, buildings = _clip_buildings(plan_town(size * PIXEL, seed, job), grid, job)
    stores = {
        name: job.store((size, len(BAND_NAMES), size) if name == "image" else (size, size), kind)
        for name, kind in _TYPES.items()
        if name in settings.rasters
    }

    def render(span: Span) -> None:
        canvas = Canvas(plan, size, seed, *span, sensors.MARGIN)
        job.check()
        cover = np.array([kind.cover for kind in MATERIALS], np.uint8)[canvas.material]
        rasters = {"dtm": canvas.terrain, "landcover": cover, "footprints": canvas.footprint}
        if stores.keys() - rasters.keys():
            rasters["shadow"] = shadow = sensors.shadows(canvas)
            if "dsm" in stores:
                rasters["dsm"] = sensors.surface_model(canvas, cover, shadow)
            job.check()
            if "image" in stores:
                random = np.random.RandomState([seed, span[0]])
                rasters["image"] = sensors.render_image(canvas, shadow, random)
        inner = slice(sensors.MARGIN, -sensors.MARGIN)
        for name, store in stores.items():
            store.write(span[0], rasters[name][inner, ..., inner])

    if stores:
        job.run(render, spans(size, min(512, max(96, _STRIP_PIXELS // size))))
    return grid, buildings, stores


def _clip_buildings(plan: TownPlan, grid: Grid, job: Job) -> tuple[TownPlan, list[Footprint]]:
    """Return the plan with only the buildings to keep, and their footprints clipped to the scene.

    A building is kept if its part inside the scene is a single polygon of more than 12 m².
    """
    centre = np.array(grid.to_map(grid.width / 2, grid.height / 2))
    corners = np.array([[0, 1, 1, 0, 0], [0, 0, 1, 1, 0]]) * grid.width
    extent = _polygon([np.column_stack(grid.to_map(*corners))])
    kept, footprints = [], []
    for building in plan.buildings:
        job.check()
        shape = _polygon([ring + centre for ring in building.rings]).Intersection(extent)
        if shape.GetGeometryType() == ogr.wkbPolygon and shape.GetArea() > 12:
            kept.append(building)
            rings = [np.array(ring.GetPoints()) for ring in shape]
            ridge = building.eaves + building.pitch * building.wings[0].width / 2
            wkb = bytes(shape.ExportToWkb(ogr.wkbNDR))
            footprints.append(Footprint(len(kept), rings, wkb, float(ridge), bool(building.pitch)))
    return plan._replace(buildings=kept), footprints


def _polygon(rings: list[np.ndarray]) -> ogr.Geometry:
    polygon = ogr.Geometry(ogr.wkbPolygon)
    for points in rings:
        ring = ogr.Geometry(ogr.wkbLinearRing)
        for x, y in points.tolist():
            ring.AddPoint_2D(x, y)
        polygon.AddGeometry(ring)
    return polygon
