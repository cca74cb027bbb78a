import pytest
from desk import Desk
from farm import write_farm
from helpers import memory_layer


@pytest.fixture(scope="session")
def farm(tmp_path_factory):
    return write_farm(tmp_path_factory.mktemp("farm") / "farm.tif")


@pytest.fixture
def desk(farm, capfd):
    desk = Desk()
    desk.image = desk.show(farm)
    yield desk
    desk.close()
    # An error in a call from Qt is only printed.
    assert "Traceback" not in capfd.readouterr().err


@pytest.fixture
def parcels(desk):
    return desk.edit(memory_layer("Polygon", []))
