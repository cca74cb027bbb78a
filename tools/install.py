"""Puts the plugin's zip into a QGIS profile, enables it, and installs the packages it lacks."""

import argparse
import os
import shutil
import sys
import zipfile
from pathlib import Path

from qgis.core import Qgis, QgsApplication
from qgis.PyQt.QtCore import QSettings, QStandardPaths

MAJOR = Qgis.QGIS_VERSION_INT // 10000


def profile_folder(name: str) -> Path:
    data = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.GenericDataLocation)
    base = os.environ.get("QGIS_CUSTOM_CONFIG_PATH") or Path(data) / "QGIS" / f"QGIS{MAJOR}"
    profiles = Path(base).resolve() / "profiles"
    index = QSettings(str(profiles / "profiles.ini"), QSettings.Format.IniFormat)
    return profiles / (name or index.value("core/defaultProfile", "default"))


def unpack(archive: Path, plugins: Path) -> None:
    target = plugins / "geoslic"
    if target.is_symlink() or (target / ".git").exists():
        sys.exit(f"{target} is a link or a checkout, so it is left alone. Move it away first.")
    if target.exists():
        shutil.rmtree(target)
    with zipfile.ZipFile(archive) as files:
        files.extractall(plugins)
    print(f"Installed {target}")


def enable(profile: Path) -> None:
    settings = QSettings(str(profile / "QGIS" / f"QGIS{MAJOR}.ini"), QSettings.Format.IniFormat)
    settings.setValue("PythonPlugins/geoslic", True)
    settings.sync()


def install_packages(profile: Path, plugins: Path) -> None:
    """Do what the plugin's Install button does."""
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    # On any other platform than "desktop", newer versions of QGIS ignore the profile folder.
    application = QgsApplication([], False, str(profile), "desktop")
    application.initQgis()
    sys.path.insert(0, str(plugins))
    from geoslic.core.runtime import Feedback, UserError
    from geoslic.provider import dependencies, installer, packages

    class Console(Feedback):
        def stage(self, text: str) -> None:
            print(text, flush=True)

    packages.activate()
    try:
        installer.install(Console())
    except UserError as error:
        sys.exit(str(error))
    dependencies.adopt_installed()
    statuses = dependencies.package_statuses()
    print(*(status.describe() for status in statuses))
    if not all(status.usable for status in statuses):
        sys.exit("GeoSLIC cannot run yet. See Plugins > GeoSLIC > Python Packages in QGIS.")
    application.exitQgis()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("zip", type=Path)
    parser.add_argument("--profile", default="", help="without it, the default profile")
    arguments = parser.parse_args()
    profile = profile_folder(arguments.profile)
    plugins = profile / "python" / "plugins"
    unpack(arguments.zip, plugins)
    enable(profile)
    install_packages(profile, plugins)
    print("Start or restart QGIS: GeoSLIC is in the Processing Toolbox.")


if __name__ == "__main__":
    main()
