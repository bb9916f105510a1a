"""The reference engine behind the acceptor."""

import json
import socket
import subprocess
import sys
from contextlib import contextmanager
from decimal import Decimal

import pytest
from msgspec.structs import replace

from bookcheck.adapters.fix.adapter import FixAdapter
from bookcheck.adapters.fix.profile import Control, FixProfile, Login
from bookcheck.adapters.fix.wire import Framer
from bookcheck.adapters.interface import EngineError, EngineStartError
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.protocol import commands
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import CreditLimit, TimeInForce
from bookcheck.protocol.events import Alert, Queued, Repriced, Triggered, Unsupported
from bookcheck.protocol.settings import Allocation, Product, Session, Settings, Venue

from .behind_quickfix import WRITTEN_ONLY
from .fix_support import (
    RESET,
    P,
    ScriptedEngine,
    connected,
    frame,
    listener,
    order,
    port_of,
    served,
)

STOCK = replace(RESET, venue=Venue.EDGX, product=Product.STOCK)
STORY = [
    order("S1", 5, firm="A"),
    order("S2", 5, firm="B"),
    order("S3", 5, "1.06", firm="A"),
    order("B9", 2, None, stop_price=P("1.05")),
    order("B1", 7),
    commands.Replace("S3", 8, P("1.07")),
    commands.Cancel("S1"),
    commands.AwayMarket(P("1.00"), P("1.03")),
    order("B2", 1, "1.04", time_in_force=TimeInForce.GTC),
    commands.AwayMarket(None, None),
    commands.EndSession(Session.RTH),
    order("B3", 1, "1.01"),
    STOCK,
    commands.SetCreditLimit("A", "A", CreditLimit.GROSS, P("5")),
    commands.EnableAlerts("A", "A", Decimal(50)),
    order("S1", firm="A"),
    order("B1"),
]


@contextmanager
def serving(*options):
    """Yields the ports that `bookcheck serve` prints."""
    command = [sys.executable, "-P", "-m", "bookcheck.cli", "serve", *options]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            lines = [server.stdout.readline() for _ in range(options.count("0"))]
            assert all(" on 127.0.0.1:" in line for line in lines)
            yield [line.rpartition(":")[2].strip() for line in lines]
        finally:
            server.terminate()


def run_example(bookcheck, checkout, tmp_path, name, ports, *options):
    text = (checkout / "examples" / "fix" / name).read_text()
    for usual, port in zip(("9878", "9879"), ports, strict=False):
        text = text.replace(f"port: {usual}\n", f"port: {port}\n")
    (tmp_path / name).write_text(text)
    done = bookcheck("run", "--engine", name, "--out", "out", *WRITTEN_ONLY, *options)
    return done, json.loads((tmp_path / "out" / "results.json").read_text())


def test_a_tenth_of_the_suite_passes_with_a_control_channel(bookcheck, checkout, tmp_path):
    with serving("--fix", "0", "--control", "0") as ports:
        shard = ["--shard", "1/10"]
        done, results = run_example(bookcheck, checkout, tmp_path, "reference.yaml", ports, *shard)
    assert done.returncode == 0, done.stdout
    binding = [each for each in results["scenarios"] if each["standing"] != "advisory"]
    assert {each["outcome"] for each in binding} == {"passed"}


def test_nothing_fails_without_one(bookcheck, checkout, tmp_path):
    with serving("--fix", "0") as ports:
        name = "reference-no-control.yaml"
        done, results = run_example(bookcheck, checkout, tmp_path, name, ports, "--shard", "1/6")
    assert (done.returncode, results["verdict"]) == (0, "partial"), done.stdout
    outcomes = [each["outcome"] for each in results["scenarios"]]
    assert set(outcomes) == {"passed", "not-supported"}
    assert outcomes.count("passed") > 25


@pytest.mark.parametrize("sessions", [0, 4])
def test_every_event_comes_through_as_it_was(sessions):
    logins = tuple(Login(sender_comp_id=f"C{each}") for each in range(sessions))
    direct = ReferenceAdapter()
    direct.handle(RESET)
    expected = [list(direct.handle(command)) for command in STORY]
    kinds = {type(event) for reply in expected for event in reply}
    assert kinds >= {Triggered, Repriced, Queued, Alert}
    with served() as (port, control), connected(port, control=control, sessions=logins) as adapter:
        assert [adapter.handle(command) for command in STORY] == expected


def test_a_child_process_may_be_the_control_channel_but_not_report_on_orders(tmp_path):
    (tmp_path / "control.py").write_text(
        "import json, sys\n"
        "for line in map(json.loads, sys.stdin):\n"
        "    hello = {'protocol': 1, 'name': 'mine', 'version': '2', 'capabilities': ['clock']}\n"
        "    events = [{'type': 'cancelled', 'id': 'B1'}] * ('microseconds' in line)\n"
        "    reply = {'seq': line['seq'], 'events': events} if 'seq' in line else hello\n"
        "    print(json.dumps(reply), flush=True)\n"
    )
    control = Control(command=f"'{sys.executable}' control.py")
    with ScriptedEngine() as engine, connected(engine.port, 5, tmp_path, control=control) as fix:
        assert (fix.info().name, fix.info().capabilities) == ("mine", {Capability.CLOCK})
        assert fix.handle(commands.AwayTrade(P("1"))) == []
        with pytest.raises(EngineError, match="events of orders go over FIX"):
            fix.handle(commands.AdvanceClock(1))


def test_without_control_only_stated_settings_may_differ_from_the_defaults(tmp_path):
    both = frozenset({Capability.PRICE_TIME, Capability.PRO_RATA})
    pro_rata = replace(RESET, settings=Settings(allocation=Allocation.PRO_RATA))
    declined = [Unsupported("the profile does not state allocation, and has no control channel")]
    for stated, expected in (((), declined), (["allocation"], [])):
        with ScriptedEngine() as engine:
            fix = FixProfile(port=engine.port)
            adapter = FixAdapter(
                fix, capabilities=both, folder=tmp_path, timeout=5, stated_settings=stated
            )
            assert adapter.handle(pro_rata) == expected
            adapter.close()


def test_a_late_fill_on_one_of_several_sessions_is_an_error():
    def script(engine, message):
        engine.acknowledge(message)
        if message[35] == "F":
            engine.fill(engine.requests()[0], 4)

    with ScriptedEngine(script) as first, ScriptedEngine() as second:
        logins = (Login(sender_comp_id="A"), Login(sender_comp_id="B", port=second.port))
        with connected(first.port, sessions=logins) as adapter:
            adapter.handle(order("S1"))
            with pytest.raises(EngineError, match="after its reply had ended"):
                adapter.handle(RESET)


def test_a_second_run_is_turned_away():
    with served() as (port, control), connected(port, control=control) as first:
        with pytest.raises(EngineStartError, match="logged on already"):
            connected(port).__enter__()
        with pytest.raises(EngineStartError, match="another run is using"):
            connected(port, control=control, sender_comp_id="OTHER").__enter__()
        assert len(first.handle(order("B1"))) == 1


def test_a_port_in_use_is_bad_input(bookcheck):
    with listener() as taken:
        done = bookcheck("serve", "--fix", port_of(taken))
    assert done.returncode == 2
    assert "cannot listen on 127.0.0.1" in done.stderr


def answers(port, *requests):
    """Logs on, sends each, logs out, and returns what came between."""
    bodies = ["35=A|98=0|108=30|141=Y", *requests, "35=5"]
    with socket.create_connection(("127.0.0.1", port), 5) as client:
        for number, body in enumerate(bodies, 1):
            kind, _, rest = body.partition("|")
            client.sendall(frame(f"{kind}|49=ME|56=YOU|34={number}|{rest}".rstrip("|")))
        return list(Framer().feed(client.makefile("rb").read()))[1:-1]


BUY = "35=D|11=a|55=X|54=1|38=10|40=2|44=1.05"


@pytest.mark.parametrize(
    ("request_", "answer"),
    [
        (BUY.replace("11=a", "11=b").replace("|44=1.05", ""), "35=3 371=44 373=1"),
        (BUY.replace("54=1", "54=9"), "35=3 371=54 373=5"),
        (BUY.replace("38=10", "38=1.5"), "35=3 371=38 373=5"),
        (BUY.replace("11=a", "11=\n"), "35=3 371=11"),
        (BUY + "|59=2", "35=3 371=59"),
        (BUY, "35=8 150=8 11=a"),
        ("35=F|11=c|41=nothing", "35=9 102=1 434=1"),
        ("35=F|11=c|41=a", "35=8 150=4 11=c 41=a 151=0"),
        ("35=G|11=c|41=a|38=4|40=2|44=1.04", "35=8 150=5 11=c 41=a 151=4 44=1.04"),
        ("35=V|262=1", "35=j 372=V 380=3"),
    ],
)
def test_the_acceptor_answers_any_request(request_, answer):
    with served() as (port, _):
        acknowledgement, reply = answers(port, BUY, request_)
    assert acknowledgement[150] == "0"
    assert set(answer.split()) <= set(str(reply).split("|"))


@pytest.mark.parametrize("junk", [b"GET / HTTP/1.1\r\n\r\n", frame(BUY), frame("35=A|49=A|56=B")])
def test_the_acceptor_outlives_a_client_that_does_not_log_on(junk):
    with served() as (port, _):
        with socket.create_connection(("127.0.0.1", port), 5) as client:
            client.sendall(junk)
            assert b"35=A" not in client.makefile("rb").read()
        assert answers(port, BUY)[0][150] == "0"
