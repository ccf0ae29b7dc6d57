import os
import shutil
import subprocess
import time
from pathlib import Path

import pytest

from support import COMMAND, contents, run

SMALL = ["table", "--max-genus", "0", "--max-degree", "2"]


@pytest.fixture(scope="session")
def whole(tmp_path_factory):
    """A small table from an undisturbed run on one core."""
    folder = tmp_path_factory.mktemp("whole")
    assert run(*SMALL, "--jobs", 1, "--out", folder).returncode == 0
    assert len(contents(folder)) == 3 + 53 + 2
    return folder


class Runs:
    """Runs of the small table into one folder, by workers that log their jobs and can be made to fail."""

    def __init__(self, scratch):
        self.folder, self._log = scratch / "data", scratch / "jobs"
        (scratch / "hooks").mkdir()
        shutil.copy(Path(__file__).with_name("faults.py"), scratch / "hooks" / "sitecustomize.py")
        self._log.touch()
        self.environment = os.environ | {"PYTHONPATH": str(scratch / "hooks"), "JOBS": str(self._log)}
        self.started = []

    def start(self, *options, fault="::", **settings):
        command = [*COMMAND, *SMALL, "--out", str(self.folder), *map(str, options)]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
        self.started.append(subprocess.Popen(command, env=self.environment | {"FAULT": fault}, **pipes, **settings))
        return self.started[-1]

    def finish(self, *options, **settings):
        process = self.start(*options, **settings)
        return process.communicate(timeout=300)[1], process.returncode

    def jobs(self):
        """(process, seed, name) of each job started so far."""
        return [
            (int(pid), int(seed), name)
            for pid, seed, name in (line.split("\t") for line in self._log.read_text().splitlines())
        ]

    def wait_until(self, condition):
        deadline = time.monotonic() + 120
        while not condition():
            assert time.monotonic() < deadline
            time.sleep(0.01)


@pytest.fixture
def runs(tmp_path):
    made = Runs(tmp_path)
    yield made
    for process in made.started:
        process.kill()
        process.communicate()
