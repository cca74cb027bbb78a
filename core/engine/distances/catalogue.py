"""The distances on offer. This module needs no Numba, so that dialogs can list them."""

from __future__ import annotations

from enum import Enum
from typing import Callable, NamedTuple

from ...runtime import tr


class Values(Enum):
    """What a distance needs of the values."""

    ANY = "any"
    SHIFTABLE = "shiftable"  # bands are independent axes: any may be moved, scaled or added
    SERIES = "series"  # bands are dates, in order
    POSITIVE = "positive"  # none below zero
    SHARES = "shares"  # none below zero, and each pixel is scaled to sum to one


class Distance(NamedTuple):
    name: str
    label: str
    # A name in ``measures``, "squared_..." if it gives the square; or a user's function.
    function: str | Callable[..., float]
    values: Values = Values.ANY
    fewest_bands: int = 1


def built_in() -> list[Distance]:
    """In the order of the DISTANCE parameter: only ever append."""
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
    """The distances that the user has registered, by name."""
    return dict(_own)


def register(distance: Distance) -> None:
    _own[distance.name] = distance
