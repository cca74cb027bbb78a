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
from sklearn.linear_model import LogisticRegression

from geoslic.core.buildings.extraction import Stage, extract_roofs
from geoslic.core.buildings.features import HEIGHT_FEATURES, IMAGE_FEATURES
from geoslic.core.buildings.labelling import label_buildings
from geoslic.core.buildings.refinement import OutlineRefiner
from geoslic.core.buildings.scoring import WEIGHTS, RoofScores, Thresholds
from geoslic.core.buildings.surface import RAISED_HEIGHT
from geoslic.core.network.unet import UNet
from geoslic.core.runtime import Job
from geoslic.core.terrain.tiles import Tile

TOWNS = 1400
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
    start = descent.untrained(HEIGHT_FEATURES + IMAGE_FEATURES, random)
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
        fitted[held_out] = UNet(*([x.astype("f2").astype("f4") for x in part] for part in parts))
    return fitted


class Listener(OutlineRefiner):
    """Keeps the terms of its one tile, and where they lie."""

    heard = None

    def shared(self, terms, area):
        self.heard = terms, area
        return super().shared(terms, area)


def superpixel_says(real, fitted):
    """For each source that is held out, by logistic regression on the others' soft heights.

    Each scene's odds come from a network that has not seen it, as a user's do.
    """
    heard, job, random = [], Job(threads=1), np.random.default_rng(0)
    for scene in filter(lambda scene: np.any(scene.truth == 1), real):
        scene = scene if scene.source in scenes.STEREO else scenes.spoilt(scene, scenes.softened)
        image, above, network = scene.pixels, scenes.stores(scene)[0], fitted[scene.source]
        evidence = RoofScores(image, above, scene.roles, RAISED_HEIGHT, Thresholds(), network, job)
        listener = Listener(image, above, evidence, True, job)
        listener.candidates(Tile(*((0, side) for side in above.shape), ()))
        if listener.heard and evidence.calibration.softness > 0.5:
            terms, area = listener.heard
            truth = scene.truth[area]
            counted = (scene.above[area] >= RAISED_HEIGHT) & (truth != scenes.UNKNOWN)
            some = random.choice(np.flatnonzero(counted), 5000)
            heard.append((scene.source, terms.T[some], truth[some]))
    says = {}
    for held_out in fitted:
        _, terms, answers = zip(*(each for each in heard if each[0] != held_out))
        model = LogisticRegression(fit_intercept=False).fit(np.vstack(terms), np.hstack(answers))
        says[held_out] = model.coef_[0].astype(float).round(2).tolist()
    return says


def detect(scene, network, says):
    """The extraction and the buildings, as ``find_buildings`` gives them from these heights."""
    image, (above, measured), job = scene.pixels, scenes.stores(scene), Job(threads=1)
    evidence = RoofScores(image, above, scene.roles, RAISED_HEIGHT, Thresholds(), network, job)
    site = SimpleNamespace(image=image, grid=image.grid, measured=measured)
    outliner = OutlineRefiner(image, above, evidence, True, job, says)
    extraction = extract_roofs(site, above, outliner, RAISED_HEIGHT, False, job)
    return extraction, label_buildings(extraction, above, image.grid, RAISED_HEIGHT, 8, job)


def report(real, fitted, says):
    def scores(scene, key, *changes):
        extraction, found = detect(scenes.spoilt(scene, *changes), fitted[key], says[key])
        masks = found.labels.read() > 0, extraction.stages.read() & Stage.ROUGH > 0
        return [
            f"{x:.3f}" if x < 1 and scene.truth.any() else f"{x:.0f}"
            for x in map(scene.score, masks)
        ]

    header = ["Scene", "Result", "Rough mask", "No image", "Noise", "Wrong image"]
    header += ["Soft DSM", "Its rough mask"]
    for title, held_out in (("the other sources", True), ("all sources", False)):
        rows = []
        for scene in real:
            key = scene.source if held_out else ALL
            row = [scene.name, *scores(scene, key)]
            changes = scenes.without_image, scenes.noisy, scenes.misplaced
            row += [scores(scene, key, each)[0] for each in changes]
            stereo = scene.source in scenes.STEREO
            rows.append(row + (["", ""] if stereo else scores(scene, key, scenes.softened)))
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
    fitted = practised(schooled(made, groups), made, groups)
    says = superpixel_says(real, fitted)
    print("SAYS for core/buildings/refinement.py:", says[ALL])
    if arguments.write:
        write(fitted[ALL])
    report(real, fitted, says)


if __name__ == "__main__":
    main()
