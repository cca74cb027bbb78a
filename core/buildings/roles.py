"""Which bands are red, green, blue and near infrared."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..raster.pixels import Band
from ..runtime import UserError, tr


class Roles(NamedTuple):
    """Band numbers from 1; 0 where the image has no such band."""

    red: int = 0
    green: int = 0
    blue: int = 0
    nir: int = 0


# In the order of the SENSOR parameter, after "from the file".
PRESETS = (
    Roles(1, 2, 3, 4),
    Roles(3, 2, 1, 4),
    Roles(5, 3, 2, 7),
    Roles(1, 2, 3),
    Roles(red=2, green=3, nir=1),
    Roles(3, 2, 1, 5),
    Roles(),
)
_NAMES = {
    "red": "r|red|rot|rouge",
    "green": "g|green|grün|vert",
    "blue": "b|blue|blau|bleu",
    "nir": "n|n1|n?ir1?|pir|(near)?infrared1?|nearir1?",
}


def choose_roles(bands: Sequence[Band], preset: Roles | None, given: Roles, name: str) -> Roles:
    """Roles ``given`` by hand, and the rest from the ``preset`` or else from the file."""
    others = preset if preset is not None else _from_file(bands, given)
    roles = Roles(*(own or other * (other not in given) for own, other in zip(given, others)))
    for role, number in zip(role_names(), roles):
        if not 0 <= number <= len(bands):
            raise UserError(
                tr(
                    "'{name}' has no band {number} to be its {role} band. Choose a band from 1 to "
                    "{count}, or another sensor."
                ).format(name=name, number=number, role=role, count=len(bands))
            )
        if number and roles.count(number) > 1:
            raise UserError(
                tr("Band {number} is given two roles. Choose another band for one of them.").format(
                    number=number
                )
            )
    if given.nir and not any(roles[:3]):
        raise UserError(tr("The near-infrared band needs a red band to go with it. Choose one."))
    return roles


def role_names() -> list[str]:
    return [tr("red"), tr("green"), tr("blue"), tr("near-infrared")]


def _from_file(bands: Sequence[Band], given: Roles) -> Roles:
    data = [band for band in bands if band.colour != "alpha" or band.number in given]
    named = [_find(data, role) for role in Roles._fields]
    # Writers mark the first three bands as RGB unasked, so names come first.
    marked = [
        next((band.number for band in data if band.colour == role and band.number not in named), 0)
        for role in Roles._fields
    ]
    roles = Roles(*(name or mark for name, mark in zip(named, marked)))
    usual = {3: PRESETS[3], 4: PRESETS[0], 8: PRESETS[2]}.get(len(data), Roles())
    if len(data) == 8 and not any(named) and roles[:3] == (1, 2, 3):
        return usual
    if not any(roles[:3]):
        return usual._replace(nir=roles.nir or usual.nir)
    if not roles.nir and usual.nir not in roles and not (usual.nir and data[usual.nir - 1].name):
        return roles._replace(nir=usual.nir)
    return roles


def _find(bands: Sequence[Band], role: str) -> int:
    for band in bands:
        # "Band 4: Near IR (842 nm)" comes down to "nearir".
        name = re.sub(r"^b(and)?[\W_]*\d+|\(.*\)|[\W_]|band", "", band.name.lower())
        if re.fullmatch(_NAMES[role], name):
            return band.number
    return 0
