"""Keep outputs from overwriting each other, an input, or a layer that is being edited."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from osgeo import gdal

from ..raster.gdal_calls import gdal_errors
from ..runtime import UserError, tr
from .databases import kind_of_table


class FileLocation(NamedTuple):
    """Identifies a whole file, or one table in it."""

    path: str
    table: str = ""


def refuse_clashes(
    outputs: Sequence[Sequence[FileLocation]], inputs: Callable[[], Iterable[FileLocation]]
) -> None:
    """Raise UserError if an output would overwrite an input or another output.

    ``outputs`` has, for each output, the files or tables that it replaces. ``inputs`` returns those
    that the run reads, and is called only if needed.
    """
    # Only an existing file can be an input, and finding a mosaic's files takes time.
    # Path.exists would raise for a name that is too long.
    existing = any(os.path.lexists(place.path) for places in outputs for place in places)
    read = [(_identity(place.path), place) for place in inputs()] if existing else []
    written: list[tuple[object, FileLocation]] = []
    for places in outputs:
        own = [(_identity(place.path), place) for place in places]
        for file, target in own:
            if any(file == other and _shares(target, place) for other, place in written) or any(
                file == other and _overwrites(target, place) for other, place in read
            ):
                raise UserError(
                    tr(
                        "'{name}' is already an input or another output of this run, and would be "
                        "overwritten. Choose another file name."
                    ).format(name=" ".join(target).strip())
                )
        written += own


def refuse_edited(
    outputs: Sequence[Sequence[FileLocation]], edited: Sequence[FileLocation]
) -> None:
    """Raise UserError if an output would replace a layer that is being edited.

    Its unsaved edits would later be applied to the new features that have the same ids.
    """
    for target in (place for places in outputs for place in places):
        file = _identity(target.path)
        if any(file == _identity(place.path) and _shares(target, place) for place in edited):
            raise UserError(
                tr(
                    "'{name}' is being edited in the project, and would be replaced. End the "
                    "editing, or choose another name."
                ).format(name=" ".join(target).strip())
            )


def files_behind(name: str) -> set[str]:
    """Return the files that GDAL reads for a dataset, through any depth of VRTs and archives."""
    found, waiting = {name}, [name]
    while waiting:
        with suppress(UserError), gdal_errors(str):
            listed = (
                set(gdal.OpenEx(waiting.pop(), gdal.OF_VERBOSE_ERROR).GetFileList() or []) - found
            )
            found |= listed
            # A tile of a mosaic is not opened: there may be thousands.
            waiting += [each for each in listed if not each.lower().endswith((".tif", ".jp2"))]
    return {file for each in found for file in files_in(each)}


def files_in(name: str) -> set[str]:
    """Return the files in a name such as ``/vsizip/a.zip/b.tif`` or ``NETCDF:"a.nc":v``."""
    if _is_file(name):
        return {name}
    found = set()
    for part in re.split(r"/vsi\w+/|[\"{}|]|(?<!\b[A-Za-z]):|:(?![\\/])", name):
        if part and not part.startswith("//"):
            found |= {str(path) for path in (Path(part), *Path(part).parents) if _is_file(path)}
    return found


def _is_file(path: str | Path) -> bool:
    return os.path.isfile(path)  # noqa: PTH113  Path.is_file raises for a name that is too long


def _identity(path: str) -> object:
    """Return a key that is equal for all names of a file: links, letter cases, short names."""
    with suppress(OSError):
        status = Path(path).stat()
        if status.st_ino:
            return status.st_dev, status.st_ino
    return os.path.normcase(os.path.realpath(path))


def _shares(first: FileLocation, second: FileLocation) -> bool:
    """Return whether two locations in one file overlap: the same table, or the whole file."""
    return not (first.table and second.table) or first.table.lower() == second.table.lower()


def _overwrites(target: FileLocation, read: FileLocation) -> bool:
    """Return whether writing ``target`` could change what ``read``, in the same file, gives."""
    if not target.table or target.table.lower() == read.table.lower():
        return True
    # A new layer harms nothing. An old one may be behind a view, a query or a VRT.
    unknown = not read.table or kind_of_table(read.path, read.table) in ("", "view")
    return unknown and bool(kind_of_table(target.path, target.table))
