"""The features that a classifier sees of a segment."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..labels import zonal
from ..labels.zones import Zones
from ..raster.pixels import Band, Pixels
from ..runtime import Job, tr
from .context import BLOCKS, SIGMA, ContextPyramid

# What is measured, the bands of its columns, and their values.
FeatureGroup = tuple[str, list[str], np.ndarray]


def _band_name(band: Band) -> str:
    return band.name or tr("band {number}").format(number=band.number)


class FeatureExtractor:
    """Making one drives the current step's progress."""

    def __init__(self, pixels: Pixels, heights: Pixels | None, job: Job) -> None:
        self._pixels, self._heights = pixels, heights
        with job.step(0.7 if heights else 1):
            self._context = ContextPyramid(pixels, job)
        with job.step(0.3):
            self._relief = None if heights is None else ContextPyramid(heights, job)

    def names(self) -> list[tuple[str, str]]:
        """For each column, what it measures and in which band, if in any."""
        one = Zones.of(np.zeros(0), np.zeros((0, 3)), 1)
        return [(words, band) for words, bands, _ in self._blocks(one) for band in bands]

    def __call__(self, zones: Zones) -> np.ndarray:
        """float32 (zones, features). What cannot be measured is 0."""
        columns = [values.reshape(zones.total, -1) for *_, values in self._blocks(zones)]
        table = np.hstack(columns).clip(-1e30, 1e30).astype(np.float32)
        table[np.isnan(table)] = 0
        return table

    def _blocks(self, zones: Zones) -> list[FeatureGroup]:
        centres = zones.centres()
        with np.errstate(all="ignore"):
            return [*self._of_image(zones, centres), *self._of_heights(zones, centres)]

    def _of_image(self, zones: Zones, centres: np.ndarray) -> Iterator[FeatureGroup]:
        pixels, context = self._pixels, self._context
        bands = [_band_name(band) for band in pixels.bands]
        few = [" – ".join(dict.fromkeys((bands[one[0]], bands[one[-1]]))) for one in context.groups]
        means, stds, *_ = zonal.moments(zones, pixels)
        own = context.channels(means)
        yield tr("Mean"), bands, means
        yield tr("Share of the brightness"), bands, _shares(means)
        yield tr("Standard deviation"), few, context.channels(stds)
        yield tr("Texture"), few, context.channels(zonal.texture(zones, pixels))
        for block, (plain, alike, _) in zip(BLOCKS, context.around(centres, own)):
            reach = self._reach(block)
            words = tr("Surroundings, {reach}").format(reach=reach)
            similar = tr("Similar surroundings, {reach}").format(reach=reach)
            for text, values in ((words, plain), (similar, alike)):
                yield text, few, values[:, :-1]
                yield f"{text}: {tr('Texture')}", [""], values[:, -1]
                yield f"{text}: {tr('Share of the brightness')}", few, _shares(values[:, :-1])
            words = tr("Contrast to the surroundings, {reach}").format(reach=reach)
            yield words, [""], ((own - plain[:, :-1]) * context.weights).sum(axis=1)

    def _of_heights(self, zones: Zones, centres: np.ndarray) -> Iterator[FeatureGroup]:
        if self._heights is None or self._relief is None:
            return
        zones, name = zones.within(self._heights.valid), [tr("Height")]
        means, stds, *_ = zonal.moments(zones, self._heights)
        yield tr("Mean"), name, means
        yield tr("Standard deviation"), name, stds
        yield tr("Texture"), name, zonal.texture(zones, self._heights)
        for block, (plain, alike, lowest) in zip(BLOCKS, self._relief.around(centres, means)):
            reach = self._reach(block)
            words = tr("Contrast to the surroundings, {reach}").format(reach=reach)
            yield words, name, means[:, 0] - plain[:, 0]
            words = tr("Above the lowest ground, {reach}").format(reach=reach)
            yield words, name, means[:, 0] - lowest
            words = tr("Similar surroundings, {reach}").format(reach=reach)
            yield f"{words}: {tr('Texture')}", name, alike[:, 1]

    def _reach(self, block: int) -> str:
        return f"{float(f'{SIGMA * block * self._pixels.grid.resolution:.2g}'):g} m"


def _shares(values: np.ndarray) -> np.ndarray:
    return values / np.abs(values).sum(axis=1, keepdims=True)
