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

from helpers import run
from images import read_image, write_image

from geoslic.core.accuracy.regions.labels import compare_labels
from geoslic.core.runtime import Job, Store

REAL = ["ign_lidarhd_770550", "ign_lidarhd_792000", "ign_lidarhd_870200", "berlin_pan_dsm"]
UNKNOWN = 255
TEMPORARY = "TEMPORARY_OUTPUT"
CONSTANTS = {
    "buildings.cores": "_COMPACTNESS _STOREY _NARROWEST _RIM_VOTES _RIM_WIDTH _RIM_STEP _INTERIOR",
    "buildings.cues": "_STRAIGHT_REACH _STEEPEST _SHARPEST",
    "buildings.evidence": "_SHADOW _FLOOR _SURE _WALL_FOOT _MOST_FOR_SHAPE _AGAINST_LOW",
    "buildings.spreading": "REACH _PITCH _CLIMB",
    "buildings.votes": "_TOWARDS_TREES _SURE",
    "terrain.ground": "_DROP _DROP_PER_WIDTH _CELL",
}


class Scene:
    def __init__(self, name, image, dsm, truth):
        self.name, self.truth = name, truth
        self.layers = {"INPUT": str(image), "DSM": str(dsm)}
        self.pixel = gdal.Open(str(image)).GetGeoTransform()[1]

    def rasters(self, *names, **parameters):
        wanted = {f"OUTPUT_{name}": TEMPORARY for name in names}
        result = run("buildings", **{**self.layers, "OUTPUT": None, **wanted, **parameters})
        return [read_image(result[name]) for name in wanted]

    def iou(self, mask):
        mask, known = mask == 1, self.truth != UNKNOWN
        return np.sum(mask & (self.truth == 1)) / np.sum((mask | (self.truth == 1)) & known)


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
        mask, rough, cores, above = scene.rasters("MASK", "ROUGH", "CORES", "NDSM")
        others = [scene.rasters("MASK", **other)[0] for other in ({"METHOD": 1}, {"SENSOR": 7})]
        masks = [mask, *others, cores, rough, above >= 2]
        best = scene.iou((above >= 2) & (scene.truth == 1))
        rows.append([scene.name, *(f"{scene.iou(each):.3f}" for each in masks), f"{best:.3f}"])
    header = ["Default", "SLIC", "No colour", "Cores", "Rough mask", "Above 2 m", "Ceiling"]
    measure.table("IoU of the building mask", ["Scene", *header], rows)


def repainted(scenes, folder):
    """As RGB, with every reference roof made dark or green."""
    paints = {"As it is": None, "Dark": ((0.25, 0.25, 0.25), 15), "Green": ((0.7, 1, 0.78), 0)}
    rows = []
    for scene in scenes:
        source, roofs = gdal.Open(scene.layers["INPUT"]), scene.truth == 1
        if source.RasterCount < 3:
            continue
        rows.append([scene.name])
        for name, paint in paints.items():
            image = read_image(scene.layers["INPUT"])[..., :3].copy()
            if paint:
                image[roofs] = image[roofs].mean(axis=1, keepdims=True) * paint[0] + paint[1]
            place = source.GetGeoTransform(), source.GetProjection()
            path = write_image(folder / f"{scene.name} {name}.tif", image, *place)
            rows[-1].append(f"{scene.iou(scene.rasters('MASK', INPUT=path)[0]):.3f}")
    measure.table("IoU in RGB with repainted roofs", ["Scene", *paints], rows)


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


def sensitivity(scenes):
    rows = []
    for module, names in CONSTANTS.items():
        settings = vars(importlib.import_module(f"geoslic.core.{module}"))
        for name in names.split():
            usual, found = settings[name], []
            for factor in (0.85, 1.15):
                settings[name] = usual * factor
                found.append([scene.iou(scene.rasters("MASK")[0]) for scene in scenes])
            settings[name] = usual
            rows.append([f"{module}.{name}", *(f"{a:.3f}, {b:.3f}" for a, b in zip(*found))])
    header = ["Constant", *(scene.name for scene in scenes)]
    measure.table("IoU with each constant 15 % lower and higher", header, rows)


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
    parts = ["accuracy", "paint", "outlines", "voids", "speed", "sensitivity"]
    arguments = measure.arguments(__doc__, parts)
    # Sensitivity takes a minute or two, so it runs only when it is named.
    chosen = parts[:-1] if arguments.only == parts else arguments.only
    with tempfile.TemporaryDirectory() as name:
        folder, data = Path(name), arguments.data
        real = [
            Scene(
                each,
                data / each / "image.tif",
                data / each / "dsm.tif",
                read_image(data / each / "buildings.tif"),
            )
            for each in (REAL if data else [])
        ]
        made = [sample(folder, 512, seed) for seed in (11, 12, 13)]
        for part, work in {
            "accuracy": lambda: accuracy(real + made),
            "paint": lambda: real and repainted(real, folder),
            "outlines": lambda: table_one(real or made),
            "voids": lambda: voids(real + made[:1], folder),
            "speed": lambda: speed(folder, data),
            "sensitivity": lambda: sensitivity(real or made),
        }.items():
            if part in chosen:
                work()


if __name__ == "__main__":
    main()
