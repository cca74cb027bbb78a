"""Mosaics on Dask against single runs: boundaries, interruptions, time, memory and storage.

The part "scale" writes some 20 GB into the temporary folder, and deletes them.
"""

import json
import resource
import shutil
import time
from contextlib import suppress
from itertools import product
from unittest import mock

from measure import in_fresh_process, mirrored, run_parts, table

# isort: split
import numpy as np
import scenes
from helpers import run
from images import write_image
from mosaics import (
    RGB,
    boundaries,
    everything,
    features,
    kill_a_worker,
    loopback_client,
    with_holes,
    write_repeated,
)
from osgeo import gdal
from qgis.core import QgsMapRendererSequentialJob, QgsMapSettings, QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtCore import QSize

from geoslic.mosaic import superpixels

PIECE = 4000
PIXEL = 0.5  # metres


def same_boundaries(first, second):
    """Of two label files, as a text in per cent of the valid pixels."""
    rasters = [gdal.Open(str(path)) for path in (first, second)]
    width, height = rasters[0].RasterXSize, rasters[0].RasterYSize
    differing = valid = 0
    for top in range(0, height, 1024):
        a, b = (each.ReadAsArray(0, top, width, min(1025, height - top)) for each in rasters)
        wrong = (boundaries(a) != boundaries(b)).any(axis=0) | ((a > 0) != (b > 0))
        differing, valid = differing + int(wrong[:1024].sum()), valid + np.count_nonzero(a[:1024])
    return f"{100 - 100 * differing / valid:.4f} %"


def holed(data, folder):
    name, image, _ = scenes.true_colour(data)
    image = with_holes(np.maximum(mirrored(image, 2048, 3072), 1))
    return name, write_image(folder / "holed.tif", image, nodata=0, colours=RGB)


def agreement(data, folder):
    (name, source), tiles, rows = holed(data, folder), (300, 512, 1000), []
    single, polygons = str(folder / "single.tif"), str(folder / "single.gpkg")
    with loopback_client() as client:
        for options, algorithm, parameters in (
            ({"size": 20}, "slic", {"SIZE": 20}),
            ({"size": 20, "adaptive": True}, "slic", {"SIZE": 20, "ADAPTIVE": True}),
            ({"size": 20, "refine": True}, "slic", {"SIZE": 20, "REFINE": True}),
            ({"cell_size": 25}, "gridslico", {"CELL_SIZE": 25}),
        ):
            run(algorithm, INPUT=source, OUTPUT=polygons, OUTPUT_LABELS=single, **parameters)
            row, same_codes = [str(options)], True
            for tile in tiles:
                out = folder / "tiled"
                found = superpixels(
                    source, out, tile=tile, client=client, progress=False, **options
                )
                row.append(same_boundaries(single, found.labels))
                if algorithm == "gridslico":
                    same_codes &= codes(found.polygons) == codes(polygons)
                shutil.rmtree(out)
            rows.append([*row, same_codes if algorithm == "gridslico" else ""])
    header = ["Options", *(f"Tiles of {tile}" for tile in tiles), "Same cell codes"]
    table(f"Boundaries as in a single run: {name}, with holes", header, rows)


def codes(path):
    return sorted(row["cell_id"] for row in features(path).values())


def interruptions(data, folder):
    source = holed(data, folder)[1]

    def stop(done, total):
        if done == total // 2:
            raise KeyboardInterrupt

    with loopback_client() as client:

        def kill(done, total):
            if done == total // 2:
                kill_a_worker(client)

        def result(name, progress=False):
            options = {"tile": 512, "client": client, "progress": progress}
            return everything(superpixels(source, folder / name, **options))

        plain, killed = result("plain"), result("killed", kill)
        try:
            result("stopped", stop)
        except KeyboardInterrupt:
            rows = [["A worker killed", killed == plain], ["Stopped", result("stopped") == plain]]
    table("Half way through", ["Event", "Same labels and polygons"], rows)


def piece_of(data, folder):
    image = mirrored(scenes.true_colour(data).image, PIECE, PIECE)
    plain = write_image(folder / "plain.tif", np.maximum(image, 1), colours=RGB)
    gdal.Translate(str(folder / "piece.tif"), plain, creationOptions=["TILED=YES"])
    return folder / "piece.tif"


def repeated(piece, across, down):
    places = list(product(range(0, across * PIECE, PIECE), range(0, down * PIECE, PIECE)))
    path = piece.with_name(f"{across}x{down}.vrt")
    return write_repeated(path, piece, places, across * PIECE, down * PIECE, PIXEL)


def usage():
    """This process's CPU seconds and peak MB."""
    with open("/proc/self/status") as status:  # noqa: PTH123
        peak = int(status.read().split("VmHWM:")[1].split()[0]) * 1024 / 1e6
    return time.process_time(), peak


def on_new_workers(source, out, warm_up, progress, **options):
    """The result, the CPU seconds of client, scheduler and workers, and a worker's peak MB."""
    with loopback_client() as client:
        # Not part of a pixel's cost: each worker's loading of the compiled code.
        for each in warm_up:
            superpixels(each, out, tile=512, client=client, progress=False, **options)
            shutil.rmtree(out)
        before = [usage(), *client.run(usage).values()]
        found = superpixels(source, out, client=client, progress=progress, **options)
        after = [usage(), *client.run(usage).values()]
    seconds = sum(cpu for cpu, _ in after) - sum(cpu for cpu, _ in before)
    return found, seconds, max(peak for _, peak in after[1:])


def cpu_of_single_run(algorithm, warm_up, **parameters):
    """Less that of a run on a tiny image, which is the start of QGIS."""

    def cpu(**changes):
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        in_fresh_process(algorithm, **{**parameters, **changes})
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime

    start = cpu(INPUT=warm_up)
    return cpu() - start


def bytes_in(folder):
    return sum(path.stat().st_size for path in folder.rglob("*") if path.is_file())


def scale(data, folder):
    piece, out = piece_of(data, folder), folder / "tiled"
    small, large = repeated(piece, 5, 5), repeated(piece, 25, 10)
    tiny = write_repeated(folder / "tiny.vrt", piece, [(0, 0)], 1024, 1024, PIXEL)
    # Too large to be estimated whole, so that it runs the code for patches.
    island = write_repeated(
        folder / "island.vrt", piece, [(-3500, -3500)], 20_000, 20_000, PIXEL, 0
    )
    outputs = {"OUTPUT": folder / "single.gpkg", "OUTPUT_LABELS": folder / "single.tif"}
    rows, agreeing = [], []
    for algorithm in ("slic", "gridslico"):
        run(algorithm, INPUT=str(tiny), **{name: str(path) for name, path in outputs.items()})
    for algorithm, parameters, options, sources in (
        ("slic", {"SIZE": 20}, {"size": 20}, {400: small, 4000: large}),
        ("gridslico", {"CELL_SIZE": 50}, {"cell_size": 50}, {400: small}),
    ):
        first_peak = None
        for millions, source in sources.items():
            singles = []

            # While the workers are busy, so that a slow spell of the machine hits both alike.
            def beside(done, total, singles=singles, name=algorithm, given=parameters):
                if done in ((total // 4, 2 * total // 3) if total > 100 else (2,)):
                    singles.append(cpu_of_single_run(name, tiny, INPUT=small, **outputs, **given))
                    outputs["OUTPUT"].unlink()

            found, seconds, peak = on_new_workers(source, out, (tiny, island), beside, **options)
            single = np.mean(singles) / 400
            rows.append([f"`{algorithm}` meanwhile", 400, "", round(1e3 * single), *[""] * 5])
            first_peak = first_peak or peak
            sizes = (bytes_in(out / part) / millions / 1e6 for part in ("labels", "polygons"))
            each = seconds / millions
            rows.append([str(options), millions, f"{found.superpixels:,}", round(1e3 * each)])
            rows[-1] += [f"{each / single:.2f}", round(peak), f"{peak / first_peak:.2f}"]
            rows[-1] += [f"{size:.3f}" for size in sizes]
            if source == small and algorithm == "slic":
                labels = str(outputs["OUTPUT_LABELS"])
                agreeing.append(["Each its own estimate", same_boundaries(labels, found.labels)])
                given = {"COMPACTNESS": found.compactness, **parameters}
                run("slic", INPUT=str(small), OUTPUT=None, OUTPUT_LABELS=labels, **given)
                agreeing.append(["The same", same_boundaries(labels, found.labels)])
            shutil.rmtree(out)
    header = ["Run", "Million pixels", "Superpixels", "CPU ns a pixel", "Of a single run"]
    header += ["Worker's peak MB", "Of that at 400", "Labels, bytes a pixel", "Polygons"]
    table("Labels and polygons of three bands of bytes", header, rows)
    table(
        "At 400 million pixels, estimated on patches", ["Compactness", "Same boundaries"], agreeing
    )


def country(data, folder):
    """The start of a run on an ellipse of Austria's bounds, in files of 1 km², as far as a tile."""
    width, height, side, marks = 1_160_000, 590_000, 2000, []
    gdal.Translate(
        str(folder / "km.tif"),
        str(piece_of(data, folder)),
        srcWin=[0, 0, side, side],
        creationOptions=["TILED=YES"],
    )
    places = [
        (x, y)
        for y, x in product(range(0, height, side), range(0, width, side))
        if np.hypot(2 * x / width - 1, (2 * y / height - 1) * 1.6) < 1
    ]
    source = write_repeated(folder / "all.vrt", folder / "km.tif", places, width, height, PIXEL, 0)

    def note(done, total):
        marks.append([done, total, usage(), *client.run(usage).values()])
        if done == 6:
            raise KeyboardInterrupt

    with loopback_client() as client:
        start = [usage(), *client.run(usage).values()]
        with suppress(KeyboardInterrupt):
            superpixels(source, folder / "tiled", client=client, progress=note)
    plan = json.loads((folder / "tiled" / "mosaic.json").read_text())["plan"]
    (_, tiles, _, *planned), (_, _, own, *workers) = marks[0], marks[-1]
    estimating = sum(cpu for cpu, _ in planned) - sum(cpu for cpu, _ in start[1:])
    rows = [
        ["Files", f"{len(places):,}"],
        ["Million valid pixels", f"{len(places) * side**2 // 10**6:,}"],
        ["Tiles with a task", f"{tiles:,}"],
        ["Type of the labels", plan["numbering"]["dtype"]],
        ["CPU seconds of the estimates", round(estimating)],
        ["CPU seconds of client and scheduler", round(own[0] - start[0][0])],
        [
            "CPU seconds a tile",
            round((sum(c for c, _ in workers) - sum(c for c, _ in planned)) / 6, 1),
        ],
        ["Peak MB of client and scheduler", round(own[1])],
        ["Peak MB of a worker", round(max(peak for _, peak in workers))],
    ]
    table("The first six tiles of a country", ["Figure", "Value"], rows)


def viewing(data, folder):
    """As many files as a large mosaic has, but small ones."""
    source = write_repeated(folder / "small.vrt", piece_of(data, folder), [(0, 0)], 3200, 3200)
    with mock.patch("geoslic.core.mosaic.plan._MIN_SHARD_SIDE", 1):
        found = superpixels(source, folder / "tiled", size=5, tile=64, progress=False)
    rows, files = [], len(list(found.polygons.parent.glob("polygons/*.gpkg")))
    for kind, path in ((QgsRasterLayer, found.labels), (QgsVectorLayer, found.polygons)):
        start = time.process_time()
        layer = kind(str(path))
        rows.append([path.name, time.process_time() - start])
        for share in (1, 0.1):
            settings, extent = QgsMapSettings(), layer.extent()
            extent.scale(share)
            settings.setLayers([layer])
            settings.setDestinationCrs(layer.crs())
            settings.setOutputSize(QSize(1000, 1000))
            settings.setExtent(extent)
            job, start = QgsMapRendererSequentialJob(settings), time.process_time()
            job.start()
            job.waitForFinished()
            rows[-1].append(time.process_time() - start)
    title = f"QGIS's CPU seconds: {found.tiles:,} tiles, {found.superpixels:,} polygons"
    title += f" in {files} files"
    table(title, ["Layer", "Opening", "Drawing all", "Drawing a hundredth"], rows)


if __name__ == "__main__":
    run_parts(__doc__, agreement, interruptions, scale, country, viewing)
