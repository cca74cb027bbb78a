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

from geoslic.core.buildings.cues import OF_HEIGHTS, OF_IMAGE
from geoslic.core.buildings.evidence import Evidence, Limits
from geoslic.core.buildings.extraction import Stage, extract
from geoslic.core.buildings.network import WEIGHTS, Network
from geoslic.core.buildings.outlining import Outliner
from geoslic.core.buildings.regions import label_buildings
from geoslic.core.runtime import Job

TOWNS = 900
SCHOOL, PRACTICE = (9000, 0.006), (500, 0.002)  # steps and rate, without and with real scenes
MADE = 0.5  # the share of made-up scenes in the practice
ALL = "all"  # the weights for which no source is held out


def schooled(made):
    random = np.random.default_rng(0)
    start = descent.untrained(OF_HEIGHTS + OF_IMAGE, random)
    return descent.descend(start, lessons.batches([made], [1], random), *SCHOOL)


def practised(start, made, real):
    """A network for each source that is held out, rounded as the plugin's is."""
    groups, fitted = {}, {}
    for scene in real:
        # Large scenes and rich sources count little more than others.
        area = min(np.sum(scene.truth != scenes.UNKNOWN) * scene.pixel**2, 1e5)
        groups.setdefault(scene.source, []).extend(
            lessons.real_lessons(scene, 16 + int(area / 1200))
        )
    for held_out in [ALL, *groups]:
        others = [group for source, group in groups.items() if source != held_out]
        shares = np.array([len(group) for group in others]) ** 0.7
        shares = [MADE, *((1 - MADE) * shares / shares.sum())]
        batch = lessons.batches([made, *others], shares, np.random.default_rng(1))
        parts = descent.descend(start, batch, *PRACTICE)
        fitted[held_out] = Network(*([x.astype("f2").astype("f4") for x in part] for part in parts))
    return fitted


def detect(scene, network):
    """The extraction and the buildings, as ``find_buildings`` gives them from these heights."""
    image, (above, measured), job = scene.pixels, scenes.stores(scene), Job(threads=1)
    evidence = Evidence(image, above, scene.pixel, scene.roles, 2, Limits(), network, job)
    site = SimpleNamespace(image=image, grid=image.grid, measured=measured)
    extraction = extract(site, above, Outliner(image, above, evidence, True, job), 2, False, job)
    return extraction, label_buildings(extraction, above, image.grid, 2, 8, job)


def report(real, fitted):
    def scores(scene, weights, *changes):
        extraction, found = detect(scenes.spoilt(scene, *changes), weights)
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
    made = lessons.made_lessons(TOWNS)
    fitted = practised(schooled(made), made, real)
    if arguments.write:
        write(fitted[ALL])
    report(real, fitted)


if __name__ == "__main__":
    main()
