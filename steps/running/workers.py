"""The pytest plugin that makes each planned scenario a test. `session` loads it by name."""

import pickle
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

import msgspec
import pytest
import pytest_bdd.hooks

from bookcheck.adapters.interface import Adapter, EngineError
from bookcheck.adapters.profile import Profile
from bookcheck.files.errors import InputError
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.steps.checking.outcomes import Outcome
from bookcheck.steps.loading.selection import Planned
from bookcheck.steps.loading.step_files import as_plugin
from bookcheck.steps.running.allure_results import AllureResults
from bookcheck.steps.running.engine_under_test import Bench, Vary
from bookcheck.steps.running.interrupts import hold_signals, interruptible

JOB_FILE = "scenarios"
RESULT, STOPPED = "result", "stopped"


@dataclass(frozen=True)
class Job:
    planned: Sequence[Planned]
    profile: Profile
    catalogue: Catalogue
    allure_dir: Path | None
    make_adapter: Callable[[], Adapter]
    vary: Vary | None = None

    @property
    def step_files(self) -> list[Path]:
        return list(dict.fromkeys(p for each in self.planned for p in each.scenario.step_files))


def pytest_addhooks(pluginmanager: pytest.PytestPluginManager) -> None:
    """All that is needed of pytest-bdd's plugin. The rest writes reports, and is slow to import."""
    if not pluginmanager.has_plugin("pytest_bdd.plugin"):
        pluginmanager.add_hookspecs(pytest_bdd.hooks)


def pytest_configure(config: pytest.Config) -> None:
    """In a worker of pytest-xdist, takes up the job that the controller left in the root folder."""
    if hasattr(config, "workerinput"):
        held = ExitStack()
        config.add_cleanup(held.close)
        job = pickle.loads((config.rootpath / JOB_FILE).read_bytes())
        config.pluginmanager.register(_RemoteWorker(job, held))


class Worker:
    """Runs scenarios on one engine, and puts each result on the test's report."""

    def __init__(self, job: Job, adapter: Adapter | None) -> None:
        self.job = job
        self._bench = adapter and Bench(adapter, job.profile, job.catalogue, vary=job.vary)
        self._allure: AllureResults | None = None

    def pytest_sessionstart(self, session: pytest.Session) -> None:
        for path in self.job.step_files:
            session.config.pluginmanager.register(as_plugin(path))
        if self.job.allure_dir:
            self._allure = AllureResults(session.config, self.job.allure_dir, self.job.catalogue)

    def pytest_collect_file(self, file_path: Path, parent: pytest.Collector) -> pytest.File:
        file = _Scenarios.from_parent(parent, path=file_path)
        file.worker = self
        return file

    def test(self, request: pytest.FixtureRequest) -> None:
        if not self._bench:
            return
        planned = self.job.planned[int(request.node.name)]
        if self._allure:
            self._allure.begin(planned)
            result = self._bench.run(planned, request, self._allure.around_step)
            self._allure.finish(result)
        else:
            result = self._bench.run(planned, request)
        request.node.user_properties.append((RESULT, msgspec.json.encode(result)))
        if result.outcome is Outcome.ERROR:
            self._bench.restart()
            if self._bench.stopped:
                self._stop(request.node, self._bench.stopped)

    def pytest_runtest_teardown(self, item: pytest.Item) -> None:
        item.user_properties.clear()

    def _stop(self, item: pytest.Item, cause: str) -> None:
        item.user_properties.append((STOPPED, cause))
        item.session.shouldfail = cause


class _RemoteWorker(Worker):
    def __init__(self, job: Job, held: ExitStack) -> None:
        super().__init__(job, None)
        self._held = held

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtestloop(self) -> None:
        self._held.enter_context(interruptible())
        hold_signals(False)

    @pytest.hookimpl(tryfirst=True)
    def pytest_sessionfinish(self) -> None:
        hold_signals(True)
        self._held.close()

    def test(self, request: pytest.FixtureRequest) -> None:
        if not self._bench:
            try:
                adapter = self.job.make_adapter()
            except (EngineError, InputError) as error:
                self._stop(request.node, str(error))
                return
            self._held.callback(adapter.close)
            self._bench = Bench(adapter, self.job.profile, self.job.catalogue, vary=self.job.vary)
        super().test(request)


class _Scenarios(pytest.File):
    worker: Worker

    def collect(self) -> Iterator[pytest.Item]:
        shared = None
        for index in range(len(self.worker.job.planned)):
            item = _Scenario.from_parent(self, name=str(index), callobj=_test, fixtureinfo=shared)
            item.worker, item.location = self.worker, (JOB_FILE, 0, item.name)
            shared = item._fixtureinfo
            yield item


def _test() -> None:
    """Asks for no fixture: pytest would define even `request` anew for each scenario."""


class _Scenario(pytest.Function):
    worker: Worker

    def runtest(self) -> None:
        self.worker.test(self._request)

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, 0, self.name
