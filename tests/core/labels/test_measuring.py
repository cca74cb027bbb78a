"""Zones and their statistics, against GDAL, NumPy and SciPy."""

import numpy as np
import pytest
from osgeo import ogr
from scipy import ndimage

from geoslic.core.labels import zonal
from geoslic.core.labels.grid_polygons import GridPolygons
from geoslic.core.labels.segment_set import from_labels, from_polygons
from geoslic.core.raster.aligning import rasterize
from geoslic.core.raster.grid import Grid
from geoslic.core.raster.pixels import Pixels
from geoslic.core.runtime import Store

GRID = Grid(50, 40)


def wkb(text):
    return bytes(ogr.CreateGeometryFromWkt(text).ExportToWkb(ogr.wkbNDR))


def tangles(count):
    """Random polygons that cross themselves, each other and the grid's edge."""
    # With four corners, no loop lies in another, so GDAL's even-odd rule gives the same pixels.
    corners = np.random.default_rng(0).uniform(-8, 58, (count, 4, 2)) * (1, -1)
    rings = (",".join(f"{x} {y}" for x, y in [*ring, ring[0]]) for ring in corners)
    return [wkb(f"POLYGON(({ring}))") for ring in rings]


def masks(zones):
    found = np.zeros((zones.total, GRID.height, GRID.width), bool)
    for owner, (row, start, stop) in zip(zones.owners, zones.runs):
        found[owner, row, start:stop] = True
    return found


def test_polygons_hold_the_pixels_that_gdal_burns(job):
    holed = "MULTIPOLYGON(((1 -1,20 -1,20 -20,1 -20,1 -1),(5 -5,9 -5,9 -9,5 -5.2,5 -5)),((30 -3,40 -3,40 -9.2,30 -3)))"  # noqa: E501
    shapes = [*tangles(30), wkb(holed)]
    for mask, shape in zip(masks(GridPolygons(shapes, GRID).zones()), shapes):
        assert np.array_equal(mask, rasterize([shape], GRID, job).read())


def test_a_tiny_polygon_gets_its_pixel_and_one_outside_gets_none():
    tiny, outside = "3.1 -2.1,3.3 -2.1,3.3 -2.3,3.1 -2.1", "-9 9,70 9,70 8,-9 9"
    shapes = [b"", wkb(f"POLYGON(({tiny}))"), wkb("POLYGON EMPTY"), wkb(f"POLYGON(({outside}))")]
    zones = GridPolygons(shapes, GRID).zones()
    assert zones.sizes.tolist() == [0, 1, 0, 0] and zones.runs.tolist() == [[2, 3, 4]]


def slivers(seed, count=60):
    """Valid polygons around a pixel in size, or long and thin, some with holes or two parts."""
    random, found = np.random.default_rng(seed), []
    for _ in range(count):
        start = random.uniform(-1, 51, 2) * (1, -0.8)
        path = start + random.normal(0, random.choice([0.01, 0.5, 6]), (4, 2))
        line = ogr.CreateGeometryFromWkt(f"LINESTRING({','.join(f'{x} {y}' for x, y in path)})")
        shape = line.Buffer(random.choice([0.001, 0.02]), 2)
        far = ogr.CreateGeometryFromWkt(f"POINT({start[0] + 3} {start[1]})").Buffer(0.3, 2)
        ring = far.Difference(far.Centroid().Buffer(0.2, 1))
        found.append(shape.Union(ring) if random.random() < 0.3 else shape)
    return found


def geos_coverage(shape):
    shares = np.zeros((GRID.height, GRID.width))
    west, east, south, north = shape.GetEnvelope()
    for row in range(max(int(-north), 0), min(int(-south) + 1, GRID.height)):
        for x in range(max(int(west), 0), min(int(east) + 1, GRID.width)):
            ring = f"{x} {-row},{x + 1} {-row},{x + 1} {-row - 1},{x} {-row - 1},{x} {-row}"
            cell = ogr.CreateGeometryFromWkt(f"POLYGON(({ring}))")
            shares[row, x] = shape.Intersection(cell).GetArea() if shape.Intersects(cell) else 0
    return shares


@pytest.mark.parametrize("seed", range(3))
def test_a_polygon_without_a_pixel_centre_is_weighted_as_geos_covers_it(seed, job):
    random, shapes = np.random.default_rng(seed), slivers(seed)
    image = random.uniform(1, 40, (GRID.height, GRID.width, 2))
    keep, wkbs = random.random(image.shape[:2]) > 0.1, [bytes(s.ExportToWkb(1)) for s in shapes]
    pixels, outlines = Pixels.from_array(image, keep=keep), GridPolygons(wkbs, GRID)
    (zones,) = from_polygons([wkbs], "shapes", pixels, job).map(lambda zones: zones, job)
    found, ranks = zonal.moments(zones, pixels), [0, 30, 100]
    quantiles = zonal.percentiles(zones, pixels, ranks)
    ndvi, rough = (
        zonal.normalised_difference(zones, pixels, 1, 0),
        zonal.texture(zones, pixels),
    )
    on_grid, checked = outlines.areas_on_grid(), 0
    for index, shape in enumerate(shapes):
        shares = geos_coverage(shape)
        assert on_grid[index] == pytest.approx(shares.sum(), abs=1e-9)
        shares *= keep & (shares > 1e-6 * min(shape.GetArea(), 1))
        if rasterize([wkbs[index]], GRID, job).read().any() or not shares.any():
            continue
        checked, own, weights = checked + 1, image[shares > 0], shares[shares > 0]
        mean = np.average(own, 0, weights)
        spread = np.sqrt(np.average((own - mean) ** 2, 0, weights))
        expected = mean, spread, own.min(0), own.max(0), weights @ own
        np.testing.assert_allclose([table[index] for table in found], expected, 1e-5, 1e-6)
        assert zones.areas(GRID)[index] == pytest.approx(weights.sum(), 1e-5)
        assert ndvi[index] == pytest.approx(np.average(np.diff(own)[:, 0] / own.sum(1), 0, weights))
        order = own[:, 0].argsort()
        middle = own[order, 0][np.argmax(np.cumsum(weights[order]) >= 0.3 * weights.sum())]
        assert quantiles[:, index, 0].tolist() == [own[:, 0].min(), middle, own[:, 0].max()]
        pairs = np.append(*(np.minimum(one[1:], one[:-1]) for one in (shares, shares.T)))
        steps = np.append(*(abs(np.diff(one, axis=0)) for one in (image[..., 0], image[..., 0].T)))
        texture = np.average(steps, 0, pairs) if pairs.any() else np.nan
        assert rough[index, 0] == pytest.approx(texture, 1e-5, nan_ok=True)
    assert checked > 25


def test_a_polygon_far_larger_than_the_grid_gets_every_pixel_outside_its_hole():
    shell, hole = "-1e9 1e9,1e9 1e9,1e9 -1e9,-1e9 -1e9,-1e9 1e9", "2 -2,9 -2,9 -5,2 -5,2 -2"
    around = "-5 5,55 5,55 -45,-5 -45,-5 5"
    outlines = GridPolygons([wkb(f"POLYGON(({shell}),({ring}))") for ring in (hole, around)], GRID)
    assert outlines.zones().sizes.tolist() == [2000 - 21, 0]
    assert outlines.areas_on_grid() == pytest.approx([2000 - 21, 0], abs=1e-3)


def test_a_small_polygon_is_painted_where_it_covers_most_and_takes_no_neighbours_pixel(job):
    field, beside = "0 0,2 0,2 -2,0 -2,0 0", "1.6 -1.6,1.9 -1.6,1.9 -1.9,1.6 -1.6"
    rings = field, beside, "3.9 -0.1,4.3 -0.1,4.3 -0.3,3.9 -0.3,3.9 -0.1"
    shapes, pixels = [wkb(f"POLYGON(({ring}))") for ring in rings], np.zeros((2, 6))
    labels = from_polygons([shapes], "shapes", Pixels.from_array(pixels), job).labels.read()
    assert labels.tolist() == [[1, 1, 0, 0, 3, 0], [1, 1, 0, 0, 0, 0]]


def test_shapes_are_measured_on_the_ground():
    slanted = wkb("POLYGON((0 0,16 12,13 16,-3 4,0 0))")  # 20 by 5
    holed = wkb("POLYGON((0 0,0 9,9 9,9 0,0 0),(3 3,3 6,6 6,6 3,3 3))")
    found = (
        GridPolygons([slanted, holed, b""], Grid(9, 9, (0, 2, 0.3, 0, 0, -0.5))).shape_metrics().T
    )
    assert found[0] == pytest.approx([100, 50, 4 * np.pi * 100 / 2500, 4])
    assert found[1] == pytest.approx([72, 48, 4 * np.pi * 72 / 48**2, 1])
    assert np.isnan(found[2]).all()


@pytest.mark.parametrize(("dtype", "scale"), [(np.uint8, 1), (np.float32, -0.5)])
def test_statistics_equal_numpy(dtype, scale):
    random = np.random.default_rng(1)
    image = random.uniform(0, 40, (GRID.height, GRID.width, 2)).astype(dtype)
    keep = random.random(image.shape[:2]) > 0.1
    pixels = Pixels.from_array(image, keep=keep)
    pixels.bands = [band._replace(scale=scale, offset=30) for band in pixels.bands]
    values, whole = image.astype(float) * scale + 30, GridPolygons(tangles(12), GRID).zones()
    zones, ranks = whole.within(pixels.valid), [0, 12.5, 50, 100]
    found = [
        *zonal.moments(zones, pixels),
        *zonal.percentiles(zones, pixels, ranks),
        zonal.texture(zones, pixels),
        zonal.surrounding_means(zones, pixels, 3, 2),
    ]
    ndvi = zonal.normalised_difference(zones, pixels, 1, 0)
    for index, mask in enumerate(masks(whole) & keep):
        own = values[mask]
        if not len(own):
            assert np.isnan([table[index] for table in found]).all()
            continue
        steps = [
            abs(np.diff(values, axis=0))[mask[1:] & mask[:-1]],
            abs(np.diff(values, axis=1))[mask[:, 1:] & mask[:, :-1]],
        ]
        belt = ndimage.binary_dilation(mask, np.ones((5, 7))) & ~mask & keep
        expected = [
            *(measure(own, axis=0) for measure in (np.mean, np.std, np.min, np.max, np.sum)),
            *np.percentile(own, ranks, axis=0),
            np.vstack(steps).mean(axis=0),
            values[belt].mean(axis=0),
        ]
        np.testing.assert_allclose([table[index] for table in found], expected, rtol=1e-9)
        assert ndvi[index] == pytest.approx(np.mean((own[:, 1] - own[:, 0]) / own.sum(axis=1)))


def test_scattered_labels_become_their_zones(job):
    labels = np.random.default_rng(2).integers(0, 9, (GRID.height, GRID.width), np.int32)
    division = from_labels(Store(labels), 8, job)
    (zones,) = division.map(lambda zones: zones, job)
    assert np.array_equal(masks(zones), labels == np.arange(1, 9)[:, None, None])
    columns, rows = zones.inner_points().astype(int).T
    assert labels[rows, columns].tolist() == list(range(1, 9))


def test_overlapping_polygons_keep_their_pixels_and_the_later_one_is_painted(job):
    shapes, pixels = tangles(9), Pixels.from_array(np.zeros((GRID.height, GRID.width)))
    division = from_polygons([shapes[:4], shapes[4:]], "shapes", pixels, job)
    assert np.array_equal(division.labels.read(), rasterize(shapes, GRID, job, range(1, 10)).read())
    sizes = division.map_some(lambda zones: zones.sizes, np.array([7, 0, 7]), job)
    assert sizes.tolist() == [rasterize([shapes[i]], GRID, job).read().sum() for i in (7, 0, 7)]
