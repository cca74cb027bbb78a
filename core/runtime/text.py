"""Translate texts for users without importing Qt. The plugin installs the actual translator."""

from __future__ import annotations

from typing import Callable

_translate: Callable[[str], str] = str


def tr(text: str) -> str:
    """Translate a literal text. Fill in ``{name}`` placeholders afterwards, with ``format``."""
    return _translate(text)


def set_translator(translate: Callable[[str], str]) -> None:
    """Route ``tr`` through ``translate``; pass ``str`` to go back to English."""
    global _translate
    _translate = translate
