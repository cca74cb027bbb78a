"""This module lists the distance measures that users can choose: built-in ones and their own.

It does not import Numba, so that dialogs can list the distances without loading it.
"""

from __future__ import annotations

from enum import Enum
from typing import Callable, NamedTuple

from ...runtime import tr


class Values(Enum):
    """What a distance requires of the band values."""

    ANY = "any"
    SHIFTABLE = "shiftable"  # bands are independent axes: any may be moved, scaled or added
    SERIES = "series"  # bands are dates, in order
    POSITIVE = "positive"  # none below zero
    SHARES = "shares"  # none below zero, and each pixel is scaled to sum to one


class Distance(NamedTuple):
    """The description of a distance measure, before it is compiled.

    - ``name``: its identifier in the Python functions.
    - ``label``: its translated name, for dialogs and messages.
    - ``function``: a user's function, or the name of one in ``measures``. A name that starts with
      "squared_" means that the function gives the square of the distance.
    - ``values``, ``fewest_bands``: what it requires of the raster.
    """

    name: str
    label: str
    function: str | Callable[..., float]
    values: Values = Values.ANY
    fewest_bands: int = 1


def built_in() -> list[Distance]:
    """Return the built-in distances in the order of the DISTANCE parameter.

    Saved models refer to them by index, so new ones must be appended.
    """
    return [
        Distance("euclidean", tr("Euclidean"), "squared_euclidean", Values.SHIFTABLE),
        Distance("manhattan", tr("Manhattan"), "manhattan", Values.SHIFTABLE),
        Distance("jensen-shannon", tr("Jensen-Shannon"), "jensen_shannon", Values.SHARES, 2),
        Distance("dtw", tr("Dynamic time warping"), "time_warping", Values.SERIES, 2),
        Distance("emd", tr("Earth mover's"), "earth_movers", Values.SHARES, 2),
        Distance("angle", tr("Spectral angle"), "spectral_angle", Values.ANY, 2),
        Distance("hellinger", tr("Hellinger"), "squared_hellinger", Values.SHARES, 2),
        Distance("bray-curtis", tr("Bray-Curtis"), "bray_curtis", Values.POSITIVE),
        Distance("canberra", tr("Canberra"), "canberra"),
        Distance("chebyshev", tr("Chebyshev"), "chebyshev", Values.SHIFTABLE),
    ]


_own: dict[str, Distance] = {}


def custom_distances() -> dict[str, Distance]:
    """Return the distances that the user has registered, by name."""
    return dict(_own)


def register(distance: Distance) -> None:
    """Register a user's distance for this process, replacing any of the same name."""
    _own[distance.name] = distance
