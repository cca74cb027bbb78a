"""Turning a distance into something that kernels can call."""

from __future__ import annotations

import threading
from typing import Any

from ..jit import callback
from . import measures
from .calling import SIGNATURE, Metric
from .catalogue import Distance, built_in

_NO_WINDOW = 1 << 20
# Kept for good: a run on another thread may be using the address.
_compiled: dict[str, Any] = {}
_lock = threading.Lock()


def metric_of(
    distance: Distance | None = None, window: int | None = None, variables: int = 1
) -> Metric:
    """Compile ``distance`` (default: Euclidean). ``window`` and ``variables`` are for DTW."""
    name = (distance or built_in()[0]).function
    with _lock:
        if name not in _compiled:
            _compiled[name] = callback(getattr(measures, name), SIGNATURE)
    window = _NO_WINDOW if window is None else window
    return Metric(_compiled[name].address, name.startswith("squared_"), window, variables)
