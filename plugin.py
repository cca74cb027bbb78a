"""Registers the Processing provider, the map tools and the offer of packages with QGIS."""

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
    """What QGIS's plugin manager loads and unloads."""

    def __init__(self, iface: Any) -> None:
        self.iface = iface
        self.provider: Provider | None = None
        self.background: BackgroundCompiler | None = None
        self.offer: PackagePrompt | None = None
        self.toolbar: Toolbar | None = None

    def initProcessing(self) -> None:
        if self.provider is None:
            translation.activate()
            packages.activate()
            self.provider = Provider()
            QgsApplication.processingRegistry().addProvider(self.provider)

    def initGui(self) -> None:
        self.initProcessing()
        if self.iface is not None and self.provider is not None:
            from .gui.background import BackgroundCompiler
            from .gui.package_prompt import PackagePrompt
            from .gui.toolbar import Toolbar

            self.background = BackgroundCompiler()
            self.offer = PackagePrompt(self.iface, self.provider.icon(), self.background)
            self.toolbar = Toolbar(self.iface)

    def unload(self) -> None:
        if self.toolbar is not None:
            self.toolbar.close()
            self.toolbar = None
        if self.offer is not None:
            self.offer.close()
            self.offer = None
        if self.background is not None:
            self.background.close()
            self.background = None
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider(self.provider)
            self.provider = None
        packages.deactivate()
        translation.deactivate()
        if utils.plugins.get(__package__) is self:
            # QGIS forgets only some of a plugin's modules; an upgrade would mix old and new code.
            for name in [name for name in sys.modules if name.startswith(f"{__package__}.")]:
                del sys.modules[name]
