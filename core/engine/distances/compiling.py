"""Turning a distance into something that kernels can call."""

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

_NO_WINDOW = 1 << 20
_NEGATIVE_TOLERANCE = 1e-5
# Kept for good: a run on another thread may be using the addresses.
_compiled: dict[Any, list[Any]] = {}
_lock = threading.Lock()


def metric_of(
    distance: Distance | None = None, window: int | None = None, variables: int = 1
) -> Metric:
    """Compile ``distance`` (default: Euclidean). ``window`` and ``variables`` are for DTW."""
    function = (distance or built_in()[0]).function
    tile, pair = compile_distance(function)
    squared = isinstance(function, str) and function.startswith("squared_")
    window = _NO_WINDOW if window is None else window
    euclidean = function == "squared_euclidean"
    return Metric(tile.address, pair.address, squared, window, variables, euclidean)


def custom_distance(name: str, function: Callable[..., float], values: str = "any") -> Distance:
    """A user's function, compiled. See ``geoslic.register_distance``."""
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
    """The versions for a tile and for a pair, of a name in ``measures`` or a user's function."""
    with _lock:
        if function not in _compiled:
            if isinstance(function, str):
                source = getattr(measures, function)
                versions = [callback(source, kind) for kind in (TILE_SIGNATURE, PAIR_SIGNATURE)]
            else:
                vector = numba.float32[::1]
                plain = getattr(function, "py_func", function)
                options = {"error_model": "numpy", "boundscheck": True}
                own = numba.njit(numba.float64(vector, vector), **options)(plain)
                versions = [_pixel_by_pixel(own, count) for count in (WIDTH, 1)]
            _compiled[function] = versions
        return _compiled[function]


def _pixel_by_pixel(function: Any, count: int) -> Any:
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
