import json
import subprocess
import sys
from collections import Counter

from headless import ROOT

# For each exit status, what the target may then be.
ALLOWED = {0: {"new"}, 1: {"old"}, 2: {"old"}, -9: {"old", "new"}, "-9 among the renames": {"old"}}


def test_a_run_that_is_cancelled_fails_or_is_killed_leaves_its_target_old_or_new(tmp_path):
    command = [
        sys.executable,
        ROOT / "tests" / "support" / "interruptions.py",
        tmp_path,
        "13",
        "200",
    ]
    done = subprocess.run(command, capture_output=True, text=True)
    trials = [json.loads(line) for line in done.stdout.splitlines() if line.startswith("[")]
    assert len(trials) == 200, done.stderr
    wrong = [
        (kind, way, status, state, left)
        for kind, way, status, state, left in trials
        if state not in ALLOWED.get(status, ()) or (left and status != -9)
    ]
    assert not wrong, done.stderr
    ends = Counter(status for _, _, status, _, _ in trials)
    assert set(ends) >= {0, 1, 2, -9}, "the moments must reach every kind of end"
