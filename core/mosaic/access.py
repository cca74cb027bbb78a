"""Lock a mosaic's output folder, so that only one call at a time writes to it.

A *call* is one invocation of ``geoslic.mosaic.superpixels``. It runs on the Dask client, and its
tasks may run on other machines.
"""

from __future__ import annotations

import secrets
import shutil
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress

from ..files.locks import try_lock
from ..runtime import Feedback
from .folder import Folder


@contextmanager
def exclusive_access(folder: Folder, feedback: Feedback) -> Iterator[Folder]:
    """Lock the folder, and yield it with a new scratch folder for this call.

    Only the client holds the lock, but tasks on a cluster can outlive their client. They may
    therefore write only while the marker file in their call's scratch folder exists.
    """
    folder = folder._replace(call=secrets.token_hex(4))
    with ExitStack() as stack:
        with _explain_write_errors(folder):
            folder.lock.parent.mkdir(parents=True, exist_ok=True)
            # The file is never deleted: two calls could then lock two different files.
            lock = stack.enter_context(folder.lock.open("ab", buffering=0))
        try:
            in_use = not try_lock(lock)
        except OSError as error:
            in_use = False
            feedback.warn(
                f"'{folder.root}' cannot be locked: {error.strerror}. Make sure that no other "
                "call uses this folder at the same time."
            )
        if in_use:
            raise OSError(
                f"'{folder.root}' is in use by another call of geoslic.mosaic.superpixels that is "
                "still running. Wait until it has ended, stop it, or choose another folder."
            )
        _remove_scratch(folder)
        stack.callback(_remove_scratch, folder)
        with _explain_write_errors(folder):
            folder.scratch.mkdir(parents=True)
            folder.marker.touch()
        yield folder


@contextmanager
def _explain_write_errors(folder: Folder) -> Iterator[None]:
    """Replace an ``OSError`` by one that names the folder and the remedy."""
    try:
        yield
    except OSError as error:
        raise OSError(
            f"Cannot write to '{folder.root}': {error.strerror or error}. Choose another folder."
        ) from error


def _remove_scratch(folder: Folder) -> None:
    """Remove the scratch folders of all calls. Windows keeps the files that are still open."""
    for marker in folder.unfinished.glob(f"*/{folder.marker.name}"):
        with suppress(OSError):
            marker.unlink()
    shutil.rmtree(folder.unfinished, ignore_errors=True)
