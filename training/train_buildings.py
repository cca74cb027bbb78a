"""Train the network and the outline regression of building extraction, and cross-validate them.

    python -m training.train_buildings --data FOLDER [--write]

Each source (data set) of real scenes is scored with weights that were fitted without it, and with
those fitted on all sources. The constants were chosen empirically.
"""

from __future__ import annotations

import argparse
from pathlib import Path
from types import SimpleNamespace
from typing import Callable

import measure
import numpy as np
from building_scenes import UNKNOWN
from sklearn.linear_model import LogisticRegression

from geoslic.core.buildings.extraction import Extraction, Stage, extract_roofs
from geoslic.core.buildings.features import ALL_FEATURES
from geoslic.core.buildings.labelling import LabelledBuildings, label_buildings
from geoslic.core.buildings.refinement import COEFFICIENTS, OutlineRefiner
from geoslic.core.buildings.scoring import WEIGHTS, RoofScores, Thresholds
from geoslic.core.buildings.surface import RAISED_HEIGHT
from geoslic.core.network.unet import UNet
from geoslic.core.runtime import Job
from geoslic.core.terrain.tiles import Tile

from . import optimisation, samples
from . import real_scenes as scenes
from .synthetic_heights import synthetic_height_scenes

TOWNS = 1400  # synthetic scenes
PRETRAINING, FINE_TUNING = (22000, 0.0045), (700, 0.002)  # steps and learning rate
REAL_IMAGE_SHARE = 0.1  # the share of real images with synthetic heights in pretraining
SYNTHETIC_SHARE = 0.5  # the share of synthetic scenes in fine-tuning
ALL = "all"  # the key of the weights for which no source is held out


Groups = dict[str, list[samples.Sample]]  # by source
Networks = dict[str, UNet]  # by the source that is held out
Coefficients = dict[str, list[float]]  # likewise


def samples_by_source(data: Path, real: list[scenes.Scene]) -> Groups:
    """Return the training samples of the real images, grouped by source."""
    groups = {}
    for scene in real:
        # Cap the area, so that large scenes do not dominate.
        area = min(np.sum(scene.truth != UNKNOWN) * scene.pixel**2, 1e5)
        found = samples.real_samples(scene, 32 + int(area / 600))
        groups.setdefault(scene.source, []).extend(found)
    for scene in synthetic_height_scenes(data):
        groups.setdefault(scene.source, []).extend(samples.real_samples(scene, 30))
    return groups


def pretrain(synthetic: list[samples.Sample], groups: Groups) -> UNet:
    """Train a new network on synthetic heights only."""
    random = np.random.default_rng(0)
    real_images = [
        make_sample for source in scenes.SYNTHETIC_HEIGHTS for make_sample in groups[source]
    ]
    start = optimisation.initial_network(ALL_FEATURES, random)
    batch = samples.batches(
        [synthetic, real_images], [1 - REAL_IMAGE_SHARE, REAL_IMAGE_SHARE], random
    )
    return optimisation.train(start, batch, *PRETRAINING)


def fine_tune(start: UNet, synthetic: list[samples.Sample], groups: Groups) -> Networks:
    """Return a fine-tuned network for each held-out source, rounded to float16 as shipped."""
    networks = {}
    for held_out in [ALL, *sorted(set(groups) - set(scenes.SYNTHETIC_HEIGHTS))]:
        others = [group for source, group in groups.items() if source != held_out]
        shares = np.array([len(group) for group in others]) ** 0.7
        shares = [SYNTHETIC_SHARE, *((1 - SYNTHETIC_SHARE) * shares / shares.sum())]
        batch = samples.batches([synthetic, *others], shares, np.random.default_rng(1))
        parts = optimisation.train(start, batch, *FINE_TUNING)
        networks[held_out] = UNet(*([x.astype("f2").astype("f4") for x in part] for part in parts))
    return networks


class RecordingRefiner(OutlineRefiner):
    """Record the regression's predictors for one tile, and the mask of their pixels."""

    recorded = None

    def predict(self, predictors: np.ndarray, area: np.ndarray) -> np.ndarray:
        """Record the arguments, and predict as usual."""
        self.recorded = predictors, area
        return super().predict(predictors, area)


def fit_coefficients(real: list[scenes.Scene], networks: Networks) -> Coefficients:
    """Fit the outline regression for each held-out source, on the others' blurred heights.

    Each scene's logits come from a network that was not trained on it, as a user's logits do.
    """
    recorded, job, random = [], Job(threads=1), np.random.default_rng(0)
    for scene in filter(lambda scene: np.any(scene.truth == 1), real):
        scene = (
            scene if scene.source in scenes.STEREO else scenes.degrade(scene, scenes.soften_walls)
        )
        image, ndsm, network = scene.pixels, scenes.height_stores(scene)[0], networks[scene.source]
        roof_scores = RoofScores(
            image, ndsm, scene.roles, RAISED_HEIGHT, Thresholds(), network, job
        )
        recorder = RecordingRefiner(image, ndsm, roof_scores, True, job)
        recorder.candidates(Tile(*((0, side) for side in ndsm.shape), ()))
        if recorder.recorded and roof_scores.calibration.softness > 0.5:
            predictors, area = recorder.recorded
            truth = scene.truth[area]
            counted = (scene.ndsm[area] >= RAISED_HEIGHT) & (truth != UNKNOWN)
            chosen = random.choice(np.flatnonzero(counted), 5000)
            recorded.append((scene.source, predictors.T[chosen], truth[chosen]))
    coefficients = {}
    for held_out in networks:
        _, predictors, targets = zip(*(each for each in recorded if each[0] != held_out))
        model = LogisticRegression(fit_intercept=False).fit(
            np.vstack(predictors), np.hstack(targets)
        )
        coefficients[held_out] = model.coef_[0].astype(float).round(2).tolist()
    return coefficients


def detect(
    scene: scenes.Scene, network: UNet, coefficients: list[float]
) -> tuple[Extraction, LabelledBuildings]:
    """Run the steps of ``find_buildings`` that follow the terrain, with the given weights."""
    image, (ndsm, measured), job = scene.pixels, scenes.height_stores(scene), Job(threads=1)
    roof_scores = RoofScores(image, ndsm, scene.roles, RAISED_HEIGHT, Thresholds(), network, job)
    site = SimpleNamespace(image=image, grid=image.grid, measured=measured)
    refiner = OutlineRefiner(image, ndsm, roof_scores, True, job, coefficients)
    extraction = extract_roofs(site, ndsm, refiner, RAISED_HEIGHT, False, job)
    return extraction, label_buildings(extraction, ndsm, image.grid, RAISED_HEIGHT, 8, job)


def report(real: list[scenes.Scene], networks: Networks, coefficients: Coefficients) -> None:
    """Print the tables of building masks in docs/benchmarks/buildings.md."""

    def scores(scene: scenes.Scene, key: str, *changes: Callable[..., scenes.Scene]) -> list[str]:
        extraction, found = detect(
            scenes.degrade(scene, *changes), networks[key], coefficients[key]
        )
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
            changes = scenes.remove_image, scenes.add_noise, scenes.misplace_image
            row += [scores(scene, key, each)[0] for each in changes]
            stereo = scene.source in scenes.STEREO
            rows.append(row + (["", ""] if stereo else scores(scene, key, scenes.soften_walls)))
        measure.table(f"IoU, or false m², with weights from {title}", header, rows)


def write(network: UNet, coefficients: list[float]) -> None:
    """Replace the plugin's two files of weights."""
    np.savez(COEFFICIENTS, coefficients=np.array(coefficients, "<f8"))
    np.savez(WEIGHTS, *(each.astype("<f2") for part in network for each in part))


def main() -> None:
    """Train, write the weights if asked to, and print the scores."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="folder of real scenes")
    parser.add_argument("--write", action="store_true", help="replace the plugin's weights")
    arguments = parser.parse_args()
    real = list(scenes.load_scenes(arguments.data))
    synthetic, groups = samples.synthetic_samples(TOWNS), samples_by_source(arguments.data, real)
    networks = fine_tune(pretrain(synthetic, groups), synthetic, groups)
    coefficients = fit_coefficients(real, networks)
    if arguments.write:
        write(networks[ALL], coefficients[ALL])
    report(real, networks, coefficients)


if __name__ == "__main__":
    main()
