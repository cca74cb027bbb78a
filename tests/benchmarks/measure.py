"""What the benchmark scripts share: arguments, timing, peak memory and tables."""

import argparse
import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "support"))

import headless


def arguments(description, parts=()):
    """``--data`` and, if the script has named ``parts``, which of them to run."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--data", type=Path, help="folder of real scenes")
    if parts:
        parser.add_argument("--only", nargs="+", choices=parts, default=parts)
    return parser.parse_args()


def run_parts(description, *parts):
    """A script's main: start QGIS, and call ``part(data, scratch folder)`` for each chosen part."""
    chosen = arguments(description, [part.__name__ for part in parts])
    headless.start_qgis()
    with tempfile.TemporaryDirectory() as folder:
        for part in parts:
            if part.__name__ in chosen.only:
                part(chosen.data, Path(folder))


def seconds(work, repeats=3, warm_up=True):
    """Median time of ``work()``."""
    if warm_up:
        work()
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def in_turns(*works, repeats=9):
    """Median time of each, run in turns so that a slow spell of the machine hits all alike."""
    rounds = [[seconds(work, 1, False) for work in works] for _ in range(repeats + 1)]
    return [statistics.median(times) for times in zip(*rounds[1:])]


def in_fresh_process(algorithm, **parameters):
    """Run in a new QGIS. Gives ``seconds``, the whole process's ``peak_mb``, and ``stages``."""
    command = [sys.executable, __file__, algorithm, json.dumps(parameters, default=str)]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode:
        raise RuntimeError(done.stderr)
    return json.loads(done.stdout.splitlines()[-1])


def timed_run(algorithm, **parameters):
    """Run here. Gives the seconds in all, and for each stage that the algorithm announces."""
    from helpers import Log, run

    marks = []

    class Stopwatch(Log):
        def setProgressText(self, text):
            marks.append((text, time.perf_counter()))

    start = time.perf_counter()
    run(algorithm, Stopwatch(), **parameters)
    end = time.perf_counter()
    stages = {}
    for (text, began), (_, ended) in zip(marks, [*marks[1:], ("", end)]):
        stages[text] = stages.get(text, 0) + ended - began
    return {"seconds": end - start, "stages": stages}


def mirrored(image, height, width):
    """``image`` (rows, columns[, bands]) reflected or cropped to the given size."""
    image = image[:height, :width]
    padding = [(0, height - image.shape[0]), (0, width - image.shape[1]), (0, 0)]
    return np.pad(image, padding[: image.ndim], mode="symmetric")


def table(title, header, rows):
    """Print a Markdown table."""
    print(f"\n### {title}\n")
    for row in [header, ["---"] * len(header), *rows]:
        cells = [f"{cell:.4g}" if isinstance(cell, float) else str(cell) for cell in row]
        print("| " + " | ".join(cells) + " |", flush=True)


def _peak_mb():
    # Not ru_maxrss, which a process inherits from its parent.
    status = Path("/proc/self/status").read_text()
    return int(status.split("VmHWM:")[1].split()[0]) * 1024 / 1e6


if __name__ == "__main__":
    headless.start_qgis()
    print(json.dumps({**timed_run(sys.argv[1], **json.loads(sys.argv[2])), "peak_mb": _peak_mb()}))
