"""Jobs on a Dask cluster. Only jobs and their results travel, so no file system is shared."""

import sys
import threading
import uuid
from collections.abc import Iterable
from typing import Any

from btcurves.errors import BtcurvesError, InputError
from btcurves.table.jobs import Job, Outcome, Receiver
from btcurves.table.worker import Worker

_CONNECT_SECONDS = 15
_threads = threading.local()


def run_on_thread(job: Job, seconds: float) -> tuple[Outcome, str]:
    """Dask runs tasks on threads, where PARI crashes, so each thread keeps a process of its own."""
    from distributed import get_worker

    if getattr(_threads, "seconds", None) != seconds:
        _threads.seconds, _threads.worker = seconds, Worker(seconds)
    return _threads.worker.run(job), get_worker().address


class Cluster:
    def __init__(self, address: str, seconds: float) -> None:
        self._address, self._seconds = address, seconds

    def __call__(self, jobs: Iterable[Job], receive: Receiver) -> None:
        try:
            from distributed import Client, KilledWorker, as_completed
        except ImportError:
            raise InputError("--scheduler needs Dask: install btcurves with the extra [cluster]") from None
        try:
            client = Client(self._address, timeout=_CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError) as error:
            raise BtcurvesError(f"cannot reach the Dask scheduler at {self._address}: {error}") from None
        with client:
            if not client.nthreads():
                print(f"the scheduler at {self._address} has no worker yet; waiting for one", file=sys.stderr)
            pending: dict[Any, Job] = {}

            def submit(job: Job, **placement: Any) -> Any:
                future = client.submit(
                    run_on_thread, job, self._seconds, key=f"btcurves-{uuid.uuid4().hex}", **placement
                )
                pending[future] = job
                return future

            finished = as_completed([submit(job) for job in jobs], loop=client.loop)
            for future in finished:
                job, placement = pending.pop(future), {}
                try:
                    outcome, address = future.result()
                    # The worker that sieved a field has its class groups; others take over when they are idle.
                    placement = {"workers": [address], "allow_other_workers": True, "priority": 1}
                except KilledWorker:
                    outcome = Outcome(job, failure="each Dask worker that took it died")
                except Exception as error:
                    raise BtcurvesError(f"the cluster failed at {job.name}: {error!r}; run again to resume") from None
                future.release()
                finished.update([submit(following, **placement) for following in receive(outcome)])
