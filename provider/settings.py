"""The provider's options, under Settings > Options > Processing."""

from __future__ import annotations

from typing import Any

from ..core.runtime import tr
from ..core.runtime.job import DEFAULT_MEMORY_MB

MEMORY = "GEOSLIC_MEMORY_MB"
THREADS = "GEOSLIC_THREADS"
_DEFAULTS = {MEMORY: DEFAULT_MEMORY_MB, THREADS: 0}
_GROUP = "GeoSLIC"


def register(icon: Any) -> None:
    from processing.core.ProcessingConfig import ProcessingConfig, Setting

    labels = {
        MEMORY: tr("Memory budget in MB (larger rasters go through the temporary folder)"),
        THREADS: tr("Threads (0 = automatic)"),
    }
    ProcessingConfig.settingIcons[_GROUP] = icon
    for name, default in _DEFAULTS.items():
        setting = Setting(_GROUP, name, labels[name], default, valuetype=Setting.INT)
        ProcessingConfig.addSetting(setting)
        setting.read()


def unregister() -> None:
    from processing.core.ProcessingConfig import ProcessingConfig

    ProcessingConfig.settingIcons.pop(_GROUP, None)
    for name in _DEFAULTS:
        ProcessingConfig.settings.pop(name, None)


def value(name: str) -> int:
    """A setting, or its default if it is unset or no whole number above zero."""
    from processing.core.ProcessingConfig import ProcessingConfig

    try:
        number = int(ProcessingConfig.getSetting(name))
    except (TypeError, ValueError):
        number = 0
    return number if number > 0 else _DEFAULTS[name]
