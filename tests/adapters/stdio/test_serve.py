import io
import json
import re
import socket
import threading
from contextlib import closing
from datetime import date
from typing import get_args

import pytest
from jsonschema import Draft202012Validator
from msgspec.structs import fields

from bookcheck.adapters.interface import EngineError, EngineStartError
from bookcheck.adapters.profile import load_profile
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.adapters.stdio import wire
from bookcheck.adapters.stdio.client import WireAdapter
from bookcheck.adapters.stdio.schema import schema_text
from bookcheck.adapters.stdio.server import LONGEST_COMMAND, answer, serve_lines
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import Cancel, Command, NewOrder, Reset
from bookcheck.protocol.events import Accepted, Event
from bookcheck.protocol.prices import Price, Side
from bookcheck.protocol.settings import Product, Settings, Venue
from bookcheck.rulebook.catalogue import load_catalogue

HELLO = '{"type":"hello","protocol":1}'
ORDER = NewOrder("B1", Side.BUY, 10, Price.parse("1.05"), "B1")


def validator(part):
    return Draft202012Validator(
        json.loads(schema_text()) | {"anyOf": [{"$ref": f"#/$defs/{part}"}]}
    )


def test_every_field_goes_on_the_wire_and_comes_back():
    line = wire.command_line(7, ORDER)
    names = {each.name for each in fields(NewOrder)} - {"terms"}
    assert set(json.loads(line)) == {"type", "seq", *names}
    assert wire.read_request(line) == (7, ORDER)


def test_the_published_schema_is_current(bookcheck, checkout):
    printed = bookcheck("serve", "--schema").stdout
    Draft202012Validator.check_schema(json.loads(printed))
    assert printed == (checkout / "docs" / "protocol.schema.json").read_text()


@pytest.mark.parametrize(
    "event",
    [
        {"type": "repriced", "id": "B1", "price": 1.05},
        {"type": "repriced", "id": "B1"},
        {"type": "cancelled", "id": "B1", "quantity": 1},
        {"type": "filled", "id": "B1"},
    ],
)
def test_the_schema_refuses_what_the_client_refuses(event):
    from_engine = validator("FromEngine")
    assert from_engine.is_valid({"seq": 1, "events": [{"type": "cancelled", "id": "B1"}]})
    assert not from_engine.is_valid({"seq": 1, "events": [event]})


@pytest.mark.parametrize(
    ("line", "cause", "seq"),
    [
        (b"hello", "JSON is malformed", None),
        (b"[]", "Expected `object`", None),
        (b'{"type":"cancel","seq":1,"id":"\xff"}', "not a command", 1),
        (b'{"type":"hello","protocol":2}', "use 1", None),
        (b'{"type":"cancle","seq":3}', "Invalid value 'cancle'", 3),
        (b'{"type":"cancel","id":"B1"}', "missing required field `seq`", None),
        (b'{"type":"cancel","seq":4,"id":"B1","qty":1}', "unknown field `qty`", 4),
        (b'{"type":"away_trade","seq":5,"price":1.05}', "decimal string", 5),
        (b'{"x":' + b"[" * 5000, "not a command", None),
        (b"x" * (2 * LONGEST_COMMAND + 5), "longer than 4 MB", None),
    ],
    ids=range(10),
)
def test_a_bad_line_is_answered_and_serving_goes_on(line, cause, seq):
    replies = io.BytesIO()
    serve_lines(ReferenceAdapter(), io.BytesIO(line + b"\n\r\n" + HELLO.encode()), replies)
    complaint, welcome = map(json.loads, replies.getvalue().splitlines())
    assert cause in complaint["error"]
    assert complaint["seq"] == seq
    assert welcome["name"] == "reference"


def test_with_a_date_the_server_does_not_claim_to_switch_rules(bookcheck):
    welcome = json.loads(bookcheck("serve", "--as-of", "2020-01-02", stdin=HELLO).stdout)
    assert set(Capability) - set(welcome["capabilities"]) == {"rule-dates"}


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--as-of", "2020-02-30"], "not a date"),
        (["--control", "0"], "only with --fix"),
        (["--fault", "absent"], "absent"),
    ],
)
def test_bad_options_exit_2(bookcheck, options, cause):
    done = bookcheck("serve", *options, stdin="")
    assert done.returncode == 2
    assert cause in done.stderr


def test_the_protocol_works_over_a_socket():
    def serve_three_lines():
        with listener.accept()[0] as peer, peer.makefile("rb") as requests:
            for _ in range(3):
                peer.sendall(answer(reference, requests.readline()))

    reference = ReferenceAdapter()
    with socket.create_server(("127.0.0.1", 0)) as listener:
        address = listener.getsockname()
        threading.Thread(target=serve_three_lines, daemon=True).start()
        with closing(WireAdapter.of_socket(*address, 30, "the control channel")) as engine:
            engine.handle(Reset(Venue.CBOE, Product.OPTION, Settings(), date(2026, 1, 5)))
            assert engine.handle(ORDER) == [Accepted("B1")]
            with pytest.raises(EngineError, match="the control channel closed the connection"):
                engine.handle(Cancel("B1"))
    with socket.socket() as unheard:
        unheard.bind(("127.0.0.1", 0))
        with pytest.raises(EngineStartError, match="could not be reached"):
            WireAdapter.of_socket(*unheard.getsockname(), 30)


def test_the_conversation_in_the_vendors_guide_is_real(bookcheck, checkout):
    guide = (checkout / "docs" / "vendors.md").read_text()
    sent, shown = (re.findall(rf"^{mark} (.*)$", guide, re.MULTILINE) for mark in "><")
    replies = bookcheck("serve", stdin="\n".join(sent)).stdout.splitlines()
    assert all(validator("FromEngine").is_valid(json.loads(line)) for line in shown)
    assert len(sent) > 3
    for real, printed in zip(replies[1:], shown[1:], strict=True):
        assert json.loads(re.sub(r',"reason":[^}]*', "", real)) == json.loads(printed)


def test_the_reference_page_names_every_message_field_and_capability(checkout):
    page = (checkout / "docs" / "protocol.md").read_text()
    messages = [*get_args(Command), *get_args(Event)]
    names = {
        *Capability,
        *(kind.__struct_config__.tag for kind in messages),
        *(each.name for kind in (*messages, Settings) for each in fields(kind)),
    }
    assert names - set(re.findall(r"`([\w-]+)\??`", page)) == set()


def test_the_profile_in_the_docs_loads(checkout, tmp_path):
    page = (checkout / "docs" / "profiles.md").read_text()
    (tmp_path / "a.yaml").write_text(re.search(r"(?s)```yaml\n(.*?)```", page)[1])
    assert load_profile(str(tmp_path / "a.yaml"), load_catalogue()).engine.startswith("exec:")
