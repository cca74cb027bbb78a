"""The folder's format version, and folders that an earlier release has left."""

import json
import shutil
import tarfile
from pathlib import Path

import numpy as np
import pytest
from images import read_image
from mosaics import agreement, check_partition, everything, features, stamps

from geoslic.mosaic import Mosaic, superpixels

pytest.importorskip("dask")

ARCHIVE = Path(__file__).parents[2] / "released_mosaics" / "5ac1fa8.tar.xz"
KINDS = {"lattice": {"size": 10}, "grid": {"cell_size": 12}}


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    root = tmp_path_factory.mktemp("released")
    with tarfile.open(ARCHIVE) as archive:
        archive.extraction_filter = getattr(tarfile, "data_filter", None)
        archive.extractall(root)
    return root


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out"


def resume(released, out, kind="lattice"):
    return superpixels(released / "source" / "mosaic.vrt", out, progress=False, **KINDS[kind])


def as_result(folder):
    return Mosaic(folder / "labels.vrt", folder / "superpixels.vrt", 0, 0, 0)


def edit_plan(folder, **changes):
    """A value of None removes the key."""
    saved = {**json.loads((folder / "mosaic.json").read_text()), **changes}
    kept = {key: value for key, value in saved.items() if value is not None}
    (folder / "mosaic.json").write_text(json.dumps(kept))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    "stage", ["planned", "some-tiles", "killed-in-a-tile", "some-sheets", "failed-tile"]
)
def test_an_unfinished_folder_of_a_release_resumes(released, out, kind, stage):
    shutil.copytree(released / kind / stage, out)
    finished = stamps(out, "state/*/r*.npz").keys()
    before = {tile: time for tile, time in stamps(out).items() if tile in finished}
    found, expected = resume(released, out, kind), as_result(released / kind / "finished")
    labels = read_image(expected.labels)
    # Not exactly equal, since another kind of processor rounds differently.
    assert agreement(labels, check_partition(found, labels > 0, kind == "lattice")) >= 0.99
    if np.array_equal(read_image(found.labels), labels):
        rows = features(found.polygons)
        for label, row in features(expected.polygons).items():
            assert rows[label] == pytest.approx(row)
    assert stage == "failed-tile" or before.items() <= stamps(out).items()
    assert not [*out.glob("state/*/*.outlines"), *out.glob("state/unfinished")]


@pytest.mark.parametrize("kind", KINDS)
def test_a_finished_folder_of_a_release_is_kept_as_it_is(released, out, kind):
    shutil.copytree(released / kind / "finished", out)
    before, content = stamps(out, "[lp]*/**/*.*"), everything(as_result(out))
    assert everything(resume(released, out, kind)) == content
    assert stamps(out, "[lp]*/**/*.*") == before


def test_a_folder_without_a_version_has_version_1(released, out):
    shutil.copytree(released / "lattice" / "some-tiles", out)
    edit_plan(out, format=None)
    before = stamps(out)
    assert resume(released, out).tiles == 9 and before.items() <= stamps(out).items()
    assert json.loads((out / "mosaic.json").read_text())["format"] == 1


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"format": 99, "settings": None}, "newer version of GeoSLIC.*version 99.*Update GeoSLIC"),
        ({"format": "one"}, "damaged"),
        ({"format": 0}, "damaged"),
        ({"plan": None}, "damaged"),
    ],
)
def test_an_unknown_format_is_refused_and_left_untouched(released, out, changes, words):
    shutil.copytree(released / "lattice" / "killed-in-a-tile", out)
    edit_plan(out, **changes)
    before = stamps(out, "**/*")
    with pytest.raises(ValueError, match=words):
        resume(released, out)
    assert stamps(out, "**/*") == before
