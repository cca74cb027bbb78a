"""The page that an algorithm's Help button opens."""

from __future__ import annotations

from pathlib import Path

_DOCS = Path(__file__).resolve().parents[2] / "docs"
# By group, and by id for those that have a guide apart from their group's.
_GUIDES = {
    "superpixels": "superpixels",
    "buildings": "buildings",
    "outlines": "parcels",
    "accuracy": "accuracy",
    "composition": "patterns",
    "gridslico": "statistical-grid",
}


def help_url(algorithm: str, group: str, guide: str = "") -> str:
    """The guide, or else the algorithm's part of the reference.

    Only the zip has the pages as HTML; a checkout gives their Markdown.
    """
    guide = guide or _GUIDES.get(algorithm) or _GUIDES.get(group, group)
    for page, anchor in ((f"guides/{guide}", ""), ("reference", f"#{algorithm}")):
        for path in (_DOCS / f"{page}.html", _DOCS / f"{page}.md"):
            if path.is_file():
                return path.as_uri() + anchor
    return ""
