import json
import socket
import subprocess
import sys

import psutil
import pytest
from distributed import Client

from btcurves import BtcurvesError
from btcurves.table import cluster as executor
from support import contents


@pytest.fixture
def cluster(runs, tmp_path):
    """A scheduler and two workers on loopback, each in an empty folder of its own."""
    processes = []

    def start(module, name, *options):
        (tmp_path / name).mkdir()
        command = [sys.executable, "-m", f"distributed.cli.{module}", "--host", "127.0.0.1", "--no-dashboard", *options]
        command += ["--dashboard-address", "127.0.0.1:0"]
        processes.append(
            subprocess.Popen(command, cwd=tmp_path / name, env=runs.environment, stderr=subprocess.DEVNULL)
        )

    try:
        announcement = tmp_path / "scheduler.json"
        start("dask_scheduler", "scheduler", "--port", "0", "--scheduler-file", str(announcement))
        runs.wait_until(lambda: announcement.exists() and announcement.read_text().rstrip().endswith("}"))
        address = json.loads(announcement.read_text())["address"]
        start("dask_worker", "first", "--nthreads", "1", "--no-nanny", address)
        # With a nanny the worker is a daemonic process, and with two threads it runs two jobs at once.
        start("dask_worker", "second", "--nthreads", "2", address)
        with Client(address, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=120)
        yield address, processes[1:]
    finally:
        for process in (process for process in processes if process.poll() is None):
            for child in psutil.Process(process.pid).children(recursive=True):
                child.kill()
            process.kill()
            process.wait()


def test_a_cluster_gives_the_bytes_of_a_local_run_also_when_a_worker_is_killed(runs, whole, cluster, tmp_path):
    address, workers = cluster
    assert runs.finish("--scheduler", address)[1] == 0
    assert contents(runs.folder) == contents(whole)
    jobs = len(runs.jobs())

    def busy_children():
        started = {pid for pid, _, _ in runs.jobs()[jobs:]}
        return [child for child in psutil.Process(workers[0].pid).children() if child.pid in started]

    process = runs.start("--scheduler", address, "--fresh")
    runs.wait_until(lambda: len(runs.jobs()) > 1.4 * jobs and busy_children())
    workers[0].kill()
    assert process.poll() is None
    assert process.wait(200) == 0
    assert contents(runs.folder) == contents(whole)
    assert not list((tmp_path / "first").rglob("*.json")) + list((tmp_path / "second").rglob("*.json"))


def test_the_curves_of_one_heavy_field_reach_both_workers(runs, cluster):
    address, workers = cluster
    assert runs.finish("--scheduler", address, "--max-genus", 8, "--max-degree", 1)[1] == 0
    busy = {pid for pid, _, name in runs.jobs() if name.startswith("1.1.1.1-")}
    assert all(busy & {child.pid for child in psutil.Process(w.pid).children(recursive=True)} for w in workers)


def test_a_scheduler_that_does_not_answer_is_named(monkeypatch):
    monkeypatch.setattr(executor, "_CONNECT_SECONDS", 1)
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        address = "tcp://{}:{}".format(*reserved.getsockname())
        with pytest.raises(BtcurvesError, match=f"cannot reach the Dask scheduler at {address}"):
            executor.Cluster(address, 10)([], pytest.fail)
