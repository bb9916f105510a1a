import shutil
import ssl
import subprocess

import pytest

from bookcheck.adapters.fix.profile import Tls
from bookcheck.adapters.interface import EngineError, EngineStartError
from bookcheck.files.errors import InputError
from bookcheck.protocol.events import Accepted, Rejected, Unsupported

from .fix_support import ScriptedEngine, connected, order

SECRET = "hunter2-Zq=8kW|x7"
LOGIN = {"password_env": "FIX_TEST_PASSWORD"}


@pytest.fixture(autouse=True)
def password(monkeypatch):
    monkeypatch.setenv("FIX_TEST_PASSWORD", SECRET)


@pytest.fixture(scope="module")
def certificates(tmp_path_factory, require):
    require(shutil.which("openssl"), "openssl")
    folder = tmp_path_factory.mktemp("tls")
    for name, protection in (("server", "-nodes"), ("client", f"-passout pass:{SECRET}")):
        command = (
            "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -days 2 "
            f"-subj /CN={name} -addext subjectAltName=IP:127.0.0.1 "
            f"-keyout {name}.key -out {name}.pem {protection}"
        )
        subprocess.run(command.split(), cwd=folder, check=True, capture_output=True)
    return folder


def tls_engine(folder, wants_certificate=False):
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(folder / "server.pem", folder / "server.key")
    if wants_certificate:
        context.load_verify_locations(folder / "client.pem")
        context.verify_mode = ssl.CERT_REQUIRED
    return ScriptedEngine(tls=context)


def first_reply(engine, an_order=None, **profile):
    with engine, connected(engine.port, **profile) as adapter:
        return adapter.handle(an_order or order("B1"))


@pytest.mark.parametrize("tls", [Tls(ca_file="server.pem"), Tls(verify=False)])
def test_tls_carries_orders(certificates, tls):
    assert first_reply(tls_engine(certificates), tls=tls, folder=certificates) == [Accepted("B1")]


@pytest.mark.parametrize("tls", [True, Tls(ca_file="server.pem", server_name="other.invalid")])
def test_no_logon_goes_to_a_server_that_is_not_trusted(certificates, tls):
    engine = tls_engine(certificates)
    with pytest.raises(EngineStartError, match="certificate is not trusted"):
        first_reply(engine, tls=tls, folder=certificates, **LOGIN)
    assert engine.received == []


def test_a_client_certificate_is_offered(certificates):
    def reply(**client):
        tls = Tls(ca_file="server.pem", **client)
        return first_reply(tls_engine(certificates, True), tls=tls, folder=certificates)

    files = {"cert_file": "client.pem", "key_file": "client.key"}
    assert reply(**files, key_password_env="FIX_TEST_PASSWORD") == [Accepted("B1")]
    with pytest.raises(InputError, match=r"client\.pem: cannot be used"):
        reply(**files)
    with pytest.raises(EngineStartError):
        reply()


@pytest.mark.parametrize(("tags", "tag"), [({}, 554), ({"password": "96"}, 96)])
def test_the_password_goes_in_the_logon_alone(tags, tag):
    engine = ScriptedEngine()
    first_reply(engine, tags=tags, **LOGIN)
    assert [(m[35], t) for m in engine.received for t in m if m[t] == SECRET] == [("A", tag)]


def test_a_password_that_is_not_set_is_bad_input(monkeypatch):
    monkeypatch.delenv("FIX_TEST_PASSWORD")
    with pytest.raises(InputError, match="password_env names is not set"):
        first_reply(ScriptedEngine(), **LOGIN)


def test_a_refused_logon_does_not_repeat_the_password():
    engine = ScriptedEngine()

    def refuse(engine, logon):
        engine.session.log_out(f"{logon[554]} is wrong")
        engine.hang_up()

    engine.on_logon = refuse
    with pytest.raises(EngineStartError, match=r"logged out: \*\*\* is wrong") as caught:
        first_reply(engine, **LOGIN)
    assert "hunter2" not in repr(caught.value)


def test_a_reason_does_not_repeat_even_part_of_the_password():
    text = f"for {SECRET} or {SECRET[:10]}"
    engine = ScriptedEngine(lambda e, message: e.report(message, "8", t58=text))
    assert first_reply(engine, **LOGIN) == [Rejected("B1", "for *** or ***")]


def test_a_quoted_report_does_not_repeat_the_password():
    engine = ScriptedEngine(lambda e, message: e.report({11: SECRET}, "0"))
    with pytest.raises(EngineError, match=r"11=\*\*\*") as caught:
        first_reply(engine, **LOGIN)
    assert "hunter2" not in repr(caught.value)


def test_a_firms_name_cannot_add_a_field():
    engine = ScriptedEngine()
    (event,) = first_reply(engine, order("B1", firm="X\x0144=99"))
    assert isinstance(event, Unsupported)
    assert engine.requests() == []
    engine = ScriptedEngine()
    first_reply(engine, order("B1", firm="44=99"))
    assert (engine.requests()[0][115], engine.requests()[0][44]) == ("44=99", "1.05")
