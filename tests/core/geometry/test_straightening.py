"""The straightener against worked examples, and against GEOS on random fabrics."""

import numpy as np
import pytest
from osgeo import ogr
from scipy import ndimage

from geoslic.core.geometry.polygons import polygons
from geoslic.core.geometry.straightening.image_edges import ImageEdges
from geoslic.core.geometry.straightening.straighten import StraightenSettings, straighten
from geoslic.core.geometry.wkb import PathLayout, read_paths, write_paths
from geoslic.core.raster.grid import Grid
from geoslic.core.runtime import Job, Store

PIXELS = (0, 1, 0, 0, 0, 1)
BOX = np.array([0, 1, 1 + 1j, 1j])
shape_of = ogr.CreateGeometryFromWkb


def polygon(*rings):
    closed = [np.append(ring, ring[0]).astype(complex) for ring in rings]
    return write_paths(PathLayout(ogr.wkbPolygon, [range(len(rings))]), closed)


def line(points):
    return write_paths(PathLayout(ogr.wkbLineString, [range(1)]), [np.array(points, complex)])


def box(left, bottom, right, top):
    return left + BOX.real * (right - left) + 1j * (bottom + BOX.imag * (top - bottom))


def paths(wkb):
    found = []
    read_paths(wkb, found)
    return found


def traced(labels):
    grid = Grid(*labels.shape[::-1], PIXELS)
    batches = polygons(Store(labels.astype(np.int32)), grid, Job())
    return [wkb for batch in batches for wkb in batch.wkb]


def straightened(shapes, *settings, job=None, **options):
    done = straighten(shapes, "", StraightenSettings(*settings), job or Job(), **options)
    return [new or old for new, old in zip(done.wkb, shapes)]


def wobbly(size, seed, amount=5):
    """Each pixel's place, off by about a tenth of ``amount``."""
    noise = ndimage.gaussian_filter(
        np.random.default_rng(seed).normal(size=(2, size, size)), (0, 2.5, 2.5)
    )
    y, x = np.mgrid[:size, :size] + 0.5 + amount * noise
    return x + 1j * y


def turns(ring):
    sides = np.diff(ring)
    return np.abs(np.angle(sides / np.roll(sides, 1), deg=True))


def farthest(first, second):
    """From any place on the first one's lines to the second one's."""
    lines = paths(second)
    starts = np.concatenate([each[:-1] for each in lines])
    steps = np.concatenate([np.diff(each) for each in lines])
    shares = np.linspace(0, 1, 9)[:, None]
    points = np.concatenate([(p[:-1] + shares * np.diff(p)).ravel() for p in paths(first)])[:, None]
    along = (((points - starts) * steps.conj()).real / np.abs(steps) ** 2).clip(0, 1)
    return np.abs(starts + along * steps - points).min(axis=1).max()


def union(shapes):
    together = ogr.Geometry(ogr.wkbMultiPolygon)
    for wkb in shapes:
        together.AddGeometry(shape_of(wkb))
    return ogr.ForceToMultiPolygon(together.UnionCascaded())


def assert_same_fabric(before, after):
    assert all(shape_of(wkb).IsValid() for wkb in after)
    whole = union(after)
    assert whole.GetArea() == pytest.approx(sum(shape_of(w).GetArea() for w in after), abs=1e-6)
    rings = [sorted(part.GetGeometryCount() for part in one) for one in (union(before), whole)]
    assert rings[0] == rings[1]


@pytest.mark.parametrize("right_angles", [False, True])
@pytest.mark.parametrize("degrees", [0, 13, 45, 71])
def test_a_wobbly_rectangle_with_round_corners_gets_its_four_corners(degrees, right_angles):
    turn = complex(np.cos(np.radians(degrees)), np.sin(np.radians(degrees)))
    at = (wobbly(120, degrees) - 60 - 60j) / turn
    mask = ndimage.gaussian_filter(1.0 * ((abs(at.real) < 40) & (abs(at.imag) < 25)), 2) > 0.5
    ((ring,),) = map(paths, straightened(traced(mask), 3, right_angles))
    true = box(-40, -25, 40, 25) * turn + 60 + 60j
    assert len(ring) == 5 and np.abs(ring[:, None] - true).min(axis=0).max() < 1.5
    assert turns(ring) == pytest.approx(90, abs=1e-6 if right_angles else 3)


@pytest.mark.parametrize("right_angles", [False, True])
@pytest.mark.parametrize("seed", range(3))
def test_a_circle_stays_round_and_an_octagon_does_not_become_one(seed, right_angles):
    at = wobbly(160, seed, 3) - 80 - 80j
    ((ring,),) = map(paths, straightened(traced(abs(at) < 70), 2.5, right_angles))
    assert turns(ring).max() < 30 and len(ring) < 32
    assert np.abs(ring - 80 - 80j) == pytest.approx(70, abs=1)
    x, y = abs(at.real), abs(at.imag)
    octagon = (np.maximum(x, y) < 70) & (x + y < 99)
    ((ring,),) = map(paths, straightened(traced(octagon), 2.5, right_angles))
    assert turns(ring) == pytest.approx([45] * 8, abs=4)


def test_a_side_runs_straight_through_the_junctions_of_its_neighbours():
    at = wobbly(200, 1) * (0.98 + 0.2j)
    inside = (abs(at.real - 80) < 70) & (abs(at.imag - 120) < 50)
    labels = inside * np.where(at.imag < 120, 1, 2 + (at.real - 10) // 35)
    long, *short = (paths(wkb)[0] for wkb in straightened(traced(labels), 3))
    assert [len(ring) for ring in short] == [5] * 4
    assert np.sort(turns(long)) == pytest.approx([0] * 3 + [90] * 4, abs=3)
    assert np.sort(turns(long))[2] < 1e-6


def test_a_row_of_houses_is_squared_as_one():
    at = wobbly(200, 2) * (0.98 + 0.2j)
    house = (at.real - 10) // 35
    labels = (abs(at.real - 80) < 70) * (abs(at.imag - 120) < 20 + 10 * (house % 2)) * (house + 1)
    for wkb in straightened(traced(labels), 3, True):
        assert set(turns(paths(wkb)[0]).round(4)) <= {0, 90}


def test_what_is_straight_already_is_left_alone():
    shapes = [polygon(box(0, 0, 30, 20), box(5, 5, 9, 9)), line([40, 50 + 9j, 70]), b""]
    assert straighten(shapes, "", StraightenSettings(), Job()).wkb == [None] * 3


def test_a_hairpin_is_not_cut_short():
    hairpin = line([0, 10 + 0.1j, 50, 30 + 0.3j, 20 + 0.3j])
    assert farthest(hairpin, straightened([hairpin], 1)[0]) <= 1


def test_an_islet_stays_in_its_bay():
    shore = polygon([0, 60, 60 + 30j, 32 + 30j, 31 + 28.5j, 29 + 28.5j, 28 + 30j, 30j])
    shapes = [shore, polygon(box(29.8, 29, 30.2, 29.4))]
    assert len(paths(straightened(shapes[:1], 4)[0])[0]) == 5
    assert_same_fabric(shapes, straightened(shapes, 4))


def test_the_edge_of_a_fixed_neighbour_is_kept_exactly():
    west, east = traced(1 + (wobbly(60, 0).real > 30))
    (new,) = straightened([west], 3, fixed=[east])
    common = shape_of(west).Intersection(shape_of(east)).Length()
    assert shape_of(new).Intersection(shape_of(east)).Length() == pytest.approx(common)
    assert_same_fabric([west, east], [new, east])


@pytest.mark.parametrize("right_angles", [False, True])
def test_a_shape_that_is_all_fixed_edges_stays_despite_evidence(right_angles):
    labels = 1 + (abs(wobbly(60, 0) - 30 - 30j) < 15)
    ring, island = sorted(traced(labels), key=lambda wkb: -shape_of(wkb).Area())
    edges = ImageEdges.of_array(labels[:, None].astype(np.float32), Grid(60, 60, PIXELS))
    assert straightened([island], 3, right_angles, fixed=[ring], evidence=edges) == [island]


def random_labels(seed):
    """Cells, blobs or specks; with an odd seed, some are left out."""
    random, at = np.random.default_rng(seed), wobbly(70, seed, 12)
    if seed % 3 == 0:
        labels = 1 + np.abs(at[..., None] - random.uniform(0, 70, (25, 2)) @ [1, 1j]).argmin(axis=2)
    else:
        noise = random.normal(size=(4, 70, 70))
        labels = 1 + ndimage.gaussian_filter(noise, (0, *[[1.2, 3][seed % 3 - 1]] * 2)).argmax(
            axis=0
        )
    return labels * (labels % 4 > 0) if seed % 2 else labels


@pytest.mark.parametrize("seed", range(24))
def test_a_random_fabric_stays_one_within_the_tolerance(seed):
    random = np.random.default_rng(seed)
    before, tolerance = traced(random_labels(seed)), random.choice([0.8, 1.5, 3, 10])
    right_angles, clicked, with_image = random.random(3) < (0.4, 0.2, 0.3)
    image = ndimage.gaussian_filter(random.normal(size=(70, 1, 70)), 3) > 0
    edges = ImageEdges.of_array(image, Grid(70, 70, PIXELS)) if with_image else None
    after = straightened(before, tolerance, right_angles, clicked, evidence=edges)
    assert_same_fabric(before, after)
    assert clicked or sum(map(len, after)) < sum(map(len, before))
    limit = tolerance * (2**0.5 if right_angles else 1) * 1.01
    for old, new in zip(before, after):
        assert farthest(old, new) <= limit and farthest(new, old) <= limit


def rounded_bricks(seed):
    """Courses of parcels that meet in T-junctions, turned and rounded to centimetres."""
    random, shapes = np.random.default_rng(seed), []
    for row in range(5):
        cuts = [0, *(np.arange(1, 5) * 20 + random.uniform(-7, 7, 4)), 100]
        for left, right in zip(cuts, cuts[1:]):
            ring = box(left, 15 * row, right, 15 * row + 15) * (0.8 + 0.6j) + 500_000.123
            shapes.append(polygon(ring.round(2)))
    return shapes


@pytest.mark.parametrize("seed", range(4))
def test_rounded_t_junctions_are_closed(seed):
    after = straightened(rounded_bricks(seed), 1, seed % 2 == 1)
    assert_same_fabric([polygon(BOX)], after)
    assert union(after).GetArea() == pytest.approx(7500, abs=2)


@pytest.mark.parametrize("seed", range(4))
def test_lines_that_were_apart_stay_apart(seed):
    steps = np.random.default_rng(seed).normal(size=(6, 200))
    heights = np.cumsum(np.abs(ndimage.gaussian_filter1d(steps, 3)) + 0.05, axis=0)
    after = [shape_of(w) for w in straightened([line(np.arange(200) + 1j * y) for y in heights], 2)]
    assert not any(a.Intersects(b) for a, b in zip(after, after[1:]))
    assert sum(each.GetPointCount() for each in after) < 400


def test_the_result_does_not_depend_on_the_threads():
    shapes = traced(np.tile(random_labels(1), (6, 6)))
    assert straightened(shapes, 2, job=Job(threads=1)) == straightened(
        shapes, 2, job=Job(threads=3)
    )


@pytest.mark.parametrize("pixel", [0.01, 1, 30])
def test_the_automatic_tolerance_follows_the_pixels(pixel):
    at = (wobbly(120, 0) - 60 - 60j) * (0.8 + 0.6j)
    (shape,) = traced((abs(at.real) < 40) & (abs(at.imag) < 25))
    ((ring,),) = map(paths, straightened([polygon(pixel * paths(shape)[0][:-1])]))
    assert len(ring) == 5


def test_an_image_draws_sides_onto_its_edges_and_noise_does_not():
    noise = np.random.default_rng(0).normal(0, 8, (100, 3, 100))
    image = noise.copy()
    image[20:70, :, 30:80] += 40
    image[:30, :, :50][::7, :, ::7] = np.nan
    rough, grid = (
        polygon(box(30, 20, 80, 70) + np.array([2 + 1j, -2j, 1 + 2j, -2 - 1j])),
        Grid(100, 100, PIXELS),
    )
    (new,) = straightened([rough], 4, evidence=ImageEdges.of_array(image, grid))
    assert farthest(new, polygon(box(30, 20, 80, 70))) < 0.7
    assert straightened([rough], 4, evidence=ImageEdges.of_array(noise, grid)) == [rough]


@pytest.mark.parametrize("bands", [1, 3])
def test_noise_is_rarely_taken_for_an_edge(bands):
    noise = np.random.default_rng(0).normal(0, 8, (400, bands, 400))
    corners = range(20, 330, 80)
    squares = [polygon(box(x, y, x + 50, y + 50)) for x in corners for y in corners]
    edges = ImageEdges.of_array(noise, Grid(400, 400, PIXELS))
    done = straighten(squares, "", StraightenSettings(10, clicked=True), Job(), evidence=edges)
    assert done.shares.mean() < 0.1
