"""Writes docs/reference.md from the algorithms' own help."""

import sys
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
TARGET = ROOT / "docs" / "reference.md"
INTRODUCTION = """# Reference

<!-- Written by `make docs` from the help in algorithms/. Edit it there. -->

Names are those of `processing.run()` and `qgis_process`. A choice is given by its number. Lengths
are metres on the ground unless a unit is named. * marks what the dialog keeps under Advanced. An
output is `"TEMPORARY_OUTPUT"`, a file name, or `None` to skip it.
"""
KINDS = {
    "boolean": "yes or no",
    "crs": "CRS",
    "distance": "metres",
    "fileDestination": "file",
    "raster": "raster layer",
    "rasterDestination": "raster",
    "sink": "features",
    "source": "vector layer",
    "string": "text",
}


def describe(parameter: Any) -> list[str]:
    kind, default = parameter.type(), parameter.defaultValue()
    values = KINDS.get(kind, kind)
    if kind == "enum":
        values = ", ".join(f"{index} {text}" for index, text in enumerate(parameter.options()))
    elif kind == "number" and parameter.maximum() < 1e300:
        values = f"{parameter.minimum():g} to {parameter.maximum():.10g}"
    flags = parameter.Flag
    if parameter.isDestination():
        default = "temporary" if parameter.createByDefault() else "skipped"
    elif default is None:
        default = "not set" if parameter.flags() & flags.FlagOptional else "required"
    name = f"`{parameter.name()}`" + (" *" if parameter.flags() & flags.FlagAdvanced else "")
    shown = f"{default:g}" if isinstance(default, float) else str(default)
    if parameter.guiDefaultValueOverride() is not None:
        shown += f"; in the dialog {parameter.guiDefaultValueOverride()}"
    return [name, values, shown, f"**{parameter.description()}.** {parameter.help()}"]


def table(header: list[str], rows: list[list[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    cells = ([cell.replace("|", "\\|").replace("<", "&lt;") for cell in line] for line in lines)
    return "".join(f"| {' | '.join(line)} |\n" for line in cells)


def reference(algorithms: list[Any]) -> str:
    algorithms = sorted(algorithms, key=lambda each: each.name())
    index = [[f"[`{each.id()}`](#{each.name()})", each.shortDescription()] for each in algorithms]
    parts = [INTRODUCTION, table(["Algorithm", "Does"], index)]
    for algorithm in algorithms:
        parameters = algorithm.parameterDefinitions()
        parts += [
            f"## {algorithm.name()}\n",
            f"*{algorithm.group()} > {algorithm.displayName()}*\n",
        ]
        parts += [f"{paragraph}\n" for paragraph in algorithm.about()]
        parts.append(
            table(["Name", "Takes", "Default", "Meaning"], list(map(describe, parameters)))
        )
        values = [
            [f"`{output.name()}`", output.description()]
            for output in algorithm.outputDefinitions()
            if algorithm.parameterDefinition(output.name()) is None
        ]
        if values:
            parts.append(table(["Result", "Meaning"], values))
    return "\n".join(parts)


if __name__ == "__main__":
    sys.path.insert(0, str(ROOT / "tests" / "support"))
    import headless

    TARGET.write_text(reference(headless.start_qgis()[1].provider.algorithms()), encoding="utf-8")
    print(f"Wrote {TARGET.relative_to(ROOT)}")
