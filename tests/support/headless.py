"""Starts a real QGIS without a screen, with the checkout loaded as the plugin ``geoslic``."""

import atexit
import functools
import importlib.util
import os
import shutil
import sys
import tempfile
import traceback
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def import_plugin():
    """Import the checkout as ``geoslic``, whatever its folder is called."""
    if "geoslic" not in sys.modules:
        spec = importlib.util.spec_from_file_location("geoslic", ROOT / "__init__.py")
        sys.modules["geoslic"] = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(sys.modules["geoslic"])
    return sys.modules["geoslic"]


@functools.cache
def start_qgis():
    """Start QGIS with an empty profile and Processing. Returns (application, plugin)."""
    # With no hook of its own, as desktop QGIS has, PyQt aborts on an error in a call from C++.
    sys.excepthook = traceback.print_exception
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    profile = tempfile.mkdtemp(prefix="geoslic-profile-")
    atexit.register(shutil.rmtree, profile, ignore_errors=True)
    os.environ["QGIS_CUSTOM_CONFIG_PATH"] = profile
    os.environ.setdefault("XDG_RUNTIME_DIR", profile)

    from qgis.core import QgsApplication, QgsProcessingUtils
    from qgis.PyQt import sip
    from qgis.PyQt.QtCore import QSettings

    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, profile)
    application = QgsApplication([], True)
    # Python would destroy it at exit before the layers that still need it.
    sip.transferto(application, None)
    application.initQgis()
    sys.path.append(str(Path(QgsApplication.pkgDataPath()) / "python" / "plugins"))

    from processing.core.Processing import Processing

    Processing.initialize()
    atexit.register(shutil.rmtree, QgsProcessingUtils.tempFolder(), ignore_errors=True)
    plugin = import_plugin().classFactory(None)
    plugin.initProcessing()
    return application, plugin


import_plugin()
