"""Runs planned scenarios in a pytest session of their own, whatever the folder or environment."""

import gc
import os
import pickle
import shlex
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import msgspec
import pytest

from bookcheck.adapters.interface import Adapter, EngineError
from bookcheck.adapters.profile import Profile
from bookcheck.files.errors import InputError
from bookcheck.protocol.capabilities import EngineInfo
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.steps.checking.outcomes import Failure, Outcome, ScenarioResult
from bookcheck.steps.loading.selection import Planned
from bookcheck.steps.running import workers
from bookcheck.steps.running.engine_under_test import Vary, result_of
from bookcheck.steps.running.giving_up import ErrorTally, FailureLimit
from bookcheck.steps.running.interrupts import Interrupt, hold_signals, interruptible
from bookcheck.steps.running.workers import Job, Worker

_PLUGINS = ("bookcheck.steps.running.bdd", "bookcheck.steps.running.workers")
# Each of these costs time at every test or step, or writes where it should not.
_UNWANTED = (
    "cacheprovider capture doctest faulthandler junitxml logging pastebin setuponly setupplan "
    "skipping stepwise subtests terminal terminalprogress threadexception unittest "
    "unraisableexception warnings"
)
_FOR_THEIR_FIXTURES = "legacypath monkeypatch recwarn tmpdir"

_decode_result = msgspec.json.Decoder(ScenarioResult).decode


@dataclass(frozen=True)
class Run:
    engine: EngineInfo
    results: list[ScenarioResult]
    """In the order planned."""
    interrupted: bool = False
    stopped: str = ""
    """Why the engine ended the run: its errors repeated, it would not restart, or it broke the
    protocol as it closed."""
    gave_up: str = ""
    """Words to follow "The run ended early:", if `max_failures` cut it short."""


def run_scenarios(
    planned: Sequence[Planned],
    profile: Profile,
    catalogue: Catalogue,
    make_adapter: Callable[[], Adapter],
    *,
    jobs: int = 1,
    allure_dir: Path | None = None,
    on_result: Callable[[ScenarioResult], None] | None = None,
    vary: Vary | None = None,
    max_failures: int | None = None,
) -> Run:
    """With several jobs, `make_adapter` and `vary` must be things that can be pickled."""
    if jobs > 1 and profile.fix:
        raise InputError(
            "--jobs needs an engine for each worker, and a FIX profile names one; "
            "use --shard, with a gateway and a profile for each shard"
        )
    for each in planned:
        _ = each.scenario.needs  # Compiles it, so that no mistake waits for an engine.
    jobs = min(jobs, len(planned))
    job = Job(planned, profile, catalogue, allure_dir, make_adapter, vary)
    with interruptible() as interrupt:
        limit = FailureLimit(max_failures, profile, (each.scenario.id for each in planned))
        collector = _Collector(planned, on_result, interrupt, limit)
        adapter = make_adapter()
        try:
            engine = adapter.info()
            if jobs == 1:
                _session(job, collector, Worker(job, adapter))
        finally:
            _close(adapter, collector)
        if jobs > 1:
            _session(job, collector, _Controller(), jobs)
    if collector.fault:
        raise collector.fault
    results = [collector.results[index] for index in sorted(collector.results)]
    is_cut_short = len(results) < len(planned) and not (collector.stopped or collector.gave_up)
    if is_cut_short and not interrupt.happened:
        raise RuntimeError("pytest ended before it had run every scenario")
    return Run(engine, results, is_cut_short, collector.stopped, collector.gave_up)


def _close(adapter: Adapter, collector: "_Collector") -> None:
    """An engine can still break the protocol here, with an event that comes too late."""
    try:
        adapter.close()
    except EngineError as error:
        collector.stopped = collector.stopped or str(error)


def _session(job: Job, collector: "_Collector", role: object, jobs: int = 1) -> None:
    with TemporaryDirectory(prefix="bookcheck-") as name, _without_pytest_variables():
        root = Path(name).resolve()
        (root / "pytest.ini").write_text("[pytest]\n")
        (root / workers.JOB_FILE).write_bytes(pickle.dumps(job) if jobs > 1 else b"")
        arguments = [str(root / workers.JOB_FILE), f"--config-file={root / 'pytest.ini'}"]
        arguments += [f"--rootdir={root}", f"--confcutdir={root}", "--noconftest"]
        arguments += ["--disable-plugin-autoload", "--assert=plain"]
        unwanted = _UNWANTED if job.step_files else f"{_UNWANTED} {_FOR_THEIR_FIXTURES}"
        arguments += [f"-pno:{each}" for each in unwanted.split()]
        arguments += [f"--basetemp={root / 'tmp'}"] if job.step_files else []
        arguments += [f"-p{each}" for each in _PLUGINS]
        if jobs > 1:
            restarts = f"--max-worker-restart={len(job.planned)}"
            arguments += ["-pxdist.plugin", f"--numprocesses={jobs}", restarts]
        with suppress(KeyboardInterrupt), _collecting_young_garbage():
            pytest.main(arguments, plugins=[collector, role])
        collector.interrupt.armed = False


@contextmanager
def _collecting_young_garbage() -> Iterator[None]:
    """What is loaded stays, and what a scenario leaves is cheapest to free while it is cached."""
    thresholds = gc.get_threshold()
    gc.freeze()
    gc.set_threshold(3000, 20, 1000)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)
        gc.freeze()  # Zeroes the counts, which would otherwise set off a full collection.
        gc.unfreeze()


@contextmanager
def _without_pytest_variables() -> Iterator[None]:
    hidden = {name: os.environ.pop(name) for name in list(os.environ) if name.startswith("PYTEST_")}
    try:
        yield
    finally:
        os.environ.update(hidden)


class _Collector:
    """Gathers results from the tests' reports, wherever the tests ran."""

    def __init__(
        self,
        planned: Sequence[Planned],
        on_result: Callable[[ScenarioResult], None] | None,
        interrupt: Interrupt,
        limit: FailureLimit,
    ) -> None:
        self._limit = limit
        self._errors = ErrorTally()
        self._planned = planned
        self._on_result = on_result
        self.interrupt = interrupt
        self.results: dict[int, ScenarioResult] = {}
        self.stopped = self.gave_up = ""
        self.fault: BaseException | None = None

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        if report.when in ("setup", "teardown") and report.passed:
            return
        index = int(report.nodeid.rpartition("::")[2])
        said: dict[str, Any] = dict(report.user_properties)
        self.stopped = self.stopped or said.get(workers.STOPPED, "")
        if workers.RESULT in said:
            self._add(index, _decode_result(said[workers.RESULT]), report.duration)
        elif report.failed and not self.interrupt.happened:
            failure = Failure(message="The scenario's worker broke.", stderr=report.longreprtext)
            result = result_of(self._planned[index], Outcome.ERROR, failure=failure)
            self._add(index, result, report.duration)
        # An adapter may have swallowed the KeyboardInterrupt.
        if self.stopped or self.gave_up or self.interrupt.happened:
            pytest.exit("cut short")

    def pytest_keyboard_interrupt(self) -> None:
        self.interrupt.happened, self.interrupt.armed = True, False

    def pytest_internalerror(self, excinfo: pytest.ExceptionInfo[BaseException]) -> bool:
        self.fault = excinfo.value
        return True

    def _add(self, index: int, result: ScenarioResult, seconds: float) -> None:
        self.results[index] = result
        self._limit.add(result)
        if result.outcome is Outcome.ERROR and result.failure:
            self._errors.add(result.failure, seconds)
        if len(self.results) < len(self._planned):
            self.stopped = self.stopped or self._errors.cause_to_stop()
            self.gave_up = self._limit.cause_to_stop()
        if self._on_result:
            self._on_result(result)


class _Controller:
    """Starts the workers of pytest-xdist apart from the user's folder, and stops them promptly."""

    def __init__(self) -> None:
        self._running: dict[str, int] = {}

    def pytest_xdist_setupnodes(self, specs: Sequence[Any]) -> None:
        hold_signals(True)
        for spec in specs:
            # Without -P, a file of the user's such as queue.py would shadow Python's own.
            spec.python = f"{shlex.quote(sys.executable)} -P"

    def pytest_xdist_newgateway(self, gateway: Any) -> None:
        ask = gateway.remote_exec("import os; channel.send(os.getpid())")
        self._running[gateway.id] = ask.receive()

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtestloop(self) -> None:
        hold_signals(False)

    def pytest_testnodedown(self, node: Any) -> None:
        self._running.pop(node.gateway.id, None)

    @pytest.hookimpl(tryfirst=True)
    def pytest_sessionfinish(self) -> None:
        for pid in self._running.values():
            with suppress(ProcessLookupError):
                os.kill(pid, signal.SIGTERM)

    def pytest_unconfigure(self) -> None:
        hold_signals(False)
