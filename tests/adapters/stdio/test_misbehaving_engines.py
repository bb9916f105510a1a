import os
import shlex
import signal
import subprocess
import sys
import time
from contextlib import closing
from pathlib import Path

import pytest

from bookcheck.adapters.interface import EngineError, EngineStartError
from bookcheck.adapters.opening import open_adapter
from bookcheck.adapters.profile import Profile
from bookcheck.adapters.stdio import client
from bookcheck.protocol.commands import Cancel
from bookcheck.protocol.events import Cancelled, Trade
from bookcheck.protocol.prices import Price

UNRULY = [sys.executable, "-S", str(Path(__file__).with_name("unruly_engine.py"))]


def connection(*manners):
    return f"exec:{shlex.join([*UNRULY, *manners])}"


def unruly(greeting="polite", timeout=30):
    return closing(open_adapter(Profile(connection(greeting)), timeout))


def survivors(pids):
    def is_alive(pid):
        try:
            os.kill(pid, 0)
        except ProcessLookupError:
            return False
        return True

    deadline = time.monotonic() + 20
    while any(map(is_alive, pids)) and time.monotonic() < deadline:
        time.sleep(0.02)
    return list(filter(is_alive, pids))


@pytest.mark.parametrize(
    ("manner", "cause"),
    [
        ("crash", "was killed by signal 9"),
        ("exit", 'exited with status 7, part way through the line `{"seq":`'),
        ("endless", "more than 64 MB with no end of line"),
        ("log", "`matching order`, which is not a JSON object"),
        ("truncated", "broke the protocol"),
        ("bytes", "broke the protocol"),
        ("nested", "broke the protocol"),
        ("stale", "answered seq 0 where 1 was due"),
        ("twice", "more than one line"),
        ("float", 'a decimal string like "1.05", got 1.05'),
        ("fine", "more than six decimal places"),
        ("text-qty", "Expected `int`, got `str` - at `$.events[0].qty`"),
        ("typo", "unknown field `quantity`"),
        ("unknown", "Invalid value 'filled'"),
        ("no-events", "missing required field `events`"),
        ("error", "reported an error: the book is corrupt"),
    ],
)
def test_a_bad_reply_is_an_error_and_a_restart_recovers(manner, cause):
    with unruly() as engine:
        with pytest.raises(EngineError) as raised:
            engine.handle(Cancel(manner))
        assert cause in raised.value.cause
        assert not isinstance(raised.value, EngineStartError)
        with pytest.raises(EngineError, match="not restarted"):
            engine.handle(Cancel("B1"))
        engine.restart()
        assert engine.handle(Cancel("B1")) == []


@pytest.mark.parametrize("manner", ["hang", "blank"])
def test_an_engine_that_never_answers_times_out(manner):
    with unruly(timeout=0.2) as engine, pytest.raises(EngineError, match=r"0\.2 s; is its output"):
        engine.handle(Cancel(manner))


def test_writing_to_an_engine_that_does_not_read_times_out():
    with unruly("deaf", 0.2) as engine, pytest.raises(EngineError, match=r"within 0\.2 s"):
        engine.handle(Cancel("x" * 2_000_000))


def test_a_command_that_is_sent_ahead_is_sent_once_and_fails_only_when_it_is_handled():
    crash, endless = Cancel("crash"), Cancel("x" * 2_000_000)
    with unruly() as engine:
        for command in (Cancel("B1"), Cancel("B2")):
            assert engine.send_ahead(command)
            assert engine.handle(command) == []
        assert engine.send_ahead(crash)
        with pytest.raises(EngineError, match="killed by signal 9"):
            engine.handle(crash)
        assert not engine.send_ahead(crash)
    with unruly("deaf", 0.2) as engine:
        assert engine.send_ahead(endless)
        with pytest.raises(EngineError, match=r"within 0\.2 s"):
            engine.handle(endless)


def test_an_error_carries_the_end_of_stderr_with_escape_codes_spelled_out():
    with unruly() as engine:
        assert engine.handle(Cancel("flood")) == []
        assert "noise" in engine.recent_stderr()
        with pytest.raises(EngineError) as raised:
            engine.handle(Cancel("crash"))
    assert raised.value.stderr.endswith("noise\nlast words\nout of \\x1b[31mluck")
    assert len(raised.value.stderr) < 5000


def test_a_reply_may_hold_a_hundred_thousand_events():
    with unruly() as engine:
        assert len(engine.handle(Cancel("long"))) == 100_000


def test_what_other_languages_write_by_default_is_allowed():
    with unruly() as engine:
        assert engine.handle(Cancel("null-reason")) == [Cancelled("B")]
        assert engine.handle(Cancel("bom")) == [Trade("B", "S", 1, Price.parse("1.05"))]
        assert engine.handle(Cancel("crlf")) == [Trade("B", "S", 1, Price.parse("1.05"))]


@pytest.mark.parametrize(
    ("greeting", "cause"),
    [
        ("dies", "exited with status 1\nThe end of its stderr:\nno licence"),
        ("banner", "`Starting up`, which is not a JSON object"),
        ("future", "speaks protocol 2"),
        ("boastful", "unknown capability 'post-onyl'; did you mean 'post-only'"),
        ("misspelt", "unknown field `capabilites`"),
    ],
)
def test_a_failed_handshake_names_its_cause(greeting, cause):
    with pytest.raises(EngineStartError) as raised:
        unruly(greeting)
    assert cause in str(raised.value)


def test_a_handshake_times_out(monkeypatch):
    monkeypatch.setattr(client, "SHORTEST_START", 0.2)
    with pytest.raises(EngineStartError, match="on the hello, the engine did not answer"):
        unruly("mute", 0.2)


def test_a_missing_program_cannot_start():
    with pytest.raises(EngineStartError, match=r"could not be started \(\./absent: No such file"):
        open_adapter(Profile("exec:./absent --stdio"), 30)


def test_no_shell_reads_the_command(tmp_path):
    with closing(open_adapter(Profile(connection("polite") + " > out", folder=tmp_path), 30)):
        assert not (tmp_path / "out").exists()


def test_an_engine_that_restarts_as_another_ends_the_run():
    with unruly("fickle") as engine, pytest.raises(EngineStartError, match="came back with"):
        engine.restart()


@pytest.mark.parametrize("ending", ["close", "crash", "stale"])
def test_nothing_that_an_engine_started_outlives_it(ending):
    with unruly() as engine:
        pids = [int(pid) for pid in engine.handle(Cancel("breed"))[0].reason.split()]
        if ending == "close":
            engine.close()
        else:
            with pytest.raises(EngineError):
                engine.handle(Cancel(ending))
        assert len(pids) == 3
        assert survivors(pids) == []


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_a_hung_engine_and_its_children_do_not_outlive_the_suite(number):
    script = f"""
import signal
from pathlib import Path
from bookcheck.adapters.stdio.client import WireAdapter
from bookcheck.protocol.commands import Cancel
signal.signal(signal.SIGINT, signal.default_int_handler)
engine = WireAdapter.of_child({[*UNRULY, "polite"]}, Path(), 600)
print(engine.handle(Cancel("breed"))[0].reason, flush=True)
engine.handle(Cancel("hang"))
"""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen([sys.executable, "-P", "-c", script], **pipes) as suite:
        pids = [int(pid) for pid in suite.stdout.readline().split()]
        suite.send_signal(number)
    assert len(pids) == 3
    assert survivors(pids) == []
