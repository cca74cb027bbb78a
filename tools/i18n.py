"""Brings i18n/*.ts up to date with the source's tr() calls, and compiles them to .qm files.

Qt's own extractors take a bare tr() for a method, and mangle texts that are not ASCII.
"""

import ast
import shutil
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[1]
CONTEXT = "GeoSLIC"
NOTE = " Model-translated: not yet checked by a native speaker. "


def source_texts() -> dict[str, str]:
    """Each text, with the first file that has it."""
    texts: dict[str, str] = {}
    for folder in ("algorithms", "core", "gui", "provider"):
        for path in sorted((ROOT / folder).rglob("*.py")):
            calls = [
                node
                for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
                if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "tr"
            ]
            for call in sorted(calls, key=lambda node: (node.lineno, node.col_offset)):
                if not isinstance(call.args[0], ast.Constant):
                    sys.exit(f"{path}:{call.lineno}: tr() needs a literal text")
                texts.setdefault(call.args[0].value, path.relative_to(ROOT).as_posix())
    return texts


def read_catalogue(path: Path) -> dict[str, str]:
    messages = ElementTree.parse(path).iter("message") if path.stat().st_size else ()
    return {each.findtext("source", ""): each.findtext("translation", "") for each in messages}


def write_catalogue(path: Path, texts: dict[str, str], translations: dict[str, str]) -> None:
    root = ElementTree.Element("TS", version="2.1", language=path.stem.removeprefix("geoslic_"))
    root.append(ElementTree.Comment(NOTE))
    context = ElementTree.SubElement(root, "context")
    ElementTree.SubElement(context, "name").text = CONTEXT
    for text, file in texts.items():
        message = ElementTree.SubElement(context, "message")
        ElementTree.SubElement(message, "location", filename=f"../{file}")
        ElementTree.SubElement(message, "source").text = text
        state = {} if translations.get(text) else {"type": "unfinished"}
        ElementTree.SubElement(message, "translation", state).text = translations.get(text)
    ElementTree.indent(root, " ")
    body = ElementTree.tostring(root, encoding="unicode")
    path.write_text(f'<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n{body}\n', "utf-8")


def compile_catalogue(path: Path, target: Path) -> None:
    places = [None, "/usr/lib/qt5/bin", "/usr/lib/qt6/bin"]
    # Debian's /usr/bin/lrelease is only a switch, which may point at nothing.
    found = [shutil.which("lrelease", path=place) for place in reversed(places)]
    program = next(filter(None, found), None) or sys.exit("Install Qt's lrelease.")
    subprocess.run([program, "-silent", str(path), "-qm", str(target)], check=True)


if __name__ == "__main__":
    wanted = source_texts()
    for catalogue in sorted((ROOT / "i18n").glob("*.ts")):
        known = read_catalogue(catalogue)
        write_catalogue(catalogue, wanted, known)
        compile_catalogue(catalogue, catalogue.with_suffix(".qm"))
        done = sum(bool(known.get(text)) for text in wanted)
        print(f"{catalogue.name}: {done} of {len(wanted)} texts translated")
