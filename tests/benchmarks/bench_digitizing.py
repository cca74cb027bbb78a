"""The map tools under a scripted user, their response times, and polygons from points."""

import time
from collections import defaultdict

import numpy as np
from measure import run_parts, table

# isort: split
import digitizer
import scenes
from desk import Desk
from farm import iou, shapes
from helpers import memory_layer, run
from object_scenes import AERIAL_SCORED
from qgis.core import QgsGeometry, QgsRasterLayer, QgsRectangle, QgsVectorLayer

from geoslic.algorithms.writing.neighbours import make_valid
from geoslic.gui.editing import reproject

# With the shape, and the image's pixels to one of the screen.
GROUPS = [
    ("Aerial fields", AERIAL_SCORED, 1, 1),
    ("Kampala's roofs", ["uav_kampala"], 2, 1),
]
_CANVAS = 1280, 1040


def references(place, image):
    path = next(path for name in ("parcels", "buildings") for path in place.glob(f"{name}.gpkg"))
    layer, frame = QgsVectorLayer(str(path)), QgsGeometry.fromRect(image.extent())
    found = (make_valid(reproject(each, layer.crs(), image.crs())) for each in shapes(layer))
    found = (make_valid(each.intersection(frame)) for each in found)
    return [each for each in found if not each.isEmpty()]


def in_views(desk, image, wanted, zoom):
    """The user keeps one scale, and pans when the next object is not wholly in view."""
    width, height = np.multiply(_CANVAS, zoom * image.rasterUnitsPerPixelX())
    wanted, centre = list(wanted), image.extent().center()
    while wanted:
        desk.look_at(QgsRectangle.fromCenterAndSize(centre, width, height))
        view = desk.canvas.extent()
        here = [
            one
            for one in wanted
            if view.contains(one.boundingBox()) or one.boundingBox().center() == centre
        ]
        yield from here
        wanted = [one for one in wanted if all(one is not other for other in here)]
        centre = wanted[0].boundingBox().center() if wanted else None


def attempts(place, shape, zoom, tool, ways):
    """For each way, a row of IoU, clicks, wheel steps, keys, corners and vertices an object."""
    desk, rows = Desk(_CANVAS), defaultdict(list)
    image = desk.show(place / "image.tif")
    layer = desk.edit(memory_layer("MultiPolygon", [], image.crs().authid()))
    desk.choose(tool, shape)
    for wanted in in_views(desk, image, references(place, image), zoom):
        for name, way in ways.items():
            spent = way(desk, wanted)
            desk.enter()
            desk.key("Escape")
            made = shapes(layer)
            assert all(each.isGeosValid() for each in made)
            score, vertices = (
                (iou(made[0], wanted), len(list(made[0].vertices())) - 1) if made else (0, 0)
            )
            actions = spent["clicks"], spent["wheel"], spent["keys"] + 1
            rows[name].append([score, *actions, len(digitizer.corners_of(wanted)), vertices])
            layer.undoStack().setIndex(0)
    desk.close()
    return rows


def report(title, data, tool, ways):
    rows = []
    for group, names, shape, zoom in GROUPS if data else []:
        found = [attempts(data / name, shape, zoom, tool, ways) for name in names]
        for way in ways:
            each = [np.array(scene[way]) for scene in found]
            shares = (
                np.mean([np.mean(one[:, 0] >= least) for one in each]) for least in (0.7, 0.8)
            )
            means = np.concatenate(each)[:, 1:].mean(axis=0)
            rows.append([group, way, *(f"{x:.2f}" for x in shares), *(f"{x:.1f}" for x in means)])
    header = [
        "Scenes",
        "Way",
        "IoU 0.7",
        "IoU 0.8",
        "Clicks",
        "Wheel",
        "Keys",
        "Corners",
        "Vertices",
    ]
    table(title, header, rows)


def pick(data, folder):
    ways = {
        "One click": lambda user, wanted: digitizer.pick(user, wanted, 1),
        "Up to three": lambda user, wanted: digitizer.pick(user, wanted, 3),
    }
    report("Pick", data, "pick", ways)


def trace(data, folder):
    report("Trace", data, "trace", {"Trace": digitizer.trace})


def points(data, folder):
    rows = []
    for group, names, shape, _ in GROUPS if data else []:
        shares = []
        for place in (data / name for name in names):
            image = QgsRasterLayer(str(place / "image.tif"))
            wanted = references(place, image)
            marks = [one.poleOfInaccessibility(0.1)[0].asWkt() for one in wanted]
            numbers = [[number] for number in range(len(marks))]
            marks = memory_layer("Point", marks, image.crs().authid(), "field=n:integer", numbers)
            made = run("polygonsfrompoints", INPUT=marks, IMAGE=image, SHAPE=shape)["OUTPUT"]
            scores = [iou(one.geometry(), wanted[one["n"]]) for one in made.getFeatures()]
            shares.append(np.sum(np.array(scores) >= 0.7) / len(wanted))
        rows.append([group, f"{np.mean(shares):.2f}"])
    table("Polygons from points", ["Scenes", "IoU 0.7"], rows)


def response(data, folder):
    image = scenes.write_mirrored(
        folder / "large.tif", scenes.true_colour(data).image, 20_000, 20_000
    )
    desk, random, rows = Desk((1600, 900)), np.random.default_rng(0), []
    whole = desk.show(image, QgsRectangle(350_000, 5_299_000, 351_000, 5_300_000)).extent()
    for tool in ("pick", "trace"):
        desk.choose(tool)
        desk.wait(lambda: not desk.session.writer._worker.busy)
        for zoom in (0.5, 1, 2, 4, 12):
            opening, moves = [], []
            for _ in range(3):
                centre = whole.center()
                centre.set(*(np.array(centre) + random.uniform(-3000, 3000, 2)))
                view = QgsRectangle.fromCenterAndSize(centre, 800 * zoom, 450 * zoom)
                start = time.perf_counter(), time.process_time()
                desk.look_at(view)
                desk.move(centre)
                opening.append((time.perf_counter() - start[0], time.process_time() - start[1]))
                desk.click(centre)
                view = view.intersect(whole)
                for x, y in random.uniform(0, 1, (40, 2)):
                    desk.wait()
                    start = time.thread_time()
                    desk.move(
                        (view.xMinimum() + x * view.width(), view.yMinimum() + y * view.height())
                    )
                    moves.append(1000 * (time.thread_time() - start))
                desk.key("Escape")
            figures = *np.median(opening, axis=0), np.median(moves), max(moves)
            rows.append([tool, zoom, *(f"{figure:.2g}" for figure in figures)])
    desk.close()
    header = [
        "Tool",
        "Pixels to one of the screen",
        "View, s",
        "View, CPU s",
        "Move, CPU ms",
        "Slowest move",
    ]
    table("400 megapixels without overviews, on a canvas of 1600 × 900", header, rows)


if __name__ == "__main__":
    run_parts(__doc__, pick, trace, points, response)
