"""Small scenes with known buildings and heights."""

import numpy as np
from helpers import run
from images import read_image, write_image

HALF_METRE = (500_000.0, 0.5, 0.0, 5_800_000.0, 0.0, -0.5)


class Village:
    """80 × 100 m of grass, with a gabled house, a block round a courtyard and two trees.

    One side of the house is as dark as the shadow beside it.
    """

    def __init__(self, pixel=0.5, seed=0, buildings=True, trees=True):
        random = np.random.default_rng(seed)
        y, x = (np.mgrid[: round(80 / pixel), : round(100 / pixel)] + 0.5) * pixel
        self.x, self.y = x, y
        self.transform = (500_000.0, pixel, 0.0, 5_800_000.0, 0.0, -pixel)
        image = np.full((*x.shape, 4), (85.0, 115, 75, 170))
        self.above = np.zeros(x.shape)

        def box(left, top, right, bottom):
            return (x > left) & (x < right) & (y > top) & (y < bottom) & buildings

        self.house, self.shaded = box(10, 12, 30, 24), box(10, 12, 30, 18)
        self.court = box(62, 22, 78, 38)
        self.block = box(52, 12, 88, 48) & ~self.court
        self.truth = self.house | self.block
        image[self.house], image[self.block] = (190, 105, 85, 160), (150, 150, 155, 140)
        image[self.shaded | box(10, 8, 30, 12)] = 32, 34, 45, 30
        self.above[self.house] = 8 - 0.6 * np.abs(y - 18)[self.house]
        self.above[self.block] = 12
        self.trees = np.zeros(x.shape, bool)
        for centre in ((20, 55), (45, 65)) if trees else ():
            distance = np.hypot(x - centre[0], y - centre[1])
            crown = distance < 7
            leaves = random.normal(0, 1, (2, 161, 201))[:, (2 * y).astype(int), (2 * x).astype(int)]
            self.above[crown] = (11 - distance**2 / 10 + leaves[0])[crown]
            image[crown] = np.outer(1 + 0.25 * leaves[1][crown], (55, 95, 50, 185))
            self.trees |= crown
        self.image = (image + random.normal(0, 2, image.shape)).clip(1, 254).astype(np.uint8)
        self.dsm = (300 + self.above + random.normal(0, 0.02, x.shape)).astype(np.float32)

    def write(self, folder, image=None, dsm=None, **place):
        """The INPUT and DSM parameters. No band is marked: their number tells their roles."""
        place.setdefault("transform", self.transform)
        image, dsm = self.image if image is None else image, self.dsm if dsm is None else dsm
        names = ["red", "green", "blue", "nir"] * (image.shape[2:] == (4,))
        return {
            "INPUT": write_image(folder / "image.tif", image, names=names, **place),
            "DSM": write_image(folder / "dsm.tif", dsm, **place),
        }


def building_mask(feedback=None, **parameters):
    result = run("buildings", feedback, OUTPUT=None, OUTPUT_MASK="TEMPORARY_OUTPUT", **parameters)
    return read_image(result["OUTPUT_MASK"])


def iou(mask, truth):
    return np.count_nonzero((mask == 1) & truth) / np.count_nonzero((mask == 1) | truth)
