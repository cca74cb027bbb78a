import headless
import pytest

from geoslic.core.job import Job

headless.start_qgis()


@pytest.fixture
def job():
    job = Job(threads=2)
    yield job
    job.close()
