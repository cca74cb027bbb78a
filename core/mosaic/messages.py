"""What the engine has to say on a worker, kept for the client."""

from __future__ import annotations

from ..runtime import Feedback


class MessageCollector(Feedback):
    def __init__(self) -> None:
        self.lines: list[str] = []
        self.warnings: list[str] = []

    def info(self, text: str) -> None:
        self.lines.append(text)

    def warn(self, text: str) -> None:
        self.warnings.append(text)
