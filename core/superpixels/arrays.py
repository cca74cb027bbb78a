"""This module implements ``geoslic.superpixels``, which runs SLIC on a NumPy array.

It wraps the array as a raster, inspects it for fill values and similar faults as the plugin
inspects a file, and runs the same ``slic``. Errors and warnings become those of Python.
"""

from __future__ import annotations

import warnings
from typing import Any

import numpy as np

from ..engine.distance_features import NEGATIVE_TOLERANCE
from ..engine.distances.catalogue import Values
from ..engine.sizing import Size, SizeUnit
from ..raster.gaps import NodataRules
from ..raster.inspection import RepairOptions, inspect_image
from ..raster.pixels import MAX_BANDS, Pixels, is_number
from ..runtime import Feedback, Job, UserError
from .arguments import REPAIR_NAMES, check_integer, check_number, slic_settings
from .slic import SlicSettings, slic


class _WarningFeedback(Feedback):
    """A feedback that issues a job's warnings as Python warnings, and ignores all else."""

    def warn(self, text: str) -> None:
        warnings.warn(text, stacklevel=2)


def label_array(
    image: Any,
    mask: Any,
    channel_axis: int | None,
    skip_collar: bool,
    bridge_gaps: bool,
    keep_values: bool,
    **options: Any,
) -> np.ndarray:
    """Return the superpixels of ``image`` as int32 (rows, columns), from 1, and 0 where missing.

    The arguments are documented in ``geoslic.superpixels``.
    """
    # The image is in memory already, so nothing is gained by scratch files.
    job = Job(_WarningFeedback(), memory_mb=1 << 30)
    try:
        series = check_integer("variables", options["variables"], 1, MAX_BANDS)
        repairs = RepairOptions(bool(skip_collar), bool(bridge_gaps), series, REPAIR_NAMES)
        pixels = _pixels(image, mask, channel_axis, repairs, bool(keep_values), job)
        return slic(pixels, _settings(pixels, **options), job).segments.labels.read()
    except UserError as error:
        raise ValueError(str(error)) from None
    finally:
        job.close()


def _pixels(
    image: Any, mask: Any, axis: int | None, repairs: RepairOptions, keep_values: bool, job: Job
) -> Pixels:
    """Return the image as inspected ``Pixels``, with masked and non-finite pixels missing."""
    image = _bands_last(np.asanyarray(image), axis)
    # Three bands of bytes are taken as RGB, as GDAL does when it creates a file.
    colours = ("red", "green", "blue") if image.shape[2] == 3 and image.dtype == np.uint8 else ()
    keep = np.ones(image.shape[:2], bool)
    if np.ma.is_masked(image):
        hidden = np.ma.getmaskarray(image)
        keep = ~hidden.all(axis=2)
        if hidden[keep].any():
            image = image.astype(np.result_type(image.dtype, np.float32)).filled(np.nan)
    if mask is not None:
        mask = np.asarray(np.ma.filled(mask, 0))
        if mask.shape != image.shape[:2] or mask.dtype.kind not in "biuf":
            raise ValueError(
                f"mask is {mask.dtype} of shape {mask.shape}. Give booleans of the image's rows "
                f"and columns, {image.shape[:2]}, true where it is to be segmented."
            )
        keep &= (mask != 0) & (mask == mask)
    rules = NodataRules(
        lambda _, values: is_number(values),
        lambda *span: keep[slice(*span)],
        lambda _: [],
        keep_values,
    )
    pixels = Pixels.from_array(np.asarray(image), colours, keep)
    pixels = inspect_image(pixels, rules, "image", repairs, job)
    if not pixels.valid_count:
        raise ValueError(
            "No pixel is valid: each is outside the mask, or is NaN or masked in some band. Leave "
            "out empty bands, and make mask true where the image is to be segmented."
        )
    return pixels


def _bands_last(image: np.ndarray, channel_axis: int | None) -> np.ndarray:
    """Return the image as (rows, columns, bands).

    Without ``channel_axis``, an array that seems to have its bands first is refused.
    """
    if image.dtype.kind not in "biuf" or image.ndim not in (2, 3) or not image.size:
        raise ValueError(
            f"image is {image.dtype} of shape {image.shape}. Give an array of real numbers, of "
            "shape (rows, columns) or (rows, columns, bands); read a file into one first."
        )
    if image.ndim == 2:
        return image[..., None]
    if channel_axis is not None:
        image = np.moveaxis(image, check_integer("channel_axis", channel_axis, -3, 2), -1)
    elif 2 * len(image) <= min(image.shape[1:]) or (
        len(image) < min(image.shape[1:]) and image.shape[2] > 250
    ):
        raise ValueError(
            f"image has shape {image.shape}, so its bands seem to come first. Pass channel_axis=0, "
            f"or channel_axis=-1 if it does have {image.shape[2]} bands."
        )
    if image.shape[2] > MAX_BANDS:
        raise ValueError(
            f"image has {image.shape[2]} bands. Check channel_axis, or take at most {MAX_BANDS}."
        )
    return image


def _settings(pixels: Pixels, size: Any, count: Any, **options: Any) -> SlicSettings:
    """Return the validated settings. Refuse negative pixels if the distance forbids them."""
    if count is None:
        requested = Size(check_number("size", size, 1, max(pixels.grid.width, pixels.grid.height)))
    else:
        requested = Size(check_integer("count", count, 1, pixels.valid_count), SizeUnit.COUNT)
    settings = slic_settings(len(pixels.bands), requested, **options)
    if settings.distance.values in (Values.POSITIVE, Values.SHARES):
        valid = True if pixels.valid is None else pixels.valid.read()[:, None]
        if (lowest := pixels.raw.read().min(initial=0, where=valid)) < -NEGATIVE_TOLERANCE:
            raise ValueError(
                f"distance={settings.distance.name!r} needs values of 0 or more, but the image "
                f"goes down to {lowest:.4g}. If that marks missing data, leave it out with mask; "
                "otherwise use 'euclidean'."
            )
    return settings
