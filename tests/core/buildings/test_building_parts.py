import cmath

import numpy as np
import pytest
from osgeo import ogr
from scipy import ndimage

from geoslic.core.buildings.extraction import Extraction, Stage
from geoslic.core.buildings.labelling import label_buildings
from geoslic.core.buildings.squaring import square_outlines
from geoslic.core.raster.grid import Grid
from geoslic.core.runtime import Job, Store


def test_regions_equal_scipy_across_strips():
    random = np.random.default_rng(3)
    mask = ndimage.uniform_filter(random.normal(size=(300, 2100)), 5) > 0.02
    above = np.where(mask, random.uniform(3, 9, mask.shape), 0).astype(np.float32)
    stages = np.full(mask.shape, Stage.MEASURED, np.uint8)
    extraction = Extraction(Store(mask * np.uint8(90)), Store(stages), [])
    assert len(extraction.roofs.strips()) > 2
    found = label_buildings(extraction, Store(above), Grid(2100, 300), 2, 10, Job())

    holes = ndimage.label(np.pad(~mask, 1, constant_values=True))[0]
    parts = ndimage.label(mask | (np.bincount(holes.ravel()) <= 3)[holes][1:-1, 1:-1])[0]
    expected, count = ndimage.label((parts > 0) & (np.bincount(parts.ravel()) >= 10)[parts])
    assert (found.labels.read() == expected).all()
    each = np.arange(1, count + 1)
    assert found.areas == pytest.approx(np.bincount(expected.ravel())[1:])
    assert found.heights == pytest.approx(ndimage.mean(above, expected, each), rel=1e-4)
    assert found.tops == pytest.approx(ndimage.maximum(above, expected, each))


def test_a_raised_hole_closes_and_a_light_well_does_not():
    mask, above = np.ones((20, 30), bool), np.full((20, 30), 9, np.float32)
    mask[5:9, 5:9] = mask[5:9, 20:24] = False
    above[5:9, 20:24] = 0
    extraction = Extraction(
        Store(mask * np.uint8(90)), Store(np.full(mask.shape, Stage.MEASURED, np.uint8)), []
    )
    labels = label_buildings(extraction, Store(above), Grid(30, 20), 2, 1, Job()).labels.read()
    assert ((labels == 1) == (above > 0)).all()


@pytest.mark.parametrize("degrees", [0, 30, 90])
def test_a_terrace_is_parted_at_its_step_and_valley_but_not_at_ridges(degrees):
    y, x = (np.mgrid[:700, :700] - 350) * 0.25
    turned = (x + 1j * y) * cmath.rect(1, np.radians(degrees))
    u, v = turned.real + 15, turned.imag
    house = np.where((u > 0) & (u < 30) & (abs(v) < 6), u // 10 + 1, 0).astype(int)
    above = np.choose(house, [0, *[9 - 0.6 * abs(u % 10 - 5)] * 2, 12]).astype(np.float32)
    above[(abs(u - 25) < 1) & (abs(v) < 1)] += 2  # a stair head
    stages = np.full(house.shape, Stage.MEASURED, np.uint8)
    extraction = Extraction(Store((house > 0) * np.uint8(80)), Store(stages), [])
    grid = Grid(700, 700, (0, 0.25, 0, 0, 0, -0.25))
    found = label_buildings(extraction, Store(above), grid, 2, 8, Job(), split=True)
    assert ((found.labels.read() > 0) == (house > 0)).all()
    assert found.areas == pytest.approx([120] * 3, rel=0.08)
    assert sorted(found.heights) == pytest.approx([7.5, 7.5, 12.1], abs=0.2)
    assert found.confidence == pytest.approx(0.8)


def _squared(mask):
    grid, job = Grid(*mask.shape[::-1], (0, 0.5, 0, 0, 0, 0.5)), Job()
    done = square_outlines(Store(ndimage.label(mask)[0]), grid, (0.5, 0.5), None, job)
    return [ogr.CreateGeometryFromWkb(wkb) for wkb in done.wkb]


def _cosines(ring):
    sides = np.diff(np.array(ring.GetPoints()) @ [1, 1j])
    return np.cos(np.angle(sides / np.roll(sides, 1)))


@pytest.mark.parametrize("degrees", [0, 7, 22, 45, 71])
def test_squaring_finds_the_corners_of_a_blurred_ell_with_a_court(degrees):
    y, x = (np.mgrid[:140, :140] - 70) * 0.5
    turned = (x + 1j * y) * cmath.rect(1, np.radians(degrees))
    u, v = turned.real, turned.imag
    mask = (abs(u) < 22) & (abs(v) < 16) & ~((u > 6) & (v > 2)) & ~((abs(u + 9) < 6) & (abs(v) < 5))
    noise = np.random.default_rng(degrees).normal(0, 0.25, mask.shape)
    (shape,) = _squared(ndimage.gaussian_filter(mask + noise, 1.5) > 0.5)
    assert [ring.GetPointCount() - 1 for ring in shape] == [6, 4]
    assert max(np.abs(_cosines(ring)).max() for ring in shape) < 1e-6
    assert shape.GetArea() == pytest.approx(44 * 32 - 16 * 14 - 120, rel=0.025)


def test_squaring_keeps_an_oblique_wall_and_stays_in_the_raster():
    y, x = np.mgrid[:100, :100]
    (shape,) = _squared((x > 10) & (y > 10) & (x < 90) & (y < 80) & (x + y < 130))
    assert sorted(np.abs(_cosines(shape.GetGeometryRef(0))).round(1)) == [0, 0, 0, 0.7, 0.7]
    (shape,) = _squared(np.abs(0.5 * x - y + 20) < 12)
    assert shape.GetEnvelope()[:2] == pytest.approx((0, 50), abs=0.3)
    assert shape.GetEnvelope()[0] >= 0 and shape.GetEnvelope()[1] <= 50


@pytest.mark.parametrize("seed", range(3))
def test_squaring_blobs_gives_valid_polygons_that_stay_apart(seed):
    mask = ndimage.gaussian_filter(np.random.default_rng(seed).normal(size=(120, 120)), 3) > 0.03
    shapes = _squared(mask)
    assert len(shapes) == ndimage.label(mask)[1]
    assert all(shape.IsValid() for shape in shapes)
    assert not any(a.Overlaps(b) for a in shapes for b in shapes)
