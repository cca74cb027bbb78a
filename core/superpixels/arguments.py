"""This module validates the arguments of the Python functions, and turns them into SLIC settings.

It serves ``geoslic.superpixels`` and ``geoslic.mosaic.superpixels``. Errors are ``ValueError``, and
name the Python argument rather than the field of a dialog.
"""

from __future__ import annotations

import math
from numbers import Real
from typing import Any

from ..engine.clustering import Method
from ..engine.distances import catalogue
from ..engine.distances.catalogue import Distance, Values
from ..engine.distances.compiling import custom_distance
from ..engine.features import Scaling
from ..engine.sizing import Size
from ..raster.pixels import MAX_BANDS
from .slic import SlicSettings

# How the warnings of the input inspection refer to the three repair options.
REPAIR_NAMES = "skip_collar=True", "bridge_gaps=True", "keep_values=True"
_SCALINGS = dict(zip(("auto", "none", "cielab", "standardised"), Scaling))
_MEDIAN = {"auto": None, "mean": False, "median": True}


def slic_settings(
    bands: int,
    size: Size,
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
    """Return the settings for an image with this many ``bands``, or raise ``ValueError``.

    The arguments after ``size`` are those of ``geoslic.superpixels``.
    """
    method = Method(
        compactness=None
        if compactness is None
        else check_number("compactness", compactness, 1e-30),
        adaptive=bool(adaptive),
        iterations=check_integer("iterations", iterations, 1, 1000),
        min_share=check_number("min_size", min_size, 0, 1),
        refine=bool(refine),
    )
    settings = SlicSettings(
        _distance(distance),
        method,
        size,
        scaling=check_choice("scaling", scaling, _SCALINGS),
        median=check_choice("centre", centre, _MEDIAN),
        window=None
        if dtw_window is None
        else check_integer("dtw_window", dtw_window, 0, MAX_BANDS),
        variables=check_integer("variables", variables, 1, MAX_BANDS),
    )
    _check_compatible(bands, settings)
    return settings


def _distance(distance: Any) -> Distance:
    """Return the distance with this name, or compile a function into one."""
    if callable(distance):
        return custom_distance(getattr(distance, "__name__", "distance"), distance)
    known = {**catalogue.custom_distances(), **{each.name: each for each in catalogue.built_in()}}
    found: Distance = check_choice("distance", distance, known)
    return found


def _check_compatible(bands: int, settings: SlicSettings) -> None:
    """Raise ``ValueError`` unless the distance, the scaling and the band count suit each other."""
    distance, scaling = settings.distance, settings.scaling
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


def check_choice(name: str, value: Any, choices: dict[str, Any]) -> Any:
    """Return the entry of ``choices`` named ``value``, in any case, or raise ``ValueError``."""
    for key, chosen in choices.items():
        if isinstance(value, str) and value.lower() == key.lower():
            return chosen
    raise ValueError(f"{name} is {value!r}. Choose from: {', '.join(map(repr, choices))}.")


def check_number(name: str, value: Any, least: float, most: float = math.inf) -> float:
    """Return the argument ``name`` as a finite float within the limits, or raise ``ValueError``."""
    if isinstance(value, Real) and least <= float(value) <= most and math.isfinite(value):
        return float(value)
    span = f"from {least:g} to {most:.10g}" if most < math.inf else "above 0"
    raise ValueError(f"{name} is {value!r}. Give a number {span}.")


def check_integer(name: str, value: Any, least: int, most: int) -> int:
    """Return the argument ``name`` as an int within the limits, or raise ``ValueError``."""
    if not check_number(name, value, least, most).is_integer():
        raise ValueError(f"{name} is {value!r}. Give a whole number from {least} to {most}.")
    return int(value)
