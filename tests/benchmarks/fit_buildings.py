"""Fits the weights of ``buildings``, and scores each source with weights fitted on the others.

python tests/benchmarks/fit_buildings.py --data FOLDER [--write]
"""

import argparse
from pathlib import Path
from types import SimpleNamespace

import building_scenes as scenes
import descent
import lessons
import measure
import numpy as np
from made_heights import drawn_scenes
from made_sensors import surveyed
from made_towns import Town
from sklearn.linear_model import LogisticRegression

from geoslic.core.buildings.cues import OF_HEIGHTS, OF_IMAGE
from geoslic.core.buildings.evidence import Evidence, Limits
from geoslic.core.buildings.extraction import Stage, extract
from geoslic.core.buildings.network import WEIGHTS, Network
from geoslic.core.buildings.outlining import SAYS, Outliner
from geoslic.core.buildings.regions import label_buildings
from geoslic.core.buildings.surface import LOWEST
from geoslic.core.runtime import Job
from geoslic.core.terrain.tiles import Tile

TOWNS, FRESH_TOWNS = 1400, 400  # for the network, and for the superpixels' weights
SCHOOL, PRACTICE = (22000, 0.0045), (700, 0.002)  # steps and rate, without and with scored scenes
DRAWN = 0.1  # the share of real images with made-up heights in the school
MADE = 0.5  # the share of made-up scenes in the practice
ALL = "all"  # the weights for which no source is held out


def lessons_by_source(data, real):
    groups = {}
    for scene in real:
        # Large scenes and rich sources count little more than others.
        area = min(np.sum(scene.truth != scenes.UNKNOWN) * scene.pixel**2, 1e5)
        found = lessons.real_lessons(scene, 32 + int(area / 600))
        groups.setdefault(scene.source, []).extend(found)
    for scene in drawn_scenes(data):
        groups.setdefault(scene.source, []).extend(lessons.real_lessons(scene, 30))
    return groups


def schooled(made, groups):
    random = np.random.default_rng(0)
    drawn = [lesson for source in scenes.DRAWN for lesson in groups[source]]
    start = descent.untrained(OF_HEIGHTS + OF_IMAGE, random)
    batch = lessons.batches([made, drawn], [1 - DRAWN, DRAWN], random)
    return descent.descend(start, batch, *SCHOOL)


def practised(start, made, groups):
    """A network for each source that is held out, rounded as the plugin's is."""
    fitted = {}
    for held_out in [ALL, *sorted(set(groups) - set(scenes.DRAWN))]:
        others = [group for source, group in groups.items() if source != held_out]
        shares = np.array([len(group) for group in others]) ** 0.7
        shares = [MADE, *((1 - MADE) * shares / shares.sum())]
        batch = lessons.batches([made, *others], shares, np.random.default_rng(1))
        parts = descent.descend(start, batch, *PRACTICE)
        fitted[held_out] = Network(*([x.astype("f2").astype("f4") for x in part] for part in parts))
    return fitted


class Listener(Outliner):
    """Keeps the terms of its one tile, and where they lie."""

    heard = None

    def shared(self, terms, area):
        self.heard = terms, area
        return super().shared(terms, area)


def superpixel_says(network):
    """By logistic regression on made-up towns with soft heights that the network has not seen."""
    terms, answers, job = [], [], Job(threads=1)
    for number in range(FRESH_TOWNS):
        random = np.random.default_rng([1, number])
        town = Town(lessons.SIDE, random.uniform(0.25, 0.55), random)
        above, image, roles, roofs = surveyed(town, random)
        scene = scenes.Scene("", image.transpose(0, 2, 1), roles, above, above, roofs, town.pixel)
        image, heights = scene.pixels, scenes.stores(scene)[0]
        evidence = Evidence(image, heights, roles, LOWEST, Limits(), network, job)
        listener = Listener(image, heights, evidence, True, job)
        listener.candidates(Tile((0, lessons.SIDE), (0, lessons.SIDE), ()))
        if listener.heard and evidence.judge.softness > 0.5:
            found, area = listener.heard
            raised = np.flatnonzero(above[area] >= LOWEST)
            some = random.permutation(raised)[:3000]
            terms.append(found.T[some])
            answers.append(roofs[area][some])
    model = LogisticRegression(fit_intercept=False).fit(np.vstack(terms), np.hstack(answers))
    return model.coef_[0].astype(float).round(2).tolist()


def detect(scene, network, says=SAYS):
    """The extraction and the buildings, as ``find_buildings`` gives them from these heights."""
    image, (above, measured), job = scene.pixels, scenes.stores(scene), Job(threads=1)
    evidence = Evidence(image, above, scene.roles, LOWEST, Limits(), network, job)
    site = SimpleNamespace(image=image, grid=image.grid, measured=measured)
    outliner = Outliner(image, above, evidence, True, job, says)
    extraction = extract(site, above, outliner, LOWEST, False, job)
    return extraction, label_buildings(extraction, above, image.grid, LOWEST, 8, job)


def report(real, fitted, says):
    def scores(scene, weights, *changes):
        extraction, found = detect(scenes.spoilt(scene, *changes), weights, says)
        masks = found.labels.read() > 0, extraction.stages.read() & Stage.ROUGH > 0
        return [
            f"{x:.3f}" if x < 1 and scene.truth.any() else f"{x:.0f}"
            for x in map(scene.score, masks)
        ]

    header = ["Scene", "Result", "Rough mask", "No image", "Noise", "Soft DSM", "Its rough mask"]
    for title, held_out in (("the other sources", True), ("all sources", False)):
        rows = []
        for scene in real:
            weights = fitted[scene.source if held_out else ALL]
            row = [scene.name, *scores(scene, weights)]
            row += [
                scores(scene, weights, each)[0] for each in (scenes.without_image, scenes.noisy)
            ]
            stereo = scene.source in scenes.STEREO
            rows.append(row + (["", ""] if stereo else scores(scene, weights, scenes.softened)))
        measure.table(f"IoU, or false m², with weights from {title}", header, rows)


def write(network):
    np.savez(WEIGHTS, *(each.astype("<f2") for part in network for each in part))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="folder of real scenes")
    parser.add_argument("--write", action="store_true", help="replace the plugin's weights")
    arguments = parser.parse_args()
    real = list(scenes.real_scenes(arguments.data))
    made, groups = lessons.made_lessons(TOWNS), lessons_by_source(arguments.data, real)
    start = schooled(made, groups)
    fitted, says = practised(start, made, groups), superpixel_says(start)
    print("SAYS for core/buildings/outlining.py:", says)
    if arguments.write:
        write(fitted[ALL])
    report(real, fitted, says)


if __name__ == "__main__":
    main()
