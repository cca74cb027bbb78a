"""On a scheduler and worker processes, which these tests start on loopback."""

import itertools
import os
import time
from functools import partial
from pathlib import Path

import numpy as np
import pytest
from images import read_image, write_image
from mosaics import (
    RGB,
    agreement,
    check_partition,
    everything,
    features,
    kill_a_worker,
    landscape,
    loopback_client,
    stamps,
    with_holes,
)
from objectstore import ObjectStore

import geoslic
from geoslic.core.mosaic.scheduling import Dask, Killed, Step
from geoslic.core.raster.images import load_image
from geoslic.core.raster.reading import Raster
from geoslic.core.statgrid.grids import SquareGrid
from geoslic.core.statgrid.slico import GridSettings, grid_superpixels
from geoslic.mosaic import superpixels

pytest.importorskip("distributed")

IMAGE = with_holes(landscape(480, 560, 4), 4)
VALID = IMAGE[..., 0] > 0


@pytest.fixture(scope="module")
def client():
    with loopback_client(scheduler_options={"allowed_failures": 1}) as client:
        yield client


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    return write_image(tmp_path_factory.mktemp("in") / "image.tif", IMAGE, nodata=0, colours=RGB)


@pytest.fixture
def run(source, client, tmp_path):
    def run(name, progress=False, **options):
        return superpixels(source, tmp_path / name, client=client, progress=progress, **options)

    return run


@pytest.mark.parametrize("tile", [111, 192, 300])
def test_a_lattice_is_that_of_one_run(run, tile):
    labels = check_partition(run("out", size=9, tile=tile), VALID)
    assert agreement(geoslic.superpixels(IMAGE, 9, mask=VALID), labels) >= 0.999


@pytest.mark.parametrize(
    ("tile", "crs"), [(111, "EPSG:3035"), (192, "EPSG:32633"), (300, "EPSG:3035")]
)
def test_a_grid_has_the_cells_of_one_run(run, source, job, tile, crs):
    raster = Raster(source)
    grid = SquareGrid(raster.grid, crs, 10, 0)
    settings = GridSettings(grid, 0, 0, 1.5, 10, False)
    segments, division, _ = grid_superpixels(load_image(raster, job), settings, job)
    found = run("out", cell_size=10, tile=tile, grid_crs=crs)
    labels, rows = check_partition(found, VALID, connected=False), features(found.polygons)
    assert agreement(segments.labels.read(), labels) >= 0.999
    expected = grid.codes(division.cells)
    assert sorted(row["cell_id"] for row in rows.values()) == sorted(expected)
    codes = np.array([rows[name]["cell_id"] for name in labels[VALID]])
    assert (codes == np.array(expected)[segments.labels.read()[VALID] - 1]).mean() >= 0.999


def test_a_stop_or_a_killed_worker_changes_nothing(run, client, tmp_path):
    options, pids = {"cell_size": 12, "tile": 128}, set(client.run(os.getpid).values())

    def stop(done, total):
        if done == total // 3:
            raise KeyboardInterrupt

    def kill(done, total):
        if done == total // 3:
            kill_a_worker(client)

    plain = everything(run("plain", **options))
    with pytest.raises(KeyboardInterrupt):
        run("stopped", stop, **options)
    assert 0 < len(stamps(tmp_path / "stopped")) < len(stamps(tmp_path / "plain"))
    assert everything(run("stopped", **options)) == plain
    assert everything(run("killed", kill, **options)) == plain
    client.wait_for_workers(2)
    assert set(client.run(os.getpid).values()) != pids


def test_workers_that_die_after_shards_were_joined_cause_no_tile_to_be_made_twice(
    run, client, tmp_path, monkeypatch
):
    from distributed import get_task_stream

    monkeypatch.setattr("geoslic.core.mosaic.plan._MIN_SHARD_SIDE", 140)
    options, out, before = {"size": 8, "tile": 70}, tmp_path / "killed", {}
    plain, run_steps = everything(run("plain", **options)), Dask.run

    def run_with_gate(self, steps, done, *arguments):
        """The last shard waits for the kill, so that the run cannot end before it."""
        if len(steps) > 1:
            name, step = steps.popitem()
            steps[name] = Step(partial(after_gate, tmp_path / "gate", step.work), tuple(steps))

        def kill(name, result):
            done(name, result)
            if not before and len(stamps(out, "polygons/*.gpkg")) >= 8:
                records = stamps(out, "state/*/*.npz")
                before.update({tile: at for tile, at in stamps(out).items() if tile in records})
                held = client.has_what()
                kill_a_worker(client, max(held, key=lambda worker: len(held[worker])))
                (tmp_path / "gate").touch()

        run_steps(self, steps, kill, *arguments)

    def after_gate(gate, work, *results):
        while not gate.exists():
            time.sleep(0.05)
        time.sleep(0.5)
        return work(*results)

    monkeypatch.setattr(Dask, "run", run_with_gate)
    with get_task_stream(client) as stream:
        assert everything(run("killed", **options)) == plain
    names = [task["key"][1] for task in stream.data]
    assert len(names) > len(set(names)), "Dask has repeated no task"
    assert len(before) > 20 and before.items() <= stamps(out).items()
    assert not list(out.glob("state/*/*.outlines"))
    client.wait_for_workers(2)


def test_workers_retry_a_server_and_log_no_secret(source, client, tmp_path):
    options = {"size": 20, "tile": 300, "client": client, "polygons": False, "progress": False}
    plain, count = superpixels(source, tmp_path / "plain", **options), itertools.count()
    with ObjectStore(Path(source).parent) as store:
        url = f"/vsicurl/{store.url}/image.tif?sig=TheSecret"
        store.failure = lambda request: 403 if request.start else None
        with pytest.raises(ValueError, match="HTTP 403"):
            superpixels(url, tmp_path / "out", **options)
        store.failure = lambda request: 503 if request.start and next(count) < 6 else None
        found = superpixels(url, tmp_path / "out", **options)
    np.testing.assert_array_equal(read_image(found.labels), read_image(plain.labels))
    events = str(client.get_events())
    assert next(count) > 6 and "TheSecret" not in events


def test_the_current_client_is_used_and_a_function_travels_to_it(source, client, tmp_path):
    weight = 2.0

    def distance(first, second):
        return weight * abs(first[0] - second[0])

    from distributed import Client, get_task_stream

    options = {"size": 30, "tile": 300, "distance": distance, "iterations": 2, "progress": False}
    with Client(client.scheduler.address) as current, get_task_stream(current) as stream:
        found = superpixels(source, tmp_path, **options)
    assert len(stream.data) >= 4 and (read_image(found.labels) > 0).sum() == VALID.sum()
    options["distance"] = lambda first, second: abs(first[0] - second[0])
    options["distance"].__name__ = "distance"
    with pytest.raises(ValueError, match="other settings: distance="):
        superpixels(source, tmp_path, **options)


def test_a_task_that_kills_every_worker_is_named(client):
    results = {}
    steps = {"tile bad": Step(lambda: os._exit(1)), "shard after": Step(print, ("tile bad",))}
    Dask(client).run(steps, results.__setitem__)
    assert results.keys() == steps.keys()
    assert all(isinstance(each, Killed) and "tile bad" in each.reason for each in results.values())
