"""Each method, without QGIS, gives the same on scratch files and threads as in memory."""

import numpy as np
import pytest
from images import write_image

from geoslic.core.accuracy.segments.labels import compare_labels
from geoslic.core.buildings.detection import BuildingSettings, find_buildings
from geoslic.core.buildings.scoring import Thresholds
from geoslic.core.engine.clustering import Method
from geoslic.core.engine.distances.catalogue import built_in
from geoslic.core.engine.sizing import Size
from geoslic.core.geometry.polygons import polygons
from geoslic.core.labels.segment_set import from_polygons
from geoslic.core.objects.merging import MergeSettings, merge
from geoslic.core.objects.ranked_outlines import OutlineSettings, outlines
from geoslic.core.raster.band_roles import BandRoles
from geoslic.core.raster.heights import HeightModel
from geoslic.core.raster.reading import Raster
from geoslic.core.runtime import Job, store
from geoslic.core.sample.scene import sample_scene
from geoslic.core.statgrid.grids import SquareGrid
from geoslic.core.statgrid.slico import GridSettings, grid_superpixels
from geoslic.core.superpixels.eslic import EslicSettings, eslic
from geoslic.core.superpixels.slic import SlicSettings, slic


@pytest.fixture(scope="module")
def paths(tmp_path_factory):
    scene, folder = sample_scene(256), tmp_path_factory.mktemp("scene")
    dsm = scene.dsm.copy()
    dsm[100:110, 100:130] = np.nan
    place = scene.grid.transform, scene.grid.crs
    rasters = {"image.tif": scene.image, "dsm.tif": dsm}
    return [write_image(folder / name, values, *place) for name, values in rasters.items()]


def by_slic(pixels, dsm, job):
    settings = SlicSettings(built_in()[0], Method(refine=True), Size(12), dsm=dsm, quality=True)
    found = slic(pixels, settings, job)
    return found.segments.labels.read(), *found.quality


def by_eslic(pixels, dsm, job):
    return [eslic(pixels, EslicSettings(Method(), Size(12), 0, 1), job).labels.read()]


def by_grid(pixels, dsm, job):
    grid = SquareGrid(pixels.grid, pixels.grid.crs, 20, 1)
    segments, division, _ = grid_superpixels(pixels, GridSettings(grid, 2, 0, 1, 10, True), job)
    accuracy = compare_labels(segments.labels, division.cell_labels, job)
    return segments.labels.read(), *accuracy.overlaps


def by_outlines(pixels, dsm, job):
    segments, batches = outlines(pixels, OutlineSettings(Size(12), dsm=dsm), job)
    return segments.labels.read(), np.concatenate([batch.strength for batch in batches])


def by_merging(pixels, dsm, job):
    labels = slic(pixels, SlicSettings(built_in()[0], Method(), Size(12)), job).segments.labels
    shapes = [wkb for batch in polygons(labels, pixels.grid, job) for wkb in batch.wkb]
    given = from_polygons([shapes], "shapes", pixels, job).labels
    return [merge(pixels, given, MergeSettings(objects=40, dsm=dsm), job)[0].labels.read()]


def by_buildings(pixels, dsm, job):
    settings = BuildingSettings(
        BandRoles(1, 2, 3, 4),
        Thresholds(),
        None,
        False,
        True,
        2.5,
        15,
        60,
        None,
        True,
        False,
        False,
    )
    return [find_buildings(lambda: pixels, dsm, settings, job).buildings.labels.read()]


@pytest.mark.parametrize(
    "method", [by_slic, by_eslic, by_grid, by_outlines, by_merging, by_buildings]
)
def test_scratch_files_and_threads_change_nothing(method, paths, monkeypatch, tmp_path):
    monkeypatch.setattr(store, "_STRIP_PIXELS", 1)
    results = []
    for job in (Job(threads=1), Job(threads=4, memory_mb=0.01, scratch_folder=str(tmp_path))):
        image, dsm = map(Raster, paths)
        results.append(method(image.load(job, image.data_bands()), HeightModel(dsm, 1), job))
        job.close()
    assert results[0][0].max() > 1
    np.testing.assert_equal(*results)
