"""Stopping, resuming and refusing; empty and unreadable tiles. On Dask's threads."""

import pickle
import shutil

import numpy as np
import pytest
from images import read_image, write_image
from mosaics import (
    RGB,
    agreement,
    check_partition,
    everything,
    landscape,
    stamps,
    write_pieces,
    write_repeated,
)
from osgeo import gdal

from geoslic.core.mosaic import plan
from geoslic.mosaic import Incomplete, superpixels

pytest.importorskip("dask")

IMAGE = landscape(300, 300)
OPTIONS = {"size": 6, "tile": 100, "progress": False}


@pytest.fixture
def source(tmp_path):
    return write_pieces(tmp_path / "in", IMAGE, 100, nodata=0, colours=RGB)


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    folder = tmp_path_factory.mktemp("finished")
    source = write_pieces(folder / "in", IMAGE, 100, nodata=0, colours=RGB)
    return source, superpixels(source, folder / "out", **OPTIONS)


@pytest.fixture
def copied(finished, tmp_path):
    return shutil.copytree(finished[1].labels.parent, tmp_path / "copy")


def stopping_at(count):
    def progress(done, total):
        if done >= count:
            raise KeyboardInterrupt

    return {**OPTIONS, "progress": progress}


def test_a_stopped_run_resumes_without_making_a_tile_twice(source, finished, tmp_path):
    out, calls = tmp_path / "ôut & 100% 'of it' #1", []
    with pytest.raises(KeyboardInterrupt):
        superpixels(source, out, **stopping_at(3))
    before = stamps(out)
    assert 3 <= len(before) < 9 and not list(out.glob("*.vrt"))
    found = superpixels(source, out, size=6, progress=lambda *counts: calls.append(counts))
    assert calls == [(done, 9) for done in range(len(before), 10)]
    assert before.items() <= stamps(out).items()
    assert everything(found) == everything(finished[1])
    assert not [*out.glob("state/*/*.outlines"), *out.glob("state/unfinished")]


def test_a_finished_run_writes_nothing_again(finished, copied):
    before = stamps(copied, "**/*.*")
    assert superpixels(finished[0], copied, **OPTIONS)[2:] == finished[1][2:]
    assert stamps(copied, "**/*.*") == before


@pytest.mark.parametrize(
    ("name", "remade"),
    [
        ("labels/r0/r0_c0.tif", {"r0_c0"}),
        ("state/r1/r1_c0.npz", {"r1_c0"}),
        ("polygons/r0_c0.gpkg", {f"r{row}_c{column}" for row, column in np.ndindex(3, 3)}),
        ("labels.vrt", set()),
    ],
)
def test_a_damaged_file_is_made_again(finished, copied, name, remade):
    before = stamps(copied)
    (copied / name).write_bytes((copied / name).read_bytes()[:200])
    assert everything(superpixels(finished[0], copied, **OPTIONS)) == everything(finished[1])
    assert {tile for tile, time in stamps(copied).items() if time != before[tile]} == remade


@pytest.mark.parametrize(
    "change",
    [
        {"size": 7},
        {"tile": 150},
        {"refine": True},
        {"bands": [1, 2]},
        {"size": None, "cell_size": 6},
    ],
)
def test_other_settings_are_refused_by_name(finished, copied, change):
    before = stamps(copied, "**/*.*")
    with pytest.raises(ValueError, match=f"other settings: .*{list(change)[-1]}=.*another folder"):
        superpixels(finished[0], copied, **{**OPTIONS, **change})
    assert stamps(copied, "**/*.*") == before


def test_an_input_may_move_but_not_change(source, copied, tmp_path):
    before = stamps(copied)
    superpixels(source, copied, **OPTIONS)
    assert stamps(copied) == before
    piece = gdal.Open(str(source.with_name("2_2.tif")), gdal.GA_Update)
    piece.GetRasterBand(2).WriteArray(IMAGE[299:, 299:, 1] + 1, 99, 99)
    piece = None
    with pytest.raises(ValueError, match="another input: the pixels of tile r2_c2 have changed"):
        superpixels(source, copied, **OPTIONS)
    other = write_image(tmp_path / "other.tif", IMAGE[1:], nodata=0, colours=RGB)
    with pytest.raises(ValueError, match=r"another input, .* differs in: size"):
        superpixels(other, copied, **OPTIONS)


def test_a_file_added_where_there_was_none_is_refused(tmp_path):
    source = write_pieces(tmp_path / "in", IMAGE[:100], 100, [(0, 1)], nodata=0)
    superpixels(source, tmp_path / "out", **OPTIONS)
    write_pieces(tmp_path / "in", IMAGE[:100], 100, nodata=0)
    with pytest.raises(ValueError, match="tile r0_c1 had no data then"):
        superpixels(source, tmp_path / "out", **OPTIONS)


def test_a_folder_with_other_peoples_files_is_refused(source, tmp_path):
    (tmp_path / "labels.vrt").write_text("mine")
    with pytest.raises(ValueError, match=r"already has labels\.vrt"):
        superpixels(source, tmp_path, **OPTIONS)
    (tmp_path / "mosaic.json").write_text("[]")
    with pytest.raises(ValueError, match="damaged, or from another version"):
        superpixels(source, tmp_path, **OPTIONS)
    assert (tmp_path / "labels.vrt").read_text() == "mine"


@pytest.mark.parametrize(("damage", "place"), [("truncated", "1_1"), ("missing", "0_0")])
@pytest.mark.filterwarnings("ignore:The estimates were made on patches")
def test_an_unreadable_tile_is_named_and_made_after_the_repair(
    source, tmp_path, monkeypatch, damage, place
):
    monkeypatch.setattr("geoslic.core.mosaic.sampling._PIXELS", 0)
    monkeypatch.setattr("geoslic.core.mosaic.sampling._SIDE", 48)
    monkeypatch.setattr(plan, "_MIN_SHARD_SIDE", 200)
    piece, (row, column) = source.with_name(f"{place}.tif"), map(int, place.split("_"))
    content, options = piece.read_bytes(), {**OPTIONS, "compactness": 10}
    piece.write_bytes(content[:2000])
    if damage == "missing":
        piece.unlink()
    with pytest.raises(Incomplete, match=f"r{row}_c{column} .columns {100 * column} to") as caught:
        superpixels(source, tmp_path / "out", **options)
    error = pickle.loads(pickle.dumps(caught.value))
    assert list(error.failed) == [f"r{row}_c{column}"] and piece.name in str(error)
    valid = np.ones((300, 300), bool)
    valid[100 * row :, 100 * column :][:100, :100] = False
    check_partition(error.result, valid)
    piece.write_bytes(content)
    labels = check_partition(superpixels(source, tmp_path / "out", **options), valid | True)
    clean = superpixels(source, tmp_path / "clean", **options)
    assert agreement(read_image(clean.labels), labels) >= 0.999


@pytest.mark.parametrize("kind", ["vrt", "sparse"])
def test_empty_tiles_get_no_task_and_no_file(tmp_path, monkeypatch, kind):
    monkeypatch.setattr("geoslic.core.mosaic.sampling._PIXELS", 0)
    if kind == "vrt":
        # As large as Austria's bounds at 0.5 m, and beyond the limits of a single run.
        piece, far = write_image(tmp_path / "piece.tif", IMAGE), (1_159_000, 589_000)
        path = write_repeated(tmp_path / "in.vrt", piece, [(0, 0), far], 1_160_000, 590_000, 0.5, 0)
    else:
        path, far, options = tmp_path / "in.tif", (39_600, 19_000), ["SPARSE_OK=YES", "TILED=YES"]
        dataset = gdal.GetDriverByName("GTiff").Create(str(path), 40_000, 20_000, options=options)
        dataset.GetRasterBand(1).SetNoDataValue(0)
        for place in ((0, 0), far):
            dataset.GetRasterBand(1).WriteArray(IMAGE[..., 0], *place)
        dataset = None
    calls, out = [], tmp_path / "out"
    found = superpixels(path, out, tile=1200, progress=lambda *counts: calls.append(counts))
    assert calls[-1][1] <= 5 and found.tiles == len(stamps(out)) <= 5
    labels = gdal.Open(str(found.labels))
    first, last = (labels.ReadAsArray(*place, 300, 300) for place in ((0, 0), far))
    assert first.all() and last.all() and not labels.ReadAsArray(300, 0, 500, 500).any()
    assert len(np.unique([first, last])) == found.superpixels
    overview = labels.GetRasterBand(1).GetOverview(0)
    step = round(labels.RasterXSize / overview.XSize)
    assert set(overview.ReadAsArray(far[0] // step + 1, far[1] // step + 1, 3, 3).flat) <= set(
        last.flat
    )
    assert sum(path.stat().st_size for path in out.rglob("*.*")) < 2e6


def test_a_vrt_of_many_files_is_read_through_subsets(finished, tmp_path, monkeypatch):
    monkeypatch.setattr("geoslic.core.mosaic.source._MANY_SOURCES", 1)
    monkeypatch.setattr("geoslic.core.mosaic.source._SUBSET_SIDE", 120)
    source = write_pieces(tmp_path / "é & 5%", IMAGE, 50, nodata=0, colours=RGB)
    sizes = set()

    def look(*_):
        sizes.update(
            cut.read_text("utf-8").count(".tif") for cut in tmp_path.glob("out/state/*/*/*.vrt")
        )

    found = superpixels(source, tmp_path / "out", **{**OPTIONS, "progress": look})
    assert everything(found) == everything(finished[1])
    assert min(sizes) == 3 * 4 and max(sizes) == 3 * 36


def test_progress_is_written_to_standard_error(source, tmp_path, capsys):
    found = superpixels(source, tmp_path / "out", size=12, tile=200, polygons=False)
    lines = capsys.readouterr().err.splitlines()
    assert "0 of 4 tiles (0 %)" in lines and "4 of 4 tiles (100 %)" in lines
    assert found.polygons is None and not (tmp_path / "out" / "polygons").exists()


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"size": 5, "cell_size": 5}, "not both"),
        ({"size": "20 px"}, "size is '20 px'. Give a number from 1 to 300"),
        ({"cell_size": -1}, "cell_size is -1"),
        ({"cell_size": 1}, "needs at least two"),
        ({"cell_size": 5000}, "make the source coarser"),
        ({"cell_size": 10, "grid_crs": 4326}, "not projected"),
        ({"cell_size": 10, "grid_crs": "nowhere"}, "CRS"),
        ({"cell_size": 10, "parent_size": 25}, "whole multiple"),
        ({"cell_size": 10, "refine": True}, "refine has no effect without size"),
        ({"parent_size": 100}, "parent_size has no effect without cell_size"),
        ({"tile": 8}, "tile is 8. Give a number from 40"),
        ({"bands": [4]}, "A band is 4"),
        ({"bands": 1}, "list of band numbers"),
        ({"nodata": "none"}, "nodata is 'none'"),
        ({"client": "scheduler:8786"}, "Give a distributed.Client"),
        ({"progress": "bar"}, "progress is 'bar'"),
        ({"source": IMAGE}, "for an array, use geoslic.superpixels"),
        ({"source": "nowhere.vrt"}, "There is no 'nowhere.vrt'"),
        ({"folder": "s3://bucket/out"}, "local or network drive"),
    ],
)
def test_bad_arguments_are_refused_before_anything_is_written(finished, tmp_path, options, words):
    with pytest.raises(ValueError, match=f"(?i){words}"):
        superpixels(**{"source": finished[0], "folder": tmp_path / "out", **options})
    assert not (tmp_path / "out").exists()


def test_a_source_without_a_valid_pixel_or_a_crs_is_refused(tmp_path):
    source = write_image(tmp_path / "empty.tif", 0 * IMAGE, crs=None, nodata=0)
    with pytest.raises(ValueError, match="no valid pixel"):
        superpixels(source, tmp_path / "out", progress=False)
    with pytest.raises(ValueError, match="has no CRS"):
        superpixels(source, tmp_path / "out", cell_size=10)


def test_a_palette_is_refused(tmp_path):
    source = write_image(tmp_path / "classes.tif", IMAGE[..., 0])
    dataset, colours = gdal.Open(source, gdal.GA_Update), gdal.ColorTable()
    colours.SetColorEntry(1, (255, 0, 0))
    dataset.GetRasterBand(1).SetColorTable(colours)
    dataset = None
    with pytest.raises(ValueError, match="colour palette"):
        superpixels(source, tmp_path / "out")


def test_too_little_room_is_told_before_the_first_tile(source, tmp_path, monkeypatch):
    usage = shutil.disk_usage(tmp_path)._replace(free=500_000)
    monkeypatch.setattr(shutil, "disk_usage", lambda _: usage)
    with pytest.warns(UserWarning, match="polygons=False"), pytest.raises(KeyboardInterrupt):
        superpixels(source, tmp_path / "out", **stopping_at(0))


def test_a_folder_that_cannot_be_written_is_named(finished, unwritable):
    with pytest.raises(OSError, match=r"Cannot write to .*Choose another folder"):
        superpixels(finished[0], unwritable / "out", **OPTIONS)


def test_a_jpeg_that_is_cut_short_is_named_and_can_be_repaired(source, tmp_path):
    pictures = [path.with_suffix(".jpg") for path in sorted((tmp_path / "in").glob("*.tif"))]
    for path in pictures:
        gdal.Translate(str(path), str(path.with_suffix(".tif")), noData="none")
    source, whole = tmp_path / "pictures.vrt", pictures[4].read_bytes()
    gdal.BuildVRT(str(source), list(map(str, pictures))).FlushCache()
    pictures[4].write_bytes(whole[: len(whole) * 6 // 10])
    warned = pytest.warns(UserWarning, match="made on patches")
    with warned, pytest.raises(Incomplete, match=r"(?i)r1_c1.*premature end") as error:
        superpixels(source, tmp_path / "out", **OPTIONS)
    assert list(error.value.failed) == ["r1_c1"]
    pictures[4].write_bytes(whole)
    with pytest.warns(UserWarning, match="made on patches"):
        assert read_image(superpixels(source, tmp_path / "out", **OPTIONS).labels).all()


def test_polygons_that_were_damaged_while_waiting_are_made_again(source, finished, tmp_path):
    with pytest.raises(KeyboardInterrupt):
        superpixels(source, tmp_path / "out", **stopping_at(3))
    path = next((tmp_path / "out").glob("state/*/*.outlines"))
    path.write_bytes(path.read_bytes()[:-99])
    with pytest.raises(OSError, match=f"{path.name}' was damaged.*Call again"):
        superpixels(source, tmp_path / "out", **OPTIONS)
    assert everything(superpixels(source, tmp_path / "out", **OPTIONS)) == everything(finished[1])


def test_an_unknown_grid_crs_is_called_so(source, tmp_path):
    with pytest.raises(ValueError, match=r"does not know|cannot be used"):
        superpixels(source, tmp_path / "out", cell_size=6, grid_crs="foo")
