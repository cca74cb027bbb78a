"""Decide which bands of an image are red, green, blue and near infrared.

These are the bands' *roles*, which colour features and NDVI need. The user can set them by hand or
choose a sensor preset. Otherwise they come from the file, in this order: band names or wavelengths,
a sensor's band codes such as "B04" (see ``sensors.py``), GDAL's colour interpretation, and last the
usual order for that number of bands.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..runtime import UserError, tr
from .pixels import Band
from .sensors import Metadata, roles_from_codes, wavelength


class BandRoles(NamedTuple):
    """Holds the band number of each role, counted from 1, or 0 if the image has no such band."""

    red: int = 0
    green: int = 0
    blue: int = 0
    nir: int = 0


# In the order of the SENSOR parameter, after "from the file".
PRESETS = (
    BandRoles(1, 2, 3, 4),
    BandRoles(3, 2, 1, 4),
    BandRoles(5, 3, 2, 7),
    BandRoles(1, 2, 3),
    BandRoles(red=2, green=3, nir=1),
    BandRoles(3, 2, 1, 5),
    BandRoles(),
)
_ROLE_NAMES = {
    "red": "r|red|rot|rouge",
    "green": "g|green|grün|vert",
    "blue": "b|blue|blau|bleu",
    "nir": "n|n1|n?ir1?|pir|(near)?infrared1?|nearir1?|nir08|nirnarrow",
}
_GENERIC_NAME = r"((b|band|bande|kanal|layer|channel)?[\W_]*\d)?"
# The minimum, ideal and maximum central wavelength of each role, in nanometres.
_WAVELENGTHS = (620, 660, 690), (520, 560, 590), (450, 480, 515), (760, 842, 900)


def choose_roles(
    bands: Sequence[Band], metadata: Metadata, preset: BandRoles | None, given: BandRoles
) -> tuple[BandRoles, bool]:
    """Return the roles, and whether the red or the near-infrared band for NDVI was guessed.

    Roles that are ``given`` by hand take precedence. The others come from the ``preset`` or, if
    that is None, from the file. Raises ``UserError`` if a band does not exist or has two roles.
    """
    others, known = (preset, preset) if preset is not None else _read_roles(bands, metadata, given)
    roles = BandRoles(*(own or other * (other not in given) for own, other in zip(given, others)))
    for role, number in zip(role_names(), roles):
        if not 0 <= number <= len(bands):
            raise UserError(
                tr(
                    "'{name}' has no band {number} to be its {role} band. Choose a band from 1 to "
                    "{count}, or another sensor."
                ).format(name=metadata.name, number=number, role=role, count=len(bands))
            )
        if number and roles.count(number) > 1:
            raise UserError(
                tr("Band {number} is given two roles. Choose another band for one of them.").format(
                    number=number
                )
            )
    if given.nir and not any(roles[:3]):
        raise UserError(tr("The near-infrared band needs a red band to go with it. Choose one."))
    guessed = roles.red not in (given.red, known.red) or roles.nir not in (given.nir, known.nir)
    return roles, bool(roles.nir and any(roles[:3]) and guessed)


def role_names() -> list[str]:
    """Return the translated names of the roles, in the order of ``BandRoles``."""
    return [tr("red"), tr("green"), tr("blue"), tr("near-infrared")]


def _read_roles(
    bands: Sequence[Band], metadata: Metadata, given: BandRoles
) -> tuple[BandRoles, BandRoles]:
    """Return the most likely roles, and the subset of them that the file states explicitly."""
    data = [band for band in bands if band.colour != "alpha" or band.number in given]
    named = BandRoles(*(_find_band(data, metadata, role) for role in BandRoles._fields))
    coded = None if named.red and named.nir else roles_from_codes(data, metadata)
    # The sensor's band codes count only if they agree with every band name.
    if coded and all(name in (0, number) for name, number in zip(named, coded[0])):
        return BandRoles(*coded[0]), BandRoles(*coded[0]) if coded[1] else named
    # Many programs tag the first three bands as RGB by default, so names take precedence.
    tagged = [
        next((band.number for band in data if band.colour == role and band.number not in named), 0)
        for role in BandRoles._fields
    ]
    roles = BandRoles(*(name or tag for name, tag in zip(named, tagged)))
    usual = {3: PRESETS[3], 4: PRESETS[0], 8: PRESETS[2]}.get(len(data), BandRoles())
    # A band with a name of its own, such as a date or "height", is not taken for near infrared.
    if usual.nir not in (0, named.nir) and not re.fullmatch(
        _GENERIC_NAME, data[usual.nir - 1].name.lower()
    ):
        usual = BandRoles()
    if len(data) == 8 and not any(named) and roles[:3] == (1, 2, 3):
        return usual, named
    if not any(roles[:3]):
        return usual._replace(nir=roles.nir or usual.nir), named
    return roles._replace(nir=roles.nir or usual.nir * (usual.nir not in roles)), named


def _find_band(bands: Sequence[Band], metadata: Metadata, role: str) -> int:
    """Return the number of the band with the role's name, or else its wavelength, or else 0."""
    for band in bands:
        # "Band 4: Near IR (842 nm)" is reduced to "nearir".
        name = re.sub(r"^(sr_)?b(and)?[\W_]*\d+|\(.*\)|[\W_]|band", "", band.name.lower())
        if re.fullmatch(_ROLE_NAMES[role], name):
            return band.number
    least, best, most = _WAVELENGTHS[BandRoles._fields.index(role)]
    lengths = {band.number: wavelength(band, metadata) for band in bands}
    fitting = [number for number in lengths if least <= lengths[number] <= most]
    return min(fitting, key=lambda number: abs(lengths[number] - best), default=0)
