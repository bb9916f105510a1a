import json
import shlex
import sys
from pathlib import Path

import pytest
from jsonschema import Draft202012Validator

from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.adapters.stdio import wire
from bookcheck.adapters.stdio.schema import schema_text
from bookcheck.adapters.stdio.server import answer
from bookcheck.protocol.commands import Command
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.steps.loading.suite import load_scenarios
from bookcheck.steps.script import Seed, actions_of

UNRULY = [sys.executable, "-S", str(Path(__file__).with_name("unruly_engine.py"))]
SCENARIO = """
  Scenario: Order {0} rests
    Given an option series on Cboe
    When B1 buys {0} at 1.05
    Then B1 rests with {0} at 1.05
"""


def shape(message):
    """Which fields it has, and of what types."""
    if isinstance(message, dict):
        return message.get("type"), *((key, shape(value)) for key, value in message.items())
    return frozenset(map(shape, message)) if isinstance(message, list) else type(message)


def test_the_suites_traffic_is_unchanged_by_the_wire_and_fits_the_schema():
    direct, served = ReferenceAdapter(), ReferenceAdapter()
    hello = wire.line_of(wire.Hello(wire.PROTOCOL))
    lines = {"ToEngine": [hello], "FromEngine": [answer(served, hello), answer(served, b"?")]}
    for scenario in load_scenarios(load_catalogue()):
        for action in actions_of(scenario.steps):
            command = action.order if isinstance(action, Seed) else action
            if isinstance(command, Command):
                request = wire.command_line(1, command)
                reply = answer(served, request)
                assert wire.read_reply(reply) == (1, direct.handle(command))
                lines["ToEngine"].append(request)
                lines["FromEngine"].append(reply)
    for part, traffic in lines.items():
        schema = json.loads(schema_text()) | {"anyOf": [{"$ref": f"#/$defs/{part}"}]}
        distinct = {shape(message): message for message in map(json.loads, set(traffic))}
        assert len(distinct) > 15
        for message in distinct.values():
            Draft202012Validator(schema).validate(message)


@pytest.fixture
def run(bookcheck, tmp_path):
    def run(command, *options):
        text = "Feature: Resting" + "".join(map(SCENARIO.format, (1, 2, 3)))
        (tmp_path / "a.feature").write_text(text)
        engine = f"exec:{shlex.join(command)}"
        return bookcheck("run", "--engine", engine, "--features", "a.feature", *options)

    return run


def outcomes(folder):
    results = json.loads((folder / "bookcheck-results" / "results.json").read_text())
    return [scenario["outcome"] for scenario in results["scenarios"]]


def test_the_served_reference_passes(run, tmp_path):
    assert run([sys.executable, "-P", "-m", "bookcheck.cli", "serve"]).returncode == 0
    assert outcomes(tmp_path) == ["passed"] * 3


def test_an_engine_that_always_hangs_gets_only_errors(run, tmp_path):
    assert run([*UNRULY, "plain", "hang"], "--timeout", "0.1").returncode == 3
    assert outcomes(tmp_path) == ["error"] * 3


def test_a_failed_handshake_ends_the_run_with_one_message(run):
    done = run([*UNRULY, "dies"])
    assert done.returncode == 3
    assert (done.stdout + done.stderr).count("no licence") == 1


def test_a_broken_profile_leaves_no_earlier_verdict_behind(bookcheck, tmp_path):
    (earlier := tmp_path / "results.json").write_text('{"verdict": "conforms"}')
    assert bookcheck("run", "--engine", "missing.yaml", "--out", ".").returncode == 2
    assert not earlier.exists()
