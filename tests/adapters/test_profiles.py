import pickle
from datetime import date

import pytest

from bookcheck.adapters.opening import open_adapter
from bookcheck.adapters.profile import KnownFailure, Profile, load_profile
from bookcheck.files.errors import InputError
from bookcheck.protocol.capabilities import Capability, EngineInfo
from bookcheck.protocol.commands import Configure, Reset
from bookcheck.protocol.events import Unsupported
from bookcheck.protocol.settings import Allocation, Product, Settings, Venue
from bookcheck.rulebook.catalogue import load_catalogue

FULL = """\
engine: exec:./engine --name 'Société A'
name: Société
version: 1.10
capabilities: [options, Price-Time]
readings:
  Pro-Rata-Fractions: Down
go-live:
  sr-cboeedgx-2025-078: 2026-01-05
settings:
  Drill through buffer: 0.10
known-failures:
  - id: one
    reason: Due in March.
    expires: 2027-03-31
  - {id: two, reason: By design.}
"""


@pytest.fixture
def load(tmp_path):
    def load(text, encoding="utf-8"):
        (tmp_path / "engine.yaml").write_bytes(text.encode(encoding))
        return load_profile(str(tmp_path / "engine.yaml"), load_catalogue())

    return load


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "windows-1252"])
def test_a_profile_is_read_in_the_catalogues_spelling(load, tmp_path, encoding):
    profile = load(FULL.replace("\n", "\r\n"), encoding)
    assert profile == Profile(
        engine="exec:./engine --name 'Société A'",
        name="Société",
        version="1.10",
        capabilities=frozenset({Capability.OPTIONS, Capability.PRICE_TIME}),
        readings={"pro-rata-fractions": "down"},
        go_live={"SR-CboeEDGX-2025-078": date(2026, 1, 5)},
        settings={"drill-through buffer": "0.10"},
        known_failures=(
            KnownFailure("one", "Due in March.", date(2027, 3, 31)),
            KnownFailure("two", "By design."),
        ),
        source=str(tmp_path / "engine.yaml"),
        folder=tmp_path,
    )
    assert pickle.loads(pickle.dumps(profile)) == profile


@pytest.mark.parametrize(
    ("old", "new", "error"),
    [
        ("exec:./engine", "exce:./engine", ":1: unknown engine"),
        ("A'", "A", ":1: cannot read the command"),
        ("engine: exec:./engine --name 'Société A'", "", ":2: 'engine' is missing"),
        ("engine: exec:./engine --name 'Société A'", "engine: fix", ":1: a FIX engine needs"),
        ("name: Société", "fix: {port: 9878}", ":2: a 'fix' section goes only with"),
        ("name: Société", "format: 2", ":2: format: '2' is not one of 1"),
        ("name: Société", "name: ' '", ":2: name: must not be empty"),
        ("version:", "verison:", ":3: unknown key 'verison'; did you mean 'version'"),
        ("Price-Time", "iceberg", ":4: capabilities: 'iceberg' is not one of"),
        ("Pro-Rata-Fractions", "pro-rata-fraction", ":6: unknown reading"),
        ("Down", "sideways", ":6: the reading pro-rata-fractions is one of nearest, down"),
        ("Down", "down\n  pro-rata-fractions: nearest", ":7: 'pro-rata-fractions' is given twice"),
        ("2025-078", "2025-079", ":8: unknown filing"),
        ("2026-01-05", "2026-02-30", ":8: .*'2026-02-30' is not a date"),
        ("Drill through buffer", "drill buffer", ":10: unknown setting"),
        ("buffer: 0.10", "buffer: -0.10", ":10: drill-through buffer: must be above zero"),
        ("buffer: 0.10", "buffer: ten cents", ":10: drill-through buffer: "),
        ("    reason: Due in March.\n", "", ":12: known_failures: 'reason' is missing"),
        ("Due in March.", "''", ":13: reason: must not be empty"),
        ("id: two", "id: one", ":15: 'one' is given twice"),
    ],
)
def test_a_mistake_is_reported_with_its_line(load, old, new, error):
    with pytest.raises(InputError, match=rf"engine\.yaml{error}"):
        load(FULL.replace(old, new))


def test_several_mistakes_are_reported_at_once(load):
    with pytest.raises(InputError, match=r"(?s):6: .*:8: "):
        load(FULL.replace("Down", "up").replace("078", "079"))


def test_a_fix_section_implies_the_engine_and_is_checked(load):
    assert load("fix: {port: 9878}").engine == "fix"
    with pytest.raises(InputError, match=r":2: port"):
        load("fix:\n  port: 98780")


@pytest.mark.parametrize(
    ("argument", "engine"),
    [("Reference", "reference"), ("obook", "obook"), ("exec:run a.yaml", "exec:run a.yaml")],
)
def test_a_connection_needs_no_file(argument, engine):
    assert load_profile(argument, load_catalogue()) == Profile(engine, source=argument)


@pytest.mark.parametrize(
    ("argument", "error"),
    [
        ("liquidbook", "did you mean 'liquibook'"),
        ("", "unknown engine"),
        ("x" * 5000, "unknown engine"),
        ("python:mine", "python:module:Class"),
        ("exec: ", "the command is empty"),
        ("fix", "needs a profile"),
        ("absent.yaml", "absent.yaml: cannot be read"),
        ("~absent/a.yaml", "cannot be read"),
    ],
    ids=lambda text: text[:20],
)
def test_a_bad_engine_argument_names_its_cause(argument, error):
    with pytest.raises(InputError, match=error):
        load_profile(argument, load_catalogue())


def test_the_profile_describes_the_engine(load):
    engine = open_adapter(load("{engine: reference, name: X, version: 2, capabilities: [ioc]}"), 1)
    assert engine.info() == EngineInfo("X", "2", frozenset({Capability.IOC}))


def test_settings_other_than_the_fixed_ones_are_unsupported(load):
    engine = open_adapter(load("{engine: reference, settings: {allocation: price-time}}"), 1)
    declined = [Unsupported("the profile fixes allocation at price-time")]
    pro_rata, today = Settings(allocation=Allocation.PRO_RATA), date(2026, 1, 5)
    assert engine.handle(Reset(Venue.EDGX, Product.OPTION, pro_rata, today)) == declined
    assert not engine.handle(Reset(Venue.EDGX, Product.OPTION, Settings(), today))
    assert engine.handle(Configure(pro_rata)) == declined


def test_a_setting_may_be_a_list(load):
    profile = load("engine: reference\nsettings: {overlays: [customer, DPM], market makers: []}")
    assert profile.settings == {"overlays": "customer, DPM", "market makers": "none"}


@pytest.mark.parametrize(
    ("name", "remedy"), [("engine", "exec:./engine"), ("mine.py", "python:mine.py:Class")]
)
def test_a_program_given_as_a_profile_gets_its_connection(tmp_path, monkeypatch, name, remedy):
    monkeypatch.chdir(tmp_path)
    (tmp_path / name).write_text("import sys")
    (tmp_path / name).chmod(0o755)
    with pytest.raises(InputError, match=f"not a YAML profile; to run it, give {remedy}"):
        load_profile(name, load_catalogue())


def test_a_mistake_cannot_drive_the_terminal(load):
    with pytest.raises(InputError, match=r"unknown key 'a\\x1b\[2J'"):
        load('engine: reference\n"a\\e[2J": 1')
