"""Fits the weights of ``buildings``, and scores each source with weights fitted on the others.

python tests/benchmarks/fit_buildings.py --data FOLDER [--write]
"""

import argparse
from pathlib import Path
from types import SimpleNamespace

import building_scenes as scenes
import measure
import numpy as np

from geoslic.core.buildings.evidence import Evidence, Limits
from geoslic.core.buildings.extraction import Stage, extract
from geoslic.core.buildings.network import Network, Weights, painted, picked
from geoslic.core.buildings.outlining import Outliner
from geoslic.core.buildings.regions import label_buildings
from geoslic.core.runtime import Job, Store
from geoslic.core.terrain.pyramid import block_mean
from geoslic.core.terrain.tiles import Tile

# Votes, weight decay, and steps of the descent.
SIZES = {"shape": (18, 7e-5, 3000), "roof": (10, 1.5e-4, 1500), "outline": (6, 5e-4, 800)}
BATCH, EXAMPLES = 512, 200_000
TOWNS = 3  # times the share of a source
STEREO = 1.8  # as fewer sources have such heights than have LiDAR
ALL = "all"  # the weights for which no source is held out
# A cue that begins like this can only speak for a roof, or only against one, whatever the scenes.
FOR = "square walled wider shape roof best odds alike top_small top_large"
FOR += " ndvi greenness lines clutter brightness"
AGAINST = "bias pits rough_near rough_around dark"


def variants(scene):
    """What else a user might bring of the same place."""
    s = scenes
    if scene.source == "towns":
        changes = [(s.cluttered,)]
    elif scene.above.size > 2e6:
        scene = s.coarse(scene, metres=0.4)
        changes = [(), (s.without_image, s.coarse), (s.noisy, s.rough)]
    else:
        changes = [(), (s.without_image, s.cluttered), (s.noisy,)]
        changes += [(s.grey, s.rough), (s.repainted, s.cluttered), (s.coarse, s.without_nir)]
        if scene.source not in s.STEREO:
            changes += [(s.softened,), (s.smooth_trees, s.grey)]
        if scene.source not in s.STEREO and scene.roles.blue:
            changes += [(s.smeared, s.softened)]
    return [s.spoilt(scene, *each, seed=1) for each in changes]


class Case:
    """A scene on its way through the steps, each taken with weights that have not seen it."""

    def __init__(self, scene):
        self.scene, self.job = scene, Job(threads=1)
        self.image, (self.above, _) = scene.pixels, scenes.stores(scene)
        self.evidence = Evidence(
            self.image, self.above, scene.pixel, scene.roles, 2, Limits(), self.job
        )

    def look(self, step):
        """Measure the cues of a step, and find what they should say."""
        evidence, truth = self.evidence, self.scene.truth
        truth = np.where(truth == scenes.UNKNOWN, np.nan, truth).astype(np.float32)
        if step == "outline":
            outliner = Outliner(self.image, self.above, evidence, True, self.job)
            self.where, cues = outliner.candidates(_whole(truth.shape))[:2]
        else:
            truth = block_mean(truth, evidence.factors)
            tile = _whole(truth.shape)
            self.where = evidence.raised(tile)
            cues = picked(getattr(evidence, f"{step}_cues")(tile), self.where)
        self.cues = {name: values.astype(np.float16) for name, values in cues.items()}
        self.answers = truth[self.where]

    def decide(self, step, network):
        if step != "outline":
            odds = Store(painted(network.odds(self.cues), self.where))
            if step == "shape":
                self.evidence.study(odds, self.job)
            else:
                self.evidence.roof = odds


def _whole(shape):
    return Tile((0, shape[0]), (0, shape[1]), ())


def examples(cases, random):
    """Cue names, cues, answers and sources. Large scenes and rich sources count little more."""
    names = list(dict.fromkeys(name for case in cases for name in case.cues))
    sources = np.array([case.scene.source for case in cases])
    areas = np.array(
        [min(np.sum(c.scene.truth != scenes.UNKNOWN) * c.scene.pixel**2, 5e4) for c in cases]
    )
    shares = areas**0.25 * [3 if case.scene.variant == "plain" else 1 for case in cases]
    shares /= [np.sum(sources == source) ** 0.7 for source in sources]
    shares[sources == "towns"] *= TOWNS if "size" in names else 1
    shares[np.isin(sources, scenes.STEREO)] *= STEREO
    rows, answers, owners = [], [], []
    for case, share in zip(cases, shares / shares.sum()):
        known = np.flatnonzero(case.answers == case.answers)
        if not len(known):
            continue
        roofs = case.answers[known] > 0.5
        # IoU cares as much for a few houses in a wood as for a town.
        weights = np.where(roofs, roofs.mean() + 0.01, 1.01 - roofs.mean()) ** -0.3
        count = min(round(share * EXAMPLES), 5 * len(known))
        chosen = random.choice(known, count, p=weights / weights.sum())
        none = np.zeros(len(case.answers), np.float16)
        rows.append(np.array([case.cues.get(name, none)[chosen] for name in names], np.float32).T)
        answers.append(case.answers[chosen])
        owners += [case.scene.source] * count
    return names, np.concatenate(rows), np.concatenate(answers), np.array(owners)


def fit(names, cues, answers, votes, decay, steps):
    """Adam on the cross-entropy, with weight decay and the signs held."""
    random = np.random.default_rng(0)
    sides = [[name.startswith(tuple(words.split())) for name in names] for words in (FOR, AGAINST)]
    least, most = (np.where(side, 0, far)[:, None] for side, far in zip(sides, (-9, 9)))
    weights, offsets = random.normal(0, 0.2, (len(names), votes)), random.normal(0, 0.5, votes)
    values = [each.astype(np.float32) for each in (weights, offsets, np.ones(votes), np.zeros(1))]
    weights, offsets, says, prior = values
    means, squares = ([np.zeros_like(each) for each in values] for _ in range(2))
    bends = np.minimum(np.arange(votes, dtype=np.float32), 1)
    for step in range(1, steps + 1):
        chosen = random.integers(len(cues), size=BATCH)
        sums = (batch := cues[chosen]) @ weights + offsets
        damping = 1 / (1 + bends * np.abs(sums))
        cast = sums * damping
        error = (1 / (1 + np.exp(-(cast @ says + prior))) - answers[chosen]) / BATCH
        back = error[:, None] * says * damping**2
        slopes = batch.T @ back + decay * weights, back.sum(0), error @ cast + decay * says
        for value, slope, mean, square in zip(values, (*slopes, error.sum()), means, squares):
            mean += 0.1 * (slope - mean)
            square += max(0.01, 1 / step) * (slope * slope - square)
            value -= 0.04 * (1 - step / steps) * mean / (np.sqrt(square) + 1e-8)
        np.clip(weights, least, most, out=weights, casting="unsafe")
        np.maximum(says, 0, out=says)
        says[0] = 2
    return Network.from_table(as_table(Network(dict(zip(names, weights)), offsets, says, prior[0])))


def as_table(network):
    rows = {**network.rows, "offset": network.offsets, "say": network.says}
    rows["prior"] = [network.prior]
    return "".join(f"{n:<22}{''.join(f' {x:5.2f}' for x in row)}\n" for n, row in rows.items())


def fit_all(real):
    """``Weights`` by the source that is held out."""
    cases = [Case(each) for scene in [*real, *scenes.made_scenes()] for each in variants(scene)]
    fitted = {source: [] for source in [ALL, *(case.scene.source for case in cases)]}
    for step, size in SIZES.items():
        for case in cases:
            case.look(step)
        names, cues, answers, owners = examples(
            [c for c in cases if c.cues], np.random.default_rng(0)
        )
        for source, networks in fitted.items():
            networks.append(fit(names, cues[owners != source], answers[owners != source], *size))
        for case in cases:
            case.decide(step, fitted[case.scene.source][-1])
    return {source: Weights(*networks) for source, networks in fitted.items()}


def detect(scene, weights):
    """The extraction and the buildings, as ``find_buildings`` gives them from these heights."""
    case = Case(scene)
    image, above, job = case.image, case.above, case.job
    case.evidence.weigh(weights, job)
    site = SimpleNamespace(image=image, grid=image.grid, measured=scenes.stores(scene)[1])
    outliner = Outliner(image, above, case.evidence, True, job)
    extraction = extract(site, above, outliner, weights.outline, 2, False, job)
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


def write(weights):
    tables = "".join(
        f'\n_{name.upper()} = """\n{as_table(network)}"""\n'
        for name, network in weights._asdict().items()
    )
    (measure.headless.ROOT / "core" / "buildings" / "weights.py").write_text(
        '"""A column for each vote. Written by tests/benchmarks/fit_buildings.py."""\n'
        "# ruff: noqa: E501\n\n"
        f"from .network import Network, Weights\n{tables}\n"
        "WEIGHTS = Weights(*map(Network.from_table, (_SHAPE, _ROOF, _OUTLINE)))\n"
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="folder of real scenes")
    parser.add_argument("--write", action="store_true", help="replace the plugin's weights")
    arguments = parser.parse_args()
    real = list(scenes.real_scenes(arguments.data))
    fitted = fit_all(real)
    if arguments.write:
        write(fitted[ALL])
    report(real, fitted)


if __name__ == "__main__":
    main()
