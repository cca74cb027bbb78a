"""No wait for another Python process is endless."""

import os
import signal
import sys

import pytest

from geoslic.core.runtime import Feedback
from geoslic.provider import interpreter


def run(code, **options):
    return interpreter.run(
        [sys.executable, "-uc", f"import os, time\n{code}"], Feedback(), **options
    )


@pytest.mark.parametrize("then", ["", "os.close(1); os.close(2)"], ids=["open", "closed"])
def test_a_process_that_hangs_is_killed_whatever_became_of_its_pipe(then):
    outcome = run(f"print(os.getpid())\n{then}\ntime.sleep(900)", silence=3)
    assert not outcome.succeeded and "stopped responding" in outcome.lines[-1]
    with pytest.raises(ProcessLookupError):
        os.kill(int(outcome.lines[0]), 0)


def test_empty_lines_show_that_a_process_is_still_at_work():
    assert run("for _ in range(40): print(); time.sleep(0.1)", silence=3) == (True, [])


def test_a_grandchild_that_holds_the_pipe_is_not_waited_for(monkeypatch):
    monkeypatch.setattr(interpreter, "_EXIT_SECONDS", 1)
    outcome = run("pid = os.fork()\nprint(pid) if pid else time.sleep(900)")
    os.kill(int(outcome.lines[0]), signal.SIGKILL)
    assert outcome.succeeded
