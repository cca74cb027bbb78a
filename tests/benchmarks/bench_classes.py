"""Describe, classify and cluster: accuracy, speed and memory."""

import multiprocessing
import time
from concurrent.futures import ProcessPoolExecutor

import numpy as np
from measure import _peak_mb, mirrored, run_parts, table, timed_run

SCENES = ("zurich", "potsdam", "vaihingen", "loveda")
POINTS = 30  # of each class


def draw(truth, seed):
    """Flat indices of random labelled pixels."""
    random, codes = np.random.default_rng(seed), np.unique(truth[truth > 0])
    return np.concatenate([random.choice(np.flatnonzero(truth == c), POINTS, False) for c in codes])


def as_points(image, truth, places, path):
    from osgeo import gdal, ogr

    dataset = gdal.Open(str(image))
    file = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    layer = file.CreateLayer("examples", dataset.GetSpatialRef(), ogr.wkbPoint)
    layer.CreateField(ogr.FieldDefn("class", ogr.OFTInteger))
    for row, column in zip(*np.unravel_index(places, truth.shape)):
        x, y = gdal.ApplyGeoTransform(dataset.GetGeoTransform(), column + 0.5, row + 0.5)
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(ogr.CreateGeometryFromWkt(f"POINT({x} {y})"))
        feature["class"] = int(truth[row, column])
        layer.CreateFeature(feature)
    return str(path)


def accuracy(data, folder):
    """The tool at its defaults, beside a forest on pixels."""
    from helpers import run
    from images import read_image
    from sklearn.ensemble import RandomForestClassifier

    rows = []
    for name in (*SCENES, "landsat_para") if data else ():
        image, scores = data / "cover" / name / "image.tif", []
        truth, pixels = read_image(image.with_name("classes.tif")), read_image(image)
        for seed in range(5):
            places = draw(truth, seed)
            examples = as_points(image, truth, places, folder / f"{name}{seed}.gpkg")
            found = run("classify", INPUT=str(image), EXAMPLES=examples, OUTPUT=None)
            forest = RandomForestClassifier(random_state=0)
            forest.fit(pixels.reshape(truth.size, -1)[places], truth.flat[places])
            known = truth > 0
            ours = read_image(found["OUTPUT_CLASSES"])[known] == truth[known]
            theirs = forest.predict(pixels[known][::7]) == truth[known][::7]
            scores.append((ours.mean(), theirs.mean(), found["ACCURACY"]))
        ours, theirs, reported = np.array(scores).T
        spread = f"{ours.min():.3f} to {ours.max():.3f}"
        rows.append((name, ours.mean(), spread, theirs.mean(), reported.mean()))
    header = ["Scene", "GeoSLIC", "Range", "Forest on pixels", "The report's estimate"]
    table("Overall accuracy", header, rows)


def selection(data, _):
    """Choose the features and the size on three scenes, and score them on the fourth."""
    from images import read_image

    from geoslic.core.classes.features import FeatureExtractor
    from geoslic.core.classes.forest import Forest
    from geoslic.core.classes.segmenting import default_segments
    from geoslic.core.raster.images import load_image
    from geoslic.core.raster.reading import Raster
    from geoslic.core.runtime import Job

    if not data:
        return
    sets = ["", "near", "near far", "near similar", "near far similar", "near far similar contrast"]
    candidates = [(size, kinds) for size in (8, 12) for kinds in sets]
    scores, job = np.zeros((2, len(SCENES), len(candidates))), Job()  # for choosing, for scoring
    for scene, name in enumerate(SCENES):
        pixels = load_image(Raster(str(data / "cover" / name / "image.tif")), job)
        truth = read_image(data / "cover" / name / "classes.tif").ravel().astype(int)
        describe = FeatureExtractor(pixels, None, job)
        measured = [words.split(":")[0] for words, _ in describe.names()]
        rings = [words for words in dict.fromkeys(measured) if words.startswith("Surroundings")]
        kind = dict(zip(rings, ("near", "near", "far", "far")))
        kinds = np.array([kind.get(words, words.split()[0].lower()) for words in measured])
        for index, (size, chosen) in enumerate(candidates):
            if not chosen:
                division = default_segments(pixels, size, job)
                every = np.concatenate(list(division.map(describe, job)))
                labels = division.labels.read().ravel() - 1
            rows = every[:, ~np.isin(kinds, list(set(sets[-1].split()) - set(chosen.split())))]
            for purpose, seeds in enumerate((range(100, 104), range(5))):
                for seed in seeds:
                    at = draw(truth, seed)
                    forest = Forest(rows[labels[at]], truth[at], truth.max() + 1, job, 3)
                    right = forest.votes(rows).argmax(axis=1)[labels] == truth
                    scores[purpose, scene, index] += right[truth > 0].mean() / len(seeds)
    rows = [(*candidate, *own) for candidate, own in zip(candidates, scores[1].T)]
    table("Candidates", ["Size", "Surroundings", *SCENES], rows)
    best = [np.delete(scores[0], scene, axis=0).sum(axis=0).argmax() for scene in range(4)]
    rows = [(SCENES[i], *candidates[one], scores[1, i, one]) for i, one in enumerate(best)]
    table("Chosen on the other scenes", ["Scene", "Size", "Surroundings", "Accuracy"], rows)


def town(folder, side):
    """The sample scene in red, green and blue, mirrored to that size, and its classes."""
    from images import write_image

    from geoslic.core.sample.scene import sample_scene

    scene = sample_scene(1000, 1)
    picture = (255 * (scene.image[:, [4, 2, 1]] / 3000).clip(0, 1) ** 0.5).astype(np.uint8)
    picture = mirrored(picture.transpose(0, 2, 1), side, side)
    path = write_image(folder / f"{side}.tif", picture, colours=("red", "green", "blue"))
    return path, mirrored(scene.landcover, side, side)


def speed(_, folder):
    """40,000 segments, from a GeoPackage to a temporary layer. Processor time, of all threads."""
    import processing
    from helpers import run

    def zonal(statistics):
        given = {
            "INPUT": segments,
            "INPUT_RASTER": image,
            "RASTER_BAND": 1,
            "STATISTICS": statistics,
        }
        processing.run("native:zonalstatisticsfb", {**given, "OUTPUT": "TEMPORARY_OUTPUT"})

    def describe(**options):
        run("describe", INPUT=image, SEGMENTS=segments, **options)

    def timed(work):
        start = np.array([time.process_time(), time.perf_counter()])
        work()
        return np.array([time.process_time(), time.perf_counter()]) - start

    image, _ = town(folder, 4000)
    segments = run("slic", INPUT=image, SIZE=20, OUTPUT=str(folder / "segments.gpkg"))["OUTPUT"]
    same = {"STATISTICS": [0, 1, 2], "PERCENTILES": "50"}
    describe()
    peer = timed(lambda: zonal([0, 2, 3, 4, 5, 6]))
    rows = [("QGIS, one band", *peer, 1.0)]
    for name, options, bands in (
        ("GeoSLIC, one band", {**same, "BANDS": [1]}, 1),
        ("GeoSLIC, three bands", same, 3),
        ("GeoSLIC, three bands, all statistics", {}, 3),
    ):
        own = np.median([timed(lambda o=options: describe(**o)) for _ in range(3)], axis=0)
        rows.append((name, *own, bands * peer[0] / own[0]))
    table("Zonal statistics", ["Run", "Processor s", "Elapsed s", "Times as fast per band"], rows)


def planted(_, folder):
    from helpers import run
    from images import read_image, write_image
    from planted import SIDE, cell_labels, patterns, planted_types, seasons
    from sklearn.metrics import adjusted_rand_score

    rows = []
    for name, make, distance, given in (
        ("Patterns, Jensen-Shannon", patterns, 2, True),
        ("Patterns, composition and own segments", patterns, 2, False),
        ("Seasons, time warping", seasons, 3, True),
        ("Seasons, time warping, own segments", seasons, 3, False),
        ("Seasons, Euclidean", seasons, 0, True),
    ):
        scores = []
        for seed in range(10, 15):
            types, stem = planted_types(seed), folder / f"{len(rows)}-{seed}"
            composed = make is patterns and not given
            path = write_image(f"{stem}.tif", make(types, seed, SIDE * (4 if composed else 1)))
            options = {"COUNT": 4, "DISTANCE": distance, "OUTPUT": None}
            if composed:
                path = run("composition", INPUT=path, WINDOW=4)["OUTPUT"]
            if given:
                options["SEGMENTS"] = write_image(f"{stem}-cells.tif", cell_labels(*types.shape))
                options["VALUES"] = 2 * (make is patterns)
            found = read_image(run("cluster", INPUT=path, **options)["OUTPUT_CLASSES"])
            truth = types.repeat(SIDE, axis=0).repeat(SIDE, axis=1)
            scores.append(adjusted_rand_score(truth.ravel(), found.ravel()))
        rows.append((name, np.mean(scores), min(scores)))
    table("Adjusted Rand index", ["Case", "Mean", "Lowest of five"], rows)


def million(_, folder):
    """A million polygons on 100 megapixels, from a GeoPackage to another."""
    image, truth = town(folder, 10_000)
    examples = as_points(image, truth, draw(truth, 0), folder / "examples.gpkg")
    segments = str(folder / "million.gpkg")
    timed_run("slic", INPUT=image, SIZE=9.5, OUTPUT=segments)
    rows = []
    for tool, options in (("describe", {}), ("classify", {"EXAMPLES": examples}), ("cluster", {})):
        target = folder / f"{tool}.gpkg"
        given = {"INPUT": image, "SEGMENTS": segments, "OUTPUT": str(target), **options}
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as fresh:
            found = fresh.submit(watched_run, tool, given).result()
        rows.append((tool, feature_count(target), *found))
        target.unlink()
    header = ["Tool", "Segments", "Processor s", "Peak MB", "Progress steps", "Cancel delay s"]
    table("A million segments", header, rows)


def watched_run(tool, parameters):
    """Also the most processor time that passed without a look at the Cancel button."""
    from headless import start_qgis

    start_qgis()
    from helpers import Log, run

    looks, steps = [], []

    class Watch(Log):
        def isCanceled(self):
            looks.append(time.process_time())
            return False

        def setProgress(self, value):
            steps.append(value)

    run(tool, Watch(), **parameters)
    return looks[-1] - looks[0], _peak_mb(), len(steps), np.diff(looks).max()


def feature_count(path):
    from osgeo import ogr

    file = ogr.Open(str(path))
    return file.GetLayer().GetFeatureCount()


if __name__ == "__main__":
    run_parts(__doc__, accuracy, selection, speed, planted, million)
