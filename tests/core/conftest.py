import os
import sys
from pathlib import Path

import pytest


@pytest.fixture
def unwritable():
    """A folder that exists and refuses new files, even to root on Linux."""
    if sys.platform == "win32":
        folder = Path("Z:/usr")  # Wine shows the system under it as Z:
    else:
        folder = Path("/sys" if sys.platform == "linux" else "/System")
    probe = folder / f"geoslic-{os.getpid()}"
    try:
        probe.touch()
    except OSError:
        if folder.is_dir():
            return folder
    else:
        probe.unlink()
    pytest.skip("knows no unwritable folder here")
