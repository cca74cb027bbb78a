import numpy as np
import pytest
from images import NORTH_UP, patchwork, write_image
from osgeo import ogr

from geoslic.core.digitizing.imagery import FileImagery, plan_view, reduce_raster
from geoslic.core.digitizing.paths import BoundaryGraph, TracedLine, remove_spurs
from geoslic.core.digitizing.view_hierarchy import build_view
from geoslic.core.raster.grid import Window
from geoslic.core.raster.reading import Raster

WEST, NORTH = NORTH_UP[0], NORTH_UP[3]


def sheet_of(image, folder, job):
    imagery = FileImagery(Raster(write_image(folder / "image.tif", image)))
    plan = plan_view(imagery, (WEST, NORTH - len(image), WEST + image.shape[1], NORTH))
    return build_view(imagery, plan, None, job)


def test_a_ladder_grows_and_its_outlines_hold_the_trees_regions(tmp_path, job):
    sheet = sheet_of(patchwork()[0], tmp_path, job)
    for leaf in range(0, sheet.tree.total, 97):
        nodes = sheet.candidates(leaf).nodes
        assert set(nodes) <= set(sheet.tree.ancestors(leaf))
        assert (np.diff([sheet.areas[node] for node in nodes]) > 0).all()
        for node in nodes:
            members, outline = (
                sheet.tree.members(node),
                ogr.CreateGeometryFromWkb(sheet.outline(node)),
            )
            assert [sheet.contains(node, one) for one in range(sheet.tree.total)] == list(
                members[1:]
            )
            assert outline.IsValid() and not sheet.is_truncated(node)
            assert 1 <= outline.Area() / members[sheet.tree.labels].sum() < 1.2


def test_a_trace_goes_round_a_disc_and_closes_on_its_other_side(tmp_path, job):
    rows, columns = np.mgrid[:200, :200] + 0.5
    image = 80 + 90 * (np.hypot(rows - 100, columns - 100) < 60)
    image = (image + np.random.default_rng(0).normal(0, 5, image.shape)).astype(np.uint8)
    paths, line = BoundaryGraph(sheet_of(image, tmp_path, job), job), TracedLine()
    centre = np.array([WEST + 100, NORTH - 100])
    for side in (-63, 57):
        line.add(paths, paths.snap(centre + np.array([side, 0]), 8))
    ring = np.vstack([line.points(), line.closing_path(paths)]) - centre
    assert np.abs(np.linalg.norm(ring, axis=1) - 60).max() < 2.5
    assert ring[:, 1].min() < -57 and ring[:, 1].max() > 57


def test_a_reduced_raster_has_the_means_of_its_blocks(tmp_path):
    image = np.random.default_rng(0).uniform(1, 9, (31, 40)).astype(np.float32)
    image[:3, :3] = -1
    small = reduce_raster(Raster(write_image(tmp_path / "image.tif", image, nodata=-1)), 3)
    values, valid = small.read([1], Window(0, 0, 13, 10))
    means = image[:30, :39].reshape(10, 3, 13, 3).mean(axis=(1, 3))
    assert (small.grid.width, small.grid.height, small.grid.transform[1]) == (14, 11, 3)
    assert (valid == (means > 0)).all()
    assert values[:, 0][valid] == pytest.approx(means[valid], rel=1e-4)


def test_spurs_go():
    points = np.array([(0, 0), (1, 0), (1, 1), (1, 2), (1, 1), (1, 0), (1, 0), (2, 0)])
    assert remove_spurs(points).tolist() == [[0, 0], [1, 0], [2, 0]]
