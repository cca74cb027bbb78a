"""What ``geoslic.superpixels`` does. Its messages name arguments, where others name a dialog's."""

from __future__ import annotations

import math
import warnings
from numbers import Real
from typing import Any

import numpy as np

from ..engine.clustering import Method
from ..engine.distances import catalogue
from ..engine.distances.catalogue import Distance, Values
from ..engine.distances.compiling import own_distance
from ..engine.features import Scaling
from ..engine.preparing import ROUNDING
from ..engine.sizing import Size, SizeUnit
from ..raster.gaps import Marks
from ..raster.look import Repairs, look
from ..raster.pixels import MAX_BANDS, Pixels, is_number
from ..runtime import Feedback, Job, UserError
from .slic import SlicSettings, slic

_SCALINGS = dict(zip(("auto", "none", "cielab", "standardised"), Scaling))
_MEDIAN = {"auto": None, "mean": False, "median": True}


class _Warnings(Feedback):
    def warn(self, text: str) -> None:
        warnings.warn(text, stacklevel=2)


def label_array(
    image: Any,
    mask: Any,
    channel_axis: int | None,
    skip_collar: bool,
    bridge_gaps: bool,
    **options: Any,
) -> np.ndarray:
    # The image is in memory already, so nothing is gained by scratch files.
    job = Job(_Warnings(), memory_mb=1 << 30)
    try:
        series = _whole("variables", options["variables"], 1, MAX_BANDS)
        names = "skip_collar=True", "bridge_gaps=True"
        repairs = Repairs(bool(skip_collar), bool(bridge_gaps), series, names)
        pixels = _pixels(image, mask, channel_axis, repairs, job)
        return slic(pixels, _settings(pixels, **options), job).segments.labels.read()
    except UserError as error:
        raise ValueError(str(error)) from None
    finally:
        job.close()


def _pixels(image: Any, mask: Any, channel_axis: int | None, repairs: Repairs, job: Job) -> Pixels:
    image = _bands_last(np.asanyarray(image), channel_axis)
    # As GDAL tags a new file.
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
    marks = Marks(
        lambda _, values: is_number(values), lambda *span: keep[slice(*span)], lambda _: None
    )
    pixels = look(Pixels.from_array(np.asarray(image), colours, keep), marks, "image", repairs, job)
    if not pixels.valid_count:
        raise ValueError(
            "No pixel is valid: each is outside the mask, or is NaN or masked in some band. Leave "
            "out empty bands, and make mask true where the image is to be segmented."
        )
    return pixels


def _bands_last(image: np.ndarray, channel_axis: int | None) -> np.ndarray:
    if image.dtype.kind not in "biuf" or image.ndim not in (2, 3) or not image.size:
        raise ValueError(
            f"image is {image.dtype} of shape {image.shape}. Give an array of real numbers, of "
            "shape (rows, columns) or (rows, columns, bands); read a file into one first."
        )
    if image.ndim == 2:
        return image[..., None]
    if channel_axis is not None:
        image = np.moveaxis(image, _whole("channel_axis", channel_axis, -3, 2), -1)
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


def _settings(
    pixels: Pixels,
    size: Any,
    count: Any,
    compactness: Any,
    adaptive: bool,
    refine: bool,
    distance: Any,
    scaling: Any,
    min_size: Any,
    iterations: Any,
    centre: Any,
    dtw_window: Any,
    variables: Any,
) -> SlicSettings:
    if count is None:
        extent = Size(_number("size", size, 1, max(pixels.grid.width, pixels.grid.height)))
    else:
        extent = Size(_whole("count", count, 1, pixels.valid_count), SizeUnit.COUNT)
    method = Method(
        compactness=None if compactness is None else _number("compactness", compactness, 1e-30),
        adaptive=bool(adaptive),
        iterations=_whole("iterations", iterations, 1, 1000),
        min_share=_number("min_size", min_size, 0, 1),
        refine=bool(refine),
    )
    settings = SlicSettings(
        _distance(distance),
        method,
        extent,
        scaling=_choice("scaling", scaling, _SCALINGS),
        median=_choice("centre", centre, _MEDIAN),
        window=None if dtw_window is None else _whole("dtw_window", dtw_window, 0, MAX_BANDS),
        variables=_whole("variables", variables, 1, MAX_BANDS),
    )
    _check_fit(pixels, settings)
    return settings


def _distance(distance: Any) -> Distance:
    if callable(distance):
        return own_distance(getattr(distance, "__name__", "distance"), distance)
    known = {**catalogue.own(), **{each.name: each for each in catalogue.built_in()}}
    found: Distance = _choice("distance", distance, known)
    return found


def _check_fit(pixels: Pixels, settings: SlicSettings) -> None:
    bands, distance, scaling = len(pixels.bands), settings.distance, settings.scaling
    named, positive = (
        f"distance={distance.name!r}",
        distance.values in (Values.POSITIVE, Values.SHARES),
    )
    if bands < distance.fewest_bands:
        raise ValueError(
            f"{named} compares several bands, but the image has one. Stack dates or class shares "
            "along the last axis, or use distance='euclidean'."
        )
    if distance.values is Values.SERIES and (
        bands % settings.variables or bands < 2 * settings.variables
    ):
        raise ValueError(
            f"{bands} bands do not make {settings.variables} series of two dates or more. Set "
            "variables to the number of series, which must be equally long."
        )
    if scaling == Scaling.CIELAB and bands != 3:
        raise ValueError(
            f"scaling='cielab' needs 3 bands, not {bands}. Pass only red, green and blue, or use "
            "another scaling."
        )
    if (positive and scaling == Scaling.STANDARDISED) or (
        scaling == Scaling.CIELAB and (positive or distance.values is Values.SERIES)
    ):
        raise ValueError(f"This scaling does not suit {named}. Use scaling='auto'.")
    if positive:
        valid = True if pixels.valid is None else pixels.valid.read()[:, None]
        if (lowest := pixels.raw.read().min(initial=0, where=valid)) < -ROUNDING:
            raise ValueError(
                f"{named} needs values of 0 or more, but the image goes down to {lowest:.4g}. If "
                "that marks missing data, leave it out with mask; otherwise use 'euclidean'."
            )


def _choice(name: str, value: Any, choices: dict[str, Any]) -> Any:
    for key, chosen in choices.items():
        if isinstance(value, str) and value.lower() == key.lower():
            return chosen
    raise ValueError(f"{name} is {value!r}. Choose from: {', '.join(map(repr, choices))}.")


def _number(name: str, value: Any, least: float, most: float = math.inf) -> float:
    if isinstance(value, Real) and least <= float(value) <= most and math.isfinite(value):
        return float(value)
    span = f"from {least:g} to {most:.10g}" if most < math.inf else "above 0"
    raise ValueError(f"{name} is {value!r}. Give a number {span}.")


def _whole(name: str, value: Any, least: int, most: int) -> int:
    if not _number(name, value, least, most).is_integer():
        raise ValueError(f"{name} is {value!r}. Give a whole number from {least} to {most}.")
    return int(value)
