"""List the steps of the warm-up, which compiles all kernels before the user needs them.

Each step runs some methods on a tiny synthetic town and discards the results. Together they must
call every kernel with every argument type that it can get. Running the methods, rather than listing
signatures, gives the types of this NumPy on this system. The settings only serve to reach the
kernels.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable
from dataclasses import replace
from typing import Callable

import numpy as np

from ..accuracy.lines.assessment import LineSettings, assess_lines
from ..accuracy.lines.buffering import AreaOfInterest, BufferProtocol
from ..accuracy.segments.assessment import AssessmentSettings, assess_segments
from ..accuracy.segments.pairing import LayerPair
from ..buildings.detection import BuildingSettings, find_buildings
from ..buildings.scoring import Thresholds
from ..classes.describing import DescribeSettings, ZonalStatistics
from ..classes.features import FeatureExtractor
from ..digitizing.warmup import warm_straightening
from ..engine.clustering import Method
from ..engine.distances.catalogue import built_in
from ..engine.distances.compiling import metric_of
from ..engine.features import Scaling
from ..engine.sizing import Size
from ..files.geopackage import as_blobs
from ..geometry.polygons import polygons
from ..geometry.simplify import simplifier
from ..geometry.straightening.image_edges import ImageEdges
from ..geometry.straightening.straighten import StraightenSettings, straighten
from ..labels.segment_set import from_polygons, from_raster
from ..labels.statistics import Segments, measure
from ..objects.merging import MergeSettings, merge
from ..objects.ranked_outlines import OutlineSettings, outlines
from ..patterns.composition import CompositionSettings, compose
from ..raster.band_roles import BandRoles
from ..raster.deflating import deflate_tiles
from ..raster.images import load_image
from ..raster.pixels import Pixels
from ..raster.writing import TILE
from ..runtime import Store
from ..snapping.snap import FOLLOW, RIGHT_ANGLES, STRAIGHT, SnapSettings, snap
from ..statgrid.grids import SquareGrid
from ..statgrid.slico import GridSettings, grid_superpixels
from ..superpixels.eslic import EslicSettings, eslic, eslic_method
from ..superpixels.slic import SlicSettings, slic
from .scene import WarmupScene

_TYPES = ("u1", "u2", "f4", "i2", "f8", "i4", "u4", "i8", "u8", "i1")


def _drain(batches: Iterable[object]) -> None:
    """Consume a lazy result, so that its kernels run."""
    deque(batches, maxlen=0)


def _slic(town: WarmupScene, pixels: Pixels, **changes: object) -> Segments:
    """Run SLIC with the default settings, apart from ``changes``."""
    settings = SlicSettings(built_in()[0], Method(), Size())
    return slic(pixels, settings._replace(**changes), town.job).segments  # type: ignore[arg-type]


def _stored_as(town: WarmupScene, kind: str) -> Pixels:
    """Return the town's image with the NumPy data type ``kind``."""
    return replace(town.pixels, raw=Store((town.scene.image % 100).astype(kind)))


def superpixels(town: WarmupScene) -> None:
    """Compile SLIC and SLICO for 8-bit and 16-bit images, with their statistics and outputs."""
    for kind in _TYPES[:2]:
        pixels = load_image(town.raster(town.scene.image[:, :3].astype(kind)), town.job)
        for refine in (False, True):
            found = _slic(town, pixels, method=Method(refine=refine), scaling=Scaling.CIELAB)
            measure(found.labels, found.total, pixels, town.job)
            _drain(polygons(found.labels, town.grid, town.job))
    # A larger image, since some kernels run only where two strips of rows meet.
    _slic(
        town, Pixels.from_array(np.tile(town.scene.landcover, (4, 4))), method=Method(adaptive=True)
    )
    deflate_tiles(found.labels.read(), TILE)
    as_blobs(town.polygons, b"")


def objects(town: WarmupScene) -> None:
    """Compile the merging of superpixels into objects, and the ranked outlines."""
    for dsm, edges in ((None, None), (town.dsm, town.dsm.raster)):
        merge(town.pixels, None, MergeSettings(dsm=dsm, edges=edges), town.job)
    given = from_polygons([town.polygons], "", town.pixels, town.job).labels
    merge(town.pixels, given, MergeSettings(threshold=1.0), town.job)
    _drain(outlines(town.pixels, OutlineSettings(Size()), town.job)[1])


def straight_sides(town: WarmupScene) -> None:
    """Compile straightening, and snapping with straight sides."""
    warm_straightening(town.job)
    edges = ImageEdges.of_raster(town.image)
    for shape in (STRAIGHT, RIGHT_ANGLES):
        snap(town.polygons, [], town.crs, edges, SnapSettings(1.0, 0.0, shape), town.job)
    # The kernels for sides that cross run only among many small adjacent polygons.
    crowded = polygons(_slic(town, town.pixels, size=Size(8)).labels, town.grid, town.job)
    shapes = [wkb for batch in crowded for wkb in batch.wkb]
    straighten(shapes, town.crs, StraightenSettings(1.5, True), town.job)


def buildings(town: WarmupScene) -> None:
    """Compile the building detection."""
    settings = BuildingSettings(
        *(BandRoles(3, 2, 1, 4), Thresholds(), None, False, True, 2.0, 8.0, 120.0, None),
        *(True, False, False, True),
    )
    find_buildings(lambda: town.pixels, town.dsm, settings, town.job)


def classes(town: WarmupScene) -> None:
    """Compile the reading of segments, their zonal statistics and their features."""
    from_raster(town.footprints, town.grid, None, town.job)
    valid = Store(town.scene.landcover != 1)
    pixels = replace(_stored_as(town, "u1"), valid=valid)
    settings = DescribeSettings(ndvi=(1, 2), classes=True)
    ZonalStatistics([pixels], settings, town.job)(town.polygons)
    division = from_polygons([town.polygons], "", town.pixels, town.job)
    _drain(division.map(FeatureExtractor(town.pixels, None, town.job), town.job))


def other_superpixels(town: WarmupScene) -> None:
    """Compile ESLIC, the grid superpixels, and SLIC's rarer options, such as medians and seeds."""
    settings = EslicSettings(eslic_method(False), Size(), Scaling.AUTOMATIC, 1.0)
    eslic(town.pixels, settings, town.job)
    holed = load_image(town.raster(town.scene.image * ~town.scene.shadow[:, None], 0), town.job)
    found = _slic(town, holed, median=True, quality=True)
    _drain(polygons(found.labels, town.grid, town.job, True, simplifier(town.grid, 1.0)))
    _slic(town, town.pixels, points=np.column_stack([np.arange(3), town.points]))
    grid = SquareGrid(town.grid, town.crs, 16.0, 1)
    grid_superpixels(town.pixels, GridSettings(grid, 1.3, 0, 1.5, 2, True), town.job)


def snapping(town: WarmupScene) -> None:
    """Compile snapping to ranked outlines."""
    lines = [
        (batch.wkb, batch.strength.tolist())
        for batch in outlines(town.pixels, OutlineSettings(Size()), town.job)[1]
    ]
    for shape in (FOLLOW, STRAIGHT):
        snap(town.polygons, [], town.crs, lambda *_: lines, SnapSettings(1.0, 0.0, shape), town.job)


def accuracy(town: WarmupScene) -> None:
    """Compile the accuracy assessment of lines and of segments."""
    lines = town.lines(town.polygons)
    area = AreaOfInterest.from_rings(lines, town.job)
    settings = LineSettings(BufferProtocol(), area, ("", ""), True, True, lambda _: None)
    assess_lines(lines, lines, settings, town.job)
    result, reference = town.raster(town.scene.landcover), town.footprints
    layers = LayerPair(result, reference, None, result, town.crs, ("", ""))
    assess_segments(lambda: layers, AssessmentSettings(None, None, None, 0.0, True), town.job)


def patterns(town: WarmupScene) -> None:
    """Compile the land-cover composition."""
    settings = CompositionSettings(1, 10, True, 0.0, {})
    compose(town.raster(town.scene.landcover), settings, town.job).shares(0, 1)


def distances(town: WarmupScene) -> None:
    """Compile every built-in distance."""
    for distance in built_in():
        metric_of(distance)


def data_types(town: WarmupScene) -> None:
    """Compile the statistics for every raster data type."""
    labels = Store(town.scene.landcover.astype(np.int32))
    for kind in _TYPES:
        pixels = _stored_as(town, kind)
        measure(labels, int(town.scene.landcover.max()), pixels, town.job)
        ZonalStatistics([pixels], DescribeSettings(), town.job)(town.polygons[:1])


# The most used come first.
STEPS: tuple[Callable[[WarmupScene], None], ...] = (
    *(superpixels, objects, straight_sides, buildings, classes, other_superpixels),
    *(snapping, accuracy, patterns, distances, data_types),
)
