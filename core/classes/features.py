"""This module computes the features from which segments are classified.

They describe a segment's own colour and texture, its surroundings at four distances (see
``context``), and its heights if there is a surface model. Each feature has a translated name for
the report. docs/methods/classes.md lists them.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..labels import zonal
from ..labels.zones import Zones
from ..raster.pixels import Band, Pixels
from ..runtime import Job, tr
from .context import BLOCKS, SIGMA, ContextPyramid

# A name, the band of each column, and the values (segments, columns).
FeatureGroup = tuple[str, list[str], np.ndarray]


def _band_name(band: Band) -> str:
    return band.name or tr("band {number}").format(number=band.number)


class FeatureExtractor:
    """A callable that returns the features of zones, which are the pixels of some segments.

    Creating it reads the whole image once, to build the pyramid for the surroundings.
    """

    def __init__(self, pixels: Pixels, heights: Pixels | None, job: Job) -> None:
        self._pixels, self._heights = pixels, heights
        with job.step(0.7 if heights else 1):
            self._context = ContextPyramid(pixels, job)
        with job.step(0.3):
            self._relief = None if heights is None else ContextPyramid(heights, job)

    def names(self) -> list[tuple[str, str]]:
        """Return the name and the band of each feature. The band is empty if none applies."""
        one = Zones.of(np.zeros(0), np.zeros((0, 3)), 1)
        return [(title, band) for title, bands, _ in self._groups(one) for band in bands]

    def __call__(self, zones: Zones) -> np.ndarray:
        """Return the features as float32 (zones, features), with 0 for what cannot be measured."""
        columns = [values.reshape(zones.total, -1) for *_, values in self._groups(zones)]
        table = np.hstack(columns).clip(-1e30, 1e30).astype(np.float32)
        table[np.isnan(table)] = 0
        return table

    def _groups(self, zones: Zones) -> list[FeatureGroup]:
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
            reach = self._sigma_text(block)
            title = tr("Surroundings, {reach}").format(reach=reach)
            similar = tr("Similar surroundings, {reach}").format(reach=reach)
            for text, values in ((title, plain), (similar, alike)):
                yield text, few, values[:, :-1]
                yield f"{text}: {tr('Texture')}", [""], values[:, -1]
                yield f"{text}: {tr('Share of the brightness')}", few, _shares(values[:, :-1])
            title = tr("Contrast to the surroundings, {reach}").format(reach=reach)
            yield title, [""], ((own - plain[:, :-1]) * context.weights).sum(axis=1)

    def _of_heights(self, zones: Zones, centres: np.ndarray) -> Iterator[FeatureGroup]:
        if self._heights is None or self._relief is None:
            return
        zones, name = zones.within(self._heights.valid), [tr("Height")]
        means, stds, *_ = zonal.moments(zones, self._heights)
        yield tr("Mean"), name, means
        yield tr("Standard deviation"), name, stds
        yield tr("Texture"), name, zonal.texture(zones, self._heights)
        for block, (plain, alike, lowest) in zip(BLOCKS, self._relief.around(centres, means)):
            reach = self._sigma_text(block)
            title = tr("Contrast to the surroundings, {reach}").format(reach=reach)
            yield title, name, means[:, 0] - plain[:, 0]
            title = tr("Above the lowest ground, {reach}").format(reach=reach)
            yield title, name, means[:, 0] - lowest
            title = tr("Similar surroundings, {reach}").format(reach=reach)
            yield f"{title}: {tr('Texture')}", name, alike[:, 1]

    def _sigma_text(self, block: int) -> str:
        """Return the width (sigma) of the surroundings at a block size, as text in metres."""
        return f"{float(f'{SIGMA * block * self._pixels.grid.resolution:.2g}'):g} m"


def _shares(values: np.ndarray) -> np.ndarray:
    """Return each row divided by the sum of its absolute values."""
    return values / np.abs(values).sum(axis=1, keepdims=True)
