"""GeoSLIC: superpixels for QGIS."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Callable

if TYPE_CHECKING:
    from .plugin import Plugin


def classFactory(iface: Any) -> Plugin:
    """Entry point that QGIS calls to load the plugin."""
    from .plugin import Plugin

    return Plugin(iface)


def register_distance(name: str, function: Callable[..., float], values: str = "any") -> None:
    """Compile a distance of your own, and offer it to ``geoslic:slic`` as CUSTOM_DISTANCE.

    It stays until QGIS closes. Registering a name again replaces its function.

    Parameters
    ----------
    name
        What the dialog shows and CUSTOM_DISTANCE takes.
    function
        Takes two float32 arrays with a value for each band, and returns a number that is 0 for
        equal arrays and never negative. It must be code that Numba can compile.
    values
        "any"; "positive" to refuse negative pixels; or "shares" to also scale each pixel to a sum
        of one.

    Raises
    ------
    ValueError
        If the function cannot be compiled.
    """
    from .core.distances.catalogue import register
    from .core.job import Feedback
    from .provider.dependencies import require

    require(Feedback())
    register(name, function, values)
