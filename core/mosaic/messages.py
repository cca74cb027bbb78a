"""Collect the engine's messages on a Dask worker, so that the client can show them."""

from __future__ import annotations

from ..runtime import Feedback


class MessageCollector(Feedback):
    """This feedback stores information in ``lines`` and warnings in ``warnings``."""

    def __init__(self) -> None:
        self.lines: list[str] = []
        self.warnings: list[str] = []

    def info(self, text: str) -> None:
        """Store a line of information."""
        self.lines.append(text)

    def warn(self, text: str) -> None:
        """Store a warning."""
        self.warnings.append(text)
