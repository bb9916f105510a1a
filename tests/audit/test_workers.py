from importlib.util import find_spec

import pytest

from bookcheck.audit.parts import splitting
from bookcheck.exploration.faults.registry import fault_named
from bookcheck.protocol.commands import AdvanceClock, CreditLimit, SetCreditLimit
from bookcheck.protocol.prices import DOLLAR, Price
from bookcheck.reference_engine.engine import Engine

from .made_up_logs import RESET, as_csv, as_journal, as_pitch, day


@pytest.fixture(autouse=True)
def short_rounds(monkeypatch):
    monkeypatch.setattr(splitting, "ROUND", 50)


@pytest.fixture(scope="module")
def logs():
    with fault_named("last-in-first-out").applied():
        turns = list(day(600, symbols=3))
    timed = [*turns[:200], (AdvanceClock(5), []), *turns[200:]]
    return list(as_csv(turns)), list(as_pitch(turns)), list(as_journal(timed))


def outcome(result):
    findings = [each | {"log": each["log"][-4:]} for each in result["findings"]]
    return findings, result["judged"], result["not_judged_by_reason"]


def test_jobs_change_nothing(audit, logs):
    alone = audit(*logs)
    assert {each["log"][-4:] for each in alone["findings"]} == {"log0", "log1", "log2"}
    assert outcome(audit(*logs, options=["--jobs", 2])) == outcome(alone)


def test_a_late_credit_limit_joins_the_symbols(audit):
    sent = [each for each, _ in day(300, symbols=3)]
    sent.insert(200, SetCreditLimit("F1", "F1", CreditLimit.GROSS, Price(1000 * DOLLAR)))
    engine = Engine()
    engine.handle(RESET)
    result = audit(as_journal((each, engine.handle(each)) for each in sent), options=["--jobs", 2])
    assert (result.code, result["judged"], result["not_judged"]) == (0, 301, 0)


def test_a_cluster_changes_nothing(audit, logs, require):
    require(find_spec("distributed"), "the dask extra")
    from distributed import LocalCluster

    with LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        processes=False,
        protocol="tcp",
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
    ) as cluster:
        there = audit(*logs, options=["--scheduler", cluster.scheduler_address])
    assert there.code == 1, there.said
    assert outcome(there) == outcome(audit(*logs))
