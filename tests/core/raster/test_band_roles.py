import pytest

from geoslic.core.raster.band_roles import BandRoles, choose_roles
from geoslic.core.raster.pixels import Band
from geoslic.core.raster.sensors import Metadata

RGB = ["red", "green", "blue"]


@pytest.mark.parametrize(
    ("names", "colours", "given", "expected", "guessed"),
    [
        ([""], ["gray"], {}, (0, 0, 0, 0), False),
        ([""] * 3, RGB[::-1], {}, (3, 2, 1, 0), False),
        ([""] * 4, [*RGB, "undefined"], {}, (1, 2, 3, 4), True),
        ([""] * 4, [*RGB, "alpha"], {}, (1, 2, 3, 0), False),
        ([""] * 4, [*RGB, "alpha"], {"nir": 4}, (1, 2, 3, 4), True),
        ([""] * 4, [*RGB, "alpha"], {"red": 1, "nir": 4}, (1, 2, 3, 4), False),
        (["", "", "", "height"], [*RGB, ""], {}, (1, 2, 3, 0), False),
        (["", "", "", "nir"], [""] * 4, {}, (1, 2, 3, 4), True),
        (["B", "G", "R", "Band 4: Near IR (842 nm)"], [*RGB, ""], {}, (3, 2, 1, 4), False),
        (["NIR", "Red", "Green"], RGB, {}, (2, 3, 0, 1), False),
        ([""] * 8, [*RGB, *[""] * 5], {}, (5, 3, 2, 7), True),
        (["Red Edge", "red", "NIR2", "nir1", "x"], [""] * 5, {}, (2, 0, 0, 4), False),
        ([""] * 3, RGB, {"nir": 1}, (0, 2, 3, 1), False),
    ],
)
def test_names_come_before_colours_and_the_order(names, colours, given, expected, guessed):
    bands = [Band(index + 1, *both) for index, both in enumerate(zip(names, colours))]
    assert choose_roles(bands, Metadata(), None, BandRoles(**given)) == (expected, guessed)


@pytest.mark.parametrize(
    ("names", "tags", "red", "nir", "guessed"),
    [
        ("B2 B3 B4 B8", {}, "B4", "B8", False),
        ("B08 B04", {}, "B04", "B08", False),
        ("T33UUU_B04_20m T33UUU_B8A_20m", {}, "T33UUU_B04_20m", "T33UUU_B8A_20m", False),
        ("B1 B2 B3 B4 B5 B6 B7 B8 B8A B9 B11 B12", {}, "B4", "B8", False),
        ("B2 B3 B4 B5 B6 B7 B8 B11 B12", {}, "B4", "B8", False),
        ("B2 B3 B4 B5 B6 B7 B8 B8A", {}, "B4", "B8", False),
        ("B1 B2 B3 B4 B5 B6 B7 B8 B9 B10 B11", {}, "B4", "B5", False),
        ("SR_B1 SR_B2 SR_B3 SR_B4 SR_B5 SR_B6 SR_B7", {}, "SR_B4", "SR_B5", False),
        ("SR_B1 SR_B2 SR_B3 SR_B4 SR_B5 SR_B7", {}, "SR_B3", "SR_B4", False),
        ("SR_B2 SR_B3 SR_B4 SR_B5", {}, "SR_B4", "SR_B5", True),
        ("SR_B2 SR_B3 SR_B4 SR_B5", {"SPACECRAFT_ID": "LANDSAT_5"}, "SR_B3", "SR_B4", False),
        ("B2 B3 B4 B5", {}, "B4", "B5", True),
        ("B2 B3 B4 B5", {"FILE": "LC09_L1TP_192023.tif"}, "B4", "B5", False),
        ("B2 B3 B4 B5", {"SPACECRAFT_NAME": "Sentinel-2A"}, None, None, False),
        ("B1 B2 B3 B4 B5 B6_VCID_1 B6_VCID_2 B7 B8", {}, "B3", "B4", False),
        ("B1 B2 B3 B4 B5 B6 B7", {}, None, None, False),
        ("B1 B2 B3 B4 B5 B6 B7", {"FILE": "LC08_stack.tif"}, "B4", "B5", False),
        ("b1 b2 b3 b4 b5 b6", {"FILE": "LC08_stack.tif"}, "b4", "b5", True),
        ("B4 B3 B2", {}, None, None, False),
        ("B2 B3 B4 B11", {}, None, None, False),
        ("B1 B2 B3 B4", {}, "B1", "B4", True),
        ("Band_1 Band_2 Band_3 Band_4", {"FILE": "S2A_stack.tif"}, "Band_1", "Band_4", True),
        ("sur_refl_b01 sur_refl_b02", {}, "sur_refl_b01", "sur_refl_b02", False),
        ("490nm 665nm 705nm 783nm 842nm", {}, "665nm", "842nm", False),
        ("2020-01 2020-02 2020-03 2020-04", {}, None, None, False),
    ],
)
def test_the_bands_of_ndvi_by_a_sensor_s_names(names, tags, red, nir, guessed):
    bands = [Band(index + 1, name) for index, name in enumerate(names.split())]
    roles, doubt = choose_roles(bands, Metadata(tags), None, BandRoles())
    found = [bands[n - 1].name if roles.red and roles.nir else None for n in (roles.red, roles.nir)]
    assert (*found, doubt) == (red, nir, guessed)
