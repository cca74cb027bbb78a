"""A new user's QGIS, in a process of its own: the plugin comes from its zip, and packages lack.

``Newcomer.do`` runs a function of a test module there. The packages on offer are tiny wheels made
here, so pip needs no network.
"""

import importlib.util
import inspect
import json
import os
import subprocess
import sys
import textwrap
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
# It cannot compile, so it replaces the self-test. ``test_numba.py`` has the real one.
FAKE_NUMBA = """
import sys
njit = lambda function: function
for name in [name for name in sys.modules if name.endswith(".warmup.self_test")]:
    sys.modules[name].run = lambda: njit(lambda: 1)()
"""
_DISTRIBUTIONS = {"skimage": "scikit_image"}


def build_zip(path):
    subprocess.run([sys.executable, ROOT / "tools" / "package.py", path], check=True, timeout=300)
    return path


def package_files(module, version, code="", needs=()):
    name = _DISTRIBUTIONS.get(module, module)
    about = f"{name}-{version}.dist-info"
    metadata = f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\n"
    return name, {
        f"{module}/__init__.py": f"__version__ = '{version}'\n{code}",
        f"{module}/morphology.py": "",
        f"{module}/ndimage.py": "",
        f"{about}/METADATA": metadata + "".join(f"Requires-Dist: {need}\n" for need in needs),
        f"{about}/WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
        f"{about}/RECORD": "",
    }


class Newcomer:
    def __init__(self, folder, archive, plugin_name="geoslic"):
        self.profile, self.index, self.system = (
            folder / name for name in ("prö file", "index", "system")
        )
        self.index.mkdir()
        self.system.mkdir()
        self.plugin_name = plugin_name
        self.hidden = ["numba", "llvmlite", "skimage", "scikit_image"]
        plugins = self.profile / "python" / "plugins"
        with zipfile.ZipFile(archive) as files:
            files.extractall(plugins)
        (plugins / "geoslic").rename(plugins / plugin_name)

    def publish(self, module, version, code="", needs=()):
        """Put a package where pip will find it."""
        name, files = package_files(module, version, code, needs)
        with zipfile.ZipFile(self.index / f"{name}-{version}-py3-none-any.whl", "w") as wheel:
            for path, text in files.items():
                wheel.writestr(path, text)

    def preinstall(self, module, version, code=""):
        """Give QGIS's Python a package, as the operating system would."""
        for path, text in package_files(module, version, code)[1].items():
            (self.system / path).parent.mkdir(exist_ok=True)
            (self.system / path).write_text(text)

    def do(self, function, check=True):
        """Start QGIS, and give ``function(qgis)``, or the exit status if ``check`` is off."""
        variables = {name: value for name, value in os.environ.items() if name[:4] != "PIP_"}
        variables.update(
            PIP_NO_INDEX="1", PIP_FIND_LINKS=self.index.as_uri(), PIP_CONFIG_FILE=os.devnull
        )
        request = {
            "code": textwrap.dedent(inspect.getsource(function)),
            "function": function.__name__,
            **{name: str(getattr(self, name)) for name in ("profile", "system", "plugin_name")},
            "hidden": self.hidden,
        }
        command = [sys.executable, __file__, json.dumps(request)]
        done = subprocess.run(
            command, env=variables, cwd=self.index, capture_output=True, text=True, timeout=900
        )
        if not check:
            return done.returncode
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout.splitlines()[-1])


class Session:
    """The QGIS that a function is given: real, with a window that has only a menu and a bar."""

    def __init__(self, profile, plugin_name):
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
        from qgis import utils
        from qgis.core import QgsApplication
        from qgis.gui import QgsMessageBar
        from qgis.PyQt.QtCore import QSettings, Qt
        from qgis.PyQt.QtWidgets import QMainWindow, QMenu

        QSettings.setDefaultFormat(QSettings.Format.IniFormat)
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, profile)
        self.application = QgsApplication([], True, profile, "desktop")
        self.application.initQgis()
        plugins = f"{profile}/python/plugins"
        sys.path += [f"{QgsApplication.pkgDataPath()}/python/plugins", plugins]
        from processing.core.Processing import Processing

        Processing.initialize()
        self.name, self.utils = plugin_name, utils
        self.window, self.bar, self.menu = QMainWindow(), QgsMessageBar(), QMenu()
        utils.iface, utils.plugin_paths = self, [plugins]
        utils.updateAvailablePlugins()
        self.log = []
        QgsApplication.messageLog().messageReceived.connect(
            lambda text, tag, _: tag == "GeoSLIC" and self.log.append(text),
            Qt.ConnectionType.DirectConnection,
        )

    def mainWindow(self):
        return self.window

    def addToolBar(self, name):
        return self.window.addToolBar(name)

    def messageBar(self):
        return self.bar

    def addPluginToMenu(self, _, action):
        self.menu.addAction(action)

    def removePluginMenu(self, _, action):
        self.menu.removeAction(action)

    def load(self):
        assert self.utils.loadPlugin(self.name) and self.utils.startPlugin(self.name)
        self.application.processEvents()

    def unload(self):
        assert self.utils.unloadPlugin(self.name)

    def idle(self, until=None):
        """Run the event loop, by default until nothing is going on in the background."""
        from qgis.PyQt.QtCore import QEventLoop, QTimer

        background, loop = self.utils.plugins[self.name].background, QEventLoop()
        while not (until() if until else not background.busy):
            QTimer.singleShot(50, loop.quit)
            loop.exec()

    def module(self, name):
        return importlib.import_module(f"{self.name}.{name}")

    def messages(self):
        self.application.processEvents()
        return " ".join(item.text() for item in self.bar.items())

    def dialog(self):
        self.menu.actions()[0].trigger()
        dialog = self.utils.plugins[self.name].package_prompt.dialog
        self.wait(dialog)
        return dialog

    def click(self, button):
        """Click a button of the dialog and wait. Gives what the dialog then says."""
        dialog = self.dialog()
        assert getattr(dialog, button).isVisible()
        getattr(dialog, button).click()
        return self.wait(dialog)

    def buttons(self):
        """The dialog's own buttons that can be seen."""
        shown = vars(self.dialog()).items()
        return [name[:-7] for name, item in shown if name.endswith("_button") and item.isVisible()]

    def wait(self, dialog):
        while dialog.installing:
            self.application.thread().msleep(10)
            self.application.processEvents()
        return dialog.message.text()

    def require(self):
        """What a run is told about its packages: an error, a warning, or nothing."""
        said = []
        feedback = self.module("core.runtime").Feedback()
        feedback.warn = said.append
        try:
            self.module("provider.dependencies").require(feedback)
        except self.module("core.runtime").UserError as error:
            return f"Error: {error}"
        return "".join(said)


def _hide(names, scratch):
    """Swap each folder on the path that has such a package for links to everything else in it."""
    for index, entry in enumerate(sys.path):
        content = list(Path(entry).glob("*"))
        kept = [path for path in content if path.name.split("-")[0].lower() not in names]
        if kept != content:
            copy = scratch / str(index)
            if not copy.exists():
                copy.mkdir(parents=True)
                for path in kept:
                    (copy / path.name).symlink_to(path)
            sys.path[index] = str(copy)


def _serve(request):
    _hide(request["hidden"], Path(request["system"]).with_name("links"))
    sys.path.append(request["system"])
    namespace = {"os": os, "sys": sys, "Path": Path}
    exec(request["code"], namespace)
    session = Session(request["profile"], request["plugin_name"])
    print(json.dumps(namespace[request["function"]](session)), flush=True)
    session.application.exitQgis()
    os._exit(0)


if __name__ == "__main__":
    _serve(json.loads(sys.argv[1]))
