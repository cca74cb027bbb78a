"""Keeping outputs from overwriting an input, or each other."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsDataSourceUri

from ...core.runtime import UserError, tr
from ..reading.sources import Place, Source, places_of


def table_place(destination: str) -> Place | None:
    """For a destination such as ``ogr:dbname='a.gpkg' table="b"``."""
    if not destination.startswith("ogr:"):
        return None
    uri = QgsDataSourceUri(destination.removeprefix("ogr:"))
    return Place(uri.database(), uri.table()) if uri.database() else None


def refuse_clashes(targets: list[Place], sources: list[Source]) -> None:
    taken: list[Place] = []
    # Only an existing file can be an input, and finding a mosaic's files takes time.
    if any(Path(target.path).exists() for target in targets):
        taken = [place for source in sources for place in places_of(source)]
    for target in targets:
        if any(_overwrites(target, other) for other in taken):
            raise UserError(
                tr(
                    "'{name}' is already an input or another output of this run, and would be "
                    "overwritten. Choose another file name."
                ).format(name=" ".join(target).strip())
            )
        taken.append(target)


def _overwrites(first: Place, second: Place) -> bool:
    apart = first.table and second.table and first.table.lower() != second.table.lower()
    return not apart and Path(first.path).resolve() == Path(second.path).resolve()
