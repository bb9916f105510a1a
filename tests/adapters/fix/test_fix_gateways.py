"""Against a correct engine behind QuickFIX, with validation on: nothing may fail."""

import sys

import pytest
import yaml

from bookcheck.cli.main import main

from . import behind_quickfix as quickfix
from .behind_quickfix import WITH_CONTROL, WRITTEN_ONLY, behind_quickfix, run, run_command

NO_CONTROL = {
    "capabilities": ["options", "market", "stop", "ioc", "fok", "gtd", "replace", "post-only"],
    "settings": {"allocation": "price-time"},
}
SAMPLE = ["--rule", "foundations", "--shard", "1/9"]
REJECTS = ("3", "j")

# Signals the run as soon as the gateway's log shows that it has an order resting.
INTERRUPT = """
import pathlib, signal, subprocess, sys, time

run = subprocess.Popen(sys.argv[2:])
while run.poll() is None:
    logs = pathlib.Path("log").glob("FIX*.messages.current.log")
    if any(log.read_text().count("\\x01150=0\\x01") > 9 for log in logs):
        run.send_signal(getattr(signal, sys.argv[1]))
        break
    time.sleep(0.005)
sys.exit(run.wait())
"""


@pytest.fixture(autouse=True, scope="module")
def can_run(require):
    require(quickfix.can_run(), "quickfix-py, ip, and leave to make a network namespace")


@pytest.fixture(scope="module")
def vendors_profile(tmp_path_factory):
    folder = tmp_path_factory.mktemp("symbols")
    with pytest.raises(SystemExit) as ended:
        main(["symbols", "--rule", "EDGX-21.8", "--out", str(folder)])
    assert ended.value.code == 0
    return yaml.safe_load((folder / "profile.yaml").read_text())


def ids(*names):
    return [word for name in names for word in ("--id", name)]


@pytest.mark.parametrize("version", ["4.2", "4.4", "5.0"])
def test_a_version_alone_sends_nothing_that_its_dictionary_lacks(tmp_path, version):
    fix = {"port": 9878, "version": version, "order_fields": {1: "A", 12: "1", 120: "USD"}}
    session = run(tmp_path, NO_CONTROL | {"fix": fix}, {"version": version}, *SAMPLE)
    assert session.broken == {}
    assert session.tally["passed"] >= 10
    assert session.messages(REJECTS) == []
    assert {(each["1"], each.get("12")) for each in session.messages("F")} == {("A", None)}
    assert not any("47" in each for each in session.messages("D"))


def test_with_no_version_the_gateway_shows_its_own_and_which_tags_it_lacks(tmp_path):
    options = ids("post-only-rests", "limit-resting-price")
    session = run(tmp_path, NO_CONTROL | {"fix": {"port": 9878}}, {"version": "5.0"}, *options)
    assert session.broken == {}
    assert "limit-resting-price.sell" in session.ending("passed")
    assert [each["371"] for each in session.messages(REJECTS)] == ["9303"]
    assert "rejects 9303=P" in session.ending("not-supported")["post-only-rests.buy"]["reason"]


def test_a_slow_terse_and_fussy_gateway_changes_no_outcome(tmp_path):
    habits = dict.fromkeys(("extended", "nagle", "pending", "terse", "strict_ids"), True)
    habits |= {"latency_ms": 15, "feed_lag_ms": 30}
    options = ids("mdo-buy-follows-away-market", "stop-on-entry-quote.buy", "mdo-buy-offset")
    options += ids("drill-gth-close-queues-buy.day-limit", "adjust-multiple-post-only-buy")
    options += ids("drill-no-reset-at-same-price-buy", "pmm-others-as-they-stand")
    session = run(tmp_path, {"fix": WITH_CONTROL, "settle_ms": 50}, habits, *options)
    assert session.broken == {}
    assert session.tally["passed"] >= 3
    reasons = [each["reason"] for each in session.ending("not-supported").values()]
    assert len(reasons) >= 3
    assert all(each.startswith("the gateway does not report") for each in reasons)


def test_cboe_options_go_as_cboe_asks_and_a_second_run_takes_up_the_session(tmp_path):
    profile = {"fix": WITH_CONTROL | {"dialect": "cboe-options"}}
    command = run_command(*WRITTEN_ONLY, "--rule", "EDGX-21.8", "--shard", "1/20")
    twice = ["sh", "-c", '"$@" && "$@"', "twice", *command]
    session = behind_quickfix(tmp_path, profile, {"extended": True, "strict_ids": True}, *twice)
    assert (session.done.returncode, session.broken) == (0, {})
    assert session.tally["passed"] >= 5
    assert session.messages(REJECTS) == []
    assert not any("141" in each for each in session.messages("A"))
    assert session.messages("S")
    for order in session.messages("D"):
        assert order.keys() >= {"115", "200", "205", "201", "202", "47", "9303", "9479"}
        assert (order["167"], "77" in order) == ("OPT", order["47"] != "M")
        assert "9901" not in order


@pytest.mark.parametrize(
    ("fix", "habits", "sent"),
    [
        ({"dialect": "cboe-equities"}, {"takes_quotes": False}, "9901"),
        ({"dialect": "cboe-equities", "quotes": "mass-quote", "version": "4.4"}, {}, "296"),
    ],
)
def test_cboe_equities_go_as_cboe_asks(tmp_path, fix, habits, sent):
    habits = habits | {"extended": True, "strict_ids": True, "version": fix.get("version", "4.2")}
    options = ["--rule", "EDGX-11.20", "--rule", "EDGX-11.8(g)", "--shard", "1/12"]
    session = run(tmp_path, {"fix": WITH_CONTROL | fix}, habits, *options)
    assert session.broken == {}
    assert session.tally["passed"] >= 10
    assert any(sent in each for each in session.messages("Di"))
    for order in session.messages("D"):
        assert order["47"] in "APR"
        assert order["9303"] in "BP"
        assert order.get("9479") != "v" or order["40"] == "P"


def test_a_wall_clock_is_found_out_and_fails_no_timed_scenario(tmp_path):
    options = ids("drill-no-reset-at-same-price-buy", "qdp-buy-period-length")
    profile = {"fix": WITH_CONTROL}
    session = run(tmp_path, profile, {"extended": True, "wall_clock": True}, *options)
    assert session.broken == {}
    declined = {id: each["reason"] for id, each in session.ending("not-supported").items()}
    assert "too short to observe" in declined.pop("qdp-buy-period-length")
    assert all("timing slipped" in reason for reason in declined.values())


def test_every_layer_runs_on_test_symbols_and_leaves_nothing_open(tmp_path, vendors_profile):
    command = run_command("--rule", "EDGX-21.8(g)(2)", "--soak", "100", "--seed", "1")
    habits = {"extended": True, "strict_ids": True}
    session = behind_quickfix(tmp_path, vendors_profile, habits, *command)
    assert (session.broken, session.open_orders) == ({}, 0)
    statuses = {each["citation"]: each["status"] for each in session.results["paragraphs"]}
    assert statuses["EDGX-21.8(g)(2)"] == "verified"
    assert sum(each["variations"] for each in session.results["scenarios"]) > 5
    assert session.results["layers"]["soak_sent"] > 0
    sent = session.messages("DFG")
    assert {each["115"] for each in sent} <= vendors_profile["fix"]["firms"].keys()
    assert {each["55"] for each in sent} <= {e["name"] for e in vendors_profile["fix"]["symbols"]}


def test_a_wrong_engine_still_fails_there(tmp_path, vendors_profile):
    habits = {"extended": True, "terse": True, "fault": "small-size-six"}
    session = run(tmp_path, vendors_profile, habits, "--rule", "EDGX-21.8(g)(2)")
    assert session.done.returncode == 1
    assert session.tally["failed"]


def test_a_strangers_order_is_one_error_and_no_failure(tmp_path, vendors_profile):
    habits = {"extended": True, "stranger": "BKCAA"}
    session = run(tmp_path, vendors_profile, habits, "--rule", "EDGX-21.8(g)(2)")
    assert (session.done.returncode, session.tally["failed"], session.open_orders) == (3, 0, 0)
    [message] = session.broken.values()
    assert message.startswith("someone else has an order in the book of BKCAA")


@pytest.mark.parametrize("signal", ["SIGINT", "SIGTERM"])
def test_an_interrupted_run_leaves_nothing_open(tmp_path, vendors_profile, signal):
    command = run_command(*WRITTEN_ONLY, "--rule", "EDGX-21.8")
    habits = {"extended": True, "latency_ms": 20}
    interrupt = [sys.executable, "-c", INTERRUPT, signal]
    session = behind_quickfix(tmp_path, vendors_profile, habits, *interrupt, *command)
    assert (session.done.returncode, session.open_orders) == (130, 0), session.done.stderr
