"""This module finds the page of the manual that a Help button or menu entry opens."""

from __future__ import annotations

from pathlib import Path

_DOCS = Path(__file__).resolve().parents[2] / "docs"
# The guide of each group, and of the algorithms that do not use their group's guide.
_GUIDES = {
    "superpixels": "superpixels",
    "buildings": "buildings",
    "outlines": "parcels",
    "accuracy": "accuracy",
    "composition": "patterns",
    "gridslico": "statistical-grid",
}


def help_url(algorithm: str = "", group: str = "", guide: str = "") -> str:
    """Return the file URL of a guide, or else of the algorithm's section in the reference.

    ``guide`` names a page in docs/guides. Without it, the page follows from the ids of the
    algorithm and its group. The zip has the pages as HTML, and a checkout as Markdown. The URL is
    empty if there is no page.
    """
    guide = guide or _GUIDES.get(algorithm) or _GUIDES.get(group, group)
    for page, anchor in ((f"guides/{guide}", ""), ("reference", f"#{algorithm}")):
        for path in (_DOCS / f"{page}.html", _DOCS / f"{page}.md"):
            if path.is_file():
                return path.as_uri() + anchor
    return ""
