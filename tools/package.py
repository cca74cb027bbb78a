"""Builds the zip that QGIS's plugin manager installs: package.py ZIP"""

import sys
import zipfile
from pathlib import Path

from pages import page, page_name

ROOT = Path(__file__).resolve().parents[1]
# Named one by one: the plugin site refuses scripts, programs, caches and hidden files.
CONTENT = (
    "__init__.py",
    "api.py",
    "mosaic.py",
    "plugin.py",
    "metadata.txt",
    "LICENSE",
    "README.md",
    "algorithms/**/*.py",
    "core/**/*.py",
    "core/**/*.npz",
    "gui/**/*.py",
    "provider/**/*.py",
    "icons/*.svg",
    "i18n/*.qm",
    "models/*.model3",
    "docs/**/*.md",
    "docs/images/*",
)


def contents() -> dict[str, bytes]:
    """The plugin's files by name, with the manual as HTML for the Help buttons."""
    paths = (path for pattern in CONTENT for path in ROOT.glob(pattern))
    files = {path.relative_to(ROOT).as_posix(): path.read_bytes() for path in paths}
    pages = {
        page_name(name): page(text.decode(), name, files).encode()
        for name, text in files.items()
        if name.endswith(".md")
    }
    return {**files, **pages}


def build(target: Path) -> None:
    """Write the zip. The same files always give the same bytes."""
    target.parent.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(target, "w") as archive:
        for name, data in sorted(contents().items()):
            entry = zipfile.ZipInfo(f"geoslic/{name}")
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)


if __name__ == "__main__":
    build(Path(sys.argv[1]))
    print(f"Wrote {sys.argv[1]}")
