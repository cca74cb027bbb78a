"""The background compile, and then each tool's first run in a new QGIS, with the plugin's zip."""

import os
import statistics
import tempfile
from pathlib import Path

import measure
from newcomer import Newcomer, build_zip

REPEATS = 3


def compile_all(qgis):
    import time

    qgis.load()
    start = time.perf_counter()
    assert qgis.module("provider.precompiling").precompile(qgis.module("core.runtime").Feedback())
    seconds, used = time.perf_counter() - start, os.times()
    files = len(list(qgis.module("provider.packages").home().rglob("*.nbc")))
    return seconds, used.children_user + used.children_system, files


def make_town(qgis):
    import tour

    qgis.load()
    return [*tour.Town(Path.cwd()).make(1024).usual(), *tour.MAP_TOOLS]


def run_twice(qgis):
    """Wall and CPU seconds of loading the plugin, the first run and the second."""
    import time

    import tour
    from helpers import Log, run

    def timed(work):
        before = time.perf_counter(), time.process_time()
        work()
        return time.perf_counter() - before[0], time.process_time() - before[1]

    def use():
        if tool in tour.MAP_TOOLS:
            tour.use_map_tool(town, tool)
        else:
            run(tool, log, **town.usual()[tool])

    tool, town, log = os.environ["TOOL"], tour.Town(Path.cwd()), Log()
    times = [timed(qgis.load), timed(use), timed(use)]
    assert "Compiling" not in log.text
    return times


def first_runs(user):
    rows, loads = [], []
    for tool in user.do(make_town):
        os.environ["TOOL"] = tool
        runs = [user.do(run_twice) for _ in range(REPEATS)]
        loads += [load for load, _, _ in runs]
        each = [(a[0], b[0], a[0] - b[0], a[1] - b[1]) for _, a, b in runs]
        rows.append([tool, *(f"{statistics.median(column):.2f}" for column in zip(*each))])
    header = ["Tool", "First run (s)", "Second (s)", "Difference (s)", "In CPU time (s)"]
    measure.table(f"On the sample scene, median of {REPEATS} processes", header, rows)
    medians = [f"{statistics.median(column):.3f}" for column in zip(*loads)]
    measure.table("Loading the plugin", ["Seconds", "CPU seconds"], [medians])


def main():
    measure.arguments(__doc__)
    for name in ("PYTHONDONTWRITEBYTECODE", "NUMBA_CACHE_DIR"):
        os.environ.pop(name, None)
    with tempfile.TemporaryDirectory() as folder:
        user = Newcomer(Path(folder), build_zip(Path(folder) / "geoslic.zip"))
        user.hidden = []
        header = ["Seconds", "CPU seconds", "Specialisations"]
        measure.table("The background compile", header, [user.do(compile_all)])
        first_runs(user)


if __name__ == "__main__":
    main()
