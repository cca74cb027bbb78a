"""GeoSLIC: superpixels for QGIS."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from . import mosaic
from .api import register_distance, superpixels

__all__ = ["mosaic", "register_distance", "superpixels"]

if TYPE_CHECKING:
    from .plugin import Plugin


def classFactory(iface: Any) -> Plugin:
    """Entry point that QGIS calls to load the plugin."""
    from .plugin import Plugin

    return Plugin(iface)
