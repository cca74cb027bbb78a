import pytest
from newcomer import FAKE_NUMBA, Newcomer, build_zip


@pytest.fixture(scope="module")
def archive(tmp_path_factory):
    return build_zip(tmp_path_factory.mktemp("zip") / "geoslic.zip")


@pytest.fixture
def user(tmp_path, archive):
    user = Newcomer(tmp_path, archive)
    user.publish("llvmlite", "0.44")
    user.publish("numba", "0.61", FAKE_NUMBA, ["llvmlite", "numpy"])
    user.publish("skimage", "0.25", needs=["numpy", "scipy", "helper"])
    user.publish("helper", "1.0")
    user.publish("scipy", "99")
    # The newest releases want a NumPy that QGIS does not have.
    user.publish("numpy", "99")
    user.publish("numba", "99", FAKE_NUMBA, ["llvmlite", "numpy>=99"])
    return user
