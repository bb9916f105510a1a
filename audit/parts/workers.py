"""Where the judges sit: in this process, in others on this machine, or on a Dask cluster.

A worker keeps its judges from round to round, and is sent records and never a path, so that it
need not share our disk.
"""

import pickle
import signal
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import ExitStack, contextmanager
from functools import partial
from importlib.util import find_spec
from multiprocessing import get_context
from typing import Any

from bookcheck.audit.judges.by_book import Bench, Brief
from bookcheck.audit.records import Record, Verdict
from bookcheck.files.errors import InputError

SECONDS_TO_CONNECT = 10
SECONDS_FOR_A_ROUND = 600

Pending = Callable[[], list[Verdict]]
Worker = Callable[[Brief | Sequence[Record] | None], Pending]
"""Takes a brief to begin, then records, then `None` to finish. Call the result to wait."""


class Seat:
    """A worker's own end."""

    def __init__(self) -> None:
        self._bench: Bench | None = None

    def take(self, work: Brief | Sequence[Record] | None) -> list[Verdict]:
        if isinstance(work, Brief):
            self._bench = Bench(work)
            return []
        assert self._bench, "a brief comes first"
        return self._bench.finish() if work is None else self._bench.judge(work)

    def take_pickled(self, work: bytes) -> bytes:
        """As bytes, which spares Dask a walk through every record."""
        return pickle.dumps(self.take(pickle.loads(work)), pickle.HIGHEST_PROTOCOL)


_SEAT_OF_THIS_PROCESS = Seat()


@contextmanager
def workers(jobs: int | None, scheduler: str | None) -> Iterator[list[Worker]]:
    with ExitStack() as held:
        if scheduler:
            yield _on_a_cluster(scheduler, jobs, held)
        elif jobs and jobs > 1:
            yield [_in_a_process(held) for _ in range(jobs)]
        else:
            yield [partial(_here, Seat())]


def _here(seat: Seat, work: Brief | Sequence[Record] | None) -> Pending:
    return seat.take(work).copy


def _in_a_process(held: ExitStack) -> Worker:
    pool = ProcessPoolExecutor(
        1, get_context("spawn"), signal.signal, (signal.SIGINT, signal.SIG_IGN)
    )
    held.callback(pool.shutdown, cancel_futures=True)

    def wait(future: Any) -> list[Verdict]:
        try:
            return list(future.result())
        except BrokenProcessPool:
            raise InputError("a worker was killed, perhaps for want of memory") from None

    return lambda work: partial(wait, pool.submit(_take_in_this_process, work))


def _take_in_this_process(work: Brief | Sequence[Record] | None) -> list[Verdict]:
    return _SEAT_OF_THIS_PROCESS.take(work)


def _on_a_cluster(address: str, jobs: int | None, held: ExitStack) -> list[Worker]:
    """Each part is an actor, one on each of the cluster's workers unless `jobs` says how many."""
    if find_spec("distributed") is None:
        raise InputError("--scheduler needs Dask; install bookcheck[dask]")
    import distributed

    dask: Any = distributed
    try:
        client = dask.Client(address, timeout=SECONDS_TO_CONNECT)
        held.callback(client.close)
        client.wait_for_workers(1, timeout=SECONDS_TO_CONNECT)
        hosts = sorted(client.nthreads())
        started = [
            client.submit(Seat, actor=True, workers=[hosts[each % len(hosts)]])
            for each in range(jobs or len(hosts))
        ]
        seats = [each.result(timeout=SECONDS_FOR_A_ROUND) for each in started]
    except Exception as error:  # Dask raises many kinds, and passes on whatever a worker raises.
        raise _cluster_error(address, error) from None

    def wait(future: Any) -> list[Verdict]:
        try:
            return list(pickle.loads(future.result(timeout=SECONDS_FOR_A_ROUND)))
        except Exception as error:
            raise _cluster_error(address, error) from None

    def send(seat: Any, work: Brief | Sequence[Record] | None) -> Pending:
        try:
            return partial(wait, seat.take_pickled(pickle.dumps(work, pickle.HIGHEST_PROTOCOL)))
        except Exception as error:
            raise _cluster_error(address, error) from None

    return [partial(send, seat) for seat in seats]


def _cluster_error(address: str, error: Exception) -> InputError:
    cause = str(error)[:300] or type(error).__name__
    return InputError(
        f"the Dask cluster at {address} cannot be used: {cause}. "
        "It must be running, with this version of bookcheck on every worker."
    )
