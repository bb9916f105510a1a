"""What `pytest_plugins = ["bookcheck.steps"]` adds to a vendor's project, beside the steps.

PYTEST_DONT_REWRITE: it has no assertions.
"""

import os
import shlex
import time
from collections.abc import Generator, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import pytest
from pytest_bdd.parser import Step

from bookcheck.adapters.interface import EngineError
from bookcheck.adapters.opening import open_adapter
from bookcheck.adapters.profile import KnownFailure, Profile, load_profile
from bookcheck.files.errors import InputError, suggestion
from bookcheck.files.printable import one_line
from bookcheck.reports.formats.failure_note import note_on
from bookcheck.rulebook.catalogue import Catalogue, load_catalogue
from bookcheck.steps.checking.outcomes import Outcome
from bookcheck.steps.loading.compiler import EXAMPLES
from bookcheck.steps.loading.scenario import ids_named
from bookcheck.steps.loading.selection import Scope, plan
from bookcheck.steps.running import own_tests
from bookcheck.steps.running.bdd import progress_of
from bookcheck.steps.running.engine_under_test import Bench, result_after
from bookcheck.steps.running.giving_up import ErrorTally
from bookcheck.steps.running.market import Market

_DEFAULT_TIMEOUT = 10.0


@dataclass
class _Setup:
    catalogue: Catalogue
    profile: Profile
    as_of: date
    errors: ErrorTally


_SETUP = pytest.StashKey[_Setup]()
_IN_USE = pytest.StashKey[tuple[Market, Bench]]()


def pytest_addoption(parser: pytest.Parser) -> None:
    add = parser.getgroup("bookcheck").addoption
    add(
        "--bookcheck-engine",
        metavar="ENGINE",
        default="reference",
        help="As 'bookcheck run --engine'; the reference by default.",
    )
    add(
        "--bookcheck-as-of",
        metavar="DATE",
        type=date.fromisoformat,
        help="The date whose rules apply; today by default.",
    )
    add(
        "--bookcheck-rulebook",
        metavar="DIR",
        type=Path,
        action="append",
        help="A folder of your own filings. May repeat.",
    )
    add(
        "--bookcheck-timeout",
        metavar="SECONDS",
        type=float,
        default=_DEFAULT_TIMEOUT,
        help="How long the engine has to answer one command.",
    )


def pytest_configure(config: pytest.Config) -> None:
    own_tests.register_tags(config)
    option = config.option
    try:
        catalogue = load_catalogue(option.bookcheck_rulebook or [])
        profile = load_profile(option.bookcheck_engine, catalogue)
    except InputError as error:
        raise pytest.UsageError(f"bookcheck: {error}") from None
    if not 0 < option.bookcheck_timeout < float("inf"):
        raise pytest.UsageError("--bookcheck-timeout must be above zero")
    if profile.fix and len(getattr(option, "tx", None) or ()) > 1:
        raise pytest.UsageError("each worker needs its own engine, and a FIX profile names one")
    as_of = option.bookcheck_as_of or date.today()
    config.stash[_SETUP] = _Setup(
        catalogue.with_dates(profile.go_live), profile, as_of, ErrorTally()
    )


def pytest_report_header(config: pytest.Config) -> str:
    setup = config.stash[_SETUP]
    return f"bookcheck: engine {setup.profile.source}, rules as of {setup.as_of}"


def pytest_generate_tests(metafunc: pytest.Metafunc) -> None:
    own_tests.add_twin(metafunc)


@pytest.hookimpl(optionalhook=True)
def pytest_bdd_step_func_lookup_error(step: Step, exception: Exception) -> None:
    if hint := suggestion(step.name, EXAMPLES):
        exception.add_note(f"It is no step of bookcheck's either{hint}")


@pytest.fixture(scope="session")
def _bookcheck_bench(pytestconfig: pytest.Config) -> Iterator[Bench]:
    setup = pytestconfig.stash[_SETUP]
    with _without_traceback():
        timeout = pytestconfig.option.bookcheck_timeout
        adapter = open_adapter(setup.profile, timeout, setup.catalogue)
    yield Bench(adapter, setup.profile, setup.catalogue)
    with _without_traceback():
        adapter.close()


@pytest.fixture
def _bookcheck_own_market(
    request: pytest.FixtureRequest, _bookcheck_bench: Bench
) -> Iterator[Market]:
    item, setup = request.node, request.config.stash[_SETUP]
    with _without_traceback():
        scenario = own_tests.scenario_of(item, setup.catalogue)
    planned = plan([scenario], Scope(setup.as_of), setup.catalogue, setup.profile.readings)
    if scenario.draft:
        pytest.skip("it is a draft, still to be written")
    if not planned:
        pytest.skip(f"its tags are not for this engine's readings, or for {setup.as_of}")
    progress_of(item).steps = list(scenario.written)
    market = _bookcheck_bench.market(planned[0], progress_of(item))
    item.stash[_IN_USE] = market, _bookcheck_bench
    yield market
    del item.stash[_IN_USE]


@pytest.hookimpl(wrapper=True, trylast=True)
def pytest_runtest_setup(item: pytest.Item) -> Generator[None]:
    with _judged(item):
        yield


@pytest.hookimpl(wrapper=True, trylast=True)
def pytest_runtest_call(item: pytest.Item) -> Generator[None]:
    __tracebackhide__ = True
    with _judged(item):
        yield
        if _IN_USE in item.stash:
            market, bench = item.stash[_IN_USE]
            market.conclude(None if progress_of(item).steps else getattr(item, "function", None))
            known = _known_failure(market, bench.profile)
            if known and known.id.strip().lower() == market.planned.scenario.id.lower():
                pytest.fail(
                    f"The known failure {known.id} passed: remove it from the profile.", False
                )


@contextmanager
def _judged(item: pytest.Item) -> Iterator[None]:
    """Turns the market's trouble into an outcome. Any other exception is the vendor's own."""
    __tracebackhide__ = True
    started = time.monotonic()
    try:
        yield
    except (Exception, pytest.fail.Exception, pytest.skip.Exception):
        if _IN_USE not in item.stash or not item.stash[_IN_USE][0].trouble:
            raise
    else:
        return
    _end(item, *item.stash[_IN_USE], started)


def _end(item: pytest.Item, market: Market, bench: Bench, started: float) -> None:
    assert market.trouble
    result = result_after(market.trouble, market.planned, market.trial)
    if not result.failure:
        pytest.skip(f"not supported: {result.reason}")
    if isinstance(market.trouble, EngineError):
        bench.restart()
        errors = item.config.stash[_SETUP].errors
        errors.add(result.failure, time.monotonic() - started)
        if cause := bench.stopped or errors.cause_to_stop():
            item.session.shouldfail = cause
    if result.outcome is Outcome.FAILED:
        if known := _known_failure(market, bench.profile):
            pytest.xfail(f"known failure: {known.reason}")
        if not result.binds:
            pytest.xfail(f"advisory: {result.failure.message}")
    paragraphs = bench.catalogue.paragraphs
    summaries = {each: paragraphs[each].summary for each in result.rules if each in paragraphs}
    note = note_on(result, summaries, _rerun_command(item))
    heading = one_line(f"{result.name} [{result.id}]")
    raise pytest.fail.Exception(f"{heading}\n\n{note}", pytrace=False) from None


def _known_failure(market: Market, profile: Profile) -> KnownFailure | None:
    ids = [market.planned.scenario.id]
    live = (each for each in profile.known_failures if (each.expires or date.max) > date.today())
    return next((each for each in live if ids_named(each.id.strip(), ids)), None)


def _rerun_command(item: pytest.Item) -> str:
    option = item.config.option
    words = ["pytest", f"{os.path.relpath(item.path)}::{item.nodeid.partition('::')[2]}"]
    words.append(f"--bookcheck-engine={option.bookcheck_engine}")
    words += [f"--bookcheck-as-of={option.bookcheck_as_of}"] if option.bookcheck_as_of else []
    words += [f"--bookcheck-rulebook={each}" for each in option.bookcheck_rulebook or ()]
    return shlex.join(words)


@contextmanager
def _without_traceback() -> Iterator[None]:
    try:
        yield
    except (InputError, EngineError) as error:
        raise pytest.fail.Exception(f"bookcheck: {error}", pytrace=False) from None
