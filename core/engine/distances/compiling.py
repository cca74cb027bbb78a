"""This module compiles a distance measure into C callbacks that the clustering kernels can call.

Each distance is compiled in two versions: for a tile of 64 pixels at once, and for one pixel. A
user's function takes two plain arrays, so an adapter calls it pixel by pixel.
"""

from __future__ import annotations

import threading
from typing import Any, Callable

import numba
import numpy as np

from ...runtime import tr
from ...runtime.jit import callback
from ...runtime.lanes import WIDTH
from . import measures
from .catalogue import Distance, Values, built_in
from .metric import PAIR_SIGNATURE, TILE_SIGNATURE, Metric

_NO_WINDOW = 1 << 20  # a time-warping window longer than any series
_NEGATIVE_TOLERANCE = 1e-5  # a user's function may fall this far below zero through rounding
# Entries are never removed, because a run on another thread may be using their addresses.
_compiled: dict[Any, list[Any]] = {}
_lock = threading.Lock()


def metric_of(
    distance: Distance | None = None, window: int | None = None, variables: int = 1
) -> Metric:
    """Compile ``distance`` (by default Euclidean), and return it as a ``Metric``.

    For dynamic time warping, ``window`` is the largest shift in dates (None for no limit), and
    ``variables`` is the number of time series in the bands.
    """
    function = (distance or built_in()[0]).function
    tile, pair = compile_distance(function)
    squared = isinstance(function, str) and function.startswith("squared_")
    window = _NO_WINDOW if window is None else window
    euclidean = function == "squared_euclidean"
    return Metric(tile.address, pair.address, squared, window, variables, euclidean)


def custom_distance(name: str, function: Callable[..., float], values: str = "any") -> Distance:
    """Compile a user's function, and return it as a ``Distance``.

    The arguments and errors are those of ``geoslic.register_distance``.
    """
    kinds = {kind.value: kind for kind in (Values.ANY, Values.POSITIVE, Values.SHARES)}
    if not isinstance(name, str) or not name.strip():
        raise ValueError(tr("Give the distance a name."))
    if values not in kinds:
        raise ValueError(tr("'values' must be one of: {choices}.").format(choices=", ".join(kinds)))
    try:
        compile_distance(function)
    except Exception as error:
        raise ValueError(
            tr(
                "The distance '{name}' cannot be compiled. Write it as a function of two arrays "
                "that returns a number, with only loops, arithmetic, math and NumPy. Numba says: "
                "{reason}"
            ).format(name=name, reason=error)
        ) from error
    return Distance(name.strip(), name.strip(), function, kinds[values])


def compile_distance(function: str | Callable[..., float]) -> list[Any]:
    """Return the callbacks for a tile and for one pixel, compiling them on first use.

    ``function`` is the name of a function in ``measures``, or a user's function.
    """
    with _lock:
        if function not in _compiled:
            if isinstance(function, str):
                source = getattr(measures, function)
                versions = [callback(source, kind) for kind in (TILE_SIGNATURE, PAIR_SIGNATURE)]
            else:
                vector = numba.float32[::1]
                plain = getattr(function, "py_func", function)
                options = {"error_model": "numpy", "boundscheck": True}
                jitted = numba.njit(numba.float64(vector, vector), **options)(plain)
                versions = [_pixel_by_pixel(jitted, count) for count in (WIDTH, 1)]
            _compiled[function] = versions
        return _compiled[function]


def _pixel_by_pixel(function: Any, count: int) -> Any:
    """Return a callback that applies a user's function to each of ``count`` pixels.

    It gives NaN for a missing pixel, and where the function raises or returns a negative number.
    """

    def adapter(pixels: Any, centre: Any, bands: int, out: Any, _w: int, _v: int) -> None:
        # Copies, so that the function cannot spoil the engine's data.
        scratch = numba.carray(out, count + 2 * bands)
        first, second = scratch[count : count + bands], scratch[count + bands :]
        for lane in range(count):
            out[lane] = np.nan
            if not np.isnan(pixels[lane]):
                for band in range(bands):
                    first[band], second[band] = pixels[band * count + lane], centre[band]
                try:
                    distance = function(first, second)
                    out[lane] = max(distance, 0) if distance > -_NEGATIVE_TOLERANCE else np.nan
                except Exception:
                    out[lane] = np.nan

    return callback(adapter, PAIR_SIGNATURE, cached=False)
