import configparser
import os
import shutil
import subprocess
import sys
import sysconfig
import zipfile
from pathlib import PurePosixPath

import pytest
from images import read_image
from newcomer import ROOT, Newcomer, build_zip
from osgeo import ogr
from qgis.PyQt.QtGui import QImage

from geoslic.provider.provider import algorithm_classes


@pytest.fixture(scope="module")
def archive(tmp_path_factory):
    return build_zip(tmp_path_factory.mktemp("zip") / "geoslic.zip")


def test_the_zip_follows_the_rules_of_the_plugin_site(archive):
    with zipfile.ZipFile(archive) as files:
        entries = files.infolist()
        metadata = configparser.ConfigParser()
        metadata.read_string(files.read("geoslic/metadata.txt").decode())
    general = metadata["general"]
    paths = [PurePosixPath(entry.filename) for entry in entries]
    assert {path.parts[0] for path in paths} == {"geoslic"}
    for name in ("__init__.py", "LICENSE", general["icon"]):
        assert PurePosixPath("geoslic", name) in paths
    assert not [path for path in paths if path.suffix in {".sh", ".so", ".exe", ".pyc", ".nbc"}]
    assert not [path for path in paths if any(part[0] == "." for part in path.parts)]
    assert not [entry for entry in entries if entry.external_attr >> 16 & 0o111]
    assert archive.stat().st_size < 20e6
    assert all(general[key] for key in ("name", "description", "about", "version"))
    assert (general["qgisMaximumVersion"], general["hasProcessingProvider"]) == ("4.99", "yes")
    assert "supportsQt6" not in general


def test_the_zip_has_every_file_that_the_plugin_reads(archive):
    with zipfile.ZipFile(archive) as files:
        packed = {name.removeprefix("geoslic/") for name in files.namelist()}
    folders = ("algorithms", "core", "gui", "provider", "icons", "models")
    found = [path for folder in folders for path in (ROOT / folder).rglob("*") if path.is_file()]
    needed = {
        path.relative_to(ROOT).as_posix() for path in found if "__pycache__" not in path.parts
    }
    assert needed <= packed


def test_it_loads_without_packages_under_any_name_and_unloads_without_trace(archive, tmp_path):
    user = Newcomer(tmp_path, archive, plugin_name="geoslic-main 2")
    user.hidden.append("scipy")

    def start(qgis):
        from processing.core.ProcessingConfig import ProcessingConfig

        registry = qgis.application.processingRegistry()

        def state():
            qgis.application.processEvents()
            return {
                "modules": [name for name in sys.modules if name.startswith(qgis.name)],
                "path": list(sys.path),
                "providers": sorted(provider.id() for provider in registry.providers()),
                "settings": sorted(ProcessingConfig.settings),
                "widgets": len(qgis.menu.actions() + qgis.bar.items() + qgis.window.children()),
            }

        states, listed = [state()], []
        for _ in range(2):
            qgis.load()
            listed.append(sorted(a.name() for a in registry.providerById("geoslic").algorithms()))
            qgis.dialog()
            (qgis.module("provider.packages").private_folder() / "1").mkdir(0o777, True, True)
            qgis.unload()
            states.append(state())
        return states, listed

    states, listed = user.do(start)
    assert listed[0] == listed[1] == sorted(algorithm.ID for algorithm in algorithm_classes())
    assert states[0] == states[1] == states[2]


def test_loading_imports_none_of_the_heavy_packages(archive, tmp_path):
    user = Newcomer(tmp_path, archive)
    user.hidden = []

    def start(qgis):
        before = set(sys.modules)
        qgis.load()
        return sorted(
            {"numba", "llvmlite", "skimage", "scipy", "osgeo.gdal_array"}
            & (set(sys.modules) - before)
        )

    assert user.do(start) == []


def test_the_demo_writes_polygons_and_a_picture(tmp_path):
    command = [sys.executable, ROOT / "tools" / "demo.py", "--folder", tmp_path]
    subprocess.run(command, check=True)
    source = ogr.Open(str(tmp_path / "superpixels.gpkg"))
    assert source.GetLayer().GetFeatureCount() > 1000
    picture = QImage(str(tmp_path / "superpixels.png"))
    assert len({picture.pixel(x, x) for x in range(picture.width())}) > 200

    refused = subprocess.run([*command, "--input", "no such.tif"], capture_output=True, text=True)
    assert refused.returncode == 1 and "Cannot open 'no such.tif'" in refused.stderr


def test_installing_fills_a_profile_and_spares_a_checkout(archive, tmp_path):
    variables = {**os.environ, "QGIS_CUSTOM_CONFIG_PATH": str(tmp_path), "PIP_NO_INDEX": "1"}
    command = [sys.executable, ROOT / "tools" / "install.py", archive, "--profile", "field work"]
    profile = tmp_path / "profiles" / "field work"
    plugin = profile / "python" / "plugins" / "geoslic"
    plugin.mkdir(parents=True)
    (plugin / "outdated.py").touch()
    subprocess.run(command, env=variables, check=True)
    assert (plugin / "metadata.txt").exists() and not (plugin / "outdated.py").exists()
    assert "geoslic=true" in next(profile.glob("QGIS/QGIS?.ini")).read_text()

    (plugin / ".git").mkdir()
    assert subprocess.run(command, env=variables).returncode == 1
    assert (plugin / ".git").exists()


def test_qgis_process_runs_the_installed_plugin(archive, tmp_path):
    variables = {
        name: value for name, value in os.environ.items() if name[:4] not in ("QGIS", "XDG_")
    }
    # PYTHONPATH stands in for the download of Numba.
    variables.update(HOME=str(tmp_path), PYTHONPATH=sysconfig.get_path("purelib"), PIP_NO_INDEX="1")

    def call(*command):
        return subprocess.run(command, env=variables, cwd=tmp_path, capture_output=True, text=True)

    if not shutil.which("qgis_process") or call("qgis_process", "--version").returncode:
        pytest.skip("this system's qgis_process does not start")
    assert call(sys.executable, ROOT / "tools" / "install.py", archive).returncode == 0
    done = call("qgis_process", "run", "geoslic:samplescene", "--", "SIZE=64", "OUTPUT=town.tif")
    assert done.returncode == 0, done.stderr
    assert read_image(tmp_path / "town.tif").shape == (64, 64, 8)
