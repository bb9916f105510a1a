"""A vendor's steps beside ours: under `--steps`, and in a pytest project of their own."""

import json
import subprocess
import sys
from datetime import date
from xml.etree import ElementTree

import pytest
from pytest_bdd.steps import step_function_context_registry

from bookcheck.adapters.profile import Profile
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.files.errors import InputError
from bookcheck.protocol.capabilities import PLAIN_BOOK
from bookcheck.protocol.events import Cancelled, ChangeRejected
from bookcheck.steps.forms import form_of
from bookcheck.steps.loading.compiler import EXAMPLES, VOCABULARY, match_step
from bookcheck.steps.loading.selection import Scope, plan
from bookcheck.steps.loading.suite import load_scenarios
from bookcheck.steps.running.own_steps import asserts_something
from bookcheck.steps.running.session import run_scenarios

STEPS = """
import pytest
from pytest_bdd import given, parsers, scenarios, then, when

scenarios("ours.feature")

@pytest.fixture
def desk(tmp_path):
    return []

@when("the desk sends its usual bid")
def usual_bid(market, desk):
    market.step("B1 buys 100 at 10.00")
    desk.append("B1")

@given(parsers.parse("{n:d} offers wait"))
def offers(market, n):
    rows = [{"id": f"S{i}", "side": "sell", "qty": 100, "price": "10.00"} for i in range(n)]
    market.step("the book holds:", rows)

@given("the desk has:")
def has(market, datatable):
    market.step("the book holds:", datatable)

@when("the desk types")
def types(market, docstring):
    market.step(docstring)

@then("the desk shrugs off a wrong check")
def shrugs(market):
    try:
        market.step("the book is empty")
    except Exception:
        pass

def same(a, b):
    assert a == b

@then(parsers.parse("the desk has sent {n:d}"))
def sent(desk, n):
    same(len(desk), n)

@then("all is well")
def well():
    print("fine")

@when("the desk is out")
def out():
    raise KeyError("lunch")
"""
BID = "When the desk sends its usual bid"
# Each scenario's steps, its outcome on a plain book, and words from what is said of it.
CASES = {
    "mixed": (f"{BID}; Then B1 rests with 100 at 10.00", "passed", ""),
    "own_check": (f"{BID}; Then the desk has sent 1", "passed", ""),
    "own_failure": (f"{BID}; Then the desk has sent 2", "failed", "assert a == b"),
    "tables": (
        f"Given the desk has:; |id|side|qty|price|; |S1|sell|100|10.00|; {BID}; And the desk types;"
        '"""; Then the trades are:; |buy|sell|qty|price|; |B1|S1|50|10.00|; """',
        "failed",
        "The trades are not those expected",
    ),
    "closing": (
        f"Given 2 offers wait; {BID}; Then the desk has sent 1",
        "failed",
        "No step expects",
    ),
    "shrugged": (f"{BID}; Then the desk shrugs off a wrong check", "failed", "should be empty"),
    "no_check": (BID, "error", "checks nothing"),
    "empty_check": (f"{BID}; Then all is well", "error", "checks nothing"),
    "slip": ('When the desk types; """; B1 byus 1 at 1; """', "error", "did you mean 'B1 buys"),
    "bug": ("When the desk is out; Then nothing trades", "error", "KeyError: 'lunch'"),
    "unsupported": (f"{BID}; And B2 buys 1 at 9, IOC; Then nothing trades", "not-supported", "ioc"),
}


def feature(**scenarios):
    lines = ["Feature: Ours", "Background:", "Given a stock on EDGX"]
    for name, steps in scenarios.items():
        lines += [f"@id:{name}", f"Scenario: {name}", *map(str.strip, steps.split(";"))]
    return "\n".join(lines) + "\n"


FEATURE = feature(**{name: steps for name, (steps, _, _) in CASES.items()})


@pytest.fixture
def load_mixed(tmp_path, catalogue, monkeypatch):
    monkeypatch.setattr(sys, "path", list(sys.path))

    def load_mixed(text=FEATURE, steps=STEPS, encoding="utf-8"):
        (tmp_path / "ours.feature").write_text(text)
        (tmp_path / "test_ours.py").write_text(steps, encoding)
        files = [tmp_path / "ours.feature"], [], [tmp_path / "test_ours.py"]
        return plan(load_scenarios(catalogue, *files), Scope(date(2026, 1, 5)), catalogue, {})

    return load_mixed


def test_each_step_has_one_definition_named_for_its_function():
    ours = [each for each in step_function_context_registry.values() if form_of(each.step_func)]
    assert len(ours) == len(VOCABULARY)
    for text in EXAMPLES:
        [only] = [each.step_func for each in ours if each.parser.is_matching(text)]
        assert only.__wrapped__ is match_step(text)[0].read
    assert not any(each.parser.is_matching("the desk is out") for each in ours)


@pytest.mark.parametrize(
    ("body", "asserts"),
    [
        ("assert x", True),
        ("x.assert_called_once()", True),
        ("pytest.fail('no')", True),
        ("helper(x)", True),
        ("pass", False),
        ("x == 1", False),
        ("print(x.expected, x.checkout)", False),
        ("json.loads(x)", False),
        ("check_nothing()", False),
        ("step(x)", False),
    ],
)
def test_what_counts_as_a_check_of_theirs(body, asserts):
    module = {"__name__": "theirs", "json": json, "pytest": pytest}
    exec(f"def helper(x): assert x\ndef check_nothing(): pass\ndef step(x): {body}", module)
    assert asserts_something(module["step"]) is asserts


@pytest.mark.filterwarnings("ignore:coroutine")
def test_a_step_that_is_never_awaited_earns_no_pass(load_mixed, catalogue):
    planned = load_mixed(steps=STEPS.replace("def sent(", "async def sent("))[1:2]
    [result] = run_scenarios(planned, Profile(), catalogue, ReferenceAdapter).results
    assert "never awaits" in result.failure.message


def never(planned, adapter, result):
    raise AssertionError("a scenario with a step of theirs was varied")


@pytest.mark.parametrize("jobs", [1, 2])
def test_run_takes_their_steps(load_mixed, catalogue, jobs):
    profile, vary = Profile(capabilities=PLAIN_BOOK), never if jobs == 1 else None
    run = run_scenarios(load_mixed(), profile, catalogue, ReferenceAdapter, jobs=jobs, vary=vary)
    assert {e.id: e.outcome for e in run.results} == {id: case[1] for id, case in CASES.items()}
    for each in run.results:
        assert CASES[each.id][2] in (each.failure.message if each.failure else each.reason)


def test_closing_checks_catch_an_engine_that_lost_the_order(load_mixed, catalogue, tampered):
    def forgets(command, reply):
        return [ChangeRejected(e.id) if isinstance(e, Cancelled) else e for e in reply]

    run = run_scenarios(load_mixed()[:2], Profile(), catalogue, tampered(forgets))
    assert all("the engine refused" in each.failure.message for each in run.results)


def test_a_later_check_can_show_that_less_is_needed(load_mixed, catalogue):
    steps = (
        "Given the away market is 9.00 x 10.00; And 1 offers wait; "
        f"{BID}; Then the trades are:; |buy|sell|qty|price|; |B1|S0|100|10.00|"
    )
    text = feature(fills=steps).replace("a stock on EDGX", "an option series on Cboe")
    profile = Profile(capabilities=PLAIN_BOOK | {"away-market"})
    [result] = run_scenarios(load_mixed(text), profile, catalogue, ReferenceAdapter).results
    assert result.outcome == "passed"


@pytest.mark.parametrize(
    ("steps", "words"),
    [
        ("import no_such_module", "test_ours.py:1: cannot be imported: ModuleNotFoundError"),
        ("\ndef broken(:", "test_ours.py:2: cannot be imported: SyntaxError"),
        ("raise SystemExit(0)", "cannot be imported: SystemExit"),
        ("import pytest; pytest.importorskip('no_such_module')", "cannot be imported"),
        ("x = 1", "defines no step"),
        (STEPS + '@then("Nothing trades")\ndef _(): pass', "clashes with bookcheck's 'nothing tr"),
        (STEPS + '@when("DESK is withdrawn")\ndef _(): pass', "with bookcheck's 'B1 is withdrawn'"),
        (STEPS + '@when(parsers.parse("{a} is {b}"))\ndef _(): pass', "clashes"),
        (STEPS + '@when(parsers.re("B2 buys .*"))\ndef _(): pass', "clashes"),
        (STEPS.replace("usual bid", "usual bids"), "did you mean 'the desk sends its usual bids'"),
        (STEPS.replace('@then("all is', '@given("all is'), "defined for given, not for then"),
    ],
    ids=range(11),
)
def test_a_mistake_in_their_file_is_found_before_the_run(load_mixed, steps, words):
    with pytest.raises(InputError) as raised:
        load_mixed(steps=steps)
    assert words in str(raised.value)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_their_file_may_be_saved_any_way(load_mixed, encoding):
    assert all(each.scenario.is_mixed for each in load_mixed(encoding=encoding))


TAGGED = """
@rule:EDGX-21.8(d) @rule:OURS-7 @from:SR-CboeEDGX-2020-017 @source:convention
Scenario Outline: tagged
  When the desk sends its usual bid
  Then B1 rests with <qty> at 10.00
  Examples:
    | qty |
    | 100 |
    | 1   |
  @advisory
  Examples:
    | qty |
    | 2   |
  @reading:odd-lots=add-up
  Examples:
    | qty |
    | 3   |
"""
PLAIN_TEST = """
@pytest.mark.parametrize("qty", [100, 4])
def test_plain(market, qty):
    market.step("a stock on EDGX")
    market.step("B1 buys 100 at 10.00")
    market.step("the book is:", [("id", "side", "qty", "price"), ("B1", "buy", qty, "10.00")])

def test_without_us():
    pass
"""


def test_their_own_pytest_project(tmp_path):
    (tmp_path / "conftest.py").write_text('pytest_plugins = ["bookcheck.steps"]')
    (tmp_path / "test_ours.py").write_text(STEPS + PLAIN_TEST)
    (tmp_path / "ours.feature").write_text(FEATURE + TAGGED)
    (tmp_path / "acme.yaml").write_text(
        "engine: reference\ncapabilities: [stocks, price-time]\n"
        "known-failures: [{id: shrugged, reason: it is on the list}]"
    )
    options = "--bookcheck-engine acme.yaml --strict-markers -W error --junitxml out.xml"
    options += " --disable-plugin-autoload -ppytest_bdd.plugin -pallure_pytest.plugin --alluredir a"

    command = [sys.executable, "-P", "-m", "pytest", *options.split(), "-pxdist.plugin", "-n1"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)

    cases = ElementTree.parse(tmp_path / "out.xml").iter("testcase")
    said = {e.get("name").removeprefix("test_"): [part.tag for part in e] for e in cases}
    as_pytest = {"passed": [], "not-supported": ["skipped"]}
    assert said == {
        **{name: as_pytest.get(case[1], ["failure"]) for name, case in CASES.items()},
        **{name: ["skipped"] for name in ("shrugged", "tagged[2]", "tagged[3]")},
        **{name: ["failure"] for name in ("tagged[1]", "plain[4]")},
        **{name: [] for name in ("tagged[100]", "plain[100]", "without_us")},
    }, done.stdout
    for words in (
        "EDGX-21.8(d)  A pro-rata class",
        "B1   S1    50   10.00  |  B1   S1    100  10.00",
        "  > B1 buys 100 at 10.00",
        "pytest test_ours.py::test_tables --bookcheck-engine=acme.yaml",
    ):
        assert words in done.stdout
    assert "During handling" not in done.stdout
    allure = [json.loads(path.read_text()) for path in tmp_path.glob("a/*-result.json")]
    assert {e["name"]: e["status"] for e in allure}["test_closing"] == "failed"
