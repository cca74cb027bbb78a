"""Cancels, fails or kills runs at random moments: interruptions.py FOLDER SEED COUNT

Each run is a fork of this process, in which QGIS has started and the kernels are loaded. It prints
a line of JSON for each.
"""

import json
import os
import random
import resource
import shutil
import signal
import sys
import threading
import time
from pathlib import Path

import headless
from osgeo import gdal
from packs import write_layers

from geoslic.core.files.staging import StagedFile

KINDS = {
    "a.gpkg": "OUTPUT",
    "a.shp": "OUTPUT",
    "a.geojson": "OUTPUT",
    "a.fgb": "OUTPUT",
    "b.gpkg|layername=Cells": "OUTPUT",
    "b.sqlite|layername=Cells": "OUTPUT",
    "new.gpkg|layername=cells": "OUTPUT",
    "a.tif": "OUTPUT_LABELS",
    "a.img": "OUTPUT_LABELS",
    "a.html": "OUTPUT_HTML",
}
WAYS = ("cancel", "fail", "kill")


def segment(image, folder, kind, size, log=None):
    from helpers import run

    path, _, table = kind.partition("|layername=")
    target = f"ogr:dbname='{folder / path}' table=\"{table}\" (geom)" if table else folder / path
    outputs = {"OUTPUT": None, KINDS[kind]: str(target)}
    return run("gridslico", log, INPUT=image, CELL_SIZE=size, **outputs)


def content(folder, kind):
    """All that a reader finds in the target."""
    path = folder / kind.split("|")[0]
    if not path.exists() or path.suffix == ".html":
        return path.exists() and path.read_text()
    dataset = gdal.OpenEx(str(path))
    if dataset is None or dataset.RasterCount:
        return dataset and dataset.ReadAsArray().tobytes()
    layers = map(dataset.GetLayer, range(dataset.GetLayerCount()))
    return {
        layer.GetName(): [(each.items(), each.geometry().ExportToWkb()) for each in layer]
        for layer in layers
    }


def forked(work):
    """The exit status: what ``work`` returns, or minus the signal that killed it."""
    if not (child := os.fork()):
        status = 99
        try:
            signal.alarm(60)
            status = work()
        finally:
            os._exit(status)
    return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])


def interrupted(run, way, moment, late, room):
    """0 if the run succeeds, 1 if it is cancelled, 2 on a clear error."""
    from helpers import Log
    from qgis.core import QgsProcessingException

    from geoslic.algorithms.writing.outputs import Outputs

    log, commit = Log(), Outputs.commit
    signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    actions = {
        "cancel": log.cancel,
        "fail": lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)),
        "kill": lambda: os.kill(os.getpid(), signal.SIGKILL),
    }
    timer = threading.Timer(moment, actions[way])
    if late:
        Outputs.commit = lambda self: timer.start() or commit(self)
    else:
        timer.start()
    try:
        return 0 if run(log) else 1
    except QgsProcessingException as error:
        if "Traceback" not in str(error):
            return 2
        print(error, file=sys.stderr)
        return 3


def main(folder, seed, count):
    from helpers import provider_settings
    from images import patchwork, write_image

    from geoslic.algorithms.writing.outputs import Outputs

    image = write_image(folder / "image.tif", patchwork(200, 240)[0])
    chance, states, times, commit = random.Random(seed), {}, {}, Outputs.commit
    Outputs.commit = lambda self: times.update(commit=time.perf_counter()) or commit(self)
    # A fork has none of the threads that GDAL would start for more.
    with provider_settings(threads=1):
        for index, kind in enumerate(KINDS):
            old, new = folder / f"old{index}", folder / f"new{index}"
            old.mkdir()
            if kind.startswith("b."):
                write_layers(old / kind.split("|")[0], cells=[1, 2], other=[3])
            elif not kind.startswith("new."):
                segment(image, old, kind, 50)
            shutil.copytree(old, new)
            start = time.perf_counter()
            segment(image, new, kind, 8)
            times[kind] = time.perf_counter() - start, time.perf_counter() - times["commit"]
            states[kind] = old, content(old, kind), content(new, kind)
        for trial in range(count):
            kind, way = list(KINDS)[trial % len(KINDS)], WAYS[trial % len(WAYS)]
            template, old, new = states[kind]
            place = shutil.copytree(template, folder / str(trial))
            # Half of them aim at the short time in which outputs are put in place.
            late = chance.random() < 0.5
            plan = way, chance.uniform(0, 1.3 * times[kind][late]), late, chance.randrange(200_000)

            def run(log, place=place, kind=kind):
                return segment(image, place, kind, 8, log)

            status = forked(lambda run=run, plan=plan: interrupted(run, *plan))
            found = content(place, kind)
            if found is False and kind == "a.shp":
                # No system moves several files in one step. The next run puts the old ones back.
                StagedFile(str(place / "next.tif")).discard()
                found, status = content(place, kind), f"{status} among the renames"
            state = "old" if found == old else "new" if found == new else "damaged"
            left = bool(list(place.glob(".geoslic-*")))
            print(json.dumps([kind, way, status, state, left]), flush=True)


if __name__ == "__main__":
    headless.start_qgis()
    main(Path(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3]))
