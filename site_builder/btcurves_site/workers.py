"""Running one task a curve on all cores, and naming every record that fails."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from functools import partial
from typing import Any, Self, TypeVar

from tqdm import tqdm

from btcurves_site.errors import SiteError
from btrecords.files import RecordError

T = TypeVar("T")
# Starting a process costs about as much as this many pages.
_CURVES_PER_WORKER = 24


class Workers:
    def __init__(self, jobs: int | None, curves: int) -> None:
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        count = min(jobs or cores, curves // _CURVES_PER_WORKER)
        context = multiprocessing.get_context("spawn")
        self._pool = ProcessPoolExecutor(count, context, _follow_parent) if count > 1 else None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)

    def map(
        self,
        function: Callable[..., T],
        tasks: Sequence[tuple[Any, ...]],
        title: str,
        known: Sequence[str] = (),
    ) -> list[T]:
        """The results in order; or, once all have run, one RecordError for them and the `known` problems."""
        attempt = partial(_attempt, function)
        try:
            pending = self._pool.map(attempt, tasks, chunksize=4) if self._pool else map(attempt, tasks)
            results = list(tqdm(pending, title, len(tasks), leave=False, unit=" curves", disable=None))
        except BrokenProcessPool as error:
            raise SiteError("a worker process died, perhaps for lack of memory; try fewer jobs") from error
        if problems := [*known, *(str(result) for result in results if isinstance(result, RecordError))]:
            raise RecordError("\n".join(problems))
        return [result for result in results if not isinstance(result, RecordError)]


def _attempt(function: Callable[..., T], task: tuple[Any, ...]) -> T | RecordError:
    try:
        return function(*task)
    except RecordError as error:
        return error


def _follow_parent() -> None:
    """Leave Ctrl-C to the parent, and do not outlive it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def wait() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=wait, daemon=True).start()
