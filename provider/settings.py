"""This module defines the provider's options, under Settings > Options > Processing."""

from __future__ import annotations

from typing import Any

from ..core.runtime import tr
from ..core.runtime.job import DEFAULT_MEMORY_MB

MEMORY = "GEOSLIC_MEMORY_MB"
THREADS = "GEOSLIC_THREADS"
PRECOMPILE = "GEOSLIC_PRECOMPILE"
_DEFAULTS = {MEMORY: DEFAULT_MEMORY_MB, THREADS: 0, PRECOMPILE: True}
_GROUP = "GeoSLIC"


def register(icon: Any) -> None:
    """Add the options to Processing's settings."""
    from processing.core.ProcessingConfig import ProcessingConfig, Setting

    labels = {
        MEMORY: tr("Memory budget in MB (larger rasters go through the temporary folder)"),
        THREADS: tr("Threads (0 = automatic)"),
        PRECOMPILE: tr("Compile the tools in the background after an install or upgrade"),
    }
    ProcessingConfig.settingIcons[_GROUP] = icon
    for name, default in _DEFAULTS.items():
        kind = None if isinstance(default, bool) else Setting.INT
        setting = Setting(_GROUP, name, labels[name], default, valuetype=kind)
        ProcessingConfig.addSetting(setting)
        setting.read()


def unregister() -> None:
    """Remove the options from Processing's settings. Their stored values are kept."""
    from processing.core.ProcessingConfig import ProcessingConfig

    ProcessingConfig.settingIcons.pop(_GROUP, None)
    for name in _DEFAULTS:
        ProcessingConfig.settings.pop(name, None)


def value(name: str) -> int:
    """Return a numeric option, or its default if it is not set to a whole number above 0."""
    from processing.core.ProcessingConfig import ProcessingConfig

    try:
        number = int(ProcessingConfig.getSetting(name))
    except (TypeError, ValueError):
        number = 0
    return number if number > 0 else _DEFAULTS[name]


def is_on(name: str) -> bool:
    """Return the value of a checkbox option."""
    from processing.core.ProcessingConfig import ProcessingConfig

    return bool(ProcessingConfig.getSetting(name))
