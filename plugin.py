"""This module registers the Processing provider, the map tools and the menu entries with QGIS."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING, Any

from qgis import utils
from qgis.core import QgsApplication

from .provider import packages, translation
from .provider.provider import Provider

if TYPE_CHECKING:
    from .gui.background import BackgroundCompiler
    from .gui.package_prompt import PackagePrompt
    from .gui.toolbar import Toolbar


class Plugin:
    """Is the object that QGIS's plugin manager loads and unloads."""

    def __init__(self, iface: Any) -> None:
        self.iface = iface
        self.provider: Provider | None = None
        self.background: BackgroundCompiler | None = None
        self.package_prompt: PackagePrompt | None = None
        self.toolbar: Toolbar | None = None

    def initProcessing(self) -> None:
        """Register the provider. ``qgis_process`` calls only this, and not ``initGui``."""
        if self.provider is None:
            translation.activate()
            packages.activate()
            self.provider = Provider()
            QgsApplication.processingRegistry().addProvider(self.provider)

    def initGui(self) -> None:
        """Register the provider, add the toolbar and menu, and start the background compiler."""
        self.initProcessing()
        if self.iface is not None and self.provider is not None:
            from .gui.background import BackgroundCompiler
            from .gui.package_prompt import PackagePrompt
            from .gui.toolbar import Toolbar

            self.background = BackgroundCompiler()
            self.package_prompt = PackagePrompt(self.iface, self.provider.icon(), self.background)
            self.toolbar = Toolbar(self.iface)

    def unload(self) -> None:
        """Remove everything that the plugin has added to QGIS."""
        for component in (self.toolbar, self.package_prompt, self.background):
            if component is not None:
                component.close()
        self.toolbar = self.package_prompt = self.background = None
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider(self.provider)
            self.provider = None
        packages.deactivate()
        translation.deactivate()
        if utils.plugins.get(__package__) is self:
            # QGIS unloads only some of a plugin's modules; an upgrade would mix old and new code.
            for name in [name for name in sys.modules if name.startswith(f"{__package__}.")]:
                del sys.modules[name]
