"""Turns the manual's Markdown into pages that a browser shows offline."""

import posixpath
import re
from collections.abc import Collection
from html import escape
from urllib.parse import unquote, urlsplit

from markdown_it import MarkdownIt
from markdown_it.token import Token

STYLE = """
body{font:16px/1.55 sans-serif;color:#253241;background:#fff;max-width:56em;margin:1.5em auto;
padding:0 1em}
nav{border-bottom:1px solid #dde2e8;padding-bottom:.6em}nav a{margin-right:1.2em}
a{color:#0b5cad}h2{margin-top:1.8em}img{max-width:100%}
table{border-collapse:collapse;display:block;overflow-x:auto;margin:1em 0}
th,td{padding:.35em .8em;border-bottom:1px solid #dde2e8;text-align:left;vertical-align:top}
th{border-bottom:2px solid #253241}
code,pre{background:#f0f3f7;border-radius:4px;font-size:.92em}
code{padding:.1em .25em}pre{padding:.8em;overflow-x:auto}pre code{padding:0;font-size:1em}
"""
NAVIGATION = {"README.html": "GeoSLIC", "docs/reference.html": "Reference"}


def page_name(name: str) -> str:
    return re.sub(r"\.md$", ".html", name)


def page(markdown: str, name: str, shipped: Collection[str]) -> str:
    """``name`` and ``shipped`` are paths in the plugin. A link to anything else becomes text."""
    folder = posixpath.dirname(name) or "."
    parser = MarkdownIt("commonmark").enable("table")
    tokens = parser.parse(markdown)
    titles, anchors = [], []
    for token, inside in zip(tokens, tokens[1:]):
        if token.type == "heading_open":
            titles.append("".join(child.content for child in inside.children))
            # As GitHub names them, which is what the links are written for.
            anchor = re.sub(r"[^\w\- ]", "", titles[-1].lower()).replace(" ", "-")
            earlier = anchors.count(anchor)
            token.attrSet("id", f"{anchor}-{earlier}" if earlier else anchor)
            anchors.append(anchor)
        for child in inside.children or []:
            if child.type == "link_open":
                relink(child, folder, shipped)
    links = "".join(
        f'<a href="{posixpath.relpath(target, folder)}">{text}</a>'
        for target, text in NAVIGATION.items()
    )
    return (
        '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{escape(titles[0] if titles else name)}</title><style>{STYLE}</style></head>\n"
        f"<body><nav>{links}</nav>\n{parser.renderer.render(tokens, parser.options, {})}"
        "</body></html>\n"
    )


def relink(link: Token, folder: str, shipped: Collection[str]) -> None:
    address = urlsplit(link.attrs["href"])
    if address.scheme or not address.path:
        return
    target = posixpath.normpath(posixpath.join(folder, unquote(address.path)))
    if target in shipped or any(name.startswith(f"{target}/") for name in shipped):
        link.attrs["href"] = address._replace(path=page_name(address.path)).geturl()
    else:
        del link.attrs["href"]
