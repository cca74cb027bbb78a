"""This module converts the superpixel size that the user asks for into seeds for SLIC.

A size is a width in pixels or metres, or a number of superpixels. Each becomes a *spacing*: the
distance in pixels between the seeds of a regular lattice.
"""

from __future__ import annotations

import math
from enum import IntEnum
from typing import NamedTuple

from ..raster.traits import suggested_size
from ..runtime import Job, UserError, tr
from .features import Features
from .seeds import Seeds, lattice_seeds, spacing_for_count

_MAX_DETAIL_RATIO = 1.2  # a spacing over this times ``Traits.detail`` is too large; empirical
_COARSE_PIXEL = 4.0  # metres; images with finer pixels get no advice on size; empirical


class SizeUnit(IntEnum):
    """The unit of a size. The values are those of the SIZE_UNIT parameter."""

    PIXELS = 0
    METRES = 1
    COUNT = 2


class Size(NamedTuple):
    """A requested superpixel size, with its unit."""

    value: float = 20
    unit: SizeUnit = SizeUnit.PIXELS

    def seeds(self, features: Features, job: Job) -> Seeds:
        """Return a lattice of seeds for this size.

        For class shares and coarse images, log a better size if this one is large compared with
        ``traits.detail``, the distance in pixels at which pixels mostly show different things.
        """
        with job.step(0.01):
            seeds = lattice_seeds(features, spacing := spacing_of(*self, features, job), job)
        traits, pixel = features.traits, features.grid.resolution
        # In finer pixels, small detail is mostly texture, which a superpixel is meant to span.
        too_large = spacing > max(_MAX_DETAIL_RATIO * traits.detail, 2 * suggested_size(traits))
        if too_large and (traits.shares or pixel >= _COARSE_PIXEL):
            job.feedback.info(
                tr(
                    "At {size:.3g} pixels ({metres:.0f} m), the superpixels are larger than "
                    "most things in this image, and will mix them. Try a size of {better} pixels."
                ).format(size=spacing, metres=spacing * pixel, better=suggested_size(traits))
            )
        return seeds


def spacing_of(size: float, unit: SizeUnit, features: Features, job: Job) -> float:
    """Return a size as a spacing in pixels, or raise ``UserError`` if it is out of range."""
    if unit == SizeUnit.COUNT:
        return spacing_for_count(features, size, job)
    grid, stretch = features.grid, math.sqrt(features.grid.aspect)
    pixel = grid.resolution if unit == SizeUnit.METRES else 1
    largest = pixel * max(grid.width * stretch, grid.height / stretch)
    if not pixel * 0.999 <= size <= largest * 1.001:
        if unit == SizeUnit.METRES:
            message = tr(
                "A size of {size:g} m is smaller than a pixel or larger than the image. Choose a "
                "size from {least:.4g} to {most:.6g} m, or check the size unit."
            )
        else:
            message = tr(
                "A size of {size:g} pixels is smaller than a pixel or larger than the image. "
                "Choose a size from {least:.4g} to {most:.6g}, or check the size unit."
            )
        raise UserError(message.format(size=size, least=pixel, most=largest))
    return max(size / pixel, 1)
