"""What the initiator sends, and on which connection."""

import itertools
from datetime import UTC, date, datetime

import pytest
from msgspec.structs import replace

from bookcheck.adapters.fix.markets.firms import Firms
from bookcheck.adapters.fix.profile import FixProfile, Login
from bookcheck.adapters.fix.wire import UnsupportedError
from bookcheck.files.errors import InputError
from bookcheck.files.typed_yaml import read_yaml
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import AdvanceClock, Capacity, TimeInForce
from bookcheck.protocol.events import Unsupported
from bookcheck.protocol.settings import Session, Settings

from .fix_support import RESET, P, ScriptedEngine, connected, order


def sent(an_order, **profile):
    with ScriptedEngine() as engine, connected(engine.port, **profile) as adapter:
        events = adapter.handle(an_order)
    return engine.requests()[0] if engine.requests() else events[0]


@pytest.mark.parametrize(
    ("terms", "fields"),
    [
        ({}, "21=1 54=1 38=10 40=2 44=1.05 59=0 77=O 115=B1"),
        ({"price": None, "time_in_force": TimeInForce.IOC}, "40=1 59=3"),
        ({"stop_price": P("1.1"), "all_or_none": True}, "40=4 99=1.10 18=G"),
        ({"capacity": Capacity.CUSTOMER, "preferred_to": "MM"}, "47=C 1462=MM"),
        ({"post_only": True, "cancel_back": True}, "9303=P 9479=R"),
        ({"mdo": True, "qdp": True, "offset": P("-0.01")}, "40=P 18=e 211=-0.01"),
    ],
)
def test_terms_go_in_cboes_tags(terms, fields):
    assert set(fields.split()) <= set(str(sent(order("B1", **terms))).split("|"))


def test_the_profile_moves_drops_and_adds_tags():
    tags = {"Post Only": "18=6", "firm": "1", "broker_dealer": "none", "ioc": "none"}
    message = sent(order("B1", post_only=True), tags=tags, order_fields={77: "O"})
    assert [message.get(tag) for tag in (18, 1, 77, 47, 115)] == ["6", "B1", "O", None, None]
    declined = sent(order("B1", time_in_force=TimeInForce.IOC), tags=tags)
    assert declined == Unsupported("the profile has no FIX tag for 'ioc'")


def test_a_cancel_has_only_the_fixed_fields_that_fix_allows_in_one():
    with ScriptedEngine() as engine, connected(engine.port, order_fields={1: "A", 77: "O"}) as fix:
        fix.handle(order("B1"))
    (cancel,) = engine.requests("F")
    assert (cancel[1], cancel.get(77)) == ("A", None)


def test_a_gtd_date_moves_to_the_real_calendar():
    gtd = order("B1", time_in_force=TimeInForce.GTD, expires=date(2027, 1, 15))
    today = datetime.now(UTC).date()
    expires = date.fromisoformat(sent(gtd)[126][:8])
    assert 11 <= (expires - today).days <= 14
    assert expires.weekday() < 5
    assert isinstance(sent(replace(gtd, expires=RESET.trading_day)), Unsupported)


def test_without_control_each_scenario_has_a_new_symbol_and_no_clock():
    declared = frozenset({Capability.IOC, Capability.CLOCK})
    with ScriptedEngine() as engine, connected(engine.port, capabilities=declared) as adapter:
        assert adapter.info().capabilities == {Capability.IOC}
        for command in (order("B1"), RESET, order("B1")):
            adapter.handle(command)
        for command in (AdvanceClock(1), replace(RESET, session=Session.GTH)):
            assert "control channel" in adapter.handle(command)[0].reason
    first, second = engine.requests()
    assert first[55] != second[55]
    assert [cancel[41] for cancel in engine.requests("F")] == [first[11], second[11]]


def logins(*firms):
    names = (f"C{number}" for number in itertools.count())
    return [Login(sender_comp_id=next(names), firm=firm) for firm in firms]


def test_each_firm_has_its_own_connection_while_they_last():
    firms = Firms(logins("MM", None, None, None), tagged=True)
    orders = [order("S1"), order("B1", firm="A"), order("S2"), order("S3", firm="MM"), order("B2")]
    assert [firms.connection_for(each) for each in orders] == [1, 2, 1, 0, 3]
    with pytest.raises(UnsupportedError, match="no FIX session left for B"):
        firms.connection_for(order("B3", firm="B"))


def test_an_untagged_firm_can_be_named_only_if_it_has_a_session():
    firms = Firms(logins("MM", None), tagged=False)
    firms.check_known(order("B1", preferred_to="MM"))
    with pytest.raises(UnsupportedError, match="no session for DPM"):
        firms.check_known(replace(RESET, settings=Settings(dpm="DPM")))
    with pytest.raises(UnsupportedError):
        Firms(logins(None), tagged=False).connection_for(order("B1", quote=True))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("heartbeat-seconds: 0", "from 1 to 3600"),
        ("quiet_ms: -1", "from 0 to 60000"),
        ('sender_comp_id: "A\\x01B"', "printable ASCII"),
        ("password_env: s3cret!", "name of an environment variable"),
        ("logon_fields: {554: s3cret}", "use password_env"),
        ("order_fields: {38: 5}", "cannot be set here"),
        ("tags: {postonly: 18=6}", "did you mean 'post-only'"),
        ("tags: {post-only: 18}", "does not read like '9303=P'"),
        ("tags: {firm: 49}", "another use"),
        ("symbols: [A, A]", "listed once"),
        ("sessions: [{sender_comp_id: A}, {sender_comp_id: A}]", "listed twice"),
        ("control: {port: 70000}", "from 1 to 65535"),
        ("control: {port: 1, command: x}", "either port or command"),
        ('control: {command: "\'x"}', "No closing quotation"),
        ("tls: {key_file: a.key}", "needs cert_file"),
    ],
)
def test_a_mistake_in_the_section_has_its_line(tmp_path, text, cause):
    path = tmp_path / "fix.yaml"
    path.write_text(f"port: 9878\n{text}\n")
    document = read_yaml(path, FixProfile)
    error = InputError.of_all(document.error(why, *at) for why, at in document.value.problems())
    assert str(error).startswith(f"{path}:2: ")
    assert cause in str(error)
    assert "s3cret" not in str(error)
