"""Accuracy, speed and memory of eslic, filldsm and buildings."""

import importlib
import tempfile
from pathlib import Path

import measure
import numpy as np
from osgeo import gdal
from scipy import ndimage
from skimage.segmentation import chan_vese

measure.headless.start_qgis()

from building_scenes import UNKNOWN, folders
from helpers import run
from images import read_image

from geoslic.core.accuracy.segments.labels import compare_labels
from geoslic.core.runtime import Job, Store

TEMPORARY = "TEMPORARY_OUTPUT"


class Scene:
    def __init__(self, name, image, dsm, truth, **options):
        self.name, self.truth = name, truth
        self.layers = {"INPUT": str(image), "DSM": str(dsm), **options}
        self.pixel = gdal.Open(str(image)).GetGeoTransform()[1]

    def rasters(self, *names, **parameters):
        wanted = {f"OUTPUT_{name}": TEMPORARY for name in names}
        result = run("buildings", **{**self.layers, "OUTPUT": None, **wanted, **parameters})
        return [read_image(result[name]) for name in wanted]

    def score(self, mask):
        mask, roofs = mask == 1, self.truth == 1
        either = np.sum((mask | roofs) & (self.truth != UNKNOWN))
        return (
            f"{np.sum(mask & roofs) / either:.3f}" if roofs.any() else round(either * self.pixel**2)
        )


def sample(folder, size, seed, truth=True):
    image, dsm = (str(folder / f"{name}-{size}-{seed}.tif") for name in ("image", "dsm"))
    files = {"OUTPUT": image, "OUTPUT_DSM": dsm, "OUTPUT_LANDCOVER": None, "OUTPUT_BUILDINGS": None}
    run("samplescene", SIZE=size, SEED=seed, **files)
    scenes = importlib.import_module("geoslic.core.sample.scene")
    footprints = (scenes.sample_scene(size, seed).footprints > 0) * 1 if truth else None
    return Scene(f"sample, seed {seed}", image, dsm, footprints)


def accuracy(scenes):
    rows = []
    for scene in scenes:
        mask, rough, above = scene.rasters("MASK", "ROUGH", "NDSM")
        others = [scene.rasters("MASK", **other)[0] for other in ({"METHOD": 1}, {"INPUT": None})]
        masks = [mask, *others, rough, above >= 2.5, (above >= 2) & (scene.truth == 1)]
        rows.append([scene.name, *map(scene.score, masks)])
    header = ["Default", "SLIC", "No image", "Rough mask", "Above 2.5 m", "Ceiling"]
    measure.table("IoU of the building mask, or false m²", ["Scene", *header], rows)


def level_set(grey, rough, reach):
    """Chan-Vese from each part of the rough mask, in a window around it."""
    mask, (parts, _) = np.zeros(grey.shape, bool), ndimage.label(rough)
    for number, box in enumerate(ndimage.find_objects(parts), 1):
        box = tuple(slice(max(side.start - reach, 0), side.stop + reach) for side in box)
        own = parts[box] == number
        if own.sum() > reach:
            found = chan_vese(grey[box], init_level_set=2.0 * own - 1, max_num_iter=100)
            mask[box] |= found & ndimage.binary_dilation(own, iterations=reach)
    return mask


def table_one(scenes):
    """Two classes in a window around each reference building, as the paper cuts them out."""
    rows, totals = [], {}
    for scene in scenes:
        reach = round(5 / scene.pixel)
        mask, rough, above = scene.rasters("MASK", "ROUGH", "NDSM")
        grey = np.atleast_3d(read_image(scene.layers["INPUT"])).mean(axis=2)
        masks = {
            "ESLIC": mask == 1,
            "SLIC": scene.rasters("MASK", METHOD=1)[0] == 1,
            "Level set": level_set(grey, rough == 1, reach // 2),
            "Rough mask": rough == 1,
        }
        parts = ndimage.label(scene.truth == 1)[0]
        windows = [
            tuple(slice(max(side.start - reach, 0), side.stop + reach) for side in box)
            for number, box in enumerate(ndimage.find_objects(parts), 1)
            if (own := parts[box] == number).sum() * scene.pixel**2 >= 50
            and np.median(above[box][own]) >= 2
        ]
        for method, found in masks.items():
            figures = np.mean([_figures(found[box], scene.truth[box]) for box in windows], axis=0)
            totals.setdefault(method, []).append(figures)
            rows.append([f"{scene.name} ({len(windows)})", method, *(f"{x:.3f}" for x in figures)])
    rows += [["Mean", key, *(f"{x:.3f}" for x in np.mean(each, 0))] for key, each in totals.items()]
    header = ["Scene (buildings)", "Method", "UE", "UE (Eq. 10)", "BR", "ASA"]
    measure.table("Outlines of single buildings", header, rows)


def _figures(mask, truth):
    labels, reference = Store(mask.astype(np.int32)), Store(truth.astype(np.int32))
    found = compare_labels(labels, reference, Job(threads=1), 2, Store(truth != UNKNOWN))
    return found.undersegmentation, found.undersegmentation_eq10, found.boundary_recall, found.asa


def voids(scenes, folder):
    """Discs of 3 m radius, 12 m or more apart, on outlines where the DSM has a step."""
    rows = []
    for scene in scenes:
        dataset = gdal.Translate(str(folder / "cut.tif"), scene.layers["DSM"], noData=-9999)
        heights = np.where(dataset.ReadAsArray() < -999, np.nan, dataset.ReadAsArray())
        roofs = scene.truth == 1
        step = ndimage.morphological_gradient(np.nan_to_num(heights), round(4 / scene.pixel) + 1)
        places = np.argwhere(roofs & ~ndimage.binary_erosion(roofs, border_value=1) & (step > 2.5))
        centres, far = np.empty((0, 2), int), np.ones(heights.shape, bool)
        for place in np.random.default_rng(0).permutation(places):
            if (np.hypot(*(centres - place).T) * scene.pixel >= 12).all():
                centres = np.vstack([centres, place])
        far[tuple(centres.T)] = False
        cut = ndimage.distance_transform_edt(far) * scene.pixel <= 3
        dataset.GetRasterBand(1).WriteArray(np.where(cut | np.isnan(heights), -9999, heights))
        peer = gdal.GetDriverByName("MEM").CreateCopy("", dataset)
        del dataset
        gdal.FillNodata(peer.GetRasterBand(1), None, 100, 0)
        result = run("filldsm", INPUT=scene.layers["INPUT"], DSM=str(folder / "cut.tif"))
        ours, theirs = (
            np.nanmean(np.abs(filled - heights)[cut])
            for filled in (read_image(result["OUTPUT"]), peer.ReadAsArray())
        )
        rows.append(
            [scene.name, len(centres), *(f"{x:.2f}" for x in (ours, theirs, ours / theirs))]
        )
    header = ["Scene", "Voids", "filldsm (m)", "gdal.FillNodata (m)", "Ratio"]
    measure.table("Mean absolute error in voids at roof edges", header, rows)


def speed(folder, data):
    small, large = sample(folder, 1580, 0, False).layers, sample(folder, 5000, 0, False).layers
    images = {"2.5 Mpx × 8 bands": small["INPUT"]}
    if data:
        images["6.3 Mpx RGB"] = str(data / "uav_kampala" / "image.tif")
    rows = []
    for name, image in images.items():
        for kind, outputs in (
            ("polygons", {}),
            ("labels", {"OUTPUT": None, "OUTPUT_LABELS": TEMPORARY}),
        ):
            slic, eslic = (
                measure.seconds(lambda a=each, i=image, o=outputs: run(a, INPUT=i, **o))
                for each in ("slic", "eslic")
            )
            rows.append([f"{name}, to {kind}", *(f"{x:.2f}" for x in (slic, eslic, eslic / slic))])
    measure.table("ESLIC against SLIC", ["Job", "slic (s)", "eslic (s)", "Ratio"], rows)

    run("buildings", **small)  # compiles whatever is not cached
    rows, runs = [], {}
    for algorithm in ("slic", "eslic", "filldsm", "buildings"):
        output = folder / ("filled.tif" if algorithm == "filldsm" else "result.gpkg")
        runs[algorithm] = first, second = [
            measure.in_fresh_process(
                algorithm,
                INPUT=layers["INPUT"],
                OUTPUT=output,
                **({} if "slic" in algorithm else {"DSM": layers["DSM"]}),
            )
            for layers in (small, large)
        ]
        times = first["seconds"], second["seconds"], second["seconds"] / runs["slic"][1]["seconds"]
        rows.append(
            [
                algorithm,
                *(f"{x:.1f}" for x in times),
                *(round(each["peak_mb"]) for each in (first, second)),
            ]
        )
    header = ["2.5 Mpx (s)", "25 Mpx (s)", "25 Mpx, times slic", "2.5 Mpx (MB)", "25 Mpx (MB)"]
    measure.table("Eight bands, file to file, each in a new process", ["Algorithm", *header], rows)
    whole = runs["buildings"][1]
    shares = [
        [stage, f"{100 * each / whole['seconds']:.0f}"] for stage, each in whole["stages"].items()
    ]
    measure.table("Stages of buildings at 25 Mpx", ["Stage", "Per cent"], shares)


def main():
    parts = ["accuracy", "outlines", "voids", "speed"]
    arguments = measure.arguments(__doc__, parts)
    with tempfile.TemporaryDirectory() as name:
        folder, data = Path(name), arguments.data
        real = [
            Scene(
                each.name,
                each / "image.tif",
                each / "dsm.tif",
                read_image(each / "buildings.tif"),
                SENSOR=sensor,
                IS_NDSM=is_ndsm,
            )
            for each, sensor, is_ndsm in (folders(data) if data else [])
        ]
        few = [scene for scene in real if scene.name.startswith(("ign", "berlin"))]
        # Sharp walls need no superpixels, so on LiDAR the methods would all be the same.
        stereo = [s for s in real if s.name.startswith(("berlin", "flair_pond", "flair_town"))]
        made = [sample(folder, 512, seed) for seed in (11, 12, 13)]
        for part, work in {
            "accuracy": lambda: accuracy(real + made),
            "outlines": lambda: table_one(stereo or made),
            "voids": lambda: voids(few + made[:1], folder),
            "speed": lambda: speed(folder, data),
        }.items():
            if part in arguments.only:
                work()


if __name__ == "__main__":
    main()
